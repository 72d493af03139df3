package org.pollinglab.simulation.engine;

import org.jspecify.annotations.Nullable;
import org.pollinglab.simulation.path.EmptyPeriodControls;
import org.pollinglab.simulation.path.GapControls;
import org.pollinglab.simulation.path.IdleCycleSkipper;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Segment;
import org.pollinglab.simulation.path.WaitListener;

/**
 * The sums of {@link FastEngine}, for its models when they are played on the event list. A lag then starts at the arrival of the first
 * in line, and the controls on empty periods and on gaps apply. So both engines give the same estimates.
 */
final class FirstInLineStatistics extends PathStatistics {
    private final @Nullable EmptyPeriodControls[] emptyPeriods;
    private final @Nullable GapControls[] gaps;
    private final double[] lastServedArrivals;

    /** The wait of the customer who was last served, and the gap to the next, as blocks of one. */
    private final double[] lastWait = new double[1];

    private final double[] lastGap = new double[1];
    private double firstArrival;
    private double firstGap;
    private boolean hasServed;
    private boolean awaitsGap;

    FirstInLineStatistics(RandomStreams draws, boolean usesEventList, boolean sumsLags) {
        super(draws, usesEventList, sumsLags);
        boolean leaps = IdleCycleSkipper.areWorthwhile(draws.system());
        this.emptyPeriods = new EmptyPeriodControls[queues.length];
        this.gaps = new GapControls[queues.length];
        this.lastServedArrivals = new double[queues.length];
        for (int queue = 0; queue < queues.length; queue++) {
            emptyPeriods[queue] = EmptyPeriodControls.of(draws, queue, leaps);
            gaps[queue] = GapControls.of(draws, queue);
        }
    }

    @Override
    public Segment advance(long customers, WaitListener listener) {
        super.advance(customers, listener);
        for (int queue = 0; queue < queues.length; queue++) {
            EmptyPeriodControls periods = emptyPeriods[queue];
            GapControls ofGaps = gaps[queue];
            lastServedArrivals[queue] -= segment.elapsed;
            if (periods != null) {
                periods.close(segment, queue);
            }
            if (ofGaps != null) {
                ofGaps.close(segment, queue);
            }
        }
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
        GapControls ofGaps = gaps[queue];
        if (ofGaps != null && awaitsGap) {
            lastGap[0] = head - lastServedArrivals[queue];
            ofGaps.add(lastWait, lastGap, 0, 1);
        }
        awaitsGap = false;
        moveHead(queues[queue], head);
    }

    @Override
    public void leaves(int queue, double polled, double time) {
        EmptyPeriodControls periods = emptyPeriods[queue];
        if (periods != null && hasServed) {
            periods.visited(polled, time, firstArrival, firstGap);
            periods.scorePending();
        } else if (periods != null) {
            periods.polledEmpty(time);
        }
    }
}
