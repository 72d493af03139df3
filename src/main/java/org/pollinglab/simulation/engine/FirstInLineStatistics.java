package org.pollinglab.simulation.engine;

import java.util.Arrays;
import org.pollinglab.simulation.path.EmptyPeriodControls;
import org.pollinglab.simulation.path.GapControls;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Segment;
import org.pollinglab.simulation.path.WaitListener;

/**
 * The sums of {@link FastEngine}, for its models when they are played on the event list. A lag then starts at the arrival of the first
 * in line, and the controls on empty periods and on gaps apply. So both engines give the same estimates.
 */
final class FirstInLineStatistics extends PathStatistics {

    private final double[] lastServedArrivals;

    /** The wait of the customer who was last served, and the gap to the next, as blocks of one. */
    private final double[] lastWait = new double[1];

    private final double[] lastGap = new double[1];
    private double firstArrival;
    private double firstGap;
    private boolean hasServed;
    private boolean awaitsGap;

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
        firstGap = firstArrival - lastServedArrivals[queue];
        hasServed = false;
    }

    @Override
    public void serves(int queue, double arrival, double start, double length) {
        super.serves(queue, arrival, start, length);
        lastServedArrivals[queue] = arrival;
        lastWait[0] = start - arrival;
        hasServed = true;
        awaitsGap = true;
    }

    @Override
    public void changes(int queue, int waiting, double head, double nextArrival) {
        GapControls ofGaps = queues[queue].gapControls;
        if (ofGaps != null && awaitsGap) {
            lastGap[0] = head - lastServedArrivals[queue];
            ofGaps.add(lastWait, lastGap, 0, 1);
        }
        awaitsGap = false;
        moveHead(queues[queue], head);
    }

    @Override
    public void leaves(int queue, double polled, long found, double time) {
        EmptyPeriodControls periods = queues[queue].emptyPeriods;
        if (periods != null && hasServed) {
            periods.visited(polled, time, firstArrival, firstGap);
            periods.scorePending();
        } else if (periods != null) {
            periods.polledEmpty(time);
        }
    }
}
