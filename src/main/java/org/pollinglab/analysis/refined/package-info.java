/**
 * This project's approximation, {@code refined}. It starts from the exact waits for Poisson arrivals, and corrects them for the variability of
 * the real arrivals. docs/background/refined.md derives it.
 *
 * <p>Start with {@link Refined}, which gives the mean waits of exhaustive and gated queues. Its correction has two parts. {@link ResponseKernels}
 * says how each wait responds to variability at each queue, and {@link OwnWait} is the wait that a queue would have alone. The other classes extend
 * it. {@link RefinedSpread} gives the standard deviation and percentiles, and {@link RefinedBranching} covers other branching disciplines.
 * {@link LimitedMeans} covers k-limited service, by fitting a {@link LinearCycle} to the {@link CarryOver} that each limit causes.
 */
@NullMarked
package org.pollinglab.analysis.refined;

import org.jspecify.annotations.NullMarked;
