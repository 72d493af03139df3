package org.pollinglab.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.policy.RouteRule;
import org.pollinglab.support.Internal;
import org.pollinglab.support.Spelling;

/** The order of the server's visits, and any switch-over times that depend on where it goes next. */
public final class Routing {
    /** Every queue once, in the order given, with each queue's own switch-over time. */
    public static final Routing CYCLIC = new Routing(List.of(), Map.of(), RouteRule.PERIODIC);

    private static final int LONGEST_ROUTE = 10_000;

    private final List<String> route;
    private final Map<String, Map<String, Distribution>> changeovers;

    private final RouteRule rule;

    private Routing(List<String> route, Map<String, Map<String, Distribution>> changeovers, RouteRule rule) {
        this.rule = rule;
        this.route = route;
        this.changeovers = changeovers;
    }

    /** This routing with a polling table: the names of the queues in order of visit, each at least once. */
    public Routing route(List<String> names) {
        if (names.isEmpty() || names.size() > LONGEST_ROUTE) {
            throw new BadInputException("route must have 1 to " + LONGEST_ROUTE + " visits, but has " + names.size());
        }
        return new Routing(List.copyOf(names), changeovers, rule);
    }

    /** The polling table, or an empty list for the queues' own order. */
    public List<String> route() {
        return route;
    }

    /** This routing with the times from one queue to others. They replace that queue's own switch-over time. */
    public Routing changeovers(String from, Map<String, Distribution> to) {
        var all = new LinkedHashMap<>(changeovers);
        all.put(from, Collections.unmodifiableMap(new LinkedHashMap<>(to)));
        return new Routing(route, Collections.unmodifiableMap(all), rule);
    }

    /** The changeover matrix, by the queue left and then by the queue reached. */
    public Map<String, Map<String, Distribution>> changeovers() {
        return changeovers;
    }

    /**
     * This routing for a server that goes only where somebody waits. It spends one move's time on getting to the next such
     * place on the route, and none if that is the queue that it is at. If nobody waits, it stays.
     */
    public Routing skippingEmptyQueues() {
        return new Routing(route, changeovers, RouteRule.SKIPPING);
    }

    /** Whether the server goes only where somebody waits. */
    public boolean skipsEmptyQueues() {
        return rule.equals(RouteRule.SKIPPING);
    }

    /** Where the server goes after a visit. */
    @Internal
    public RouteRule rule() {
        return rule;
    }

    List<Leg> legs(List<Queue> queues) {
        if (queues.stream().anyMatch(queue -> queue.setup().mean() > 0)
                && queues.stream().anyMatch(queue -> queue.switchover().mean() > 0)) {
            throw new BadInputException(
                    "a model has setup times, spent on entering a queue, or switchover times, spent on leaving it, but not both");
        }
        Map<String, Integer> positions = new LinkedHashMap<>();
        for (Queue queue : queues) {
            if (positions.put(queue.name(), positions.size()) != null) {
                throw new BadInputException("two queues are named " + Spelling.quote(queue.name()));
            }
        }
        changeovers.forEach((from, row) -> {
            position("changeover", from, positions);
            row.keySet().forEach(to -> position("changeover", to, positions));
        });
        List<String> visits = route.isEmpty() ? List.copyOf(positions.keySet()) : route;
        List<Leg> legs = new ArrayList<>();
        for (int i = 0; i < visits.size(); i++) {
            int from = position("route", visits.get(i), positions);
            int to = position("route", visits.get((i + 1) % visits.size()), positions);
            legs.add(new Leg(from, switchover(queues.get(from), queues.get(to))));
        }
        visits.forEach(positions::remove);
        if (!positions.isEmpty()) {
            throw new BadInputException(
                    "route leaves out " + Spelling.list(positions.keySet()) + "; every queue needs a visit");
        }
        return List.copyOf(legs);
    }

    /** The time of one move. */
    Distribution switchover(Queue from, Queue to) {
        Distribution given = changeovers.getOrDefault(from.name(), Map.of()).get(to.name());
        Distribution time = given != null ? given : to.setup().mean() > 0 ? to.setup() : from.switchover();
        if (time.isCorrelated()) {
            throw new BadInputException("a map describes arrivals; for the move from " + from + ", use phase-type");
        }
        // A gap in a matrix is more often an oversight than a free changeover.
        if (!changeovers.isEmpty() && given == null && time.mean() == 0 && !from.equals(to)) {
            throw new BadInputException(
                    "changeover has no time from " + from + " to " + to + "; give one, even if it is 0");
        }
        return time;
    }

    private static int position(String field, String name, Map<String, Integer> positions) {
        Integer position = positions.get(name);
        if (position == null) {
            throw Spelling.unknown("queue in " + field + ":", name, positions.keySet());
        }
        return position;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Routing that
                && route.equals(that.route)
                && changeovers.equals(that.changeovers)
                && rule.equals(that.rule);
    }

    @Override
    public int hashCode() {
        return Objects.hash(route, changeovers, rule);
    }
}
