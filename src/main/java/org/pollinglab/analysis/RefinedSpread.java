package org.pollinglab.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.pollinglab.distribution.Distribution;

/**
 * The standard deviation and percentiles under renewal arrivals. The exact Poisson moments are taken with each queue's work
 * as variable as {@link Refined} finds it, and the exact Poisson percentiles are then bent to the new mean and deviation. These are equations (11) to (13) of docs/refined.md.
 */
final class RefinedSpread {
    /**
     * The fitted constants, which have no effect in the exact limits.
     *
     * @param memory the logarithm of how much longer the variance remembers another queue than the mean does
     * @param ownMemory the same for a queue's own arrivals
     * @param gateMemory the same for the customers ahead at a gate
     * @param gateVariance the share of the variance due to those that counts
     * @param skewOfRegular the third cumulant that regular arrivals have, per square of their excess dispersion
     * @param follow the power with which the variance follows what is left of the change in the mean
     * @param unseen the power of the share of its own load that a gated queue does not see, which is the weight of its twin
     */
    record Constants(
            double memory,
            double ownMemory,
            double gateMemory,
            double gateVariance,
            double skewOfRegular,
            double follow,
            double unseen) {}

    /** From testbed/training, by the command in docs/refined.md. */
    static final Constants FITTED = new Constants(0.22, -0.98, 0.76, 0.46, 2.4, 0.61, 2.84);

    /** However regular a system is, a correction leaves this share of a variance. */
    private static final double LEAST_LEFT = 0.01;

    private final Refined.Tuned means;
    private final Constants fitted;
    private final Cycle cycle;
    private final List<DescendantSets.Noise> poisson;
    private final double[] waits;

    RefinedSpread(Refined.Tuned means, Constants fitted) {
        this.means = means;
        this.fitted = fitted;
        this.cycle = means.cycle();
        this.poisson = WaitMoments.poissonNoise(cycle);
        this.waits = means.waits();
    }

    double[] deviations() {
        return cycle.map(i -> WaitMoments.hasInfiniteVariance(cycle) ? Double.POSITIVE_INFINITY : deviation(i));
    }

    /** The bend is the ratio of two percentiles in the family of heavy traffic. Every time must have a transform. */
    double[] percentiles(double percent) {
        return cycle.map(i -> {
            // Own arrivals come first: they change the wait alone, or at a gate the load that a customer sees.
            Cycle twin = cycle.isGated(i) ? cycle.withLoad(i, means.loadSeen(i)) : cycle;
            OwnWait own = waitAlone(i);
            WaitMoments moments = WaitMoments.of(twin, i, WaitMoments.poissonNoise(twin));
            double variance = moments.windowVariance() + moments.aloneVariance() + own.varianceChange();
            var family = new FluidWait(cycle, i);
            double before = family.percentile(
                    percent,
                    Math.max(LEAST_LEFT * waits[i], moments.window() + own.to()),
                    Math.sqrt(Math.max(0, variance)));
            double after = family.percentile(percent, waits[i], deviation(i));
            return PoissonPercentiles.rough(twin, i, percent, own, before) * after / before;
        });
    }

    private double deviation(int i) {
        double window = windowVariance(cycle, i, noise(i, i));
        double ahead = cycle.queue(i).service().mean() / 2 * means.excessSeen(i, i, Math.exp(fitted.gateMemory()));
        double own = cycle.isGated(i)
                ? fitted.gateVariance()
                        * new OwnWait(cycle.queue(i).service(), Math.max(0, -ahead), Math.max(0, ahead))
                                .varianceChange()
                : new OwnWait(cycle.queue(i).service(), 0, means.waitAlone(i)).varianceChange();
        double variance = Math.max(0, window + own);
        double unseen = cycle.isGated(i) ? 1 - means.loadSeen(i) / cycle.load(i) : 0;
        if (unseen > 0) {
            // Regular arrivals in light traffic cancel nearly all of the own cumulants. A twin with less load needs no
            // cancelling.
            Cycle twin = cycle.withLoad(i, means.loadSeen(i));
            variance += Math.pow(unseen, fitted.unseen())
                    * (windowVariance(twin, i, DescendantSets.Noise.poisson(twin, i)) - variance);
        }
        return Math.sqrt(Math.max(variance, LEAST_LEFT * waits[i] * waits[i]));
    }

    private double windowVariance(Cycle seen, int i, DescendantSets.Noise own) {
        WaitMoments moments = WaitMoments.of(
                seen,
                i,
                IntStream.range(0, cycle.size())
                        .mapToObj(j -> j == i ? own : noise(i, j))
                        .toList());
        return moments.window() == 0
                ? 0
                : moments.windowVariance()
                        * Math.pow(Math.max(LEAST_LEFT, means.windowWait(i) / moments.window()), fitted.follow());
    }

    private OwnWait waitAlone(int i) {
        return new OwnWait(cycle.queue(i).service(), cycle.waitAlone(i), means.waitAlone(i));
    }

    /** The cumulants of a sum of service times, whose count has an excess dispersion. */
    private DescendantSets.Noise noise(int i, int j) {
        Distribution service = cycle.queue(j).service();
        double excess = means.excessSeen(i, j, Math.exp(i == j ? fitted.ownMemory() : fitted.memory()));
        double work = cycle.load(j) * service.mean();
        double third = excess * (3 * (1 + service.scv()) + fitted.skewOfRegular() * Math.min(0, excess));
        return new DescendantSets.Noise(
                Math.max(0, poisson.get(j).second() + work * excess),
                poisson.get(j).third() + work * service.mean() * third);
    }
}
