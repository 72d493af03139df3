package org.pollinglab.applications.transients;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.engine.GeneralEngine;
import org.pollinglab.simulation.engine.PathObserver;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Ticks;
import org.pollinglab.support.Seeds;

/**
 * Everything that happened in a short run from an empty system.
 *
 * @param customers the customers, in order of service
 * @param switchovers the switch-overs, in order; none if the system has no switch-over time, nor those of the cycles that an idle server skips
 * @param leftWaiting those who were waiting when the last of the customers left
 * @param gaveUp those whose patience had run out by then
 */
public record History(
        List<Customer> customers, List<Switchover> switchovers, List<Arrival> leftWaiting, List<Abandonment> gaveUp) {
    static final int MOST_CUSTOMERS = 1_000_000;
    private static final int MOST_SWITCHOVERS = 2_000_000;

    /**
     * One customer's passage.
     *
     * @param queue the position of the queue, from 0
     * @param arrival when the customer arrived
     * @param start when service started
     * @param service how long service took
     */
    public record Customer(int queue, double arrival, double start, double service) {}

    /**
     * One move of the server.
     *
     * @param from the position of the queue that it left, from 0
     * @param start when it left
     * @param length how long the move took
     */
    public record Switchover(int from, double start, double length) {}

    /**
     * A customer who has not been served.
     *
     * @param queue the position of the queue, from 0
     * @param time when the customer arrived
     */
    public record Arrival(int queue, double time) {}

    /**
     * A customer who gave up.
     *
     * @param queue the position of the queue, from 0
     * @param arrival when the customer arrived
     * @param time when the customer left
     */
    public record Abandonment(int queue, double arrival, double time) {}

    /** Copies the lists. */
    public History {
        gaveUp = List.copyOf(gaveUp);
        customers = List.copyOf(customers);
        switchovers = List.copyOf(switchovers);
        leftWaiting = List.copyOf(leftWaiting);
    }

    /** Follows the first {@code count} customers of a simulation, without a warm-up. Past two million, switch-overs are not kept. */
    public static History of(Simulation simulation, int count) {
        if (count < 1 || count > MOST_CUSTOMERS) {
            throw new BadInputException("a history holds 1 to " + MOST_CUSTOMERS + " customers, not " + count);
        }
        PollingSystem system = simulation.withPolicy();
        long seed = simulation.settings().seed();
        double ticks = Ticks.perUnit(system);
        List<Customer> customers = new ArrayList<>();
        List<Switchover> switchovers = new ArrayList<>();
        List<Abandonment> gaveUp = new ArrayList<>();
        List<Deque<Arrival>> waiting = Stream.<Deque<Arrival>>generate(ArrayDeque::new)
                .limit(system.size())
                .toList();
        boolean switches =
                system.moves().stream().anyMatch(move -> move.switchover().mean() > 0);
        var observer = new PathObserver() {
            private double end = Double.POSITIVE_INFINITY;
            private int left;

            @Override
            public void leaves(int queue, double polled, long found, double time) {
                left = queue;
            }

            @Override
            public void givesUp(int queue, double arrival, double time) {
                if (customers.size() < count) {
                    gaveUp.add(new Abandonment(queue, arrival / ticks, time / ticks));
                    remove(waiting.get(queue), new Arrival(queue, arrival / ticks));
                }
            }

            @Override
            public void arrives(int queue, double time) {
                if (time <= end) {
                    waiting.get(queue).add(new Arrival(queue, time / ticks));
                }
            }

            @Override
            public void serves(int queue, double arrival, double start, double length) {
                if (customers.size() < count) {
                    customers.add(new Customer(queue, arrival / ticks, start / ticks, length / ticks));
                    remove(waiting.get(queue), new Arrival(queue, arrival / ticks));
                    end = customers.size() == count ? start + length : end;
                }
            }

            /** Whichever end of the line is nearer in time is searched first. */
            private void remove(Deque<Arrival> line, Arrival customer) {
                if (customer.time() - line.getFirst().time() <= line.getLast().time() - customer.time()) {
                    line.removeFirstOccurrence(customer);
                } else {
                    line.removeLastOccurrence(customer);
                }
            }

            @Override
            public void switches(double start, double length, double mean, double meanSquare) {
                if (switches && customers.size() < count && switchovers.size() < MOST_SWITCHOVERS) {
                    switchovers.add(new Switchover(left, start / ticks, length / ticks));
                }
            }
        };
        new GeneralEngine(new RandomStreams(system, ticks, Seeds.derive(seed, 0)), observer, false).play(count);
        return new History(
                customers, switchovers, waiting.stream().flatMap(Deque::stream).toList(), gaveUp);
    }
}
