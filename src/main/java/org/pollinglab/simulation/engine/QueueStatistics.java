package org.pollinglab.simulation.engine;

import org.jspecify.annotations.Nullable;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Segment;

/** What {@link PathStatistics} knows of one queue, and its sums over the current segment. */
final class QueueStatistics {
    /** Another queue's lag, summed over the services at this one. A chain is faster to walk than a short array. */
    private static final class Pair {
        final QueueStatistics other;
        final @Nullable Pair next;
        double lags;

        Pair(QueueStatistics other, @Nullable Pair next) {
            this.other = other;
            this.next = next;
        }
    }

    final double meanGap;
    final double meanService;
    final double load;

    private final int queue;
    private @Nullable Pair pairs;

    /** The time from which the lag is measured. */
    double head;

    double workloadAtServices;
    private long served;
    private double waited;
    private double busy;
    private double headAtStart;

    /** The expected lengths of all steps when the head last moved, and the heads weighted by them until then. */
    private double expectedAtMove;

    private double weightedHeads;

    QueueStatistics(RandomStreams draws, int queue) {
        Queue model = draws.system().queue(queue);
        this.queue = queue;
        this.meanGap = draws.ticksPerUnit() * model.arrivals().mean() / model.meanBatch();
        this.meanService = draws.ticksPerUnit() * model.service().mean();
        this.load = model.load();

        this.head = draws.firstArrival(queue);
        this.headAtStart = head;
    }

    void pairWith(QueueStatistics other) {
        pairs = new Pair(other, pairs);
    }

    void serve(double arrival, double start, double length) {
        served++;
        waited += start - arrival;
        busy += length;

        for (Pair pair = pairs; pair != null; pair = pair.next) {
            pair.lags += start - pair.other.head;
        }
    }

    /** A lag is the clock less a head, and the head's part of its sum is settled whenever the head moves. */
    void moveHead(double to, double expected) {
        weightedHeads += head * (expected - expectedAtMove);
        expectedAtMove = expected;
        head = to;
    }

    /** Hands the sums to a segment that has ended, and moves the clock back to zero. */
    void close(Segment segment, double expected, double weightedClock) {
        moveHead(head - segment.elapsed, expected);

        segment.served[queue] = served;

        segment.waited[queue] = waited;
        segment.busy[queue] = busy;
        segment.weightedLag[queue] = weightedClock - weightedHeads;
        segment.lagChange[queue] = headAtStart - head;
        if (segment.workloadAtServices.length > 0) {
            segment.workloadAtServices[queue] = workloadAtServices;
        }
        for (Pair pair = pairs; pair != null; pair = pair.next) {
            segment.lagAtServices[queue][pair.other.queue] = pair.lags;
            pair.lags = 0;
        }

        served = 0;

        waited = 0;
        busy = 0;
        workloadAtServices = 0;
        expectedAtMove = 0;
        weightedHeads = 0;
        headAtStart = head;
    }
}
