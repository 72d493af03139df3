package org.pollinglab.simulation.engine;

import org.pollinglab.distribution.Sampler;
import org.pollinglab.model.Discipline;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.WaitListener;

/**
 * A queue in the fast engine: its sums, its rule and its next draws. Its head is the arrival time of its first unserved
 * customer.
 */
final class FastQueue extends QueueStatistics {
    final long limit;

    /** How long after polling an arrival is still let in. */
    final double gateDelay;

    final double[] interarrivals = new double[Sampler.BLOCK];
    final double[] services = new double[Sampler.BLOCK];

    /**
     * The waits of the customers whose draws are used, kept here so that the engine's loop need not call a listener.
     */
    final double[] waits = new double[Sampler.BLOCK];

    private final Sampler interarrivalSampler;
    private final Sampler serviceSampler;

    /** The interarrival time that ended with the head. */
    double lastInterarrival;

    int used;
    private int reported;

    FastQueue(RandomStreams draws, int position) {
        super(draws, position, true);
        Discipline discipline = draws.system().queue(position).discipline();
        limit = discipline.limit();
        gateDelay = discipline.equals(Discipline.GATED) ? 0 : Double.POSITIVE_INFINITY;
        interarrivalSampler = draws.interarrivalTimes(position);
        serviceSampler = draws.services(position);
        lastInterarrival = head;
        refill();
    }

    /** Passes on the waits since the last report. */
    void report(WaitListener listener) {
        if (listener != WaitListener.NOBODY) {
            for (int customer = reported; customer < used; customer++) {
                listener.waited(position, waits[customer]);
            }
        }
        if (interarrivalControls != null) {
            interarrivalControls.add(waits, interarrivals, reported, used);
        }
        reported = used;
    }

    void refill() {
        if (emptyPeriods != null) {
            emptyPeriods.scorePending();
        }
        interarrivalSampler.fill(interarrivals);
        serviceSampler.fill(services);
        used = 0;
        reported = 0;
    }
}
