package org.pollinglab.simulation;

import java.util.Arrays;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.distribution.Sampler;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

/**
 * Simulation without an event list or stored customers.
 *
 * <p>The whole state is the clock and each queue's head: the arrival time of its first unserved customer, which may
 * lie in the future. Serving that customer adds a service time to the clock and a gap to the head. Each sum of lags in
 * {@link Stretch} is kept as a sum of clock times less a sum of heads. A head moves only during a visit to its own
 * queue, so the latter needs attention once a visit, and none at an empty queue. For that, {@code expected} runs beside
 * the clock and adds up the steps' expected lengths.
 */
final class FastEngine implements SamplePath {
    /** A queue: its rule, its next draws, and its sums over the current stretch. */
    private static final class Lane {
        final long limit;
        final double gateDelay;
        final double meanService;
        final double load;
        final Sampler gapSampler;
        final Sampler serviceSampler;
        final double[] gaps = new double[Sampler.BLOCK];
        final double[] services = new double[Sampler.BLOCK];
        final double[] headsAtServices;
        int used = Sampler.BLOCK;
        long served;
        double waited;
        double busy;
        double serviceStarts;
        double headMoves;
        double workloadHeads;

        Lane(Draws draws, int index) {
            Queue queue = draws.system().queue(index);
            limit = queue.discipline().limit();
            gateDelay = queue.discipline().equals(Discipline.GATED) ? 0 : Double.POSITIVE_INFINITY;
            meanService = queue.service().mean() * draws.ticksPerUnit();
            load = queue.load();
            gapSampler = draws.gaps(index);
            serviceSampler = draws.services(index);
            headsAtServices = new double
                    [Stretch.isPaired(draws.system().size()) ? draws.system().size() : 0];
        }

        void refill() {
            gapSampler.fill(gaps);
            serviceSampler.fill(services);
        }

        void clearSums() {
            served = 0;
            waited = 0;
            busy = 0;
            serviceStarts = 0;
            headMoves = 0;
            workloadHeads = 0;
            Arrays.fill(headsAtServices, 0);
        }
    }

    private final Lane[] lanes;
    private final double[] heads;
    private final Leaps leaps;
    private final int[] route;
    private final double[] meanSwitchovers;
    private final Sampler[] switchoverSamplers;
    private final double switchingPerCycle;
    private final double squaresPerCycle;

    /** The switch-over times of the next cycles, in the order in which they happen. */
    private final double[] switchovers;

    private final double[] oneLeg = new double[Sampler.BLOCK];
    private int switchoversUsed;

    FastEngine(Draws draws) {
        PollingSystem system = draws.system();
        lanes = new Lane[system.size()];
        heads = new double[system.size()];
        Arrays.setAll(lanes, queue -> new Lane(draws, queue));
        Arrays.setAll(heads, draws::firstArrival);
        leaps = new Leaps(draws);
        route = system.legs().stream().mapToInt(leg -> leg.queue()).toArray();
        meanSwitchovers = system.legs().stream()
                .mapToDouble(leg -> leg.switchover().mean() * draws.ticksPerUnit())
                .toArray();
        switchingPerCycle = Arrays.stream(meanSwitchovers).sum();
        squaresPerCycle = system.legs().stream()
                        .map(leg -> leg.switchover())
                        .mapToDouble(Distribution::secondMoment)
                        .sum()
                * draws.ticksPerUnit()
                * draws.ticksPerUnit();
        switchoverSamplers = new Sampler[route.length];
        Arrays.setAll(switchoverSamplers, draws::switchovers);
        switchovers = new double[route.length * Sampler.BLOCK];
        switchoversUsed = switchovers.length;
    }

    /** Decrementing service needs the length of a queue, which this engine does not know. */
    static boolean covers(PollingSystem system) {
        return system.queues().stream().noneMatch(queue -> queue.discipline().equals(Discipline.DECREMENTING));
    }

    @Override
    public Stretch advance(long customers, WaitListener listener) {
        var stretch = new Stretch(lanes.length);
        double[] heads = this.heads;
        boolean listening = listener != WaitListener.NOBODY;
        double workloadHead = 0;
        for (int k = 0; k < lanes.length; k++) {
            lanes[k].clearSums();
            stretch.lagChange[k] = heads[k];
            workloadHead += lanes[k].load * heads[k];
        }
        double clock = 0;
        double expected = 0;
        double switchingStarts = 0;
        double squares = 0;
        long cycles = 0;
        long served = 0;
        long servedBeforeCycle = 0;
        int leg = 0;
        int next = switchoversUsed;
        while (true) {
            int queue = route[leg];
            double head = heads[queue];
            if (head <= clock) {
                Lane lane = lanes[queue];
                double[] gaps = lane.gaps;
                double[] services = lane.services;
                double polled = clock;
                double gate = clock + lane.gateDelay;
                double starts = 0;
                double waited = 0;
                int used = lane.used;
                long count = 0;
                do {
                    if (used == Sampler.BLOCK) {
                        lane.refill();
                        used = 0;
                    }
                    if (listening) {
                        listener.waited(queue, clock - head);
                    }
                    starts += clock;
                    waited += clock - head;
                    clock += services[used];
                    head += gaps[used++];
                } while (++count < lane.limit && head <= clock && head <= gate);
                double visits = (double) count;
                double oldHead = heads[queue];
                double[] headsAtServices = lane.headsAtServices;
                for (int k = 0; k < headsAtServices.length; k++) {
                    headsAtServices[k] += visits * heads[k];
                }
                lane.used = used;
                lane.served += count;
                lane.waited += waited;
                lane.busy += clock - polled;
                lane.serviceStarts += starts;
                lane.workloadHeads += visits * (workloadHead - lane.load * oldHead);
                lane.headMoves += oldHead * expected;
                expected += visits * lane.meanService;
                lane.headMoves -= head * expected;
                workloadHead += lane.load * (head - oldHead);
                heads[queue] = head;
                served += count;
            }
            if (next == switchovers.length) {
                refillSwitchovers();
                next = 0;
            }
            double switchover = switchovers[next++];
            switchingStarts += meanSwitchovers[leg] * clock;
            expected += meanSwitchovers[leg];
            squares += switchover * switchover;
            clock += switchover;
            if (++leg == route.length) {
                leg = 0;
                cycles++;
                if (served >= customers) {
                    break;
                }
                if (leaps.areWorthwhile() && served == servedBeforeCycle) {
                    Leaps.Leap leap = leaps.towards(earliestHead(), clock);
                    stretch.addSwitching(leap.length(), leap.mean(), leap.secondMoment());
                    switchingStarts += leap.mean() * clock;
                    expected += leap.mean();
                    clock += leap.length();
                }
                servedBeforeCycle = served;
            }
        }
        switchoversUsed = next;
        stretch.elapsed = clock;
        stretch.expectedSwitching += (double) cycles * switchingPerCycle;
        stretch.switchingSquares += squares;
        stretch.expectedSwitchingSquares += (double) cycles * squaresPerCycle;
        return close(stretch, switchingStarts, expected);
    }

    /** Turns the sums of clock times and heads into sums of lags, and moves the clock back to zero. */
    private Stretch close(Stretch stretch, double switchingStarts, double expected) {
        double weightedClock = switchingStarts;
        double load = 0;
        for (Lane lane : lanes) {
            weightedClock += lane.meanService * lane.serviceStarts;
            load += lane.load;
        }
        for (int i = 0; i < lanes.length; i++) {
            Lane lane = lanes[i];
            double servedHeads = lane.serviceStarts - lane.waited;
            stretch.served[i] = lane.served;
            stretch.waited[i] = lane.waited;
            stretch.busy[i] = lane.busy;
            stretch.weightedLag[i] =
                    weightedClock - (lane.headMoves + heads[i] * expected + lane.meanService * servedHeads);
            for (int k = 0; k < lane.headsAtServices.length; k++) {
                stretch.lagAtServices[i][k] = k == i ? lane.waited : lane.serviceStarts - lane.headsAtServices[k];
            }
            if (!Stretch.isPaired(lanes.length)) {
                stretch.workloadAtServices[i] =
                        load * lane.serviceStarts - lane.workloadHeads - lane.load * servedHeads;
            }
            heads[i] -= stretch.elapsed;
            stretch.lagChange[i] -= heads[i];
        }
        return stretch;
    }

    private double earliestHead() {
        double earliest = heads[0];
        for (double head : heads) {
            earliest = Math.min(earliest, head);
        }
        return earliest;
    }

    private void refillSwitchovers() {
        for (int leg = 0; leg < route.length; leg++) {
            switchoverSamplers[leg].fill(oneLeg);
            for (int cycle = 0; cycle < Sampler.BLOCK; cycle++) {
                switchovers[cycle * route.length + leg] = oneLeg[cycle];
            }
        }
    }
}
