package org.pollinglab.analysis.refined;

import java.util.List;
import java.util.stream.IntStream;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.analysis.cycle.FluidWait;
import org.pollinglab.analysis.exact.DescendantSets;
import org.pollinglab.analysis.exact.PoissonPercentiles;
import org.pollinglab.analysis.exact.WaitMoments;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Queue;

/**
 * The standard deviation and percentiles under renewal arrivals. The exact Poisson moments are taken with each queue's work
 * as variable as {@link Refined} finds it. A percentile is the exact one of a twin with Poisson arrivals, scaled to the new mean and deviation.
 * docs/background/refined.md states both, from equation (12) on.
 */
public final class RefinedSpread {
    /**
     * The fitted constants, which have no effect in the exact limits. The first four are terms in the logarithm of how much longer the
     * variance remembers some arrivals than the mean does.
     *
     * @param gateVariance the share of the variance due to the customers ahead at a gate that counts
     * @param skewOfRegular the third cumulant that regular arrivals have, per square of their excess dispersion
     * @param follow the power with which a gate's variance follows what is left of the change in the mean
     * @param cancellation k₈ of equation (14), which sets how soon a gated queue is estimated as if it were exhaustive
     */
    public record Constants(
            double memoryOfOther,
            double memoryOfLoad,
            double memoryOfLength,
            double memoryOfArrivals,

            double gateVariance,
            double skewOfRegular,
            double follow,
            double cancellation) {}

    /** From testbed/training, by the command in docs/background/refined.md. */
    public static final Constants FITTED = new Constants(0.38, 2.03, -4.13, 0.97, 0.79, 2.11, 0.39, 0.47);

    /** However regular a system is, a correction leaves this share of a variance. */
    private static final double LEAST_LEFT = 0.01;

    private final Refined.Tuned means;
    private final Constants fitted;
    private final Cycle cycle;
    private final List<DescendantSets.Noise> poisson;
    private final double[] waits;

    public RefinedSpread(Refined.Tuned means, Constants fitted) {
        this.means = means;
        this.fitted = fitted;
        this.cycle = means.cycle();
        this.poisson = WaitMoments.poissonNoise(cycle);
        this.waits = means.waits();
    }

    public double[] deviations() {
        return cycle.map(
                i -> WaitMoments.hasInfiniteVariance(cycle) ? Double.POSITIVE_INFINITY : deviation(i, alone(i)));
    }

    /**
     * Equation (15): t (F₁/F₀)^min(t/F₀, F₀/t), with t the twin's percentile, and F₀ and F₁ those of a {@link FluidWait} with the twin's
     * moments and the wanted ones. F₀ is far from t where most waits are tiny and a few are long. Every time must have a transform.
     */
    public double[] percentiles(double percent) {
        return cycle.map(i -> {
            Cycle twin = poissonTwin(i);
            OwnWait from = poissonAlone(twin, i);
            OwnWait to = alone(i);
            WaitMoments moments = WaitMoments.of(twin, i, WaitMoments.poissonNoise(twin));
            double variance = moments.variance() + to.variance() - from.variance();
            var family = new FluidWait(cycle, i);
            double before = family.percentile(
                    percent,
                    Math.max(LEAST_LEFT * waits[i], moments.window() + twin.waitAlone(i) + to.mean() - from.mean()),
                    Math.sqrt(Math.max(0, variance)));
            double after = family.percentile(percent, waits[i], deviation(i, to));
            double exact = PoissonPercentiles.rough(twin, i, percent, tail -> to.replacing(from, tail), before);
            return exact * Math.pow(after / before, Math.min(before / exact, exact / before));
        });
    }

    private double deviation(int i, OwnWait alone) {
        List<DescendantSets.Noise> noise =
                IntStream.range(0, cycle.size()).mapToObj(j -> noise(i, j)).toList();
        double variance =
                cycle.isGated(i) ? gatedVariance(i, noise, alone) : windowVariance(i, noise) + alone.variance();
        return Math.sqrt(Math.max(variance, LEAST_LEFT * waits[i] * waits[i]));
    }

    /**
     * Regular arrivals cancel nearly all of their own cumulants, and a small error in that swamps what is left. But they seldom come
     * during a visit, so the gate then matters little. The two estimates are weighted by the inverse squares of their likely errors.
     */
    private double gatedVariance(int i, List<DescendantSets.Noise> noise, OwnWait alone) {
        Queue queue = cycle.queue(i);
        double ahead = queue.service().mean() / 2 * means.excessSeen(i, i, 1);
        double byCumulants = Math.max(
                0,
                windowVariance(i, noise)
                        + fitted.gateVariance()
                                * Math.signum(ahead)
                                * OwnWait.geometric(queue.service(), Math.abs(ahead))
                                        .variance());

        Cycle exhaustive = cycle.withQueues(j -> j == i ? queue.discipline(Discipline.EXHAUSTIVE) : cycle.queue(j));
        WaitMoments ungated = WaitMoments.of(exhaustive, i, poisson);
        double ofGate = WaitMoments.of(cycle, i, poisson).variance() - ungated.variance();

        double rest = Math.max(
                0,
                WaitMoments.of(exhaustive, i, noise).windowVariance()
                        + ofGate * alone.mean() / cycle.singleQueueWait(i));

        double squaredError = Math.pow(fitted.cancellation() * (alone.variance() - ungated.aloneVariance()), 2);
        double weight = squaredError == 0 ? 0 : squaredError / (squaredError + rest * rest);
        return byCumulants + weight * (rest + alone.variance() - byCumulants);
    }

    /**
     * A system with Poisson arrivals that looks the same from queue i. Every other queue keeps its load, in jobs of the size that gives
     * its work the right variance. If i is gated, it has the load at which Poisson arrivals delay each other as much as its own do.
     */
    private Cycle poissonTwin(int i) {
        Cycle resized = cycle.withQueues(j -> {
            Queue queue = cycle.queue(j);
            double size = j == i
                    ? 1
                    : Math.max(
                            LEAST_LEFT, 1 + excess(i, j) / (1 + queue.service().scv()));
            return queue.service(queue.service().withMean(size * queue.service().mean()))
                    .arrivals(Distribution.exponential(size * queue.arrivals().mean()));
        });
        return cycle.isGated(i) ? resized.withLoad(i, means.loadSeen(i)) : resized;
    }

    /** The variance of the part of the wait that the window causes, once its mean is set to that of {@link Refined}. Without a gate it keeps its SCV. */
    private double windowVariance(int i, List<DescendantSets.Noise> noise) {
        WaitMoments moments = WaitMoments.of(cycle, i, noise);
        if (moments.window() <= 0) {
            return 0;
        }
        double shareLeft = Math.max(LEAST_LEFT, means.windowWait(i) / moments.window());
        return Math.max(0, moments.windowVariance()) * Math.pow(shareLeft, cycle.isGated(i) ? fitted.follow() : 2);
    }

    /** The excess dispersion at j that the variance of the wait at i sees. */
    private double excess(int i, int j) {
        return means.excessSeen(i, j, Math.exp(longer(i, j)));
    }

    private double longer(int i, int j) {
        if (i != j) {
            return fitted.memoryOfOther() * means.irregularity(i);
        }
        double longer = fitted.memoryOfLoad() * cycle.load() + fitted.memoryOfLength() * means.length(i, i);
        if (cycle.isGated(i)) {
            longer += fitted.memoryOfArrivals()
                    * Refined.variability(cycle.queue(i).arrivals());
        }
        return longer;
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
        double excess = excess(i, j);
        double work = cycle.load(j) * service.mean();
        double third = excess * (3 * (1 + service.scv()) + fitted.skewOfRegular() * Math.min(0, excess));
        return new DescendantSets.Noise(
                Math.max(0, poisson.get(j).second() + work * excess),
                poisson.get(j).third() + work * service.mean() * third);
    }
}
