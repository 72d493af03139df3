package org.pollinglab.simulation.engine;

import java.util.Arrays;
import org.pollinglab.simulation.path.EmptyPeriodControls;
import org.pollinglab.simulation.path.InterarrivalControls;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Segment;
import org.pollinglab.simulation.path.WaitListener;

/**
 * The sums of {@link FastEngine}, for its models when they are simulated on the event list. A lag then starts at the
 * arrival of the first in line, and the control variates on empty periods and on interarrival times apply. So both
 * engines give the same estimates.
 */
final class FirstInLineStatistics extends PathStatistics {

    private final double[] lastServedArrivals;

    /** The wait of the customer who was last served, and the interarrival time to the next, as blocks of one. */
    private final double[] lastWait = new double[1];

    private final double[] lastInterarrival = new double[1];
    private double firstArrival;
    private double firstInterarrival;
    private boolean hasServed;
    private boolean awaitsInterarrival;

    FirstInLineStatistics(RandomStreams draws, boolean usesEventList) {
        super(draws, usesEventList, true, true);
        this.lastServedArrivals = new double[queues.length];
    }

    @Override
    public Segment advance(long customers, WaitListener listener) {
        Segment segment = super.advance(customers, listener);
        Arrays.setAll(lastServedArrivals, queue -> lastServedArrivals[queue] - segment.elapsed);
        return segment;
    }

    @Override
    public void polls(int queue, double time) {
        firstArrival = queues[queue].head;
        firstInterarrival = firstArrival - lastServedArrivals[queue];
        hasServed = false;
    }

    @Override
    public void serves(int queue, double arrival, double start, double length) {
        super.serves(queue, arrival, start, length);
        lastServedArrivals[queue] = arrival;
        lastWait[0] = start - arrival;
        hasServed = true;
        awaitsInterarrival = true;
    }

    @Override
    public void changes(int queue, int waiting, double head, double nextArrival) {
        InterarrivalControls ofInterarrivals = queues[queue].interarrivalControls;
        if (ofInterarrivals != null && awaitsInterarrival) {
            lastInterarrival[0] = head - lastServedArrivals[queue];
            ofInterarrivals.add(lastWait, lastInterarrival, 0, 1);
        }
        awaitsInterarrival = false;
        moveHead(queues[queue], head);
    }

    @Override
    public void leaves(int queue, double polled, long found, double time) {
        EmptyPeriodControls periods = queues[queue].emptyPeriods;
        if (periods != null && hasServed) {
            periods.visited(polled, time, firstArrival, firstInterarrival);
            periods.scorePending();
        } else if (periods != null) {
            periods.polledEmpty(time);
        }
    }
}
