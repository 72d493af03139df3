package org.pollinglab.simulation.engine;

import org.jspecify.annotations.Nullable;
import org.pollinglab.distribution.Sampler;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.path.Bursts;
import org.pollinglab.simulation.path.Draws;
import org.pollinglab.simulation.path.EmptySpells;
import org.pollinglab.simulation.path.Leaps;
import org.pollinglab.simulation.path.WaitListener;

/** A queue in the fast engine: its rule, its head, its next draws, and its sums over the current stretch. */
final class Lane {
    /** The head of another queue, summed over the services at this one. A chain is faster to walk than a short array. */
    static final class Pair {
        final Lane other;
        final @Nullable Pair next;
        double heads;

        Pair(Lane other, @Nullable Pair next) {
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

    final @Nullable EmptySpells spells;
    final @Nullable Bursts bursts;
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

    Lane(Draws draws, int index, Leaps leaps) {
        Queue queue = draws.system().queue(index);
        this.index = index;
        limit = queue.discipline().limit();
        gateDelay = queue.discipline().equals(Discipline.GATED) ? 0 : Double.POSITIVE_INFINITY;
        meanService = queue.service().mean() * draws.ticksPerUnit();
        load = queue.load();
        gapSampler = draws.gaps(index);
        serviceSampler = draws.services(index);
        spells = EmptySpells.of(draws, index, leaps.areWorthwhile());
        bursts = Bursts.of(draws, index);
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
        if (bursts != null) {
            bursts.add(waits, gaps, reported, used);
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
