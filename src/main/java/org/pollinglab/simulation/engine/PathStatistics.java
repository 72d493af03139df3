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
public sealed class PathStatistics implements SamplePath, PathObserver permits FirstInLineStatistics {
    final QueueStatistics[] queues;
    private final GeneralEngine engine;
    private final boolean sumsWorkload;
    private final double[] meanMoves;
    private final double[] squaredMoves;

    /** The expected lengths of the steps so far, and their sum weighted by the clock. */
    double expected;

    private double weightedClock;
    Segment segment;
    private WaitListener listener = WaitListener.NOBODY;

    PathStatistics(RandomStreams draws, boolean usesEventList, boolean sumsLags) {
        PollingSystem system = draws.system();
        double ticks = draws.ticksPerUnit();
        this.queues = IntStream.range(0, system.size())
                .mapToObj(queue -> new QueueStatistics(draws, queue))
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

    /** Sums of lags cost time at every service, so they are left out unless somebody needs them. */
    public static SamplePath of(RandomStreams draws, boolean usesEventList, boolean sumsLags) {
        return FastEngine.SUPPORTED.cover(draws.system())
                ? new FirstInLineStatistics(draws, usesEventList, sumsLags)
                : new PathStatistics(draws, usesEventList, sumsLags);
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
    public boolean countsCustomers() {
        return false;
    }

    @Override
    public void isTurnedAway(int queue, double time) {
        segment.lost[queue]++;
    }

    @Override
    public void givesUp(int queue, double arrival, double time) {
        segment.lost[queue]++;
        segment.waitedInVain[queue] += time - arrival;
    }

    @Override
    public void exits(double timeInSystem) {
        segment.exits++;
        segment.timeInSystem += timeInSystem;
    }

    @Override
    public void changes(int queue, int waiting, double head, double nextArrival) {
        QueueStatistics sums = queues[queue];
        sums.moveHead(nextArrival - waiting * sums.meanGap, expected);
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
        if (listener != WaitListener.NOBODY) {
            listener.waited(queue, start - arrival);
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
}
