/** How to simulate a system, and what that found. Nothing here uses an approximation. */
@NullMarked
package org.pollinglab.simulation;

import org.jspecify.annotations.NullMarked;
