package org.pollinglab.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.pollinglab.distribution.Distribution;

/**
 * The standard deviation and percentiles under renewal arrivals. The exact Poisson moments are taken with each queue's work
 * as variable as {@link Refined} finds it, and the exact Poisson percentiles are then bent to the new mean and deviation.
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
     */
    record Constants(
            double memory,
            double ownMemory,
            double gateMemory,
            double gateVariance,
            double skewOfRegular,
            double follow) {}

    /** From testbed/training, by the command in docs/refined.md. */
    static final Constants FITTED = new Constants(0.18, -1.1, 0.5, 0.55, 2.5, 0.7);

    /** However regular a system is, a correction leaves this share of a variance. */
    private static final double LEAST_LEFT = 0.01;

    private final Refined.Tuned means;
    private final Constants fitted;
    private final Cycle cycle;
    private final List<Echoes.Noise> poisson;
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
            var family = new FluidWait(cycle, i);
            OwnWait own = ownWait(i);
            double mean = Math.max(LEAST_LEFT * waits[i], means.poissonWait(i) + own.meanChange());
            double variance = Math.pow(WaitMoments.of(cycle, i, poisson).deviation(), 2);
            double before = family.percentile(
                    percent, mean, Math.sqrt(Math.max(LEAST_LEFT * variance, variance + own.varianceChange())));
            double after = family.percentile(percent, waits[i], deviation(i));
            return PoissonPercentiles.rough(cycle, i, percent, own, before) * after / before;
        });
    }

    private double deviation(int i) {
        WaitMoments moments = WaitMoments.of(
                cycle,
                i,
                IntStream.range(0, cycle.size()).mapToObj(j -> noise(i, j)).toList());
        double window = moments.window() == 0
                ? 0
                : moments.windowVariance()
                        * Math.pow(Math.max(LEAST_LEFT, means.windowWait(i) / moments.window()), fitted.follow());
        OwnWait own = ownWait(i);
        double variance = window
                + (cycle.isGated(i)
                        ? fitted.gateVariance() * own.varianceChange()
                        : new OwnWait(own.service(), 0, own.to()).varianceChange());
        return Math.sqrt(Math.max(variance, LEAST_LEFT * waits[i] * waits[i]));
    }

    private OwnWait ownWait(int i) {
        Distribution service = cycle.queue(i).service();
        if (!cycle.isGated(i)) {
            return new OwnWait(service, cycle.waitAlone(i), means.waitAlone(i));
        }
        double ahead = service.mean() / 2 * means.excessSeen(i, i, Math.exp(fitted.gateMemory()));
        return new OwnWait(service, Math.max(0, -ahead), Math.max(0, ahead));
    }

    /** The cumulants of a sum of service times, whose count has an excess dispersion. */
    private Echoes.Noise noise(int i, int j) {
        Distribution service = cycle.queue(j).service();
        double excess = means.excessSeen(i, j, Math.exp(i == j ? fitted.ownMemory() : fitted.memory()));
        double work = cycle.load(j) * service.mean();
        double third = excess * (3 * (1 + service.scv()) + fitted.skewOfRegular() * Math.min(0, excess));
        return new Echoes.Noise(
                Math.max(0, poisson.get(j).second() + work * excess),
                poisson.get(j).third() + work * service.mean() * third);
    }
}
