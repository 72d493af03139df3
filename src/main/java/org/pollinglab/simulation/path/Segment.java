package org.pollinglab.simulation.path;

import java.util.Arrays;

/**
 * What an engine adds up over some whole cycles, in ticks.
 *
 * <p>A step is one service, switch-over, leap or spell of waiting. A queue's lag is the clock less the arrival time of
 * its first unserved customer, and is negative while that customer is yet to come. Lags are summed at the start of each
 * step.
 *
 * <p>A server that counts its customers knows more than that arrival time. The lag then takes the time of the next
 * arrival, less a mean interarrival time for each customer who waits, as the server last saw them. Either way, what is
 * still to be drawn is independent of all that the server knows.
 */
public final class Segment {
    /** In customers. The clock goes back to zero at least this often, so that it keeps its digits. */
    public static final long LONGEST = 1 << 14;

    /** With more queues than this, sums per pair of queues cost more time than their control variates save. */
    private static final int MOST_PAIRED_QUEUES = 10;

    private static final double[] NONE = {};

    public final long[] served;
    public final double[] waited;
    public final double[] busy;
    public final double[] lagChange;

    /** Per queue, its lag summed over all steps, each weighted by its expected length. */
    public final double[] weightedLag;

    /** At [i][k], the lag of queue k summed over the services at queue i. Kept for few queues. */
    public final double[][] lagAtServices;

    /** At [i], Σₖ ρₖ lagₖ summed over the services at queue i. Kept for many queues. */
    public final double[] workloadAtServices;

    /**
     * The two control variates of {@link EmptyPeriodControls}. They stay zero for a queue that does not follow them.
     */
    public final double[] emptyPeriodWaits;

    public final double[] emptyPeriodCounts;

    /** Per queue, the control variates of its {@link InterarrivalControls}, if it has any. */
    public final double[][] interarrivalControls;

    /**
     * For each of a few queues, the outcomes of a policy's draws less their probabilities: plain, times the queue's
     * lag, and times the workload Σₖ ρₖ lagₖ.
     */
    public final double[] centredDraws;

    public final long[] lost;

    /** Per queue, how long those who gave up had waited. */
    public final double[] waitedInVain;

    /** The customers who left after a service at a queue that others may feed, and their times from entry to exit. */
    public long exits;

    public double timeInSystem;

    /** The cycles that were simulated one by one, which those inside a leap are not. */
    public long cycles;

    public double elapsed;
    public double expectedSwitching;
    public double switchingSquares;
    public double expectedSwitchingSquares;

    public Segment(int queues) {
        served = new long[queues];
        lost = new long[queues];
        waitedInVain = new double[queues];

        waited = new double[queues];
        busy = new double[queues];
        emptyPeriodWaits = new double[queues];
        emptyPeriodCounts = new double[queues];
        interarrivalControls = new double[queues][];
        Arrays.fill(interarrivalControls, NONE);
        centredDraws = new double[isPaired(queues) ? 3 * queues : 0];
        lagChange = new double[queues];
        weightedLag = new double[queues];
        lagAtServices = new double[isPaired(queues) ? queues : 0][];
        Arrays.setAll(lagAtServices, row -> new double[queues]);
        workloadAtServices = new double[isPaired(queues) ? 0 : queues];
    }

    public static boolean isPaired(int queues) {
        return queues <= MOST_PAIRED_QUEUES;
    }

    /** Counts a switch-over or leap, apart from its lags. */
    public void addSwitching(double length, double mean, double secondMoment) {
        expectedSwitching += mean;
        switchingSquares += length * length;
        expectedSwitchingSquares += secondMoment;
    }
}
