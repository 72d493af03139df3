package org.pollinglab.model;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pollinglab.policy.Markov;
import org.pollinglab.policy.RouteRule;
import org.pollinglab.policy.ServiceOrder;
import org.pollinglab.support.Spelling;

/**
 * Something in a model that an engine, a control variate or a formula may not know how to handle. Each of those lists
 * the {@link Features} that it supports, so a new one is supported nowhere until somebody says so.
 */
public enum Feature {
    POLLING_TABLE("one visit to each queue per cycle"),
    EXHAUSTIVE(""),
    GATED(""),
    LIMITED(""),
    /** Any other discipline with the branching property. */
    BRANCHING(""),
    GLOBALLY_GATED(""),
    /** Any other discipline that looks at its own queue alone, and leaves an empty one at once. */
    LOCAL_DISCIPLINE(""),
    /** A discipline of which nothing is known. */
    OTHER_DISCIPLINE(""),
    TRACE("independent times"),
    SKIPPING("a server that visits every queue"),
    MIN_VISIT("visits without limits in time"),
    MAX_VISIT("visits without limits in time"),
    BUFFER("unlimited waiting room"),
    BATCH("single arrivals"),
    OFFSET("arrivals that keep no timetable"),
    MAP("independent times"),
    /** An order that is not first come, first served, and ignores service times. */
    ORDER("service in order of arrival"),
    SHORTEST_FIRST("an order of service that ignores service times"),
    PRIORITY("one queue at each stop"),
    MARKOV("a fixed route"),
    /** A rule for the route of which nothing is known, or a policy in code. */
    OTHER_ROUTE("a route that ignores the queues"),
    PARALLEL("one queue at each stop"),
    EXTENSION("visits without limits in time"),
    CYCLE("visits without limits in time"),
    SERVERS("one server"),
    POPULATION("arrivals that do not depend on the queue"),
    PATIENCE("customers who stay until they are served"),
    THEN("customers who leave after one service"),
    SERVICE_BATCH("customers who are served one by one"),
    PROFILE("a steady arrival rate");

    /**
     * What a method without this feature needs instead. For a discipline that is the list of those that the method has.
     */
    final String alternative;

    Feature(String alternative) {
        this.alternative = alternative;
    }

    /** Whether the system has this feature. */
    public boolean isIn(PollingSystem system) {
        return system.features().containsKey(this);
    }

    /** Whether this is a kind of discipline. */
    boolean isDiscipline() {
        return alternative.isEmpty();
    }

    /** The features of a system, each with a clause that says where it has it. */
    static Map<Feature, Supplier<String>> allIn(PollingSystem system) {
        Map<Feature, Supplier<String>> found = new EnumMap<>(Feature.class);
        noteRoute(found, system);
        system.queues().forEach(queue -> noteQueue(found, queue));
        for (Leg move : system.moves()) {
            TRACE.note(
                    found,
                    move.switchover().isTrace(),
                    () -> "the switch-over time of " + system.queue(move.queue()) + " replays a trace");
        }
        return found;
    }

    private static void noteRoute(Map<Feature, Supplier<String>> found, PollingSystem system) {
        POLLING_TABLE.note(found, !repeatsOneRound(system), () -> "the route has more");
        SKIPPING.note(found, system.routing().skipsEmptyQueues(), () -> "this one skips those that are empty");
        RouteRule rule = system.routing().rule();
        Feature ofRule = rule instanceof Markov ? MARKOV : OTHER_ROUTE;
        ofRule.note(found, !system.routing().followsTable(), () -> "this one is " + Spelling.quote(rule.toString()));
        for (Stop stop : system.routing().stops()) {
            Feature ofStop = stop.kind() == Stop.Kind.PARALLEL ? PARALLEL : PRIORITY;
            ofStop.note(found, stop.isShared(), () -> "the route has " + stop);
        }
        CYCLE.note(found, system.routing().hasCycle(), () -> "this one has a fixed cycle");
        SERVERS.note(
                found,
                system.routing().servers() > 1,
                () -> "the model has " + system.routing().servers());
    }

    private static void noteQueue(Map<Feature, Supplier<String>> found, Queue queue) {
        Feature ofOrder = queue.order().ignoresServiceTimes() ? ORDER : SHORTEST_FIRST;
        ofOrder.note(found, queue.order() != ServiceOrder.FCFS, () -> queue + " has the order " + queue.order());
        queue.discipline().feature().note(found, true, () -> queue + " is " + queue.discipline());
        TRACE.note(
                found, queue.arrivals().isTrace(), () -> "the time between arrivals of " + queue + " replays a trace");
        TRACE.note(found, queue.service().isTrace(), () -> "the service time of " + queue + " replays a trace");
        BATCH.note(found, queue.meanBatch() > 1, () -> queue + " has batches");
        for (Field<Queue> field : Fields.OF_QUEUE) {
            Feature feature = field.feature();
            if (feature != null) {
                feature.note(found, field.isIn(queue), () -> queue + " has " + withArticle(field.key()));
            }
        }
        PATIENCE.note(found, queue.patience().isPresent(), () -> queue + " has a patience");
        THEN.note(found, !queue.then().isEmpty(), () -> "those of " + queue + " go on");
        PROFILE.note(found, queue.profile().isPresent(), () -> queue + " has a profile");
        MAP.note(found, queue.arrivals().isCorrelated(), () -> queue + " has a map");
    }

    private static String withArticle(String noun) {
        return (noun.matches("[aeiou].*") ? "an " : "a ") + noun;
    }

    private void note(Map<Feature, Supplier<String>> found, boolean isUsed, Supplier<String> where) {
        if (isUsed) {
            found.putIfAbsent(this, where);
        }
    }

    /** A table that repeats one round, as A, B, A, B does, is that round. */
    private static boolean repeatsOneRound(PollingSystem system) {
        List<Leg> legs = system.legs();
        int round = system.size();
        return legs.size() % round == 0
                && IntStream.range(round, legs.size()).allMatch(i -> legs.get(i).equals(legs.get(i - round)));
    }
}
