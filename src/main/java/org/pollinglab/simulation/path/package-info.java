/** The input of a sample path, and what an engine reports of one. */
@NullMarked
package org.pollinglab.simulation.path;

import org.jspecify.annotations.NullMarked;
