/** The engines, which play sample paths and know nothing of estimates. */
@NullMarked
package org.pollinglab.simulation.engine;

import org.jspecify.annotations.NullMarked;
