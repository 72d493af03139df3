package org.pollinglab.model;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Internal;
import org.pollinglab.support.Spelling;

/** Queues that share one server. Every instance is stable: the factories refuse a system whose queues would grow. */
public final class PollingSystem {
    /** The most queues in one system. */
    public static final int MOST_QUEUES = 1000;

    /** Ten loads of 0.1 add up to just under 1 in floating point, and must still be refused. */
    private static final double FULL = 1 - 1e-12;

    private final List<Queue> queues;
    private final Routing routing;
    private final List<Leg> legs;
    private final double load;
    private final double totalSwitchover;

    private PollingSystem(List<Queue> queues, Routing routing) {
        this.queues = List.copyOf(queues);
        this.routing = routing;
        this.legs = routing.legs(queues);
        this.load = queues.stream().mapToDouble(Queue::load).sum();
        this.totalSwitchover =
                legs.stream().mapToDouble(leg -> leg.switchover().mean()).sum();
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
        if (queues.isEmpty() || queues.size() > MOST_QUEUES) {
            throw new BadInputException("a system must have 1 to " + MOST_QUEUES + " queues, but has " + queues.size());
        }
        var system = new PollingSystem(queues, routing);
        system.requireStable();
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
        List<String> names = queues.stream().map(Queue::name).toList();
        if (!names.contains(name)) {
            throw Spelling.unknown("queue", name, names);
        }
        return names.indexOf(name);
    }

    /** The number of queues. */
    public int size() {
        return queues.size();
    }

    /** The routing as it was given. */
    public Routing routing() {
        return routing;
    }

    /** One cycle of the server, with the routing worked out. */
    public List<Leg> legs() {
        return legs;
    }

    /** The distributions of all gaps between arrivals, service times and switch-overs. */
    @Internal
    public Stream<Distribution> times() {
        return Stream.concat(
                queues.stream().flatMap(queue -> Stream.of(queue.arrivals(), queue.service())),
                legs.stream().map(Leg::switchover));
    }

    /** The share of time that the server spends serving, ρ. */
    public double load() {
        return load;
    }

    /** Arrivals per unit of time at all queues together. */
    public double arrivalRate() {
        return queues.stream().mapToDouble(Queue::arrivalRate).sum();
    }

    /** Whether arrivals are Poisson at every queue. */
    public boolean hasPoissonArrivals() {
        return queues.stream().allMatch(queue -> queue.arrivals().isExponential());
    }

    /** The mean switch-over time of a whole cycle, S. */
    public double totalSwitchover() {
        return totalSwitchover;
    }

    /** The mean length of a cycle, S / (1 − ρ). */
    public double meanCycle() {
        return totalSwitchover / (1 - load);
    }

    /**
     * How near the system is to instability, which it reaches at 1. This is the load, plus the share of time that a
     * limited or decrementing queue forces the server to spend on switching.
     */
    public double saturation() {
        return IntStream.range(0, size()).mapToDouble(this::saturationOf).max().orElseThrow();
    }

    /** This system with every queue changed by {@code change}. */
    public PollingSystem withQueues(UnaryOperator<Queue> change) {
        return of(queues.stream().map(change).toList(), routing);
    }

    /** This system with every arrival rate multiplied by {@code factor}. */
    public PollingSystem withArrivalsScaled(double factor) {
        return withQueues(queue ->
                queue.arrivals(queue.arrivals().withMean(queue.arrivals().mean() / factor)));
    }

    private double saturationOf(int position) {
        Queue queue = queue(position);
        double visitRate = queue.arrivalRate() * queue.discipline().visitsPerCustomer(queue.load());
        if (visitRate == 0) {
            return load;
        }
        return load
                + visitRate
                        * totalSwitchover
                        / legs.stream().filter(leg -> leg.queue() == position).count();
    }

    private void requireStable() {
        if (load >= FULL) {
            List<String> shares = queues.stream()
                    .sorted(Comparator.comparingDouble(Queue::load).reversed())
                    .map(queue -> queue.name() + " " + Digits.brief(queue.load()))
                    .toList();
            throw new UnstableException("unstable: the load (arrival rate x mean service time) is " + Digits.brief(load)
                    + " and must be below 1; by queue: " + Spelling.list(shares));
        }
        for (int i = 0; i < size(); i++) {
            if (saturationOf(i) >= FULL) {
                throw new UnstableException(queue(i) + " is unstable with discipline " + queue(i).discipline()
                        + ": the load plus the switching that its visits need is " + Digits.brief(saturationOf(i))
                        + " and must be below 1");
            }
        }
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
        return size() + (size() == 1 ? " queue" : " queues") + " at load " + Digits.brief(load);
    }
}
