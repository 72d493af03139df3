package org.pollinglab.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pollinglab.Scratch;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.analysis.RefinedWeakness;
import org.pollinglab.model.Measure;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.WholeFiles;
import org.pollinglab.testbed.Runner;
import org.pollinglab.testbed.Setup;
import org.pollinglab.testbed.Truth;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.plan.Shard;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.storage.Resumption;
import org.pollinglab.testbed.storage.RunDirectory;

/** Measures how many large errors of {@code refined} get its warning, and how many good answers do, on samples that nothing was fitted to. */
public final class WeakWarnings {
    private static final double LARGE = 0.1;

    /** A truth from a run of fewer relaxation times is left out. */
    private static final double LEAST_RELAXATIONS = 100;

    private static final long CUSTOMERS = 600_000;

    private WeakWarnings() {}

    /** Large errors are rare in the judged ranges, so the edges of those are sampled too. */
    public static void main(String[] arguments) {
        Stream.of(
                        "random",
                        "tables",
                        "limited",
                        "branching",
                        "spread",
                        "training/edges",
                        "training/table-edges",
                        "training/limited-edges")
                .forEach(WeakWarnings::measure);
    }

    private static void measure(String name) {
        Path directory = Path.of("results/latest-weak", name);
        Path file = directory.resolveSibling(directory.getFileName() + ".yaml");
        WholeFiles.write(file, Scratch.read(Path.of("testbed", name + ".yaml")).replace("seed: ", "seed: 77"));
        var setup = new Setup(Plan.read(file), 1, 0.005, 0.02, CUSTOMERS, Shard.WHOLE);
        try (var claimed = RunDirectory.claim(directory, setup, false)) {
            List<Truth> truths =
                    Resumption.complete(claimed, Map.of(), Parallel.allCores(), Runner.Progress.UNSEEN)
                            .truths()
                            .stream()
                            .filter(truth -> LEAST_RELAXATIONS
                                            * Simulation.of(truth.subject().system())
                                                    .relaxation()
                                    < CUSTOMERS)
                            .toList();
            setup.plan().measures().forEach(measure -> print(name, measure, truths));
        }
    }

    private static void print(String name, Measure measure, List<Truth> truths) {
        var errors = new Errors(
                PredictionSet.evaluate(
                        Approximations.refined(),
                        measure,
                        truths.stream().map(Truth::subject).toList(),
                        Parallel.allCores()),
                truths);
        List<Errors.Miss> worst = errors.worstCases(truths.size());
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
                100 * errors.mean(),
                warned.apply(miss -> miss.size() - miss.halfWidth() > LARGE),
                warned.apply(miss -> miss.size() < LARGE));
    }
}
