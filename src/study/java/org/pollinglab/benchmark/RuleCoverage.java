package org.pollinglab.benchmark;

import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.pollinglab.Systems;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.planning.Method;
import org.pollinglab.planning.Waits;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.support.Parallel;

/** Measures the coverage under each server rule, at a moderate and a high load, against the exact means or else a run a hundred times as long. The variable POLLING_RULES may pick some by a pattern, and POLLING_SEEDS sets the number of runs. */
public final class RuleCoverage {
    private static final int SEEDS = Integer.parseInt(System.getenv().getOrDefault("POLLING_SEEDS", "400"));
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
        for (Variant variant : EnumSet.range(Variant.BINOMIAL_GATED, Variant.PROFILE)) {
            double heavy = switch (variant) {
                case CYCLE -> 0.8;
                case SERVERS -> 1.8;
                case POPULATION, PATIENCE -> 1.2;
                case SERVICE_BATCH -> 2.7;
                default -> 0.9;
            };
            if (variant != Variant.ONE_GATE) {
                print(
                        variant.name().toLowerCase(Locale.ROOT),
                        variant.system,
                        variant == Variant.SERVERS ? 1 : variant == Variant.SERVICE_BATCH ? 1.5 : 0.5,
                        heavy);
            }
        }
    }

    private static void print(String rule, PollingSystem system, double... loads) {
        for (double load : rule.matches(System.getenv().getOrDefault("POLLING_RULES", ".*")) ? loads : new double[0]) {
            Simulation simulation = Simulation.of(system.withArrivalsScaled(load / system.load()))
                    .precision(PRECISION)
                    .percentilePrecision(0.1);
            List<SimulationResult> runs = Parallel.map(
                    IntStream.rangeClosed(1, SEEDS).boxed().toList(),
                    Parallel.allCores(),
                    seed -> simulation.seed(seed).threads(1).run());
            Waits truth = Method.truth(simulation
                            .seed(0)
                            .customers(100
                                    * runs.stream()
                                            .mapToLong(SimulationResult::customers)
                                            .sum()
                                    / SEEDS))
                    .measuring(system.losesCustomers() ? List.of(Measure.LOSS) : List.of())
                    .waits(simulation.system());
            System.out.printf(
                    Locale.ROOT,
                    "%-20s load %.2f, %s: mean wait %s%s%n",
                    rule,
                    load,
                    truth.method(),
                    covered(runs, truth, Measure.MEAN),
                    system.losesCustomers() ? ", loss " + covered(runs, truth, Measure.LOSS) : "");
        }
    }

    /** The average can hide a queue near its limit, so the worst one is shown too. */
    private static String covered(List<SimulationResult> runs, Waits truth, Measure measure) {
        DoubleSummaryStatistics queues = IntStream.range(0, truth.system().size())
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
