package org.pollinglab.model;

import static java.util.Comparator.comparingDouble;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.policy.Limited;
import org.pollinglab.policy.VisitRule;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Lazy;
import org.pollinglab.support.Spelling;

/**
 * Whether a system's queues stay finite, as far as a closed condition tells. A system is refused only by a necessary
 * condition, and is certain only by a sufficient one. Between those, a pilot run must look for growth.
 *
 * <p>The necessary ones balance the flow. The servers must have time for all the work that cannot be turned away. And a
 * queue whose visits serve at most k on average needs λ/k visits per unit of time, each with its share of a cycle's
 * switch-overs S: ρ + λS/k &lt; 1. docs/background/stability.md lists the conditions and their sources.
 */
final class Stability {
    /** Ten loads of 0.1 add up to just under 1 in floating point, and must still be refused. */
    private static final double FULL = 1 - 1e-12;

    /** A load from which a mistake in the units is likelier than an overload, by judgement. */
    private static final double IMPLAUSIBLE_LOAD = 5;

    /** Where those conditions are also sufficient (Fricker and Jaïbi, 1994; Massoulié, 1995). */
    private static final Features IF_LIMITED =
            Features.PERIODIC.and(Feature.PROFILE).without(Feature.MAX_VISIT);

    /** Where ρ &lt; 1 is enough, if a visit takes on a share of any backlog. */
    private static final Features IF_UNLIMITED = IF_LIMITED.and(Feature.SKIPPING, Feature.MIN_VISIT, Feature.BUFFER);

    /** Where each queue is one of its own, whose server works for a fixed share of the time (Loynes, 1962). */
    private static final Features IF_RESUMING =
            Features.PERIODIC.and(Feature.CYCLE, Feature.MIN_VISIT, Feature.PARALLEL, Feature.PROFILE, Feature.BUFFER);

    private final PollingSystem system;

    /** The rates that are sure to come. A bounded queue may pass on next to nobody. */
    private final double[] flows;

    /** The utilisation by the work that cannot be turned away. */
    private final double load;

    /** Every replication of a simulation asks this. */
    private final Lazy<Boolean> certainty = new Lazy<>(this::findCertainty);

    /** Every formula asks this. */
    private final Lazy<Double> saturation =
            new Lazy<>(() -> unbounded().mapToDouble(this::saturationOf).max().orElse(0));

    Stability(PollingSystem system) {
        this.system = system;
        this.flows = Flows.of(system.queues(), system.names(), queue -> !queue.isBounded());
        this.load = utilisation(flows, queue -> !queue.isBounded());
    }

    /**
     * Whether a system that {@link #require} accepts is stable for sure, and serves every queue within a reasonable
     * time.
     */
    boolean isCertain() {
        return certainty.get();
    }

    private boolean findCertainty() {
        if (system.routing().resumesOverruns()) {
            return IF_RESUMING.cover(system) && saturation() < FULL;
        }
        double[] most =
                system.queues().stream().mapToDouble(this::mostByDiscipline).toArray();
        return (Arrays.stream(most).allMatch(Double::isInfinite) ? IF_UNLIMITED : IF_LIMITED).cover(system)
                && system.load() < FULL
                && saturation() < FULL
                && Arrays.stream(most).noneMatch(Double::isNaN);
    }

    /** One less the saturation. A timetable without randomness needs no reserve beyond its load. */
    double slack() {
        return 1 - (system.isRandom() ? saturation() : load);
    }

    /** It is a lower bound where stability is not certain. */
    double saturation() {
        return saturation.get();
    }

    /** The least share of the servers' time that some queues need: with full batches, and with lanes side by side. */
    double utilisation(double[] rates, Predicate<Queue> counts) {
        IntToDoubleFunction work =
                position -> counts.test(system.queue(position)) ? work(position, rates[position]) : 0;
        if (!Feature.PARALLEL.isIn(system) && !Feature.CYCLE.isIn(system)) {
            return IntStream.range(0, system.size()).mapToDouble(work).sum()
                    / system.routing().servers();
        }
        double busiest =
                IntStream.range(0, system.size()).mapToDouble(work).max().orElseThrow();
        // Under a cycle a service may run on beside the next green, so nothing adds up.
        double stops = system.routing().hasCycle()
                ? 0
                : IntStream.range(0, system.route().stops().size())
                        .mapToDouble(place -> workAt(place, work))
                        .sum();
        return Math.max(busiest, stops) / system.routing().servers();
    }

    /** The share of one server's time that a queue needs at this arrival rate, with full batches. */
    private double work(int position, double rate) {
        Queue queue = system.queue(position);
        double load = rate == system.arrivalRate(position)
                ? system.load(position)
                : rate * queue.service().mean();
        return load / queue.serviceBatch();
    }

    /** The work that only this stop can do. Lanes side by side take as long as the slowest. */
    private double workAt(int place, IntToDoubleFunction work) {
        DoubleSummaryStatistics lanes = Arrays.stream(system.route().queuesAt(place))
                .mapToDouble(position -> visitsTo(position) == 1 ? work.applyAsDouble(position) : 0)
                .summaryStatistics();
        return system.route().stops().get(place).kind() == Stop.Kind.PARALLEL ? lanes.getMax() : lanes.getSum();
    }

    /** Refuses a system that breaks a necessary condition. Without randomness, a saturation of exactly 1 is allowed. */
    void require() {
        if (load >= FULL) {
            throw overloaded();
        }
        double limit = system.isRandom() ? FULL : 2 - FULL;
        for (int position : unbounded().toArray()) {
            if (saturationOf(position) >= limit) {
                throw saturated(position);
            }
        }
    }

    private UnstableException overloaded() {
        List<String> shares = unbounded()
                .boxed()
                .sorted(comparingDouble(position -> -system.load(position)))
                .map(position -> system.queue(position).name() + " " + Digits.brief(system.load(position)))
                .toList();
        boolean isShared = Stream.of(Feature.SERVERS, Feature.PARALLEL, Feature.CYCLE, Feature.SERVICE_BATCH)
                .anyMatch(feature -> feature.isIn(system));
        return new UnstableException("unstable: the load (arrival rate x mean service time)"
                + (shares.size() < system.size() ? " of the queues without a buffer or other bound" : "")
                + (isShared ? ", per server and with full batches and lanes side by side," : "") + " is "
                + Digits.brief(load) + " and must be below 1; by queue: " + Spelling.list(shares)
                + (load >= IMPLAUSIBLE_LOAD
                        ? "; a load this large suggests mixed units, such as arrivals per hour beside times in seconds"
                        : ""));
    }

    private UnstableException saturated(int position) {
        Queue queue = system.queue(position);
        String figure = Digits.brief(saturationOf(position)) + " and must be below 1";
        if (system.routing().hasCycle()) {
            return new UnstableException(queue + " is unstable with a green of " + Digits.brief(queue.maxVisit())
                    + ": its degree of saturation, the arrivals per cycle over the services that the green carries, is "
                    + figure);
        }
        String limit = Double.isFinite(queue.maxVisit()) ? " and max_visit " + Digits.brief(queue.maxVisit()) : "";
        return new UnstableException(queue + " is unstable with discipline " + queue.discipline() + limit
                + ": the load plus the switching that its visits need is " + figure);
    }

    /** The share of the time that all queues and moves take, if the server comes just often enough for this queue. */
    private double saturationOf(int position) {
        Queue queue = system.queue(position);
        double byDiscipline = mostByDiscipline(queue);
        double visitRate = flows[position]
                * Math.max(
                        Double.isNaN(byDiscipline) ? 0 : 1 / byDiscipline,
                        1 / (mostInTime(queue) * queue.serviceBatch()));
        if (visitRate == 0 || !system.routing().isPeriodic() || Feature.SERVERS.isIn(system)) {
            return load;
        }
        double cycleRate = visitRate / visitsTo(position);
        if (system.routing().hasCycle()) {
            return Math.max(load, cycleRate * system.routing().cycle());
        }
        boolean sharesStops = Feature.PRIORITY.isIn(system) || Feature.PARALLEL.isIn(system);
        double staying = IntStream.range(0, sharesStops ? 0 : system.size())
                .filter(other -> system.queue(other).minVisit() > 0)
                .mapToDouble(other -> Math.max(
                        0,
                        cycleRate * visitsTo(other) * system.queue(other).minVisit()
                                - (system.queue(other).isBounded() ? 0 : system.load(other))))
                .sum();
        return load + visitRate * system.totalSwitchover() / visitsTo(position) + staying;
    }

    /** A batch may pass a limit, and so may a visit that other queues prolong, unless the limit is a plain count. */
    private double mostByDiscipline(Queue queue) {
        VisitRule rule = queue.discipline().rule();
        if (queue.serviceBatch() > 1
                || ((Feature.PRIORITY.isIn(system) || Feature.PARALLEL.isIn(system)) && !(rule instanceof Limited))) {
            return Double.NaN;
        }
        return rule.mostPerVisit(
                queue.load(),
                queue.arrivals().isExponential()
                        && queue.profile().isEmpty()
                        && !Feature.THEN.isIn(system)
                        && !queue.service().isTrace()
                        && queue.order().ignoresServiceTimes());
    }

    /**
     * The mean number of services that start within max_visit: exactly for fixed and exponential ones, and else
     * Lorden's bound.
     */
    private double mostInTime(Queue queue) {
        if (system.routing().resumesOverruns() && queue.serviceBatch() == 1) {
            return queue.maxVisit() / queue.service().mean();
        }
        if (!queue.order().ignoresServiceTimes() || (queue.service().isTrace() && queue.serviceBatch() > 1)) {
            return Double.POSITIVE_INFINITY;
        }
        double fitting = queue.maxVisit() / queue.service().mean();
        if (queue.service().isTrace()) {
            return fitting + queue.service().recordedValues();
        }
        if (queue.service().scv() == 0) {
            return Math.ceil(fitting * (1 - 1e-9));
        }
        return fitting
                + (queue.service().isExponential() ? 1 : 1 + queue.service().scv());
    }

    private double visitsTo(int position) {
        return (double)
                system.legs().stream().filter(leg -> leg.queue() == position).count();
    }

    private IntStream unbounded() {
        return IntStream.range(0, system.size())
                .filter(position -> !system.queue(position).isBounded());
    }
}
