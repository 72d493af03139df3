package org.pollinglab.simulation.engine;

import java.util.List;
import java.util.stream.IntStream;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.distribution.Sampler;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.Leg;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.path.IdleCycleSkipper;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.SamplePath;
import org.pollinglab.simulation.path.Segment;
import org.pollinglab.simulation.path.WaitListener;

/**
 * Simulates the paper's models without an event list or stored customers: exhaustive, gated and k-limited queues on a
 * fixed route.
 *
 * <p>The whole state is the clock and each queue's head: the arrival time of its first unserved customer. Serving that
 * customer adds a service time to the clock and an interarrival time to the head. A head moves only during a visit to
 * its own queue, so {@link QueueStatistics} need attention once a visit, and none at an empty queue. For them,
 * {@code expected} runs beside the clock and adds up the steps' expected lengths.
 *
 * <p>{@link Server} states the same model plainly, and the tests hold both to one sample path.
 * docs/background/performance.md has their speeds.
 */
public final class FastEngine implements SamplePath {
    /** It knows neither the length of a queue nor that of a visit. {@link GeneralEngine} does. */
    public static final Features SUPPORTED =
            Features.CLASSICAL.and(Feature.LIMITED, Feature.TRACE, Feature.OFFSET, Feature.MAP);

    private static final int MASK = Sampler.BLOCK - 1;

    /** A leg of the route, in a ring of them, with its switch-over times for the next cycles. */
    private static final class Stop {
        final FastQueue queue;
        final double meanSwitchover;
        final double meanSquare;
        final Sampler sampler;
        final double[] switchovers = new double[Sampler.BLOCK];
        Stop next = this;

        Stop(FastQueue queue, Distribution switchover, double ticks, Sampler sampler) {
            this.queue = queue;
            this.meanSwitchover = switchover.mean() * ticks;
            this.meanSquare = switchover.secondMoment() * ticks * ticks;
            this.sampler = sampler;
        }
    }

    private final FastQueue[] queues;
    private final Stop[] stops;
    private final IdleCycleSkipper leaps;
    private final double switchingPerCycle;
    private final double squaresPerCycle;

    private Stop stop;
    private int cyclesDrawn;
    private double clock;
    private double expected;
    private double switchingStarts;
    private double squares;
    private double workloadHead;
    private long toServe;
    private long toServeBeforeCycle;

    /** The gate of a visit that ran out of draws, and the customers that it may still serve. */
    private double pausedGate;

    private long pausedAllowance;

    public FastEngine(RandomStreams draws) {
        PollingSystem system = draws.system();
        double ticks = draws.ticksPerUnit();
        leaps = new IdleCycleSkipper(draws);
        queues = IntStream.range(0, system.size())
                .mapToObj(queue -> new FastQueue(draws, queue))
                .toArray(FastQueue[]::new);
        QueueStatistics.pair(queues);
        List<Leg> legs = system.legs();
        stops = IntStream.range(0, legs.size())
                .mapToObj(leg -> new Stop(
                        queues[legs.get(leg).queue()], legs.get(leg).switchover(), ticks, draws.switchovers(leg)))
                .toArray(Stop[]::new);
        for (int leg = 0; leg < stops.length; leg++) {
            stops[leg].next = stops[(leg + 1) % stops.length];
        }
        stop = stops[0];

        switchingPerCycle = system.totalSwitchover() * ticks;
        squaresPerCycle = legs.stream()
                        .mapToDouble(leg -> leg.switchover().secondMoment())
                        .sum()
                * ticks
                * ticks;
        drawSwitchovers();
    }

    @Override
    public Segment advance(long customers, WaitListener listener) {
        Segment segment = open(customers);
        long cycles = 0;
        while (true) {
            cycles -= cyclesDrawn;
            boolean endedCycle = run();
            cycles += cyclesDrawn;
            if (!endedCycle) {
                stop.queue.report(listener);
                stop.queue.refill();
                continue;
            }
            if (cyclesDrawn == Sampler.BLOCK) {
                drawSwitchovers();
            }
            if (toServe <= 0) {
                return close(segment, cycles, listener);
            }
            if (leaps.areWorthwhile() && toServe == toServeBeforeCycle) {
                leap(segment);
            }
            toServeBeforeCycle = toServe;
        }
    }

    /**
     * The hot loop. Each turn of the outer loop is one visit and the switch-over after it, and each turn of the inner
     * loop is one service.
     *
     * <p>It is one long method on purpose. It copies the engine's fields to locals, which the JIT compiler keeps in
     * registers, and any call that is not inlined would drive them out. So it returns when it needs help, and
     * {@link #advance} calls it again. The inner loop counts modulo the block, so that the compiler does not unroll it,
     * since most visits are short.
     *
     * @return true at the end of a cycle; false if the present queue has used up its block of draws, in which case the
     *     next call resumes the visit with its gate and its remaining allowance
     */
    private boolean run() {
        Stop stop = this.stop;
        Stop first = stops[0];
        boolean mayLeap = leaps.areWorthwhile();
        int cycle = cyclesDrawn;
        double clock = this.clock;
        double expected = this.expected;
        double switchingStarts = this.switchingStarts;
        double squares = this.squares;
        long paused = pausedAllowance;
        boolean endedCycle = false;
        while (true) {
            FastQueue queue = stop.queue;
            double head = queue.head;
            if (head <= clock) {
                // Begin the visit, or resume one that ran out of draws.
                double gate = paused > 0 ? pausedGate : clock + queue.gateDelay;
                long allowance = paused > 0 ? paused : queue.limit;
                paused = 0;
                int start = queue.used;
                if (start == Sampler.BLOCK) {
                    pausedGate = gate;
                    paused = allowance;
                    break;
                }

                // Serve until the queue is empty, or the gate, the limit or the end of the block is reached.
                int end = (start + (int) Math.min(allowance, Sampler.BLOCK - start)) & MASK;
                double[] interarrivals = queue.interarrivals;
                double[] services = queue.services;
                double[] waits = queue.waits;
                double polled = clock;
                double starts = queue.serviceStarts;
                double waited = queue.waited;
                int next = start;
                do {
                    double wait = clock - head;
                    starts += clock;
                    waited += wait;
                    clock += services[next];
                    head += interarrivals[next];
                    waits[next] = wait;
                    next = (next + 1) & MASK;
                } while (head <= clock && head <= gate && next != end);

                // Add the whole visit to the sums for the control variates.
                int count = ((next - start - 1) & MASK) + 1;
                double served = count;
                for (QueueStatistics.Pair pair = queue.pairs; pair != null; pair = pair.next) {
                    pair.heads += served * pair.other.head;
                }
                if (queue.pairs == null) {
                    double others = workloadHead - queue.load * queue.head;
                    queue.workloadHeads += served * others;
                    workloadHead = others + queue.load * head;
                }
                if (queue.emptyPeriods != null) {
                    queue.emptyPeriods.visited(
                            queue.gateDelay == 0 ? gate : polled, clock, queue.head, queue.lastInterarrival);
                    queue.lastInterarrival = interarrivals[(next - 1) & MASK];
                }
                double before = queue.head * expected;
                expected += served * queue.meanService;
                queue.headMoves += before - head * expected;
                queue.head = head;
                queue.used = start + count;
                queue.served += count;
                queue.waited = waited;
                queue.serviceStarts = starts;
                queue.busy += clock - polled;
                toServe -= count;

                // If only the end of the block stopped the visit, it goes on with new draws.
                if (next == 0 && head <= clock && head <= gate && count < allowance) {
                    pausedGate = gate;
                    paused = allowance - count;
                    break;
                }
            } else if (queue.emptyPeriods != null) {
                queue.emptyPeriods.polledEmpty(clock);
            }

            // Switch over to the next stop.
            double switchover = stop.switchovers[cycle];
            switchingStarts += stop.meanSwitchover * clock;
            expected += stop.meanSwitchover;
            squares += switchover * switchover;
            clock += switchover;
            stop = stop.next;
            if (stop == first && (++cycle == Sampler.BLOCK || toServe <= 0 || mayLeap)) {
                endedCycle = true;
                break;
            }
        }
        this.stop = stop;
        this.cyclesDrawn = cycle;
        this.clock = clock;
        this.expected = expected;
        this.switchingStarts = switchingStarts;
        this.squares = squares;
        this.pausedAllowance = paused;
        return endedCycle;
    }

    private void leap(Segment segment) {
        double earliest = Double.POSITIVE_INFINITY;
        for (FastQueue queue : queues) {
            earliest = Math.min(earliest, queue.head);
        }
        IdleCycleSkipper.Leap leap = leaps.towards(earliest, clock);
        segment.addSwitching(leap.length(), leap.mean(), leap.secondMoment());
        switchingStarts += leap.mean() * clock;
        expected += leap.mean();
        clock += leap.length();
        for (int leg = 0; leg < leap.leg(); leg++) {
            // The cycle will count as a whole one, without these legs.
            segment.addSwitching(0, -stop.meanSwitchover, -stop.meanSquare);
            stop = stop.next;
        }
    }

    private void drawSwitchovers() {
        for (Stop each : stops) {
            each.sampler.fill(each.switchovers);
        }
        cyclesDrawn = 0;
    }

    private Segment open(long customers) {
        var segment = new Segment(queues.length);
        clock = 0;
        expected = 0;
        switchingStarts = 0;
        squares = 0;
        workloadHead = QueueStatistics.workloadHead(queues);
        toServe = customers;
        toServeBeforeCycle = customers;
        return segment;
    }

    private Segment close(Segment segment, long cycles, WaitListener listener) {
        segment.elapsed = clock;
        segment.cycles = cycles;
        segment.expectedSwitching += (double) cycles * switchingPerCycle;
        segment.switchingSquares += squares;
        segment.expectedSwitchingSquares += (double) cycles * squaresPerCycle;
        for (FastQueue queue : queues) {
            queue.report(listener);
            queue.servedHeads = queue.serviceStarts - queue.waited;
            queue.headMoves += queue.meanService * queue.servedHeads;
        }
        QueueStatistics.close(queues, segment, expected, switchingStarts);
        return segment;
    }
}
