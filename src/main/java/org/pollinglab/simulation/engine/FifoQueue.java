package org.pollinglab.simulation.engine;

import java.util.Arrays;
import org.pollinglab.simulation.path.RandomStreams;

/**
 * A queue whose customers come from outside and are served one by one in order of arrival, and which so needs no object
 * for a customer.
 */
final class FifoQueue extends QueueState {

    /**
     * By number, in rings whose length is a power of two. After the last arrival time comes that of the next to arrive.
     */
    private double[] arrivals = new double[16];

    /** Only with a buffer, where a lost customer uses one up. */
    private double[] serviceTimes = new double[16];

    FifoQueue(RandomStreams draws, int position, PathObserver observer) {
        super(draws, position, observer);
        nextChange = nextArrival;
    }

    @Override
    void catchUp(double now) {
        double next = nextArrival;
        for (; next <= now; next += interarrivals.nextDouble()) {
            arrivals[slot(end)] = next;
            if (buffer < Integer.MAX_VALUE) {
                serviceTimes[slot(end)] = services.nextDouble();
                if (waiting >= buffer) {
                    observer.isTurnedAway(position, next);
                    continue;
                }
            }
            observer.arrives(position, next);
            end++;
            if (++waiting == arrivals.length) {
                arrivals = doubled(arrivals);
                if (buffer < Integer.MAX_VALUE) {
                    serviceTimes = doubled(serviceTimes);
                }
            }
        }
        arrivals[slot(end)] = next;
        nextArrival = next;
        nextChange = next;
    }

    @Override
    void startWith(int backlog, double spacing) {
        arrivals = new double[Math.max(16, 2 * Integer.highestOneBit(backlog))];
        if (buffer < Integer.MAX_VALUE) {
            serviceTimes = new double[arrivals.length];
        }
        for (; waiting < backlog; waiting++, end++) {
            arrivals[waiting] = (waiting + 1 - backlog) * spacing;
            if (buffer < Integer.MAX_VALUE) {
                serviceTimes[waiting] = services.nextDouble();
            }
            observer.arrives(position, arrivals[waiting]);
        }
        arrivals[waiting] = nextArrival;
        head = arrivals[0];
    }

    @Override
    double serve(double now, long gate) {
        double arrival = head;
        double length = buffer < Integer.MAX_VALUE ? serviceTimes[slot(first)] : services.nextDouble();
        first++;
        waiting--;
        head = arrivals[slot(first)];
        lastServedArrival = arrival;
        observer.serves(position, arrival, now, length);
        observer.changes(position, waiting, head, nextArrival);
        return length;
    }

    @Override
    void moveClockBack(double elapsed) {
        super.moveClockBack(elapsed);
        for (long number = first; number <= end; number++) {
            arrivals[slot(number)] -= elapsed;
        }
    }

    private int slot(long number) {
        return (int) number & (arrivals.length - 1);
    }

    /** The larger ring holds the old one twice, so that a number finds its value whichever half its new slot is in. */
    private static double[] doubled(double[] ring) {
        double[] larger = Arrays.copyOf(ring, 2 * ring.length);
        System.arraycopy(ring, 0, larger, ring.length, ring.length);
        return larger;
    }
}
