package org.pollinglab.simulation.path;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.pollinglab.distribution.Distribution;

/**
 * Four control variates for a queue whose customers come in bursts (docs/background/estimator.md). Let A be the
 * interarrival time after a customer, W that customer's wait, and Z = |A − E[A]|. A is independent of W, so the sums of
 * A² − E[A²], Z − E[Z], W(A − E[A]) and W(Z − E[Z]) all have a mean of zero.
 */
public final class InterarrivalControls {
    /** The regression has no room for the control variates of more queues. */
    private static final int MOST_QUEUES = 8;

    private final double meanInterarrival;
    private final double meanSquare;
    private final double meanDistance;

    private double squares;
    private double distances;
    private double weightedInterarrivals;
    private double weightedDistances;

    private InterarrivalControls(double meanInterarrival, double meanSquare, double meanDistance) {
        this.meanInterarrival = meanInterarrival;
        this.meanSquare = meanSquare;
        this.meanDistance = meanDistance;
    }

    /** Those of a queue, or null if its arrivals have no bursts to follow. */
    public static @Nullable InterarrivalControls of(RandomStreams draws, int queue) {
        Distribution interarrivals = draws.system().queue(queue).arrivals();
        OptionalDouble distance = interarrivals.meanDistance();
        double mean = interarrivals.mean() * draws.ticksPerUnit();
        return distance.isEmpty() || draws.system().size() > MOST_QUEUES
                ? null
                : new InterarrivalControls(
                        mean, mean * mean * (1 + interarrivals.scv()), mean * distance.getAsDouble());
    }

    /** Counts some customers, each with a wait and the interarrival time until the next one. */
    public void add(double[] waits, double[] interarrivals, int from, int to) {
        double squares = 0;
        double distances = 0;
        double weightedInterarrivals = 0;
        double weightedDistances = 0;
        for (int customer = from; customer < to; customer++) {
            double interarrival = interarrivals[customer];
            double centredDistance = Math.abs(interarrival - meanInterarrival) - meanDistance;
            squares += interarrival * interarrival;
            distances += centredDistance;
            weightedInterarrivals += (interarrival - meanInterarrival) * waits[customer];
            weightedDistances += centredDistance * waits[customer];
        }
        this.squares += squares - (to - from) * meanSquare;
        this.distances += distances;
        this.weightedInterarrivals += weightedInterarrivals;
        this.weightedDistances += weightedDistances;
    }

    /** Hands the control variates to a segment that has ended. */
    public void close(Segment segment, int queue) {
        segment.interarrivalControls[queue] =
                new double[] {squares, distances, weightedInterarrivals, weightedDistances};
        squares = 0;
        distances = 0;
        weightedInterarrivals = 0;
        weightedDistances = 0;
    }
}
