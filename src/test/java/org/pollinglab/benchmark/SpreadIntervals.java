package org.pollinglab.benchmark;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.Systems;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.Seeds;

/** Counts how often the intervals of a percentile and the standard deviation hold the exact values, for tests and studies. */
public final class SpreadIntervals {
    private SpreadIntervals() {}

    public static PollingSystem single(double load) {
        return PollingSystem.of(Systems.poisson("only", load).switchover(Distribution.ZERO));
    }
    /** The shares of the runs that cover the standard deviation and the percentile. P(W > t) is ρ exp(−(1 − ρ) t). */
    public static List<Double> of(double load, double percent, double precision, int seeds) {
        double deviation = Math.sqrt(load * (2 - load)) / (1 - load);
        double percentile = Math.max(0, Math.log(100 * load / (100 - percent))) / (1 - load);
        return of(single(load), new double[] {deviation}, new double[] {percentile}, percent, precision, seeds);
    }

    static List<Double> of(
            PollingSystem system,
            double[] deviations,
            double[] percentiles,
            double percent,
            double precision,
            int seeds) {

        List<double[]> hits =
                Parallel.map(IntStream.rangeClosed(1, seeds).boxed().toList(), Parallel.allCores(), seed -> {
                    SimulationResult result = Simulation.of(system)
                            .precision(0.05)
                            .measuring(List.of(Measure.percentile(percent)))
                            .percentilePrecision(precision)
                            .seed(Seeds.derive(seed, Math.round(1000 * system.load()), Math.round(10 * percent)))
                            .threads(1)
                            .run();
                    return new double[] {
                        share(result::standardDeviation, deviations),
                        share(queue -> result.percentile(queue, percent), percentiles)
                    };
                });
        return Stream.of(0, 1)
                .map(figure -> hits.stream().mapToDouble(run -> run[figure]).sum() / seeds)
                .toList();
    }

    private static double share(IntFunction<Estimate> estimate, double[] truths) {
        return (double) IntStream.range(0, truths.length)
                        .filter(queue -> estimate.apply(queue).covers(truths[queue]))
                        .count()
                / truths.length;
    }
}
