package org.pollinglab.analysis.exact;

import java.util.List;
import java.util.stream.IntStream;
import org.pollinglab.analysis.cycle.Cycle;

/**
 * The first two moments of a wait when work arrives with independent increments, as it does with Poisson arrivals.
 *
 * @param window the mean of the part of the wait that the window causes
 * @param windowVariance the variance of that part
 * @param aloneVariance the variance of the independent M/G/1 wait that an exhaustive queue has on top of it
 */
public record WaitMoments(double window, double windowVariance, double aloneVariance) {
    public static List<DescendantSets.Noise> poissonNoise(Cycle cycle) {
        return IntStream.range(0, cycle.size())
                .mapToObj(j -> DescendantSets.Noise.poisson(cycle, j))
                .toList();
    }

    public static boolean hasInfiniteVariance(Cycle cycle) {
        return cycle.system().tailIndexOfWait(0) <= 2;
    }

    public static double[] poissonDeviations(Cycle cycle) {
        List<DescendantSets.Noise> noise = poissonNoise(cycle);
        return cycle.map(i -> hasInfiniteVariance(cycle)
                ? Double.POSITIVE_INFINITY
                : Math.sqrt(of(cycle, i, noise).variance()));
    }

    /** A customer arrives at a uniform moment of a window that is chosen by its length. */
    public static WaitMoments of(Cycle cycle, int i, List<DescendantSets.Noise> noise) {
        double squares = 0;
        double cubes = 0;
        for (int m : cycle.visitsTo(i)) {
            var descendants = new DescendantSets(cycle, m, noise);
            double mean = cycle.meanCycle() * cycle.window(m);
            double variance = descendants.variance(noise);
            squares += variance + mean * cycle.window(m);
            cubes += descendants.thirdCumulant() + 3 * variance * mean + mean * mean * cycle.window(m);
        }
        double rest = squares / (2 * cycle.windowShare(i));
        double restSquared = cubes / (3 * cycle.windowShare(i));
        double load = cycle.load(i);
        DescendantSets.Noise own = noise.get(i);
        if (cycle.isGated(i)) {
            double mean = (1 + load) * rest;
            return new WaitMoments(mean, (1 + load + load * load) * restSquared + own.second() * rest - mean * mean, 0);
        }
        double alone = own.second() / (2 * (1 - load));
        return new WaitMoments(rest, restSquared - rest * rest, alone * alone + own.third() / (3 * (1 - load)));
    }

    public double variance() {
        return windowVariance + aloneVariance;
    }
}
