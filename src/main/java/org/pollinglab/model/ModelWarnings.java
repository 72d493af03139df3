package org.pollinglab.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/** What is valid in a model, and is answered as it is written, but is often not what its author meant. */
public final class ModelWarnings {

    private ModelWarnings() {}

    /** A sentence for each doubt. */
    public static List<String> about(PollingSystem system) {
        List<String> doubts = new ArrayList<>();

        List<String> periodic = names(system, queue -> queue.arrivals().scv() == 0 && queue.offset() == 0);
        if (periodic.size() > 1) {
            doubts.add(
                    "the periodic arrivals at " + Spelling.list(periodic)
                            + " all start at time 0; the simulated waits hold for that alignment alone, and no formula sees it; an offset gives another");
        }
        if (system.routing().isPeriodic()
                && !system.routing().hasCycle()
                && system.isRandom()
                && system.queues().stream().allMatch(Queue::hasFixedGreen)) {
            double nominal = system.totalSwitchover()
                    + IntStream.range(0, system.route().stops().size())
                            .mapToDouble(system.route()::green)
                            .sum();
            doubts.add("a service that runs over its green delays all that follows, so the cycle lasts longer than the "
                    + Digits.brief(nominal)
                    + " of its greens and moves; for a signal that keeps to the clock, give a cycle");
        }

        if (system.route().stops().size() == 1
                && system.totalSwitchover() > 0
                && system.moves().stream().allMatch(move -> move.switchover().mean() == 0)) {
            doubts.add(
                    "the set-up or switch-over is never spent, since the server stays at its only stop and makes no move; without empty_queues: skip it is spent before each visit");
        }

        return doubts;
    }

    private static List<String> names(PollingSystem system, Predicate<Queue> doubtful) {
        return system.queues().stream()
                .filter(doubtful)
                .map(queue -> Spelling.quote(queue.name()))
                .toList();
    }
}
