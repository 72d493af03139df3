package org.pollinglab.simulation.engine;

import java.util.stream.IntStream;
import org.pollinglab.simulation.path.IdleCycleSkipper;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.SamplePath;
import org.pollinglab.simulation.path.Segment;
import org.pollinglab.simulation.path.WaitListener;

/**
 * The {@link SamplePath} of a {@link GeneralEngine}. It watches the servers as their {@link PathObserver}, and adds
 * what it hears to a {@link Segment}: the waits, and the sums of lags that the control variates of equation (4) in
 * docs/background/estimator.md need.
 */
public sealed class PathStatistics implements SamplePath, PathObserver permits FirstInLineStatistics {
    final QueueStatistics[] queues;
    private final GeneralEngine engine;

    /** Only the control variates use the lags, which take a tenth of the time. */
    private final boolean sumsLags;

    /** The expected lengths of the steps so far. */
    private double expected;

    private double switchingStarts;
    private double workloadHead;

    private Segment segment;
    private WaitListener listener = WaitListener.NOBODY;

    PathStatistics(RandomStreams draws, boolean usesEventList, boolean sumsLags, boolean isFirstInLine) {
        this.sumsLags = sumsLags;
        this.queues = IntStream.range(0, draws.system().size())
                .mapToObj(queue -> new QueueStatistics(draws, queue, isFirstInLine))
                .toArray(QueueStatistics[]::new);
        QueueStatistics.pair(queues);
        this.segment = new Segment(queues.length);
        this.engine = new GeneralEngine(draws, this, usesEventList);
    }

    public static PathStatistics of(RandomStreams draws, boolean usesEventList, boolean sumsLags) {
        return FastEngine.SUPPORTED.cover(draws.system())
                ? new FirstInLineStatistics(draws, usesEventList)
                : new PathStatistics(draws, usesEventList, sumsLags, false);
    }

    @Override
    public Segment advance(long customers, WaitListener listener) {
        this.segment = new Segment(queues.length);
        this.listener = listener;
        expected = 0;
        switchingStarts = 0;
        workloadHead = QueueStatistics.workloadHead(queues);
        segment.elapsed = engine.advance(customers);
        QueueStatistics.close(queues, segment, expected, switchingStarts);
        return segment;
    }

    /** The services, moves and waits so far. */
    public long steps() {
        return engine.steps();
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
        if (sumsLags) {
            QueueStatistics sums = queues[queue];
            moveHead(sums, nextArrival - waiting * sums.meanInterarrival);
        }
    }

    final void moveHead(QueueStatistics sums, double to) {
        double step = to - sums.head;
        sums.headMoves -= step * expected;
        sums.head = to;
        if (sums.pairs == null) {
            workloadHead += step * sums.load;
        }
    }

    @Override
    public void serves(int queue, double arrival, double start, double length) {
        QueueStatistics sums = queues[queue];
        sums.served++;
        sums.waited += start - arrival;
        sums.busy += length;
        if (sumsLags) {
            addLags(sums, start);
        }
        if (listener != WaitListener.NOBODY) {
            listener.waited(queue, start - arrival);
        }
    }

    private void addLags(QueueStatistics sums, double start) {
        expected += sums.meanService;
        sums.serviceStarts += start;
        sums.servedHeads += sums.head;
        QueueStatistics.Pair pair = sums.pairs;
        if (pair == null) {
            sums.workloadHeads += workloadHead - sums.load * sums.head;
        }
        for (; pair != null; pair = pair.next) {
            pair.heads += pair.other.head;
        }
    }

    @Override
    public void draws(int queue, double time, double centredDraw) {
        if (sumsLags && Segment.isPaired(queues.length)) {
            double workload = 0;
            for (QueueStatistics each : queues) {
                workload += each.load * (time - each.head);
            }
            segment.centredDraws[3 * queue] += centredDraw;
            segment.centredDraws[3 * queue + 1] += centredDraw * (time - queues[queue].head);
            segment.centredDraws[3 * queue + 2] += centredDraw * workload;
        }
    }

    @Override
    public void switches(double start, double length, double mean, double meanSquare) {
        segment.addSwitching(length, mean, meanSquare);
        expected += mean;
        switchingStarts += mean * start;
    }

    @Override
    public void idles(double start, double length) {
        switches(start, length, length, length * length);
    }

    @Override
    public void endsCycle() {
        segment.cycles++;
    }

    @Override
    public void leaps(double start, IdleCycleSkipper.Leap leap) {
        switches(start, leap.length(), leap.mean(), leap.secondMoment());
    }
}
