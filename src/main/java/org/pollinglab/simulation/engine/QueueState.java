package org.pollinglab.simulation.engine;

import java.util.Arrays;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Variates;

/**
 * The customers of one queue. It learns of its arrivals only when somebody looks. Nobody has left since the last look, so each arrival
 * then finds what it would have found at its own time. One who arrives at the very instant of a look is present.
 *
 * <p>Customers are numbered as they are let in, and a gate is the number of the first whom it keeps out.
 */
final class QueueState {
    final int position;

    /** Whether anybody needs more than the first in line. If not, a customer is drawn only when the one before is served. */
    private final boolean keepsCount;

    private final Variates gaps;
    private final Variates services;
    private final int buffer;
    private final PathObserver observer;

    /** By number, in rings whose length is a power of two. After the last arrival time comes that of the next to arrive. */
    private double[] arrivals = new double[16];

    private double[] serviceTimes = new double[16];
    private long first;
    private long end;
    private double nextArrival;
    private double head;

    QueueState(RandomStreams draws, int position, PathObserver observer, boolean keepsCount) {
        this.position = position;
        this.keepsCount = keepsCount;
        this.gaps = new Variates(draws.gapsPerCustomer(position));
        this.services = new Variates(draws.services(position));
        this.buffer = draws.system().queue(position).buffer();
        this.observer = observer;
        this.nextArrival = draws.firstArrival(position);
        this.head = nextArrival;
    }

    /** Lets in all who have come by now. */
    void advanceTo(double now) {
        if (keepsCount && nextArrival <= now) {
            admit(now);
            observer.changes(position, waiting(), head, nextArrival);
        }
    }

    /** A customer who is lost uses up a service time too, so that each keeps its own whatever the policy. */
    private void admit(double now) {
        double next = nextArrival;
        for (; next <= now; next += gaps.nextDouble()) {
            arrivals[slot(end)] = next;
            serviceTimes[slot(end)] = services.nextDouble();
            if (waiting() >= buffer) {
                observer.isTurnedAway(position, next);
                continue;
            }
            observer.arrives(position, next);
            if (++end - first == arrivals.length) {
                arrivals = doubled(arrivals);
                serviceTimes = doubled(serviceTimes);
            }
        }
        arrivals[slot(end)] = next;
        nextArrival = next;
    }

    /** Starts the service of the next customer, and returns its length. The queue must have been advanced to now. */
    double serve(double now) {
        double arrival = head;
        double length;
        if (keepsCount) {
            length = serviceTimes[slot(first++)];
            head = arrivals[slot(first)];
        } else {
            length = services.nextDouble();
            head = arrival + gaps.nextDouble();
            nextArrival = head;
        }
        observer.serves(position, arrival, now, length);
        observer.changes(position, waiting(), head, nextArrival);
        return length;
    }

    int waiting() {
        return (int) (end - first);
    }

    /** A gate that closes now. */
    long gate() {
        return end;
    }

    boolean hasAnybodyBefore(long gate, double now) {
        return first < gate && head <= now;
    }

    double nextArrival() {
        return nextArrival;
    }

    /** The arrival time of the first unserved customer, which may lie in the future. */
    double head() {
        return head;
    }

    void moveClockBack(double elapsed) {
        for (long number = first; number <= end; number++) {
            arrivals[slot(number)] -= elapsed;
        }
        nextArrival -= elapsed;
        head -= elapsed;
    }

    private int slot(long number) {
        return (int) number & (arrivals.length - 1);
    }

    /** With a ring twice over, every number finds its value under the wider mask. */
    private static double[] doubled(double[] ring) {
        double[] larger = Arrays.copyOf(ring, 2 * ring.length);
        System.arraycopy(ring, 0, larger, ring.length, ring.length);
        return larger;
    }
}
