package org.pollinglab.simulation.engine;

import java.util.Arrays;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.path.RandomStreams;

/**
 * A first-come queue of which the server only ever asks whether somebody waits. It knows just its first in line, and
 * draws the next when that one is served. A buffer of K needs no count either: a customer is lost if the K-th before it
 * had yet to start its service.
 */
final class FirstInLineQueue extends QueueState {
    /** A larger buffer is seldom full, and its starts would take more room than its customers. */
    private static final int LARGEST_BUFFER = 1 << 10;

    /**
     * The starts of the last K services, in a ring with the oldest at {@link #oldest}. It is empty without a buffer.
     */
    private final double[] starts;

    private int oldest;

    FirstInLineQueue(RandomStreams draws, int position, PathObserver observer) {
        super(draws, position, observer);
        this.starts = new double[buffer == Integer.MAX_VALUE ? 0 : buffer];
        Arrays.fill(starts, Double.NEGATIVE_INFINITY);
    }

    static boolean holds(Queue queue) {
        return queue.buffer() <= LARGEST_BUFFER || queue.buffer() == Integer.MAX_VALUE;
    }

    @Override
    void catchUp(double now) {}

    @Override
    void startWith(int backlog, double spacing) {
        throw new IllegalStateException("a backlog needs an observer that counts customers");
    }

    @Override
    double serve(double now, long gate) {
        double arrival = head;
        double length = services.nextDouble();
        double next = arrival + interarrivals.nextDouble();
        if (starts.length > 0) {
            starts[oldest] = now;
            oldest = oldest + 1 == starts.length ? 0 : oldest + 1;
            if (next <= starts[oldest]) {
                next = firstAdmitted(next);
            }
        }
        head = next;
        nextArrival = next;
        lastServedArrival = arrival;
        observer.serves(position, arrival, now, length);
        observer.changes(position, 0, next, next);
        return length;
    }

    /** Turns away those who found the buffer full, from this arrival on, and returns the first arrival that did not. */
    private double firstAdmitted(double arrival) {
        double next = arrival;
        for (; next <= starts[oldest]; next += interarrivals.nextDouble()) {
            services.nextDouble();
            observer.isTurnedAway(position, next);
        }
        return next;
    }

    @Override
    void moveClockBack(double elapsed) {
        super.moveClockBack(elapsed);
        Arrays.setAll(starts, slot -> starts[slot] - elapsed);
    }
}
