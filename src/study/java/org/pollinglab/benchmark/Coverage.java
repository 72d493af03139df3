package org.pollinglab.benchmark;

import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.pollinglab.Systems;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Simulation;

/** Measures how often the 95% intervals hold the truth, and prints that per kind of model. */
public final class Coverage {
    private static final int SEEDS = 400;
    private static final double TEST_BED_PRECISION = 0.0025;
    private static final double MODEL_PRECISION = 0.01;

    private Coverage() {}

    public static void main(String[] arguments) {
        for (double load : new double[] {0.1, 0.3, 0.5, 0.7, 0.9, 0.99}) {
            print(
                    "Table 1, Poisson, load " + load,
                    MeanIntervals.ofPoissonCases(MeanIntervals.poissonCases(load), TEST_BED_PRECISION));
        }
        print(
                "the same at load 0.99 and 1%",
                MeanIntervals.ofPoissonCases(MeanIntervals.poissonCases(0.99), MODEL_PRECISION));
        print("1-limited", ofSeeds(Systems.symmetric(3, 0.1, Discipline.limited(1)), MeanWaits.of(5.75, 5.75, 5.75)));
        print(
                "decrementing",
                ofSeeds(
                        Systems.symmetric(3, 0.1, Discipline.DECREMENTING),
                        MeanWaits.of(4.5813953, 4.5813953, 4.5813953)));
        PollingSystem named = Systems.a()
                .withQueues(
                        queue -> queue.service(Distribution.lognormal(1, 1)).switchover(Distribution.weibull(1, 0.8)));
        print(
                "lognormal and Weibull times",
                ofSeeds(named, Approximations.exact().meanWaits(named)));
        PollingSystem many = Systems.symmetric(20, 0.04, Discipline.GATED);
        print("20 queues", ofSeeds(many, Approximations.exact().meanWaits(many)));
        print(
                "polling table with k-limited queues",
                againstLongRun(ModelFiles.read(Path.of("examples/fieldbus.yaml"))));
        print(
                "changeover matrix, renewal arrivals",
                againstLongRun(ModelFiles.read(Path.of("examples/paint-line.yaml"))));
        print(
                "light traffic, arrival SCV 0.3",
                againstLongRun(Systems.withArrivalScv(Systems.a().withArrivalsScaled(0.2), 0.3)));
        print(
                "light traffic, arrival SCV 3",
                againstLongRun(Systems.withArrivalScv(Systems.a().withArrivalsScaled(0.2), 3)));
        for (double scv : new double[] {0.3, 3}) {
            PollingSystem renewal = Systems.withArrivalScv(Systems.a(), scv);
            for (double load : new double[] {0.7, 0.9, 0.99}) {
                print("load " + load + ", arrival SCV " + scv, againstLongRun(renewal.withArrivalsScaled(load / 0.7)));
            }
            print("gated, load 0.7, arrival SCV " + scv, againstLongRun(Systems.gated(renewal)));
        }
    }

    /** The reference's own interval is a tenth as wide, which costs the coverage about 0.1 points. */
    private static IntSummaryStatistics againstLongRun(PollingSystem system) {
        long customers = Simulation.of(system).precision(MODEL_PRECISION).run().customers();
        return ofSeeds(
                system,
                Simulation.of(system).customers(100 * customers).seed(0).run().meanWaits());
    }

    private static IntSummaryStatistics ofSeeds(PollingSystem system, MeanWaits truth) {
        return MeanIntervals.count(
                seeds(),
                seed -> MeanIntervals.covered(
                        Simulation.of(system).precision(MODEL_PRECISION).seed(seed), truth));
    }

    private static List<Integer> seeds() {
        return IntStream.rangeClosed(1, SEEDS).boxed().toList();
    }

    private static void print(String models, IntSummaryStatistics hits) {
        System.out.printf(
                Locale.ROOT, "%-40s %5.1f%% of %d intervals%n", models, 100 * hits.getAverage(), hits.getCount());
    }
}
