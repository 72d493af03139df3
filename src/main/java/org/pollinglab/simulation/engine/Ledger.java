package org.pollinglab.simulation.engine;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.path.Draws;
import org.pollinglab.simulation.path.EmptySpells;
import org.pollinglab.simulation.path.Leaps;
import org.pollinglab.simulation.path.SamplePath;
import org.pollinglab.simulation.path.Stretch;
import org.pollinglab.simulation.path.WaitListener;

/** Adds up a {@link Stretch} by watching a server. */
public final class Ledger implements SamplePath, Witness {
    private final Server server;
    private final int queues;

    /** Whether the server goes by more than the head of a queue, so that the lags must count customers. */
    private final boolean counts;

    private final boolean sumsLags;
    private final double[] meanGaps;
    private final double[] meanServices;
    private final double[] loads;
    private final double[] meanMoves;
    private final double[] squaredMoves;
    private final @Nullable EmptySpells[] spells;

    /** Per queue, the time from which its lag is measured. */
    private final double[] heads;

    private final double[] lastServedArrival;

    /** The expected lengths of the steps so far, the same when each head last moved, and their sum weighted by the clock. */
    private double expected;

    private final double[] expectedAtMove;
    private double weightedClock;

    private Stretch stretch;
    private WaitListener listener = WaitListener.NOBODY;
    private double polled;
    private double firstArrival;
    private double firstGap;
    private boolean hasServed;

    /** Sums of lags cost time at every step, so they are left out unless somebody needs them. */
    public Ledger(Draws draws, BiFunction<Draws, Witness, Server> engine, boolean sumsLags) {
        PollingSystem system = draws.system();
        double ticks = draws.ticksPerUnit();
        this.queues = system.size();
        this.counts = !FastEngine.SUPPORTED.cover(system);
        this.sumsLags = sumsLags;
        this.meanGaps = system.queues().stream()
                .mapToDouble(queue -> ticks * queue.arrivals().mean() / queue.meanBatch())
                .toArray();
        this.meanServices = system.queues().stream()
                .mapToDouble(queue -> ticks * queue.service().mean())
                .toArray();
        this.loads = system.queues().stream().mapToDouble(Queue::load).toArray();
        this.meanMoves = system.moves().stream()
                .mapToDouble(move -> move.switchover().mean() * ticks)
                .toArray();
        this.squaredMoves = system.moves().stream()
                .mapToDouble(move -> move.switchover().secondMoment() * ticks * ticks)
                .toArray();
        this.spells = new EmptySpells[queues];
        boolean leaps = Leaps.areWorthwhile(system);
        for (int queue = 0; queue < queues; queue++) {
            spells[queue] = EmptySpells.of(draws, queue, leaps);
        }
        this.heads = IntStream.range(0, queues).mapToDouble(draws::firstArrival).toArray();
        this.lastServedArrival = new double[queues];
        this.expectedAtMove = new double[queues];
        this.stretch = new Stretch(queues);
        this.server = engine.apply(draws, this);
    }

    @Override
    public Stretch advance(long customers, WaitListener listener) {
        this.stretch = new Stretch(queues);
        this.listener = listener;
        System.arraycopy(heads, 0, stretch.lagChange, 0, queues);
        Arrays.fill(expectedAtMove, 0);
        expected = 0;
        weightedClock = 0;
        stretch.elapsed = server.play(customers);
        for (int k = 0; k < queues; k++) {
            moveHead(k, heads[k]);
            stretch.weightedLag[k] += weightedClock;
            EmptySpells followed = spells[k];
            if (followed != null) {
                followed.close(stretch, k);
            }
            lastServedArrival[k] -= stretch.elapsed;
            heads[k] -= stretch.elapsed;
            stretch.lagChange[k] -= heads[k];
        }
        return stretch;
    }

    @Override
    public void arrives(int queue, double time, int admitted, int lost) {
        if (lost > 0) {
            stretch.lost[queue] += lost;
        }
    }

    @Override
    public void polls(int queue, double time) {
        polled = time;
        firstArrival = heads[queue];
        firstGap = firstArrival - lastServedArrival[queue];
        hasServed = false;
    }

    @Override
    public void looks(int queue, int waiting, double head, double nextArrival) {
        moveHead(queue, counts ? nextArrival - waiting * meanGaps[queue] : head);
    }

    @Override
    public void passes(int queue, double time, double nextArrival) {
        stretch.cleared[queue] = true;
        EmptySpells followed = spells[queue];
        if (followed != null) {
            followed.polledEmpty(time);
        }
    }

    @Override
    public void serves(int queue, double arrival, double start, double length) {
        stretch.served[queue]++;
        stretch.waited[queue] += start - arrival;
        stretch.busy[queue] += length;
        step(start, meanServices[queue]);
        if (sumsLags && Stretch.isPaired(queues)) {
            double[] lags = stretch.lagAtServices[queue];
            for (int k = 0; k < lags.length; k++) {
                lags[k] += start - heads[k];
            }
        } else if (sumsLags) {
            for (int k = 0; k < queues; k++) {
                stretch.workloadAtServices[queue] += loads[k] * (start - heads[k]);
            }
        }
        listener.waited(queue, start - arrival);
        lastServedArrival[queue] = arrival;
        hasServed = true;
    }

    @Override
    public void leaves(int queue, double time, boolean cleared) {
        stretch.cleared[queue] |= cleared;
        EmptySpells followed = spells[queue];
        if (followed != null && hasServed) {
            followed.visited(polled, time, firstArrival, firstGap);
            followed.scorePending();
        } else if (followed != null) {
            followed.polledEmpty(time);
        }
    }

    @Override
    public void switches(int move, double start, double length) {
        addSwitching(start, length, meanMoves[move], squaredMoves[move]);
    }

    @Override
    public void idles(double start, double length) {
        addSwitching(start, length, length, length * length);
    }

    @Override
    public void endsCycle() {
        stretch.cycles++;
    }

    @Override
    public void leaps(double start, Leaps.Leap leap) {
        addSwitching(start, leap.length(), leap.mean(), leap.secondMoment());
    }

    private void addSwitching(double start, double length, double mean, double secondMoment) {
        stretch.addSwitching(length, mean, secondMoment);
        step(start, mean);
    }

    private void step(double start, double mean) {
        expected += mean;
        weightedClock += mean * start;
    }

    /** A lag is the clock less a head, and the head's part of its sum is settled whenever the head moves. */
    private void moveHead(int queue, double head) {
        stretch.weightedLag[queue] -= heads[queue] * (expected - expectedAtMove[queue]);
        expectedAtMove[queue] = expected;
        heads[queue] = head;
    }
}
