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
     * The fitted constants, which have no effect in the exact limits. The first five are terms in the logarithm of how much longer the
     * variance remembers some arrivals than the mean does.
     *
     * @param gateMemory for the customers ahead at a gate
     * @param gateVariance the share of the variance due to those that counts
     * @param skewOfRegular the third cumulant that regular arrivals have, per square of their excess dispersion
     * @param follow the power with which the variance follows what is left of the change in the mean
     */
    record Constants(
            double memoryOfOther,
            double memoryOfLoad,
            double memoryOfLength,
            double memoryOfArrivals,
            double gateMemory,
            double gateVariance,
            double skewOfRegular,
            double follow) {}

    /** From testbed/training, by the command in docs/refined.md. */
    static final Constants FITTED = new Constants(0.31, 1.46, -2.91, 0.56, 0.34, 0.61, 2.18, 0.33);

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
            Cycle twin = twin(i);
            OwnWait from = poissonAlone(twin, i);
            OwnWait to = alone(i);
            WaitMoments moments = WaitMoments.of(twin, i, WaitMoments.poissonNoise(twin));
            double variance = moments.windowVariance() + moments.aloneVariance() + to.variance() - from.variance();
            var family = new FluidWait(cycle, i);
            double before = family.percentile(
                    percent,
                    Math.max(LEAST_LEFT * waits[i], moments.window() + twin.waitAlone(i) + to.mean() - from.mean()),
                    Math.sqrt(Math.max(0, variance)));
            double after = family.percentile(percent, waits[i], deviation(i));
            return PoissonPercentiles.rough(twin, i, percent, tail -> to.replacing(from, tail), before)
                    * after
                    / before;
        });
    }

    private double deviation(int i) {
        double variance = cycle.isGated(i)
                ? gatedVariance(i)
                : windowVariance(moments(cycle, i, noise(i, i)), means.windowWait(i)) + alone(i).variance();
        return Math.sqrt(Math.max(variance, LEAST_LEFT * waits[i] * waits[i]));
    }

    /** Regular arrivals cancel nearly all of their own cumulants. So, as far as a queue waits for itself, its twin's single queue is replaced instead. */
    private double gatedVariance(int i) {
        double ahead = cycle.queue(i).service().mean() / 2 * means.excessSeen(i, i, Math.exp(fitted.gateMemory()));
        double byCumulants = Math.max(
                0,
                windowVariance(moments(cycle, i, noise(i, i)), means.windowWait(i))
                        + fitted.gateVariance()
                                * Math.signum(ahead)
                                * OwnWait.geometric(cycle.queue(i).service(), Math.abs(ahead))
                                        .variance());
        Cycle twin = twin(i);
        WaitMoments whole = moments(twin, i, DescendantSets.Noise.poisson(twin, i));
        OwnWait single = poissonAlone(twin, i);
        var rest = new WaitMoments(whole.window() - single.mean(), whole.windowVariance() - single.variance(), 0);
        double byTwin = windowVariance(rest, means.windowWait(i) - means.waitAlone(i)) + alone(i).variance();
        return byCumulants + means.ownShare(i) * (byTwin - byCumulants);
    }

    /** A gated queue's twin has Poisson arrivals, at the load at which they delay each other as much as its own do. */
    private Cycle twin(int i) {
        return cycle.isGated(i) ? cycle.withLoad(i, means.loadSeen(i)) : cycle;
    }

    private WaitMoments moments(Cycle seen, int i, DescendantSets.Noise own) {
        return WaitMoments.of(
                seen,
                i,
                IntStream.range(0, cycle.size())
                        .mapToObj(j -> j == i ? own : noise(i, j))
                        .toList());
    }

    /** The variance of a part of the wait, once its mean is set to that of {@link Refined}. */
    private double windowVariance(WaitMoments part, double mean) {
        return part.window() <= 0
                ? 0
                : Math.max(0, part.windowVariance())
                        * Math.pow(Math.max(LEAST_LEFT, mean / part.window()), fitted.follow());
    }

    private double longer(int i, int j) {
        return i != j
                ? fitted.memoryOfOther() * means.irregularity(i)
                : fitted.memoryOfLoad() * cycle.load()
                        + fitted.memoryOfLength() * means.length(i, i)
                        + fitted.memoryOfArrivals()
                                * Refined.variability(cycle.queue(i).arrivals());
    }

    private static OwnWait poissonAlone(Cycle cycle, int i) {
        return OwnWait.geometric(cycle.queue(i).service(), cycle.singleQueueWait(i));
    }

    private OwnWait alone(int i) {
        return OwnWait.of(cycle.queue(i), means.waitAlone(i));
    }

    /** The cumulants of a sum of service times, whose count has an excess dispersion. */
    private DescendantSets.Noise noise(int i, int j) {
        Distribution service = cycle.queue(j).service();
        double excess = means.excessSeen(i, j, Math.exp(longer(i, j)));
        double work = cycle.load(j) * service.mean();
        double third = excess * (3 * (1 + service.scv()) + fitted.skewOfRegular() * Math.min(0, excess));
        return new DescendantSets.Noise(
                Math.max(0, poisson.get(j).second() + work * excess),
                poisson.get(j).third() + work * service.mean() * third);
    }
}
