package org.pollinglab.testbed.storage;

import static java.util.stream.Collectors.toMap;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Runner;
import org.pollinglab.testbed.truth.SecondOpinions;
import org.pollinglab.testbed.truth.Setup;
import org.pollinglab.testbed.truth.TrueWaits;
import org.pollinglab.testbed.truth.Truth;

/** Takes a run from wherever it was left to its end. */
public final class Resumption {
    private Resumption() {}

    /** Finds the true waits that the directory still lacks, and the second opinions on them. Each case is in its journal from the moment that it ends. */
    public static Run complete(
            RunDirectory directory, List<Case> cases, TrueWaits source, int threads, Runner.Progress progress) {
        Setup setup = directory.setup;
        if (directory.work.areFinished()) {
            Run stored = StoredRuns.read(directory.work, setup.plan());
            Map<Integer, Truth> kept =
                    byNumber(stored.all().stream().filter(truth -> directory.keeps(truth.subject())));
            // The cases that are simulated again would not be kept by the next command either, so they need no journal.
            return new Run(
                    directory.hasRepeatedCases() ? directory.continuedSetup() : stored.setup(),
                    Runner.truths(cases, source, kept, truth -> {}, threads, progress),
                    stored.checks());
        }
        try (var journal = new Journal(directory.work.journal(), setup.plan().measures())) {
            Map<Integer, Truth> known = byNumber(cases.stream()
                    .filter(directory::keeps)
                    .flatMap(each -> journal.recall(String.valueOf(each.number()), each).stream()));
            Consumer<Truth> keeper =
                    truth -> journal.add(String.valueOf(truth.subject().number()), truth);
            List<Truth> truths = Runner.truths(cases, source, known, keeper, threads, progress);
            return new Run(directory.continuedSetup(), truths, new SecondOpinions(setup).on(truths, threads));
        }
    }

    private static Map<Integer, Truth> byNumber(Stream<Truth> truths) {
        return truths.collect(toMap(truth -> truth.subject().number(), truth -> truth));
    }
}
