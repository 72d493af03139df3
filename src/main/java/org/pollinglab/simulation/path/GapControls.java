package org.pollinglab.simulation.path;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.pollinglab.distribution.Distribution;

/**
 * Four controls for a queue whose customers come in bursts. They set the gaps' squares and their distances from the mean
 * gap against what the model says of those. The gap after a customer is independent of that customer's wait, so the
 * surprises in its length and its distance have a mean of zero when weighted by the wait, too.
 */
public final class GapControls {
    /** The regression has no room for the controls of more queues. */
    private static final int MOST_QUEUES = 8;

    private final double meanGap;
    private final double meanSquare;
    private final double meanDistance;

    private double squares;
    private double distances;
    private double weightedGaps;
    private double weightedDistances;

    private GapControls(double meanGap, double meanSquare, double meanDistance) {
        this.meanGap = meanGap;
        this.meanSquare = meanSquare;
        this.meanDistance = meanDistance;
    }

    /** The bursts of a queue, or null if it has none to follow. */
    public static @Nullable GapControls of(RandomStreams draws, int queue) {
        Distribution gaps = draws.system().queue(queue).arrivals();
        OptionalDouble distance = gaps.meanDistance();
        double mean = gaps.mean() * draws.ticksPerUnit();
        return distance.isEmpty() || draws.system().size() > MOST_QUEUES
                ? null
                : new GapControls(mean, mean * mean * (1 + gaps.scv()), mean * distance.getAsDouble());
    }

    /** Counts some customers, each with a wait and the gap until the next one. */
    public void add(double[] waits, double[] gaps, int from, int to) {
        double squares = 0;
        double distances = 0;
        double weightedGaps = 0;
        double weightedDistances = 0;
        for (int customer = from; customer < to; customer++) {
            double gap = gaps[customer];
            double surprise = Math.abs(gap - meanGap) - meanDistance;
            squares += gap * gap;
            distances += surprise;
            weightedGaps += (gap - meanGap) * waits[customer];
            weightedDistances += surprise * waits[customer];
        }
        this.squares += squares - (to - from) * meanSquare;
        this.distances += distances;
        this.weightedGaps += weightedGaps;
        this.weightedDistances += weightedDistances;
    }

    /** Hands the controls to a segment that has ended. */
    public void close(Segment segment, int queue) {
        segment.gapControls[queue] = new double[] {squares, distances, weightedGaps, weightedDistances};
        squares = 0;
        distances = 0;
        weightedGaps = 0;
        weightedDistances = 0;
    }
}
