package org.pollinglab.benchmark;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.pollinglab.Systems;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Simulation;

/**
 * Measures every speed figure in the docs, as ratios within one run. The variable POLLING_RELEASE names a jar of an earlier
 * release to compare with, and POLLING_SPEED may pick one part: engines, precision or commands.
 */
public final class Speed {
    /** A shared machine's speed wanders, so the benchmarks take turns and each figure is a median. */
    private static final int ROUNDS = 3;

    private static final List<String> POLLING = List.of("./polling");
    private static final String TEST_BED = "testbed --out target/speed --overwrite --threads ";
    private static final String FORMULA = "analyze examples/junction.csv --method refined";

    private Speed() {}

    public static void main(String[] arguments) throws RunnerException, IOException, InterruptedException {
        String parts = System.getenv().getOrDefault("POLLING_SPEED", "engines precision commands");
        if (parts.contains("engines")) {
            engines();
        }
        if (parts.contains("precision")) {
            precision();
        }
        if (parts.contains("commands")) {
            commands(Optional.ofNullable(System.getenv("POLLING_RELEASE")).map(jar -> List.of("java", "-jar", jar)));
        }
    }

    private static void engines() throws RunnerException {
        Map<String, DescriptiveStatistics> nanoseconds = new TreeMap<>();
        var options = new OptionsBuilder()
                .include(Benchmarks.class.getName())
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build();
        for (int round = 0; round < ROUNDS; round++) {
            for (RunResult result : new Runner(options).run()) {
                String name = result.getPrimaryResult().getLabel()
                        + result.getParams().getParamsKeys().stream()
                                .map(result.getParams()::getParam)
                                .collect(Collectors.joining());
                nanoseconds
                        .computeIfAbsent(name, any -> new DescriptiveStatistics())
                        .addValue(result.getPrimaryResult().getScore());
            }
        }
        ToDoubleFunction<String> median = name -> nanoseconds.get(name).getPercentile(50);
        double baseline = median.applyAsDouble("baseline");
        print("baseline", "%.0f ns per customer", baseline);
        for (Variant variant : Variant.values()) {
            print(
                    "customers per CPU second, " + variant,
                    "%.1fx the baseline",
                    baseline / median.applyAsDouble("customer" + variant));
        }
        print(
                "cost per visit, 100 queues against 5",
                "%.2fx",
                median.applyAsDouble("visit100") / median.applyAsDouble("visit5"));
        print(
                "exact, from 125 to 500 queues",
                "N^%.2f (%.0f ms at 500)",
                Math.log(median.applyAsDouble("exact500") / median.applyAsDouble("exact125")) / Math.log(4),
                median.applyAsDouble("exact500") / 1e6);
    }

    private static void precision() {
        PollingSystem heavy = Systems.a().withArrivalsScaled(0.99 / 0.7);
        PollingSystem bursty = Systems.withArrivalScv(heavy, 2);
        PollingSystem decrementing = Variant.DECREMENTING_AT_LOAD_85.system;
        compare(
                "mean to 0.25%, load 0.99",
                Simulation.of(heavy).precision(0.0025), () -> Plain.baselineSeconds(0.99, 0.0025));
        compare(
                "p99 to 2%, load 0.99, arrival SCV 2",
                Simulation.of(bursty).measuring(List.of(Measure.percentile(99))),
                () -> Plain.percentileSeconds(bursty, 99, 0.02));
        compare(
                "mean to 0.5%, load 0.85, decrementing",
                Simulation.of(decrementing), () -> Plain.meanSeconds(decrementing, 0.005));
    }

    /** Half of our runs come before the plain method's and half after, which evens out a drift. */
    private static void compare(String measure, Simulation simulation, DoubleSupplier plainSeconds) {
        secondsPerRun(simulation, 0, 1);
        double before = secondsPerRun(simulation, 1, 6);
        double plain = plainSeconds.getAsDouble();
        double ours = (before + secondsPerRun(simulation, 6, 11)) / 2;
        print(measure, "%,.1fx less CPU time (%.2f s against %.0f s)", plain / ours, ours, plain);
    }

    private static double secondsPerRun(Simulation simulation, int fromSeed, int toSeed) {
        long start = System.nanoTime();
        for (int seed = fromSeed; seed < toSeed; seed++) {
            if (!simulation.seed(seed).threads(1).run().precisionReached()) {
                throw new IllegalStateException("seed " + seed + " missed the precision");
            }
        }
        return (double) (System.nanoTime() - start) / 1e9 / (toSeed - fromSeed);
    }

    private static void commands(Optional<List<String>> release) throws IOException, InterruptedException {
        // The first call may build the jar.
        Probe.of(POLLING, "512m", FORMULA);
        Probe before = Probe.of(POLLING, "512m", TEST_BED + 2);
        Probe one = Probe.of(POLLING, "512m", TEST_BED + 1);
        Probe released = Probe.of(release.orElse(POLLING), "512m", TEST_BED.replace("speed", "speed-release") + 2);
        Probe two = before.averagedWith(Probe.of(POLLING, "512m", TEST_BED + 2));
        String rival = release.isPresent() ? ", against the release" : ", against itself";
        print(
                "polling testbed" + rival,
                "%.2fx less CPU time (%.0f s against %.0f s)",
                released.cpuSeconds() / two.cpuSeconds(),
                two.cpuSeconds(),
                released.cpuSeconds());
        print(
                "two threads against one",
                "%.2fx (%.0f s against %.0f s)",
                one.seconds() / two.seconds(),
                two.seconds(),
                one.seconds());
        var ours = new DescriptiveStatistics();
        var theirs = new DescriptiveStatistics();
        for (int round = 0; round < 3 * ROUNDS; round++) {
            ours.addValue(Probe.of(POLLING, "512m", FORMULA).cpuSeconds());
            theirs.addValue(Probe.of(release.orElse(POLLING), "512m", FORMULA).cpuSeconds());
        }
        print(
                "one formula" + rival,
                "%.2fx less CPU time (%.2f s against %.2f s)",
                theirs.getPercentile(50) / ours.getPercentile(50),
                ours.getPercentile(50),
                theirs.getPercentile(50));
        print(
                "memory, 2e8 and 1e9 customers",
                "%.0f MB and %.0f MB resident, in a 32 MB heap",
                memory("2e8"),
                memory("1e9"));
    }

    private static double memory(String customers) throws IOException, InterruptedException {
        return Probe.of(
                        POLLING,
                        "32m",
                        "analyze examples/junction.csv --method simulation --percentiles 95 --customers " + customers)
                .megabytes();
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void print(String measure, String format, Object... figures) {
        System.out.printf(Locale.ROOT, "%-48s %s%n", measure, String.format(Locale.ROOT, format, figures));
    }
}
