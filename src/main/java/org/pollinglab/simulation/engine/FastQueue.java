package org.pollinglab.simulation.engine;

import org.jspecify.annotations.Nullable;
import org.pollinglab.distribution.Sampler;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.path.EmptyPeriodControls;
import org.pollinglab.simulation.path.GapControls;
import org.pollinglab.simulation.path.IdleCycleSkipper;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.WaitListener;

/** A queue in the fast engine: its rule, its head, its next draws, and its sums over the current segment. */
final class FastQueue {
    /** The head of another queue, summed over the services at this one. A chain is faster to walk than a short array. */
    static final class Pair {
        final FastQueue other;
        final @Nullable Pair next;
        double heads;

        Pair(FastQueue other, @Nullable Pair next) {
            this.other = other;
            this.next = next;
        }
    }

    final int index;
    final long limit;

    /** How long after polling an arrival is still let in. */
    final double gateDelay;

    final double meanService;
    final double load;

    final double[] gaps = new double[Sampler.BLOCK];

    final double[] services = new double[Sampler.BLOCK];

    /** The waits of the customers whose draws are used, kept here so that the engine's loop need not call a listener. */
    final double[] waits = new double[Sampler.BLOCK];

    final @Nullable EmptyPeriodControls spells;
    final @Nullable GapControls gapControls;
    private final Sampler gapSampler;
    private final Sampler serviceSampler;

    /** The arrival time of the first unserved customer, which may lie in the future. */
    double head;

    /** The gap that ended with the head. */
    double lastGap;

    int used;
    private int reported;

    @Nullable
    Pair pairs;

    long served;
    double waited;
    double busy;
    double serviceStarts;
    double headMoves;
    double workloadHeads;

    FastQueue(RandomStreams draws, int index, IdleCycleSkipper leaps) {
        Queue queue = draws.system().queue(index);
        this.index = index;
        limit = queue.discipline().limit();
        gateDelay = queue.discipline().equals(Discipline.GATED) ? 0 : Double.POSITIVE_INFINITY;
        meanService = queue.service().mean() * draws.ticksPerUnit();
        load = queue.load();
        gapSampler = draws.gaps(index);
        serviceSampler = draws.services(index);
        spells = EmptyPeriodControls.of(draws, index, leaps.areWorthwhile());
        gapControls = GapControls.of(draws, index);
        head = draws.firstArrival(index);
        lastGap = head;
        refill();
    }

    /** Passes on the waits since the last report. */
    void report(WaitListener listener) {
        if (listener != WaitListener.NOBODY) {
            for (int customer = reported; customer < used; customer++) {
                listener.waited(index, waits[customer]);
            }
        }
        if (gapControls != null) {
            gapControls.add(waits, gaps, reported, used);
        }
        reported = used;
    }

    void refill() {
        if (spells != null) {
            spells.scorePending();
        }
        gapSampler.fill(gaps);
        serviceSampler.fill(services);
        used = 0;
        reported = 0;
    }

    void clearSums() {
        served = 0;
        waited = 0;
        busy = 0;
        serviceStarts = 0;
        headMoves = 0;
        workloadHeads = 0;
        for (Pair pair = pairs; pair != null; pair = pair.next) {
            pair.heads = 0;
        }
    }
}
