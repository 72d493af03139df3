package org.pollinglab.simulation.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.path.IdleCycleSkipper;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.SamplePath;
import org.pollinglab.simulation.path.Segment;
import org.pollinglab.simulation.path.WaitListener;

/** Adds up a {@link Segment} by watching a server. */
public final class PathStatistics implements SamplePath, PathObserver {
    private final GeneralEngine engine;
    private final QueueStatistics[] queues;

    /** Whether the server goes by more than the head of a queue, so that the lags must count customers. */
    private final boolean counts;

    private final boolean sumsWorkload;
    private final double[] meanMoves;
    private final double[] squaredMoves;

    /** The wait of the customer who was last served, and the gap to the next, as blocks of one. */
    private final double[] lastWait = new double[1];

    private final double[] lastGap = new double[1];

    /** The expected lengths of the steps so far, and their sum weighted by the clock. */
    private double expected;

    private double weightedClock;

    private Segment segment;
    private WaitListener listener = WaitListener.NOBODY;

    private double firstArrival;
    private double firstGap;
    private boolean hasServed;
    private boolean awaitsGap;

    /** Sums of lags cost time at every service, so they are left out unless somebody needs them. */
    public PathStatistics(RandomStreams draws, boolean usesEventList, boolean sumsLags) {
        PollingSystem system = draws.system();
        double ticks = draws.ticksPerUnit();
        boolean leaps = IdleCycleSkipper.areWorthwhile(system);
        this.counts = !FastEngine.SUPPORTED.cover(system);
        this.queues = IntStream.range(0, system.size())
                .mapToObj(queue -> new QueueStatistics(draws, queue, counts, leaps))
                .toArray(QueueStatistics[]::new);
        this.sumsWorkload = sumsLags && !Segment.isPaired(queues.length);
        if (sumsLags && !sumsWorkload) {
            Arrays.stream(queues).forEach(sums -> Arrays.stream(queues).forEach(sums::pairWith));
        }
        this.meanMoves = system.moves().stream()
                .mapToDouble(move -> move.switchover().mean() * ticks)
                .toArray();
        this.squaredMoves = system.moves().stream()
                .mapToDouble(move -> move.switchover().secondMoment() * ticks * ticks)
                .toArray();
        this.segment = new Segment(queues.length);
        this.engine = new GeneralEngine(draws, this, usesEventList);
    }

    @Override
    public Segment advance(long customers, WaitListener listener) {
        this.segment = new Segment(queues.length);
        this.listener = listener;
        expected = 0;
        weightedClock = 0;
        segment.elapsed = engine.play(customers);
        for (QueueStatistics sums : queues) {
            sums.close(segment, expected, weightedClock);
        }
        return segment;
    }

    @Override
    public void isTurnedAway(int queue, double time) {
        queues[queue].lost++;
    }

    @Override
    public void polls(int queue, double time) {
        if (!counts) {

            firstArrival = queues[queue].head;
            firstGap = firstArrival - queues[queue].lastServedArrival;
            hasServed = false;
        }
    }

    @Override
    public void changes(int queue, int waiting, double head, double nextArrival) {
        QueueStatistics sums = queues[queue];
        if (sums.gapControls != null && awaitsGap) {
            awaitsGap = false;
            lastGap[0] = head - sums.lastServedArrival;
            sums.gapControls.add(lastWait, lastGap, 0, 1);
        }
        sums.moveHead(counts ? nextArrival - waiting * sums.meanGap : head, expected);
    }

    @Override
    public void passes(int queue, double time) {
        QueueStatistics sums = queues[queue];

        if (sums.spells != null) {
            sums.spells.polledEmpty(time);
        }
    }

    @Override
    public void serves(int queue, double arrival, double start, double length) {
        QueueStatistics sums = queues[queue];
        sums.serve(arrival, start, length);
        step(start, sums.meanService);
        if (sumsWorkload) {
            for (QueueStatistics other : queues) {
                sums.workloadAtServices += other.load * (start - other.head);
            }
        }
        listener.waited(queue, start - arrival);
        if (!counts) {
            lastWait[0] = start - arrival;
            hasServed = true;
            awaitsGap = sums.gapControls != null;
        }
    }

    @Override
    public void leaves(int queue, double polled, double time) {
        QueueStatistics sums = queues[queue];

        if (sums.spells != null && hasServed) {
            sums.spells.visited(polled, time, firstArrival, firstGap);
            sums.spells.scorePending();
        } else if (sums.spells != null) {
            sums.spells.polledEmpty(time);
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
        segment.cycles++;
    }

    @Override
    public void leaps(double start, IdleCycleSkipper.Leap leap) {
        addSwitching(start, leap.length(), leap.mean(), leap.secondMoment());
    }

    private void addSwitching(double start, double length, double mean, double secondMoment) {
        segment.addSwitching(length, mean, secondMoment);
        step(start, mean);
    }

    private void step(double start, double mean) {
        expected += mean;
        weightedClock += mean * start;
    }

    @Override
    public boolean countsCustomers() {
        return false;
    }

    @Override
    public void givesUp(int queue, double arrival, double time) {
        queues[queue].lost++;
        segment.waitedInVain[queue] += time - arrival;
    }

    @Override
    public void exits(double timeInSystem) {
        segment.exits++;
        segment.timeInSystem += timeInSystem;
    }
}
