package org.pollinglab.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pollinglab.support.Internal;

/**
 * Something in a model that an engine, a control or a formula may not know how to handle. Each of those lists the
 * {@link Features} that it supports, so a new one is supported nowhere until somebody says so.
 */
@Internal
public enum Feature {
    POLLING_TABLE,
    EXHAUSTIVE,
    GATED,
    LIMITED,
    DECREMENTING,
    TRACE,
    SKIPPING,
    MIN_VISIT,
    MAX_VISIT,
    BUFFER,
    BATCH,
    OFFSET,
    MAP;

    /** Whether the system has this feature. */
    public boolean isIn(PollingSystem system) {
        return useIn(system).isPresent();
    }

    /** Where the system has this feature, as a clause. */
    Optional<String> useIn(PollingSystem system) {
        return switch (this) {
            case POLLING_TABLE -> Optional.of("the route has more").filter(any -> !repeatsOneRound(system));
            case EXHAUSTIVE, GATED, LIMITED, DECREMENTING ->
                system.queues().stream()
                        .filter(queue -> queue.discipline().feature() == this)
                        .findFirst()
                        .map(queue -> queue + " is " + queue.discipline());
            case TRACE -> firstTrace(system);
            case SKIPPING ->
                Optional.of("this one skips those that are empty")
                        .filter(any -> system.routing().skipsEmptyQueues());
            case MIN_VISIT -> first(system, queue -> queue.minVisit() > 0, " has a min_visit");
            case MAX_VISIT -> first(system, queue -> Double.isFinite(queue.maxVisit()), " has a max_visit");
            case BUFFER -> first(system, Queue::hasBuffer, " has a buffer");
            case BATCH -> first(system, queue -> queue.meanBatch() > 1, " has batches");
            case OFFSET -> first(system, queue -> queue.offset() > 0, " has an offset");
            case MAP -> first(system, queue -> queue.arrivals().isCorrelated(), " has a map");
        };
    }

    /** What a method without this feature needs instead, given the disciplines that it does have. */
    String alternative(List<String> disciplines) {
        return switch (this) {
            case POLLING_TABLE -> "one visit to each queue per cycle";
            case EXHAUSTIVE, GATED, LIMITED, DECREMENTING ->
                String.join(", ", disciplines).replaceFirst(", (?=[^,]*$)", " or ") + " service";
            case TRACE, MAP -> "independent times";
            case SKIPPING -> "a server that visits every queue";
            case MIN_VISIT, MAX_VISIT -> "visits without limits in time";
            case BUFFER -> "unlimited waiting room";
            case BATCH -> "single arrivals";
            case OFFSET -> "arrivals that keep no timetable";
        };
    }

    private static Optional<String> first(PollingSystem system, Predicate<Queue> has, String what) {
        for (Queue queue : system.queues()) {
            if (has.test(queue)) {
                return Optional.of(queue + what);
            }
        }
        return Optional.empty();
    }

    /** A table that repeats one round, as A, B, A, B does, is that round. */
    private static boolean repeatsOneRound(PollingSystem system) {
        List<Leg> legs = system.legs();
        int round = system.size();
        return legs.size() % round == 0
                && IntStream.range(round, legs.size()).allMatch(i -> legs.get(i).equals(legs.get(i - round)));
    }

    private static Optional<String> firstTrace(PollingSystem system) {
        for (Leg leg : system.moves()) {
            Queue queue = system.queue(leg.queue());
            if (queue.arrivals().isTrace()
                    || queue.service().isTrace()
                    || leg.switchover().isTrace()) {
                String role = queue.arrivals().isTrace()
                        ? "time between arrivals"
                        : queue.service().isTrace() ? "service time" : "switch-over time";
                return Optional.of("the " + role + " of " + queue + " replays a trace");
            }
        }
        return Optional.empty();
    }
}
