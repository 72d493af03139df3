package org.pollinglab.simulation.engine;

import java.util.stream.IntStream;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.path.IdleCycleSkipper;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.SamplePath;
import org.pollinglab.simulation.path.Segment;
import org.pollinglab.simulation.path.WaitListener;

/** Adds up a {@link Segment} by watching a server. */
public sealed class PathStatistics implements SamplePath, PathObserver permits FirstInLineStatistics {
    private static final int NONE = -1;

    final QueueStatistics[] queues;
    private final GeneralEngine engine;
    private final boolean sumsLags;
    private final double[] meanMoves;
    private final double[] squaredMoves;

    /** The expected lengths of the steps so far, and their sum weighted by the clock. */
    private double expected;

    private double weightedClock;

    /** The queue whose services follow each other with nothing between them, or NONE. Their sums are settled once for them all. */
    private int serving = NONE;

    private int served;
    private double starts;
    private double heads;
    private double waited;
    private double busy;

    Segment segment;
    private WaitListener listener = WaitListener.NOBODY;

    PathStatistics(RandomStreams draws, boolean usesEventList, boolean sumsLags) {
        PollingSystem system = draws.system();
        double ticks = draws.ticksPerUnit();
        this.queues = IntStream.range(0, system.size())
                .mapToObj(queue -> new QueueStatistics(draws, queue))
                .toArray(QueueStatistics[]::new);
        this.sumsLags = sumsLags;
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
        endSeries();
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
        moveHead(sums, nextArrival - waiting * sums.meanGap);
    }

    final void moveHead(QueueStatistics sums, double to) {
        if (sums.position != serving) {
            endSeries();
            sums.settle(expected);
        }
        sums.head = to;
    }

    @Override
    public void serves(int queue, double arrival, double start, double length) {
        QueueStatistics sums = queues[queue];
        if (queue != serving) {
            endSeries();
            sums.settle(expected);
            serving = queue;
        }
        served++;
        starts += start;
        heads += sums.head;
        waited += start - arrival;
        busy += length;
        if (listener != WaitListener.NOBODY) {
            listener.waited(queue, start - arrival);
        }
    }

    @Override
    public void draws(int queue, double time, double surprise) {
        if (sumsLags && Segment.isPaired(queues.length)) {
            double workload = 0;
            for (QueueStatistics each : queues) {
                workload += each.load * (time - each.head);
            }
            segment.surprises[3 * queue] += surprise;
            segment.surprises[3 * queue + 1] += surprise * (time - queues[queue].head);
            segment.surprises[3 * queue + 2] += surprise * workload;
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
        endSeries();
        segment.addSwitching(length, mean, secondMoment);
        expected += mean;
        weightedClock += mean * start;
    }

    private void endSeries() {
        if (serving != NONE) {
            segment.served[serving] += served;
            segment.waited[serving] += waited;
            segment.busy[serving] += busy;
            if (sumsLags) {
                addLags(queues[serving]);
            }
            serving = NONE;
            served = 0;
            starts = 0;
            heads = 0;
            waited = 0;
            busy = 0;
        }
    }

    /** During a series, no head has moved but that of its own queue. */
    private void addLags(QueueStatistics own) {
        expected += served * own.meanService;
        weightedClock += own.meanService * starts;
        own.settleServices(heads, expected);
        double ownMoves = served * own.head - heads;
        if (Segment.isPaired(queues.length)) {
            double[] lags = segment.lagAtServices[serving];
            for (int queue = 0; queue < lags.length; queue++) {
                lags[queue] += starts - served * queues[queue].head;
            }
            lags[serving] += ownMoves;
        } else {
            double workload = own.load * ownMoves;
            for (QueueStatistics queue : queues) {
                workload += queue.load * (starts - served * queue.head);
            }
            segment.workloadAtServices[serving] += workload;
        }
    }
}
