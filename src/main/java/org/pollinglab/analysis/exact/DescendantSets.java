package org.pollinglab.analysis.exact;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.analysis.cycle.GeometricTail;
import org.pollinglab.distribution.Distribution;

/**
 * The variance and skewness of one visit's window, when work arrives with independent increments.
 *
 * <p>A visit lasts a fixed multiple of its window, plus noise, and lengthens the windows that are open. So the cumulants of this window
 * are sums over the noise of all earlier visits and switch-overs (Konheim, Levy and Srinivasan, 1994).
 * The walk goes back in time. The weights aₖ and dₖ are the effects, on the mean and the variance of this window, of a unit added to the
 * open window of queue k. At a visit m to queue j, with a = Σaₖ, and e = a at a gate and a − aⱼ otherwise:
 *
 * <pre>
 * variance += a² Vₘ/C + φₘ σⱼ (e/ωⱼ)²
 * aⱼ = e ρⱼ/ωⱼ
 * </pre>
 *
 * <p>docs/background/exact.md defines the symbols, and has the third cumulant. Cumulants are per unit of mean cycle time, which leaves them finite
 * without switch-over times.
 */
public final class DescendantSets {
    /** The second and third cumulants of the work that arrives at a queue per unit of time. */
    public record Noise(double second, double third) {
        static Noise poisson(Cycle cycle, int i) {
            Distribution service = cycle.queue(i).service();
            double square = service.mean() * service.mean();
            return new Noise(
                    2 * cycle.load(i) * cycle.residualService(i), cycle.load(i) * square * service.normalisedMoment(3));
        }
    }

    private final Cycle cycle;
    private final Weights onMean;
    private final Weights onVariance;

    /** Per queue, the variance here per unit of the second cumulant of its work. */
    private final double[] responses;

    private double switching;
    private double third;
    private final GeometricTail decay = new GeometricTail();

    // What the latest cycle has added.
    private final double[] latestResponses;
    private double latestSwitching;
    private double latestCubes;
    private double latestCross;

    /** Without {@code noise} it finds only what the variance needs. */
    DescendantSets(Cycle cycle, int visit, @Nullable List<Noise> noise) {
        this.cycle = cycle;
        this.onMean = new Weights(cycle.size());
        this.onVariance = new Weights(cycle.size());
        this.responses = new double[cycle.size()];
        this.latestResponses = new double[cycle.size()];
        onMean.add(cycle.placeAt(visit), 1);
        for (boolean settled = false; !settled; ) {
            double earlierCross = latestCross;
            walkOneCycle(visit, noise);
            settled = decay.hasSettledAt(onMean.total());
            double squares = settled ? decay.repeats(2) : 1;
            for (int j = 0; j < responses.length; j++) {
                responses[j] += squares * latestResponses[j];
            }
            switching += squares * latestSwitching;
            // The cross term is the sum of a series in the square of the rate and one in its cube.
            double faster =
                    settled ? (latestCross - decay.rate(2) * earlierCross) * decay.rate(3) * decay.repeats(3) : 0;
            third += latestCubes * (settled ? decay.repeats(3) : 1) + squares * (latestCross + faster);
        }
    }

    double response(int j) {
        return responses[j];
    }

    double variance(List<Noise> noise) {
        return switching + cycle.sum(j -> responses[j] * noise.get(j).second());
    }

    double thirdCumulant() {
        return third;
    }

    /** The variance over the squared mean of the part of this window that is due to cycles long ago. */
    double distantDispersion(List<Noise> noise, double[] ages) {
        double mean = cycle.sum(j -> onMean.get(j) * ages[j]);
        double latest = latestSwitching
                + cycle.sum(j -> latestResponses[j] * noise.get(j).second());
        return decay.rate(1) == 0 ? 0 : latest * decay.rate(2) * decay.repeats(2) / (mean * mean);
    }

    private void walkOneCycle(int visit, @Nullable List<Noise> noise) {
        Arrays.fill(latestResponses, 0);
        latestSwitching = 0;
        latestCubes = 0;
        latestCross = 0;
        for (int step = 0, m = cycle.before(visit); step < cycle.visits(); step++, m = cycle.before(m)) {
            int j = cycle.placeAt(m);
            double all = onMean.total();
            double others = onMean.remove(j);
            double effect = cycle.isGated(j) ? all : others;
            onMean.add(j, cycle.growth(j) * effect);
            double stretch = 1 / cycle.windowShare(j);
            double response = cycle.fraction(m) * stretch * stretch * effect * effect;
            latestResponses[j] += response;
            latestSwitching += cycle.switchingNoise(m) * all * all;
            if (noise != null) {
                Noise work = noise.get(j);
                double allOnVariance = onVariance.total();
                double othersOnVariance = onVariance.remove(j);
                double effectOnVariance = cycle.isGated(j) ? allOnVariance : othersOnVariance;
                onVariance.add(
                        j,
                        cycle.growth(j) * effectOnVariance
                                + work.second() * stretch * stretch * stretch * effect * effect);
                double busyPeriods = cycle.isGated(j) ? 0 : 3 * work.second() * work.second() * stretch;
                latestCubes +=
                        switchingSkew(m) * all * all * all + response * effect * stretch * (work.third() + busyPeriods);
                latestCross += 3
                        * (cycle.switchingNoise(m) * all * allOnVariance
                                + cycle.fraction(m) * stretch * stretch * work.second() * effect * effectOnVariance);
            }
        }
    }

    private double switchingSkew(int m) {
        Distribution time = cycle.switchover(m);
        return time.scv() == 0
                ? 0
                : cycle.switchingNoise(m) * time.mean() * (time.normalisedMoment(3) - 1 - 3 * time.scv()) / time.scv();
    }
}
