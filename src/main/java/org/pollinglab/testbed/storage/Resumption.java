package org.pollinglab.testbed.storage;

import static java.util.stream.Collectors.toMap;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.pollinglab.policy.CodedPolicy;
import org.pollinglab.policy.Policy;
import org.pollinglab.support.WholeFiles;
import org.pollinglab.testbed.Run;
import org.pollinglab.testbed.Runner;
import org.pollinglab.testbed.Setup;
import org.pollinglab.testbed.Truth;
import org.pollinglab.testbed.plan.Case;

/** Takes a run from wherever it was left to its end. */
public final class Resumption {
    private Resumption() {}

    /** Finds the truths that the directory still lacks. Each is in its journal from the moment it is found. */
    public static Run complete(
            RunDirectory directory, Map<String, Supplier<Policy>> policies, int threads, Runner.Progress progress) {
        Setup setup = directory.setup;
        Predicate<Case> isKept = each ->
                !(each.system().routing().rule() instanceof CodedPolicy policy && directory.repeats(policy.name()));
        if (directory.files.areFinished() && setup.cases().stream().allMatch(isKept)) {
            Run stored = StoredRuns.read(directory.files, setup.plan());
            progress.starts(stored.all().size(), stored.all().size());
            return stored;
        }
        if (directory.files.areFinished()) {
            reopen(directory);
        }
        try (var journal = new Journal(directory.files.journal(), setup.plan().measures())) {
            Map<Integer, Truth> known = setup.cases().stream()
                    .filter(isKept)
                    .flatMap(each -> journal.recall(String.valueOf(each.number()), each).stream())
                    .collect(toMap(truth -> truth.subject().number(), truth -> truth));
            Consumer<Truth> keeper =
                    truth -> journal.add(String.valueOf(truth.subject().number()), truth);
            return new Run(
                    StoredRuns.setupIn(directory.files, setup.plan()),
                    Runner.truths(setup, policies, known, keeper, threads, progress));
        }
    }

    /** Turns a finished run back into one whose truths are all in its journal. */
    private static void reopen(RunDirectory directory) {
        RunFiles files = directory.files;
        try (var journal = new Journal(files.journal(), directory.setup.plan().measures())) {
            StoredRuns.read(files, directory.setup.plan())
                    .all()
                    .forEach(truth -> journal.add(String.valueOf(truth.subject().number()), truth));
        }
        WholeFiles.delete(files.waits());
        WholeFiles.delete(files.warnings());
    }
}
