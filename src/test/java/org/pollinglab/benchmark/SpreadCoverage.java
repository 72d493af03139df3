package org.pollinglab.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.Systems;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.Seeds;

/** Measures how often the intervals of percentiles and the standard deviation hold the values of M/M/1. */
public final class SpreadCoverage {
    private SpreadCoverage() {}

    /** A run at load 0.99 needs billions of customers for 2%. At 10% it is shorter, and so harder on the intervals. */
    public static void main(String[] arguments) {
        for (double percent : new double[] {50, 95, 99, 99.9}) {
            print(0.5, percent, 0.02, 1000);
        }
        for (double percent : new double[] {50, 95, 99}) {
            print(0.9, percent, 0.02, 500);
        }
        print(0.9, 99.9, 0.05, 500);
        print(0.99, 50, 0.1, 400);
        print(0.99, 95, 0.1, 400);
        print(0.99, 99, 0.1, 300);
    }

    public static PollingSystem single(double load) {
        return PollingSystem.of(Systems.poisson("only", load).switchover(Distribution.ZERO));
    }

    /** The shares of the runs that cover the standard deviation and the percentile. P(W > t) is ρ exp(−(1 − ρ) t). */
    public static List<Double> of(double load, double percent, double precision, int seeds) {
        double deviation = Math.sqrt(load * (2 - load)) / (1 - load);
        double percentile = Math.max(0, Math.log(100 * load / (100 - percent))) / (1 - load);
        List<List<Boolean>> hits =
                Parallel.map(IntStream.rangeClosed(1, seeds).boxed().toList(), Parallel.allCores(), seed -> {
                    SimulationResult result = Simulation.of(single(load))
                            .precision(0.05)
                            .measuring(List.of(Measure.percentile(percent)))
                            .percentilePrecision(precision)
                            .seed(Seeds.derive(seed, Math.round(1000 * load), Math.round(10 * percent)))
                            .threads(1)
                            .run();
                    return List.of(
                            result.standardDeviation(0).covers(deviation),
                            result.percentile(0, percent).covers(percentile));
                });
        return Stream.of(0, 1)
                .map(figure ->
                        (double) hits.stream().filter(run -> run.get(figure)).count() / seeds)
                .toList();
    }

    private static void print(double load, double percent, double precision, int seeds) {
        List<Double> covered = of(load, percent, precision, seeds);
        System.out.printf(
                Locale.ROOT,
                "load %.2f, %d runs to %.0f%%: standard deviation %.1f%%, p%s %.1f%%%n",
                load,
                seeds,
                100 * precision,
                100 * covered.get(0),
                Digits.full(percent),
                100 * covered.get(1));
    }
}
