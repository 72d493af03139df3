package org.pollinglab.simulation.engine;

import org.pollinglab.model.Queue;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Segment;

/** What {@link PathStatistics} knows of one queue. */
final class QueueStatistics {
    final int position;
    final double meanGap;
    final double meanService;
    final double load;

    /** The time from which the lag is measured. */
    double head;

    private double headAtStart;

    /** The expected lengths of all steps until the head's part of the weighted lag was last settled, and that part. */
    private double settledUntil;

    private double weightedHeads;

    QueueStatistics(RandomStreams draws, int position) {
        Queue model = draws.system().queue(position);
        this.position = position;
        this.meanGap = draws.ticksPerUnit() * model.arrivals().mean() / model.meanBatch();
        this.meanService = draws.ticksPerUnit() * model.service().mean();
        this.load = model.load();
        this.head = draws.firstArrival(position);
        this.headAtStart = head;
    }

    /** A lag is the clock less a head, and the head's part of its sum need be settled only before the head moves. */
    void settle(double expected) {
        weightedHeads += head * (expected - settledUntil);
        settledUntil = expected;
    }

    /** Settles a series of this queue's own services, with the sum of its heads at their starts. */
    void settleServices(double heads, double expected) {
        weightedHeads += meanService * heads;
        settledUntil = expected;
    }

    /** Hands the sums to a segment that has ended, and moves the clock back to zero. */
    void close(Segment segment, double expected, double weightedClock) {
        settle(expected);
        head -= segment.elapsed;
        segment.weightedLag[position] = weightedClock - weightedHeads;
        segment.lagChange[position] = headAtStart - head;
        settledUntil = 0;
        weightedHeads = 0;
        headAtStart = head;
    }
}
