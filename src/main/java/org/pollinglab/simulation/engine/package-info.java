/** The engines, which play sample paths and know nothing of estimates. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.simulation.engine;

import org.jspecify.annotations.NullMarked;
