/**
 * A system as the formulas see it.
 *
 * <p>A {@link Cycle} has the queues in their order of visit, with their loads, switch-overs and mean windows. The {@link FluidCycle} is the same
 * route without randomness, and {@link FluidWait} is the distribution that a wait has in heavy traffic. {@link GeometricTail} tells a sum over
 * earlier cycles when to stop.
 */
@NullMarked
package org.pollinglab.analysis.cycle;

import org.jspecify.annotations.NullMarked;
