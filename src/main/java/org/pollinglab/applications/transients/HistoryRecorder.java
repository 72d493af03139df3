package org.pollinglab.applications.transients;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.pollinglab.applications.transients.History.Abandonment;
import org.pollinglab.applications.transients.History.Arrival;
import org.pollinglab.applications.transients.History.Customer;
import org.pollinglab.applications.transients.History.Switchover;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.engine.PathObserver;

/** Writes down a path's events for a {@link History}, in the model's unit of time, until so many customers have been served. */
final class HistoryRecorder implements PathObserver {
    private static final int MOST_SWITCHOVERS = 2_000_000;

    private final double ticks;
    private final int count;
    private final boolean hasSwitchovers;
    private final List<Customer> customers = new ArrayList<>();
    private final List<Switchover> switchovers = new ArrayList<>();
    private final List<Abandonment> gaveUp = new ArrayList<>();
    private final List<Deque<Arrival>> waiting;

    /** When the last of the customers leaves, once that is known. */
    private double end = Double.POSITIVE_INFINITY;

    private int lastLeft;

    HistoryRecorder(PollingSystem system, double ticks, int count) {
        this.ticks = ticks;
        this.count = count;
        this.hasSwitchovers =
                system.moves().stream().anyMatch(move -> move.switchover().mean() > 0);
        this.waiting = Stream.<Deque<Arrival>>generate(ArrayDeque::new)
                .limit(system.size())
                .toList();
    }

    History history() {
        return new History(
                customers, switchovers, waiting.stream().flatMap(Deque::stream).toList(), gaveUp);
    }

    @Override
    public void leaves(int queue, double polled, long found, double time) {
        lastLeft = queue;
    }

    @Override
    public void givesUp(int queue, double arrival, double time) {
        if (customers.size() < count) {
            gaveUp.add(new Abandonment(queue, arrival / ticks, time / ticks));
            stopWaiting(new Arrival(queue, arrival / ticks));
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
            stopWaiting(new Arrival(queue, arrival / ticks));
            if (customers.size() == count) {
                end = start + length;
            }
        }
    }

    @Override
    public void switches(double start, double length, double mean, double meanSquare) {
        if (hasSwitchovers && customers.size() < count && switchovers.size() < MOST_SWITCHOVERS) {
            switchovers.add(new Switchover(lastLeft, start / ticks, length / ticks));
        }
    }

    /** Whichever end of the line is nearer in time is searched first. */
    private void stopWaiting(Arrival customer) {
        Deque<Arrival> line = waiting.get(customer.queue());
        if (customer.time() - line.getFirst().time() <= line.getLast().time() - customer.time()) {
            line.removeFirstOccurrence(customer);
        } else {
            line.removeLastOccurrence(customer);
        }
    }
}
