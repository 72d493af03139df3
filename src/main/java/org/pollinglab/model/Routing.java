package org.pollinglab.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.policy.Choose;
import org.pollinglab.policy.CodedPolicy;
import org.pollinglab.policy.Markov;
import org.pollinglab.policy.Policy;
import org.pollinglab.policy.RouteRule;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/**
 * How the server gets from queue to queue: its route or its rule for choosing one, and any times that depend on the
 * move.
 */
public final class Routing {
    /** Every queue once, in the order given, with each queue's own switch-over time. */
    public static final Routing CYCLIC =
            new Routing(new Way(List.of(), RouteRule.PERIODIC, 1, 0, null), Map.of(), Map.of());

    /**
     * The exact waits take a time that grows with the square of the visits. This allows two visits to each of the most
     * queues.
     */
    private static final int LONGEST_ROUTE = 2000;

    /** The most servers in one system. */
    public static final int MOST_SERVERS = 10_000;

    private record Way(
            List<Stop> stops,
            RouteRule rule,
            int servers,
            double cycle,
            @Nullable Overrun overrun) {}

    private final Way way;
    private final Map<String, Map<String, Distribution>> changeovers;
    private final Map<String, Double> parameters;

    private Routing(Way way, Map<String, Map<String, Distribution>> changeovers, Map<String, Double> parameters) {
        this.way = way;
        this.changeovers = changeovers;
        this.parameters = parameters;
    }

    /** This routing with a polling table: the names of the queues in order of visit, each at least once. */
    public Routing route(List<String> names) {
        return stops(names.stream().map(Stop::at).toList());
    }

    /** The names on the polling table, or an empty list if there is none. */
    public List<String> route() {
        return way.stops().stream().flatMap(stop -> stop.queues().stream()).toList();
    }

    /**
     * This routing with a polling table whose stops may hold several queues. It replaces any rule for choosing the next
     * queue.
     */
    public Routing stops(List<Stop> stops) {
        int visits = stops.stream().mapToInt(stop -> stop.queues().size()).sum();
        if (visits == 0 || visits > LONGEST_ROUTE) {
            throw new BadInputException("route must have 1 to " + LONGEST_ROUTE + " visits, but has " + visits);
        }
        return with(List.copyOf(stops), followsTable() ? rule() : RouteRule.PERIODIC);
    }

    /** The polling table, or an empty list if there is none. */
    public List<Stop> stops() {
        return way.stops();
    }

    /** This routing for a server that draws one of all queues after each visit, its own included. */
    public Routing random() {
        return by(new Markov(Map.of()));
    }

    /** The same with probabilities, by the queue left and then by the queue reached. */
    public Routing markov(Map<String, Map<String, Double>> probabilities) {
        if (probabilities.isEmpty()) {
            throw new BadInputException("markov needs the probabilities from each queue");
        }
        Map<String, Map<String, Double>> copy = new LinkedHashMap<>();
        probabilities.forEach((from, row) -> copy.put(from, frozen(row)));
        return by(new Markov(frozen(copy)));
    }

    /** This routing for a server that goes where a formula is greatest, among the queues where somebody waits. */
    public Routing choosing(String score) {
        return choosing(score, Choose.ANYBODY_WAITS);
    }

    /** The same among the queues where another formula holds. */
    public Routing choosing(String score, String condition) {
        return by(new Choose(score.strip(), condition.strip()));
    }

    /** This routing for a server whose every decision is a policy's, in place of the disciplines and the route. */
    public Routing following(Supplier<? extends Policy> policy) {
        return by(new CodedPolicy(policy.get().name(), policy));
    }

    /** This routing with a rule in place of any polling table. */
    public Routing by(RouteRule rule) {
        return with(List.of(), rule);
    }

    /** Where the server goes after a visit. */
    public RouteRule rule() {
        return way.rule();
    }

    /**
     * This routing for so many servers, each of which follows it by itself. Server k starts at place k of the route.
     */
    public Routing servers(int count) {
        if (count < 1 || count > MOST_SERVERS) {
            throw new BadInputException("servers must be from 1 to " + MOST_SERVERS + ", but is " + count);
        }
        return with(new Way(stops(), rule(), count, cycle(), way.overrun()));
    }

    /** The number of servers. */
    public int servers() {
        return way.servers();
    }

    /**
     * This routing with fixed greens that keep to the clock. Each move takes its mean time, and the rest of the cycle
     * is red.
     */
    public Routing cycle(double time) {
        if (!(time > 0 && time <= 1e30)) {
            throw new BadInputException("cycle must be above 0, but is " + Digits.full(time));
        }
        return with(new Way(stops(), rule(), servers(), time, way.overrun()));
    }

    /** The time of a cycle that keeps to the clock, or 0 if there is none. */
    public double cycle() {
        return way.cycle();
    }

    /**
     * This routing with a rule for a service that runs past its green. Without one, a system with a
     * {@linkplain #cycle(double) cycle} resumes such a service, unless its customers go on to other queues or come
     * back.
     */
    public Routing overrun(Overrun rule) {
        return with(new Way(stops(), rule(), servers(), cycle(), rule));
    }

    /**
     * This routing with overruns that are finished, if it states no rule for them and these queues cannot resume one.
     */
    Routing settledFor(List<Queue> queues) {
        boolean canResume = queues.stream().allMatch(queue -> queue.then().isEmpty() && queue.population() == 0);
        return assumesOverrun() && !canResume ? overrun(Overrun.FINISH) : this;
    }

    /** Whether there is a cycle, and nobody has stated its rule for overruns. */
    public boolean assumesOverrun() {
        return way.overrun() == null && hasCycle();
    }

    /**
     * Whether a service pauses when its green ends, so that a green of g carries exactly g/b customers. Otherwise it is
     * finished.
     */
    public boolean resumesOverruns() {
        return way.overrun() == Overrun.RESUME || assumesOverrun();
    }

    /** Whether the greens keep to the clock. */
    public boolean hasCycle() {
        return cycle() > 0;
    }

    /** This routing with values for the names that formulas and policies use. */
    public Routing parameters(Map<String, Double> values) {
        return new Routing(way, changeovers, frozen(values));
    }

    /** The values of the names that formulas and policies use. */
    public Map<String, Double> parameters() {
        return parameters;
    }

    /** This routing with the times from one queue to others. They replace the switch-over or set-up of those moves. */
    public Routing changeovers(String from, Map<String, Distribution> to) {
        var all = new LinkedHashMap<>(changeovers);
        all.put(from, frozen(to));
        return new Routing(way, frozen(all), parameters);
    }

    /** The changeover matrix, by the queue left and then by the queue reached. */
    public Map<String, Map<String, Distribution>> changeovers() {
        return changeovers;
    }

    /**
     * This routing for a server that goes only where somebody waits. It spends one move's time on getting to the next
     * such place on the route, and none if that is the queue that it is at. If nobody waits, it stays.
     */
    public Routing skippingEmptyQueues() {
        if (!followsTable()) {
            throw new BadInputException("empty_queues: skip passes over places of a fixed route, and "
                    + Spelling.quote(rule().toString()) + " has none; choose goes only where somebody waits anyway");
        }
        return with(stops(), RouteRule.SKIPPING);
    }

    /** Whether the server passes over the places of its route where nobody waits. */
    public boolean skipsEmptyQueues() {
        return rule().equals(RouteRule.SKIPPING);
    }

    /** Whether the server keeps to a polling table or to the queues' own order, with or without skipping. */
    public boolean followsTable() {
        return isPeriodic() || skipsEmptyQueues();
    }

    /** Whether the server visits every place of its route in turn. */
    public boolean isPeriodic() {
        return rule().equals(RouteRule.PERIODIC);
    }

    private Routing with(List<Stop> stops, RouteRule rule) {
        return with(new Way(stops, rule, servers(), cycle(), way.overrun()));
    }

    /** A rule that is assumed equals the same one stated. */
    private Way effectiveWay() {
        return new Way(stops(), rule(), servers(), cycle(), resumesOverruns() ? Overrun.RESUME : Overrun.FINISH);
    }

    private Routing with(Way changed) {
        return new Routing(changed, changeovers, parameters);
    }

    private static <V> Map<String, V> frozen(Map<String, V> map) {
        return Collections.unmodifiableMap(new LinkedHashMap<>(map));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Routing that
                && effectiveWay().equals(that.effectiveWay())
                && changeovers.equals(that.changeovers)
                && parameters.equals(that.parameters);
    }

    @Override
    public int hashCode() {
        return Objects.hash(effectiveWay(), changeovers, parameters);
    }
}
