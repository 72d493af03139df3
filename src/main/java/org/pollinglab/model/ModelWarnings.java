package org.pollinglab.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pollinglab.policy.While;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Internal;
import org.pollinglab.support.Spelling;

/** What is valid in a model, but is often not what its author meant. */
@Internal
public final class ModelWarnings {
    /** Fewer values than this come in rising order too often, by chance or because somebody typed them so. */
    private static final int LEAST_RISING = 10;

    private static final double MOST_GAIN_BY_OVERRUN = 0.02;

    private ModelWarnings() {}

    /** A sentence for each doubt. */
    public static List<String> about(PollingSystem system) {
        List<String> doubts = new ArrayList<>();
        List<String> rising = names(
                system,
                queue -> queue.arrivals().onlyRises() && queue.arrivals().recordedValues() >= LEAST_RISING);
        if (!rising.isEmpty()) {
            doubts.add("the recorded gaps between arrivals at " + Spelling.list(rising)
                    + " only ever rise, so they look like the moments of arrival; if they are, give their differences");
        }
        List<String> periodic = names(system, queue -> queue.arrivals().scv() == 0 && queue.offset() == 0);
        if (periodic.size() > 1) {
            doubts.add(
                    "the periodic arrivals at " + Spelling.list(periodic)
                            + " all start at time 0; the simulated waits hold for that alignment alone, and no formula sees it; an offset gives another");
        }
        if (system.routing().isPeriodic()
                && !system.routing().hasCycle()
                && system.hasChance()
                && system.queues().stream().allMatch(Queue::hasFixedGreen)) {
            double nominal = system.totalSwitchover()
                    + IntStream.range(0, system.route().stops().size())
                            .mapToDouble(system.route()::green)
                            .sum();
            doubts.add("a service that runs over its green delays all that follows, so the cycle lasts longer than the "
                    + Digits.brief(nominal)
                    + " of its greens and moves; for a signal that keeps to the clock, give a cycle");
        }
        if (system.routing().hasCycle() && !system.routing().resumesOverruns()) {
            var stability = new Stability(system);
            List<String> rounded = names(system, queue -> stability.gainByOverrun(queue) > MOST_GAIN_BY_OVERRUN);
            if (!rounded.isEmpty()) {
                doubts.add("a service may start at the very end of a green, which adds over 2% to what the green of "
                        + Spelling.list(rounded) + " carries; at a signal, give overrun: resume");
            }
        }
        if (system.route().stops().size() == 1
                && system.totalSwitchover() > 0
                && system.moves().stream().allMatch(move -> move.switchover().mean() == 0)) {
            doubts.add(
                    "the set-up or switch-over is never spent, since the server stays at its only stop and makes no move; without empty_queues: skip it is spent before each visit");
        }
        List<String> timed = names(
                system, queue -> queue.discipline().rule() instanceof While rule && rule.waitsOnClock(system.names()));
        if (!timed.isEmpty()) {
            doubts.add(
                    "an idle server asks the formula of " + Spelling.list(timed)
                            + " only at arrivals, so a visit outlasts the time that the formula gives; min_visit ends one on time");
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
