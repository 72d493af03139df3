package org.pollinglab.simulation.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.distribution.Sampler;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.Leg;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.path.Draws;
import org.pollinglab.simulation.path.Leaps;
import org.pollinglab.simulation.path.SamplePath;
import org.pollinglab.simulation.path.Stretch;
import org.pollinglab.simulation.path.WaitListener;

/**
 * Simulation without an event list or stored customers.
 *
 * <p>The whole state is the clock and each queue's head: the arrival time of its first unserved customer. Serving that
 * customer adds a service time to the clock and a gap to the head. Each sum of lags in {@link Stretch} is kept as a sum
 * of clock times less a sum of heads. A head moves only during a visit to its own queue, so the latter needs attention
 * once a visit, and none at an empty queue. For that, {@code expected} runs beside the clock and adds up the steps'
 * expected lengths.
 */
public final class FastEngine implements SamplePath {
    /** It knows neither the length of a queue nor that of a visit. {@link CountingEngine} does. */
    public static final Features SUPPORTED = Features.only(
            Feature.EXHAUSTIVE,
            Feature.GATED,
            Feature.LIMITED,
            Feature.POLLING_TABLE,
            Feature.TRACE,
            Feature.OFFSET,
            Feature.MAP);

    private static final int MASK = Sampler.BLOCK - 1;

    /** A leg of the route, in a ring of them, with its switch-over times for the next cycles. */
    private static final class Stop {
        final Lane lane;
        final double meanSwitchover;
        final double meanSquare;
        final Sampler sampler;
        final double[] switchovers = new double[Sampler.BLOCK];
        Stop next = this;

        Stop(Lane lane, Distribution switchover, double ticks, Sampler sampler) {
            this.lane = lane;
            this.meanSwitchover = switchover.mean() * ticks;
            this.meanSquare = switchover.secondMoment() * ticks * ticks;
            this.sampler = sampler;
        }
    }

    private final Lane[] lanes;
    private final Stop[] stops;
    private final Leaps leaps;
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

    public FastEngine(Draws draws) {
        PollingSystem system = draws.system();
        double ticks = draws.ticksPerUnit();
        leaps = new Leaps(draws);
        lanes = IntStream.range(0, system.size())
                .mapToObj(queue -> new Lane(draws, queue, leaps))
                .toArray(Lane[]::new);
        for (Lane lane : Stretch.isPaired(lanes.length) ? lanes : new Lane[0]) {
            Arrays.stream(lanes)
                    .filter(other -> other != lane)
                    .forEach(other -> lane.pairs = new Lane.Pair(other, lane.pairs));
        }
        List<Leg> legs = system.legs();
        stops = IntStream.range(0, legs.size())
                .mapToObj(leg -> new Stop(
                        lanes[legs.get(leg).queue()], legs.get(leg).switchover(), ticks, draws.switchovers(leg)))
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
    public Stretch advance(long customers, WaitListener listener) {
        Stretch stretch = open(customers);
        long cycles = 0;
        while (true) {
            cycles -= cyclesDrawn;
            boolean endedCycle = run();
            cycles += cyclesDrawn;
            if (!endedCycle) {
                stop.lane.report(listener);
                stop.lane.refill();
                continue;
            }
            if (cyclesDrawn == Sampler.BLOCK) {
                drawSwitchovers();
            }
            if (toServe <= 0) {
                return close(stretch, cycles, listener);
            }
            if (leaps.areWorthwhile() && toServe == toServeBeforeCycle) {
                leap(stretch);
            }
            toServeBeforeCycle = toServe;
        }
    }

    /**
     * The hot loop. It makes no call, which would drive its state out of the registers, and instead returns when it needs
     * help: false if the present lane is out of draws, and true at the end of a cycle. Its inner loops count in ways that
     * the compiler does not unroll, since most visits are short.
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
            Lane lane = stop.lane;
            double head = lane.head;
            if (head <= clock) {
                double gate = paused > 0 ? pausedGate : clock + lane.gateDelay;
                long allowance = paused > 0 ? paused : lane.limit;
                paused = 0;
                int start = lane.used;
                if (start == Sampler.BLOCK) {
                    pausedGate = gate;
                    paused = allowance;
                    break;
                }
                int end = (start + (int) Math.min(allowance, Sampler.BLOCK - start)) & MASK;
                double[] gaps = lane.gaps;
                double[] services = lane.services;
                double[] waits = lane.waits;
                double polled = clock;
                double starts = lane.serviceStarts;
                double waited = lane.waited;
                int next = start;
                do {
                    double wait = clock - head;
                    starts += clock;
                    waited += wait;
                    clock += services[next];
                    head += gaps[next];
                    waits[next] = wait;
                    next = (next + 1) & MASK;
                } while (head <= clock && head <= gate && next != end);

                int count = ((next - start - 1) & MASK) + 1;
                double served = count;
                for (Lane.Pair pair = lane.pairs; pair != null; pair = pair.next) {
                    pair.heads += served * pair.other.head;
                }
                if (lane.pairs == null) {
                    double others = workloadHead - lane.load * lane.head;
                    lane.workloadHeads += served * others;
                    workloadHead = others + lane.load * head;
                }
                if (lane.spells != null) {
                    lane.spells.visited(lane.gateDelay == 0 ? gate : polled, clock, lane.head, lane.lastGap);
                    lane.lastGap = gaps[(next - 1) & MASK];
                }
                double before = lane.head * expected;
                expected += served * lane.meanService;
                lane.headMoves += before - head * expected;
                lane.head = head;
                lane.used = start + count;
                lane.served += count;
                lane.waited = waited;
                lane.serviceStarts = starts;
                lane.busy += clock - polled;
                toServe -= count;
                if (next == 0 && head <= clock && head <= gate && count < allowance) {
                    pausedGate = gate;
                    paused = allowance - count;
                    break;
                }
            } else if (lane.spells != null) {
                lane.spells.polledEmpty(clock);
            }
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

    private void leap(Stretch stretch) {
        double earliest = Double.POSITIVE_INFINITY;
        for (Lane lane : lanes) {
            earliest = Math.min(earliest, lane.head);
        }
        Leaps.Leap leap = leaps.towards(earliest, clock);
        stretch.addSwitching(leap.length(), leap.mean(), leap.secondMoment());
        switchingStarts += leap.mean() * clock;
        expected += leap.mean();
        clock += leap.length();
        for (int leg = 0; leg < leap.leg(); leg++) {
            // The cycle will count as a whole one, without these legs.
            stretch.addSwitching(0, -stop.meanSwitchover, -stop.meanSquare);
            stop = stop.next;
        }
    }

    private void drawSwitchovers() {
        for (Stop each : stops) {
            each.sampler.fill(each.switchovers);
        }
        cyclesDrawn = 0;
    }

    private Stretch open(long customers) {
        var stretch = new Stretch(lanes.length);
        clock = 0;
        expected = 0;
        switchingStarts = 0;
        squares = 0;
        workloadHead = 0;
        toServe = customers;
        toServeBeforeCycle = customers;
        for (Lane lane : lanes) {
            lane.clearSums();
            stretch.lagChange[lane.index] = lane.head;
            workloadHead += lane.load * lane.head;
        }
        return stretch;
    }

    /** Turns the sums of clock times and heads into sums of lags, and moves the clock back to zero. */
    private Stretch close(Stretch stretch, long cycles, WaitListener listener) {
        stretch.elapsed = clock;
        stretch.cycles = cycles;
        stretch.expectedSwitching += (double) cycles * switchingPerCycle;
        stretch.switchingSquares += squares;
        stretch.expectedSwitchingSquares += (double) cycles * squaresPerCycle;
        double weightedClock = switchingStarts;
        double load = 0;
        for (Lane lane : lanes) {
            weightedClock += lane.meanService * lane.serviceStarts;
            load += lane.load;
        }
        for (Lane lane : lanes) {
            int i = lane.index;
            double servedHeads = lane.serviceStarts - lane.waited;
            lane.report(listener);
            stretch.served[i] = lane.served;
            stretch.waited[i] = lane.waited;
            stretch.busy[i] = lane.busy;
            stretch.weightedLag[i] =
                    weightedClock - (lane.headMoves + lane.head * expected + lane.meanService * servedHeads);
            if (Stretch.isPaired(lanes.length)) {
                stretch.lagAtServices[i][i] = lane.waited;
                for (Lane.Pair pair = lane.pairs; pair != null; pair = pair.next) {
                    stretch.lagAtServices[i][pair.other.index] = lane.serviceStarts - pair.heads;
                }
            } else {
                stretch.workloadAtServices[i] =
                        load * lane.serviceStarts - lane.workloadHeads - lane.load * servedHeads;
            }
            if (lane.spells != null) {
                lane.spells.close(stretch, i);
            }
            if (lane.bursts != null) {
                lane.bursts.close(stretch, i);
            }
            lane.head -= clock;
            stretch.lagChange[i] -= lane.head;
        }
        return stretch;
    }
}
