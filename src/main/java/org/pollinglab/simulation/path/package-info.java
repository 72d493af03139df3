/**
 * The input of a sample path, and what an engine reports of one. The engines and the estimator meet only here.
 *
 * <p>{@link RandomStreams} gives every source of times a stream of its own, which {@link Variates} hands out draw by
 * draw. {@link TimeChange} bends the arrivals to a profile, and {@link Ticks} picks a unit of time in which fixed times
 * add up exactly. An engine is a {@link SamplePath}: it advances by some customers, tells a {@link WaitListener} of
 * each wait, and returns its sums as a {@link Segment}. Both engines use {@link IdleCycleSkipper} to leap over empty
 * cycles, and collect {@link EmptyPeriodControls} and {@link InterarrivalControls} on the way
 * (docs/background/estimator.md). {@link Magnitudes} has the rough sizes that a run is planned with.
 */
@NullMarked
package org.pollinglab.simulation.path;

import org.jspecify.annotations.NullMarked;
