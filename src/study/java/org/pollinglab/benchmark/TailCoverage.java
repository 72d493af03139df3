package org.pollinglab.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.support.Parallel;

/** Measures how often a run with a heavy tail warns, and how often it neither warns nor covers the exact mean. */
public final class TailCoverage {
    private static final int SEEDS = 300;
    private static final long CUSTOMERS = 1_000_000;

    private TailCoverage() {}

    public static void main(String[] arguments) {
        Stream.of(
                        Distribution.lognormal(1, 1),
                        Distribution.lognormal(1, 2),
                        Distribution.lognormal(1, 5),
                        Distribution.lognormal(1, 50),
                        Distribution.weibull(1, 0.4),
                        Distribution.pareto(1, 3),
                        Distribution.pareto(1, 4.5),
                        Distribution.fit(1, 300),
                        HeavyTails.withOutlier(10_000, 100),
                        HeavyTails.withOutlier(20_000, 100),
                        HeavyTails.withOutlier(200_000, 300))
                .forEach(time -> {
                    print("service", time, queue -> queue.service(time));
                    print("switch-over", time, queue -> queue.switchover(time));
                });
    }

    private static void print(String role, Distribution time, UnaryOperator<Queue> change) {
        PollingSystem system = HeavyTails.system(change);
        double truth = Approximations.exact().meanWaits(system).get(0);
        record Outcome(boolean warned, boolean covered) {}
        List<Outcome> runs =
                Parallel.map(IntStream.rangeClosed(1, SEEDS).boxed().toList(), Parallel.allCores(), seed -> {
                    SimulationResult result = Simulation.of(system)
                            .customers(CUSTOMERS)
                            .seed(seed)
                            .threads(1)
                            .run();
                    return new Outcome(
                            result.warnings().stream().anyMatch(warning -> warning.contains("heavy tail")),
                            result.meanWait(0).covers(truth));
                });
        System.out.printf(
                Locale.ROOT,
                "%-12s %-50s of %d runs %3d warn, %3d cover, and %2d do neither%n",
                role,
                time,
                SEEDS,
                runs.stream().filter(Outcome::warned).count(),
                runs.stream().filter(Outcome::covered).count(),
                runs.stream().filter(run -> !run.warned() && !run.covered()).count());
    }
}
