/**
 * Exact results for Poisson arrivals. docs/background/exact.md derives them.
 *
 * <p>{@link ExactMeans} picks the method for the mean waits. {@link PoissonMeans} covers exhaustive and gated queues, from the variance of each
 * window that {@link DescendantSets} finds. {@link BranchingMeans} covers the other branching disciplines, and {@link GloballyGatedMeans} a globally
 * gated cycle. Beyond the mean, {@link WaitMoments} gives the standard deviation. {@link PoissonPercentiles} finds a percentile by {@link Inversion}
 * of the {@link WaitTransform}. {@link Weights} is a sum that keeps its digits when one term is taken away.
 */
@NullMarked
package org.pollinglab.analysis.exact;

import org.jspecify.annotations.NullMarked;
