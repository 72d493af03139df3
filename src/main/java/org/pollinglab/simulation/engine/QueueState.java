package org.pollinglab.simulation.engine;

import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Variates;

/**
 * The customers of one queue. It learns of its arrivals only when somebody looks. That is exact, since every service
 * starts with a look: between two looks nobody is served, so each arrival meets the buffer as it was at its own time.
 * One who arrives at the very instant of a look is present.
 *
 * <p>Customers are numbered as they are let in, and a gate is the number of the first whom it keeps out. A customer who
 * is lost uses up a service time too, so that each keeps its own whatever the policy.
 */
abstract sealed class QueueState permits FirstInLineQueue, FifoQueue, GeneralQueue {
    final int position;
    final Variates interarrivals;
    final Variates services;
    final int buffer;
    final PathObserver observer;

    /** The arrival time and the number of the oldest unserved customer, who may be yet to come. */
    double head;

    long first;

    /** The number of the next to be let in. */
    long end;

    /** The time before which nobody comes. */
    double nextArrival;

    /**
     * How many wait, and until when that holds if nobody is served. A queue that keeps no count leaves these as they
     * are.
     */
    int waiting;

    double nextChange = Double.POSITIVE_INFINITY;

    /** The arrival time of the last customer whose service began, and how many began it together. */
    double lastServedArrival;

    int lastBatch = 1;

    /** How many of those who wait the servers that are on their way here can take. */
    int claimed;

    private final boolean isImpatient;

    /** When the last visit to this queue ended. */
    double left;

    QueueState(RandomStreams draws, int position, PathObserver observer) {
        this.position = position;
        this.interarrivals = new Variates(draws.interarrivalTimesPerCustomer(position));
        this.services = new Variates(draws.services(position));
        this.buffer = draws.system().queue(position).buffer();
        this.observer = observer;
        this.isImpatient = draws.system().queue(position).patience().isPresent();
        this.nextArrival = draws.firstArrival(position);
        this.head = nextArrival;
    }

    /** Lets in all who have come by now. */
    final void advanceTo(double now) {
        if (nextChange <= now) {
            catchUp(now);
            observer.changes(position, waiting, head, nextArrival);
        }
    }

    abstract void catchUp(double now);

    /**
     * Lets so many wait before the clock starts. The last of them came at time 0, and the others at this spacing
     * before.
     */
    abstract void startWith(int backlog, double spacing);

    /**
     * Starts the service of somebody whom the gate has let in, and returns its length. The queue must have been
     * advanced to now.
     */
    abstract double serve(double now, long gate);

    /** Whether more wait than the servers on their way can take, which seldom needs a count. */
    final boolean needsServer(double now) {
        if (claimed == 0 && !isImpatient) {
            return head <= now;
        }
        advanceTo(now);
        return waiting > claimed;
    }

    final double nextArrivalAfter(double now) {
        advanceTo(now);
        return nextArrival;
    }

    final boolean hasAnybodyBefore(long gate, double now) {
        return first < gate && head <= now;
    }

    void moveClockBack(double elapsed) {
        nextArrival -= elapsed;
        nextChange -= elapsed;
        head -= elapsed;
        left -= elapsed;
    }
}
