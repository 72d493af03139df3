package org.pollinglab.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.policy.CodedPolicy;
import org.pollinglab.policy.Names;
import org.pollinglab.policy.ServiceOrder;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Lazy;
import org.pollinglab.support.Spelling;

/**
 * Queues that share a server, or several: the immutable value that every formula and simulation takes. It is made of
 * {@link Queue}s and a {@link Routing}, and works out what follows from them, such as the load and the legs of a cycle.
 *
 * <p>The factories refuse a system that is known to be unstable. Where no closed condition is known, a simulation finds
 * out (docs/background/stability.md).
 */
public final class PollingSystem {
    /** The most queues in one system. */
    public static final int MOST_QUEUES = 1000;

    private static final Features TREAT_QUEUES_ALIKE = Features.LOCAL
            .and(Feature.SKIPPING, Feature.MIN_VISIT, Feature.BUFFER, Feature.SHORTEST_FIRST)
            .without(Feature.TRACE);

    private final List<Queue> queues;
    private final Routing routing;
    private final List<Leg> legs;
    private final Names names;
    private final Moves route;
    private final Map<Feature, Supplier<String>> features;
    private final double[] flows;
    private final Lazy<Stability> stability = new Lazy<>(() -> new Stability(this));
    private final double load;
    private final double heaviestTail;
    private final double totalSwitchover;

    private final Units units;

    private PollingSystem(List<Queue> queues, Routing routing, Units units) {
        this.units = units;
        this.routing = routing;
        this.names = new Names(queues.stream().map(Queue::name).toList(), routing.parameters());
        this.queues = queues.stream().map(this::withParameters).toList();
        Set<String> seen = new HashSet<>();
        for (String name : names.queues()) {
            if (!seen.add(name)) {
                throw new BadInputException("two queues are named " + Spelling.quote(name));
            }
        }
        this.route = new Moves(
                this.queues,
                routing,
                BadInputException.at("route", () -> routing.rule().forServer(names)));
        this.legs = route.legs();
        this.heaviestTail = Stream.concat(
                        queues.stream().map(Queue::service), moves().stream().map(Leg::switchover))
                .mapToDouble(Distribution::tailIndex)
                .min()
                .orElseThrow();
        this.flows = Flows.of(this.queues, names, any -> true);
        this.load = IntStream.range(0, size()).mapToDouble(this::load).sum();
        this.totalSwitchover =
                legs.stream().mapToDouble(leg -> leg.switchover().mean()).sum();
        this.features = Feature.allIn(this);
    }

    private Queue withParameters(Queue queue) {
        if (!queue.discipline().hasParameter()) {
            return queue;
        }
        return BadInputException.at(
                "the discipline " + queue.discipline().asGiven() + " of " + queue,
                () -> queue.discipline(queue.discipline().in(names)));
    }

    Map<Feature, Supplier<String>> features() {
        return features;
    }

    /** The system that visits these queues in turn. */
    public static PollingSystem of(Queue... queues) {
        return of(List.of(queues));
    }

    /** The system that visits these queues in turn. */
    public static PollingSystem of(List<Queue> queues) {
        return of(queues, Routing.CYCLIC);
    }

    /**
     * The system that visits these queues as {@code routing} says.
     *
     * @throws BadInputException if names repeat, the routing does not fit the queues, or a queue is unstable
     */
    public static PollingSystem of(List<Queue> queues, Routing routing) {
        return of(queues, routing, Units.NONE);
    }

    /** The same with the units of its figures, which play no part in its equality. */
    public static PollingSystem of(List<Queue> queues, Routing routing, Units units) {
        return evenIfUnstable(queues, routing, units).stable();
    }

    /** This system, unless a theorem says that it is unstable. */
    public PollingSystem stable() {
        stability.get().require();
        return this;
    }

    /**
     * The same for a question that an unstable system has an answer to. It has no long-run figures until
     * {@link #stable} has accepted it.
     */
    public static PollingSystem evenIfUnstable(List<Queue> queues, Routing routing, Units units) {
        if (queues.isEmpty() || queues.size() > MOST_QUEUES) {
            throw new BadInputException("a system must have 1 to " + MOST_QUEUES + " queues, but has " + queues.size());
        }
        var system = new PollingSystem(queues, routing.settledFor(queues), units);
        Combinations.require(system);
        return system;
    }

    /** The queues, in the order in which they were given. Results use the same order. */
    public List<Queue> queues() {
        return queues;
    }

    /** The queue at a position, from 0. */
    public Queue queue(int position) {
        return queues.get(position);
    }

    /** The position of the queue with this name. */
    public int positionOf(String name) {
        return names.position(name);
    }

    /** The number of queues. */
    public int size() {
        return queues.size();
    }

    /** The units that it came with. */
    public Units units() {
        return units;
    }

    /** The routing as it was given. */
    public Routing routing() {
        return routing;
    }

    /**
     * One cycle of the server, with the routing worked out. For a server without a fixed route, it is the queues in
     * their order.
     */
    public List<Leg> legs() {
        return legs;
    }

    /**
     * Every move that the server may make, with the queue that its time belongs to. On a periodic route these are the
     * legs.
     */
    public List<Leg> moves() {
        return route.all();
    }

    /** The stops, and which of those moves lies between any two. */
    public Moves route() {
        return route;
    }

    /** What its rules may refer to. */
    public Names names() {
        return names;
    }

    /** The distributions of all times: each queue's interarrival and service time, and then the time of each move. */
    public Stream<Distribution> times() {
        return Stream.concat(
                queues.stream().flatMap(queue -> Stream.of(queue.arrivals(), queue.service())),
                moves().stream().map(Leg::switchover));
    }

    /**
     * The work that arrives per unit of time, ρ. Unless some is lost, it is the share of time that the server spends
     * serving.
     */
    public double load() {
        return load;
    }

    /** The work that comes to one queue per unit of time, if nobody is lost and no service is shared. */
    public double load(int position) {
        return flows[position] == queue(position).arrivalRate()
                ? queue(position).load()
                : flows[position] * queue(position).service().mean();
    }

    /** Arrivals per unit of time at all queues together, with those that go on from one to another. */
    public double arrivalRate() {
        return Arrays.stream(flows).sum();
    }

    /** The same at one queue, if nobody is lost. */
    public double arrivalRate(int position) {
        return flows[position];
    }

    /** The profile with the most slots. All have its period. */
    public Optional<Profile> profile() {
        return queues.stream()
                .flatMap(queue -> queue.profile().stream())
                .max(Comparator.comparingInt(profile -> profile.factors().size()));
    }

    /** Whether some customers may leave unserved. */
    public boolean losesCustomers() {
        return queues.stream().anyMatch(Queue::losesCustomers);
    }

    /** Whether arrivals are Poisson at every queue. */
    public boolean hasPoissonArrivals() {
        return queues.stream().allMatch(queue -> queue.arrivals().isExponential());
    }

    /**
     * Whether all queues must have the same waits. Arrivals on a lattice or from a trace keep their order, and so may
     * not.
     */
    public boolean isSymmetric() {
        return TREAT_QUEUES_ALIKE.cover(this)
                && routing.route().isEmpty()
                && routing.changeovers().isEmpty()
                && queues.stream().allMatch(queue(0)::isLike)
                && queue(0).arrivals().atoms().findAny().isEmpty();
    }

    /** The mean switch-over time of a whole cycle, S. */
    public double totalSwitchover() {
        return totalSwitchover;
    }

    /**
     * The mean length of a cycle, S / (1 − ρ). It is NaN where that does not hold, as with skipping, a min_visit or a
     * buffer.
     */
    public double meanCycle() {
        if (routing.hasCycle()) {
            return routing.cycle();
        }
        boolean onlyServesAndSwitches = Features.PERIODIC
                .and(Feature.PRIORITY, Feature.THEN, Feature.PROFILE)
                .cover(this);
        return onlyServesAndSwitches ? totalSwitchover / (1 - load) : Double.NaN;
    }

    /**
     * The share of the servers' time that the work needs at least, if nobody is lost. With one server and one lane it
     * is the load.
     */
    public double utilisation() {
        return stability.get().utilisation(flows, any -> true);
    }

    /** How far the system is from the instability that a closed condition tells of. */
    public double slack() {
        return stability.get().slack();
    }

    /** Whether randomness may play a part, in a time, a batch or a decision. */
    public boolean isRandom() {
        return times().anyMatch(Distribution::isRandom)
                || queues.stream().anyMatch(PollingSystem::hasRandomRule)
                || !routing.followsTable();
    }

    private static boolean hasRandomRule(Queue queue) {
        return queue.batchSizes().size() > 1
                || !queue.discipline().rule().isDeterministic()
                || queue.order() == ServiceOrder.RANDOM
                || !queue.then().isEmpty()
                || queue.patience().map(Distribution::isRandom).orElse(false);
    }

    /**
     * The order from which the moments of a queue's wait are infinite. Any customer may come during any service or
     * switch-over. A long one meets many, so the wait has a moment fewer than that time, unless a buffer turns all but
     * a few of them away. No wait outlasts the patience. With several servers or a fixed cycle this is only a lower
     * bound.
     */
    public double tailIndexOfWait(int position) {
        Queue queue = queue(position);
        return Math.max(
                heaviestTail - (queue.hasBuffer() || queue.population() > 0 ? 0 : 1),
                queue.patience().map(Distribution::tailIndex).orElse(0.0));
    }

    /** Whether a closed condition says that this system is stable. */
    public boolean isSurelyStable() {
        return stability.get().isCertain();
    }

    /**
     * How near the system is to instability, which it reaches at 1. This is the load, plus the share of time that a
     * limited or decrementing queue forces the server to spend on switching. Queues with a buffer do not count, and
     * with visit times or skipping it is a lower bound.
     */
    public double saturation() {
        return stability.get().saturation();
    }

    /** This system with every queue changed by {@code change}. */
    public PollingSystem withQueues(UnaryOperator<Queue> change) {
        return of(queues.stream().map(change).toList(), routing, units);
    }

    /** For each stop of the route, the greatest load among its queues. */
    public double[] stopLoads() {
        return IntStream.range(0, route().stops().size())
                .mapToDouble(stop -> Arrays.stream(route().queuesAt(stop))
                        .mapToDouble(this::load)
                        .max()
                        .orElseThrow())
                .toArray();
    }

    /** {@link #arrivalRate(int)} of each queue. */
    public double[] arrivalRates() {
        return flows.clone();
    }

    /** This system with other queues and another routing, in the same units. */
    public PollingSystem with(List<Queue> queues, Routing routing) {
        return of(queues, routing, units);
    }

    /** This system with a policy in place of its route, its disciplines and any limits on its visits. */
    public PollingSystem following(CodedPolicy policy) {
        return with(
                queues.stream()
                        .map(queue -> queue.extension(0)
                                .discipline(Discipline.EXHAUSTIVE)
                                .visits(0, Double.POSITIVE_INFINITY))
                        .toList(),
                routing.by(policy));
    }

    /** This system with every arrival rate multiplied by {@code factor}. */
    public PollingSystem withArrivalsScaled(double factor) {
        return withQueues(queue -> !queue.hasArrivals()
                ? queue
                : queue.arrivals(queue.arrivals().withMean(queue.arrivals().mean() / factor))
                        .offset(queue.offset() / factor));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PollingSystem that && queues.equals(that.queues) && routing.equals(that.routing);
    }

    @Override
    public int hashCode() {
        return Objects.hash(queues, routing);
    }

    @Override
    public String toString() {
        return size()
                + (size() == 1 ? " queue" : " queues")
                + (routing.servers() > 1 ? " and " + routing.servers() + " servers" : "")
                + (Feature.POPULATION.isIn(this) ? " at a load of at most " : " at load ")
                + Digits.brief(load);
    }
}
