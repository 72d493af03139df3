package org.pollinglab.testbed.truth;

import static java.util.Comparator.comparingLong;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.Seeds;
import org.pollinglab.testbed.plan.Case;

/** Finds the truth of many cases, a case to a thread. */
public final class Runner {
    /** Hears how far a run has come, from any thread. */
    public interface Progress {
        Progress UNSEEN = new Progress() {};

        default void starts(int alreadyDone, int total) {}

        default void finishedOne() {}
    }

    private Runner() {}

    /** The truths of the cases, from those that are {@code known} already. Each new one is handed to {@code keeper}. */
    public static List<Truth> truths(
            List<Case> cases,
            TrueWaits source,
            Map<Integer, Truth> known,
            Consumer<Truth> keeper,
            int threads,
            Progress progress) {
        Map<Integer, Truth> done = new TreeMap<>(known);
        // In a scrambled order the pace so far predicts the time left.
        List<Case> missing = cases.stream()
                .filter(each -> !done.containsKey(each.number()))
                .sorted(comparingLong(each -> Seeds.derive(each.number())))
                .toList();
        int threadsPerCase = Math.max(1, threads / Math.max(1, missing.size()));
        progress.starts(done.size(), cases.size());
        Parallel.map(missing, threads, each -> {
                    Truth truth = source.of(each, threadsPerCase);
                    keeper.accept(truth);
                    progress.finishedOne();
                    return truth;
                })
                .forEach(truth -> done.put(truth.subject().number(), truth));
        return List.copyOf(done.values());
    }
}
