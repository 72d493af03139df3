package org.pollinglab.benchmark;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.pollinglab.Systems;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.support.Parallel;

/** Measures the coverage under each server rule, at a moderate and a high load, against a run a hundred times as long. */
public final class RuleCoverage {
    private static final int SEEDS = 400;
    private static final double PRECISION = 0.02;

    private RuleCoverage() {}

    public static void main(String[] arguments) {
        print("k-limited", Systems.twoNearTheirLimits(), 0.5, 0.76);
        print("decrementing", Variant.DECREMENTING.system, 0.5, 0.85);
        print("skipping", Variant.SKIPPING.system, 0.5, 0.95);
        print("min_visit", Variant.MIN_VISIT.system, 0.5, 0.95);
        print("max_visit", Variant.MAX_VISIT.system, 0.5, 0.83);
        print(
                "fixed green",
                Systems.a().withQueues(queue -> queue.visits(30 * queue.load(), 30 * queue.load())),
                0.5,
                0.8);
        print("buffer", Variant.BUFFER.system, 0.7, 1.2);
        print("batch", Variant.BATCH.system, 0.5, 0.95);
        Distribution bursty =
                Distribution.map(new double[][] {{-0.62, 0.02}, {0.01, -0.11}}, new double[][] {{0.6, 0}, {0, 0.1}});
        print(
                "map",
                Systems.a()
                        .withQueues(queue ->
                                queue.arrivals(bursty.withMean(queue.arrivals().mean()))),
                0.5,
                0.8);
    }

    private static void print(String rule, PollingSystem system, double... loads) {
        for (double load : loads) {
            Simulation simulation = Simulation.of(system.withArrivalsScaled(load / system.load()))
                    .precision(PRECISION)
                    .percentilePrecision(0.1);
            List<SimulationResult> runs = Parallel.map(
                    IntStream.rangeClosed(1, SEEDS).boxed().toList(),
                    Parallel.allCores(),
                    seed -> simulation.seed(seed).threads(1).run());
            SimulationResult truth = simulation
                    .seed(0)
                    .customers(100
                            * runs.stream()
                                    .mapToLong(SimulationResult::customers)
                                    .sum()
                            / SEEDS)
                    .run();
            System.out.printf(
                    Locale.ROOT,
                    "%-14s load %.2f: mean wait %s%s%n",
                    rule,
                    load,
                    covered(runs, truth, Measure.MEAN),
                    Feature.BUFFER.isIn(system) ? ", loss " + covered(runs, truth, Measure.LOSS) : "");
        }
    }

    /** The average can hide a queue near its limit, so the worst one is shown too. */
    private static String covered(List<SimulationResult> runs, SimulationResult truth, Measure measure) {
        DoubleSummaryStatistics queues = IntStream.range(0, truth.meanWaits().size())
                .mapToDouble(queue -> (double) runs.stream()
                                .filter(run -> run.estimate(measure, queue)
                                        .covers(truth.estimate(measure, queue).value()))
                                .count()
                        * 100.0
                        / runs.size())
                .summaryStatistics();
        return String.format(Locale.ROOT, "%.1f%% (worst queue %.1f%%)", queues.getAverage(), queues.getMin());
    }
}
