package org.pollinglab.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.Scratch;
import org.pollinglab.Studies;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.analysis.RefinedWeakness;
import org.pollinglab.model.Measure;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.WholeFiles;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.plan.Shard;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.storage.Provenance;
import org.pollinglab.testbed.storage.Resumption;
import org.pollinglab.testbed.storage.RunDirectory;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Runner;
import org.pollinglab.testbed.truth.Setup;
import org.pollinglab.testbed.truth.TrueWaits;
import org.pollinglab.testbed.truth.Truth;

/** Measures how many large errors of {@code refined} get its warning, and how many good answers do, on samples that nothing was fitted to. */
public final class WeakWarnings {
    private static final double LARGE = 0.1;

    /** A truth from a run of fewer relaxation times is left out. */
    private static final double LEAST_RELAXATIONS = 100;

    private static final long CUSTOMERS = 600_000;

    private WeakWarnings() {}

    /** Large errors are rare in the judged ranges, so each plan is sampled with several seeds, and the edges of those are sampled too. */
    public static void main(String[] arguments) {
        measure("random", 2);
        measure("tables", 3);
        measure("limited", 8);
        measure("branching", 8);
        measure("spread", 4);
        Stream.of("edges", "table-edges", "limited-edges").forEach(name -> measure("training/" + name, 1));
    }

    private static void measure(String name, int samples) {
        List<Run> runs = IntStream.range(0, samples)
                .mapToObj(sample -> run(name, 77 + sample))
                .toList();
        runs.get(0).measures().forEach(measure -> print(name, measure, runs));
    }

    private static Run run(String name, int seedPrefix) {
        Path directory = Path.of("results/latest-weak", name + "-" + seedPrefix);
        Path file = directory.resolveSibling(directory.getFileName() + ".yaml");
        WholeFiles.write(
                file, Scratch.read(Path.of("testbed", name + ".yaml")).replace("seed: ", "seed: " + seedPrefix));
        var setup = new Setup(Plan.read(file), 1, 0.005, 0.02, CUSTOMERS, Shard.WHOLE);
        try (var claimed = RunDirectory.claim(directory, setup, Studies.COMMAND, false)) {
            claimed.begin(Provenance.NONE, files -> {});
            return Resumption.complete(
                    claimed, setup.cases(), new TrueWaits(setup), Parallel.allCores(), Runner.Progress.UNSEEN);
        }
    }

    private static Errors errors(Run run, Measure measure) {
        List<Truth> truths = run.truths().stream()
                .filter(truth -> LEAST_RELAXATIONS
                                * Simulation.of(truth.subject().system()).relaxation()
                        < CUSTOMERS)
                .toList();
        return new Errors(
                PredictionSet.evaluate(
                        Approximations.refined(),
                        measure,
                        truths.stream().map(Truth::subject).toList(),
                        Parallel.allCores()),
                truths);
    }

    private static void print(String name, Measure measure, List<Run> runs) {
        List<Errors> errors = runs.stream().map(run -> errors(run, measure)).toList();
        List<Errors.Miss> worst = errors.stream()
                .flatMap(each -> each.worstCases(Integer.MAX_VALUE).stream())
                .toList();
        Function<Predicate<Errors.Miss>, String> warned = kind -> worst.stream()
                        .filter(kind)
                        .filter(miss -> RefinedWeakness.of(miss.subject().system(), measure.isSpread())
                                .isPresent())
                        .count()
                + " of " + worst.stream().filter(kind).count();
        System.out.printf(
                "%-23s %-4s mean error %.3f%%; warned: %s systems with a large error, %s without%n",
                name,
                measure,
                100 * errors.stream().mapToDouble(Errors::mean).average().orElseThrow(),
                warned.apply(miss -> miss.size() - miss.halfWidth() > LARGE),
                warned.apply(miss -> miss.size() < LARGE));
    }
}
