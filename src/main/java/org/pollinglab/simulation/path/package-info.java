/** The input of a sample path, and what an engine reports of one. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.simulation.path;

import org.jspecify.annotations.NullMarked;
