package org.pollinglab.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import umontreal.ssj.stat.Tally;

/** Measures every speed figure in the docs against a plain SSJ model, and prints the ratios. */
public final class Speed {
    /** A shared machine's speed wanders, so the benchmarks take turns and each figure is a median. */
    private static final int ROUNDS = 5;

    private static final int BATCHES = 40;
    private static final long BATCH = 5_000_000;
    private static final String SCRATCH = "target/speed";

    private Speed() {}

    public static void main(String[] arguments) throws RunnerException, IOException, InterruptedException {
        Map<String, DescriptiveStatistics> nanoseconds = new TreeMap<>();
        List<Probe> testBeds = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            System.err.println("round " + (round + 1) + " of " + ROUNDS);
            measure(nanoseconds);
            // Two threads run before and after one, which evens out a drift.
            if (round >= 1 && round <= 3) {
                testBeds.add(Probe.of(
                        "-Xmx512m", "testbed", "--threads", round == 2 ? "1" : "2", "--out", SCRATCH, "--overwrite"));
            }
        }
        ToDoubleFunction<String> median = name -> nanoseconds.get(name).getPercentile(50);
        double baseline = median.applyAsDouble("baseline");
        print("baseline", "%.0f ns per customer", baseline);
        print(
                "customers per CPU second, system A",
                "%.1fx the baseline (%.1f ns)",
                baseline / median.applyAsDouble("fast"),
                median.applyAsDouble("fast"));
        double plain = plainNanosecondsNeeded();
        print(
                "CPU time to 0.25% at load 0.99",
                "%,.0fx less (%.0f ms against %.0f s)",
                plain / median.applyAsDouble("heavyTraffic"),
                median.applyAsDouble("heavyTraffic") / 1e6,
                plain / 1e9);
        Probe one = testBeds.get(1);
        Probe two = testBeds.get(0).averagedWith(testBeds.get(2));
        print(
                "CPU time of polling testbed",
                "%.2fe9 baseline customers (%.0f s)",
                two.cpuSeconds() / baseline,
                two.cpuSeconds());
        print(
                "two threads against one",
                "%.2fx (%.0f s against %.0f s)",
                one.seconds() / two.seconds(),
                two.seconds(),
                one.seconds());
        print(
                "cost per visit, 100 queues against 5",
                "%.2fx",
                median.applyAsDouble("visit100") / median.applyAsDouble("visit5"));
        print(
                "exact, from 125 to 500 queues",
                "N^%.2f (%.0f ms at 500)",
                Math.log(median.applyAsDouble("exact500") / median.applyAsDouble("exact125")) / Math.log(4),
                median.applyAsDouble("exact500") / 1e6);
        print(
                "memory, 2e8 and 2e9 customers",
                "%.0f MB and %.0f MB resident, in a 32 MB heap",
                memory("2e8"),
                memory("2e9"));
    }

    private static void measure(Map<String, DescriptiveStatistics> nanoseconds) throws RunnerException {
        var options = new OptionsBuilder()
                .include(Benchmarks.class.getName())
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build();
        for (RunResult result : new Runner(options).run()) {
            String name = result.getPrimaryResult().getLabel()
                    + Objects.toString(result.getParams().getParam("queues"), "");
            nanoseconds
                    .computeIfAbsent(name, any -> new DescriptiveStatistics())
                    .addValue(result.getPrimaryResult().getScore());
        }
    }

    /** The CPU time that plain batch means need for 0.25% at every queue at load 0.99, from their variance. */
    private static double plainNanosecondsNeeded() {
        var model = new Baseline(0.99);
        model.serve(BATCH);
        List<SummaryStatistics> means =
                Stream.generate(SummaryStatistics::new).limit(3).toList();
        long start = System.nanoTime();
        for (int batch = 0; batch < BATCHES; batch++) {
            Tally[] waits = model.serve(BATCH);
            IntStream.range(0, 3).forEach(queue -> means.get(queue).addValue(waits[queue].average()));
        }
        double perBatch = (double) (System.nanoTime() - start) / BATCHES;
        return perBatch
                * means.stream()
                        .mapToDouble(mean -> Math.pow(1.96 * mean.getStandardDeviation() / mean.getMean() / 0.0025, 2))
                        .max()
                        .orElseThrow();
    }

    private static double memory(String customers) throws IOException, InterruptedException {
        return Probe.of(
                        "-Xmx32m",
                        "analyze",
                        "examples/junction.csv",
                        "--method",
                        "simulation",
                        "--percentiles",
                        "95",
                        "--customers",
                        customers)
                .megabytes();
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void print(String measure, String format, Object... figures) {
        System.out.printf(Locale.ROOT, "%-40s %s%n", measure, String.format(Locale.ROOT, format, figures));
    }
}
