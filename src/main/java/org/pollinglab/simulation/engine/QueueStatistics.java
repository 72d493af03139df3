package org.pollinglab.simulation.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.path.EmptyPeriodControls;
import org.pollinglab.simulation.path.InterarrivalControls;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Segment;

/**
 * One queue's sums over a {@link Segment}. A lag is the clock less a head, so each sum of lags is kept as a sum of
 * clock times less a sum of heads. The latter then needs attention only when the head moves.
 */
sealed class QueueStatistics permits FastQueue {
    /**
     * The head of another queue, summed over the services at this one. A chain is faster to walk than a short array.
     */
    static final class Pair {
        final QueueStatistics other;
        final @Nullable Pair next;
        double heads;

        Pair(QueueStatistics other, @Nullable Pair next) {
            this.other = other;
            this.next = next;
        }
    }

    final int position;
    final double meanInterarrival;
    final double meanService;
    final double load;

    /** These two are null unless the head is the arrival time of the first in line. */
    final @Nullable EmptyPeriodControls emptyPeriods;

    final @Nullable InterarrivalControls interarrivalControls;

    /** The time from which the lag is measured, which may lie in the future. */
    double head;

    @Nullable
    Pair pairs;

    long served;
    double waited;
    double busy;

    /** Over the services here: the clock, this queue's head, and with many queues Σₖ ρₖ headₖ of the others. */
    double serviceStarts;

    double servedHeads;
    double workloadHeads;

    /**
     * The head summed over all steps, each weighted by its expected length, less the present head times the sum of
     * those lengths.
     */
    double headMoves;

    private double headAtStart;

    QueueStatistics(RandomStreams draws, int position, boolean isFirstInLine) {
        Queue model = draws.system().queue(position);
        this.position = position;
        this.meanInterarrival = draws.ticksPerUnit() * model.arrivals().mean() / model.meanBatch();
        this.meanService = draws.ticksPerUnit() * model.service().mean();
        this.load = model.load();
        this.emptyPeriods = isFirstInLine ? EmptyPeriodControls.of(draws, position) : null;
        this.interarrivalControls = isFirstInLine ? InterarrivalControls.of(draws, position) : null;
        this.head = draws.firstArrival(position);
        this.headAtStart = head;
    }

    /** Has each of a few queues sum the heads of all the others. */
    static void pair(QueueStatistics[] queues) {
        if (!Segment.isPaired(queues.length)) {
            return;
        }
        for (QueueStatistics queue : queues) {
            Arrays.stream(queues)
                    .filter(other -> other != queue)
                    .forEach(other -> queue.pairs = new Pair(other, queue.pairs));
        }
    }

    /** Σₖ ρₖ headₖ. */
    static double workloadHead(QueueStatistics[] queues) {
        double sum = 0;
        for (QueueStatistics queue : queues) {
            sum += queue.load * queue.head;
        }
        return sum;
    }

    /**
     * Hands all sums to a segment that has ended, and moves the clock back to zero.
     *
     * @param expected the expected lengths of all its steps
     * @param switchingStarts the clock at the start of each step but the services, weighted by the step's expected
     *     length
     */
    static void close(QueueStatistics[] queues, Segment segment, double expected, double switchingStarts) {
        double weightedClock = switchingStarts;
        double load = 0;
        for (QueueStatistics queue : queues) {
            weightedClock += queue.meanService * queue.serviceStarts;
            load += queue.load;
        }
        for (QueueStatistics queue : queues) {
            queue.close(segment, weightedClock - (queue.headMoves + queue.head * expected), load);
        }
    }

    private void close(Segment segment, double weightedLag, double totalLoad) {
        segment.served[position] = served;
        segment.waited[position] = waited;
        segment.busy[position] = busy;
        segment.weightedLag[position] = weightedLag;
        if (Segment.isPaired(segment.served.length)) {
            segment.lagAtServices[position][position] = serviceStarts - servedHeads;
            for (Pair pair = pairs; pair != null; pair = pair.next) {
                segment.lagAtServices[position][pair.other.position] = serviceStarts - pair.heads;
                pair.heads = 0;
            }
        } else {
            segment.workloadAtServices[position] = totalLoad * serviceStarts - workloadHeads - load * servedHeads;
        }
        if (emptyPeriods != null) {
            emptyPeriods.close(segment, position);
        }
        if (interarrivalControls != null) {
            interarrivalControls.close(segment, position);
        }
        head -= segment.elapsed;
        segment.lagChange[position] = headAtStart - head;
        headAtStart = head;
        served = 0;
        waited = 0;
        busy = 0;
        serviceStarts = 0;
        servedHeads = 0;
        workloadHeads = 0;
        headMoves = 0;
    }
}
