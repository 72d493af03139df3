package org.pollinglab.simulation.estimator;

import static java.util.Comparator.comparingDouble;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Profile;
import org.pollinglab.model.Queue;
import org.pollinglab.policy.BranchingRule;
import org.pollinglab.simulation.path.Magnitudes;
import org.pollinglab.simulation.path.Segment;

/**
 * How many customers a system needs to forget its start and to give an honest interval.
 *
 * @param relaxation the customers served while the system's memory fades by a factor e
 * @param absorbed the part of that relaxation time whose effect the controls remove
 * @param lingering the customers over which the errors that the controls leave may be correlated
 * @param shortest the fewest customers from which the interval can be trusted
 * @param pass the customers served while the slowest trace is replayed once, or 0 without traces
 * @param start the customers served until every queue has begun and every buffer has filled
 */
public record RunLength(
        double relaxation, double absorbed, double lingering, double shortest, double pass, double start) {
    /** Some 400 customers a subrun make its totals nearly normal. */
    private static final double LEAST_CUSTOMERS = 200_000;

    /** About ten customers a subrun, at the rarest queue. */
    private static final double LEAST_CUSTOMERS_PER_QUEUE = 5_000;

    /** With the controls absorbing the slow swings of exhaustive and gated queues, intervals hold from here on at load 0.99. */
    private static final double RELAXATIONS_WITH_CONTROLS = 60;

    /** Under other rules they leave a part of those swings, which is skewed, and whose size shows only over many. */
    private static final double RELAXATIONS_IF_LINGERING = 400;

    /** Under exhaustive and gated service the next cycle is linear in this one, so the regression needs only this many relaxation times. */
    private static final double RELAXATIONS_IF_ABSORBED = 10;

    /** After this many relaxation times e⁻² of the bias from the empty start is left, and the controls remove that. */
    private static final double WARM_UP_IF_ABSORBED = 2;

    /** Without controls, neighbouring subruns this long are nearly independent. */
    private static final double RELAXATIONS_PER_SUBRUN = 10;

    /** Spells of the longest waits outlast the memory of the mean, so each of 32 sections takes about 30 relaxations. */
    private static final double RELAXATIONS_FOR_SPREAD = 1000;

    /** The hundred spells that a percentile needs take at least as many customers. */
    private static final double LEAST_CUSTOMERS_IN_TAIL = 100;

    /** What is left of the empty start is then e⁻⁸, or 0.03%. */
    private static final double RELAXATIONS_OF_WARM_UP = 8;

    /** Costs next to nothing, and covers a relaxation that is judged too short in light traffic. */
    private static final double LEAST_WARM_UP = 1000;

    /** A run that was asked to be short is not held up for more than about a second. */
    private static final double LONGEST_WARM_UP_OF_SHORT_RUN = 1e6;

    /** The start is known on average, and chance may draw it out. */
    private static final double START_MARGIN = 2;

    /** A run that was asked to be short still spends about a second on outlasting its start. */
    private static final double LONGEST_START_OF_SHORT_RUN = 2e7;

    /** An infinite variance has no time scale, so it counts as a large one. The run then warns of its tail. */
    private static final double SCV_IF_INFINITE = 100;

    /** Gaps with a smaller SCV keep their place on the clock for over fifty arrivals. */
    private static final double NEARLY_PERIODIC = 1e-3;

    /** Periods that fit each other only in a finer ratio than this meet in too many ways for the phase to matter. */
    private static final int FINEST_RATIO = 12;

    public static RunLength of(PollingSystem system, int subruns, StoppingRule goal, Settling seen) {
        double slack = Math.min(system.slack(), Magnitudes.slack(system));
        double rate = system.arrivalRate();
        int servers = system.routing().servers();
        double workVariance = IntStream.range(0, system.size())
                        .mapToDouble(position -> {
                            Queue queue = system.queue(position);
                            return system.load(position)
                                    * queue.service().mean()
                                    * (dispersion(queue) + chance(queue.service()))
                                    / queue.serviceBatch();
                        })
                        .sum()
                / servers
                / servers;
        double switchingVariance = system.legs().stream()
                .mapToDouble(leg -> leg.switchover().mean() * leg.switchover().mean() * chance(leg.switchover()))
                .sum();
        double burst = IntStream.range(0, system.size())
                .mapToDouble(position -> (dispersion(system.queue(position))
                                + (system.queue(position).meanBatch() - 1))
                        * rate
                        / system.arrivalRate(position))
                .max()
                .orElseThrow();
        double variance = workVariance + (switchingVariance == 0 ? 0 : switchingVariance / Magnitudes.cycle(system));
        double modulation = system.queues().stream()
                .mapToDouble(
                        queue -> queue.arrivals().memory() * queue.arrivals().mean())
                .max()
                .orElseThrow();

        // A cycle settles over 1 / (1 − ρ) cycles, unless full buffers cut that short. Those take time to fill.
        double settling = system.utilisation() < 1
                ? Magnitudes.cycle(system) / Magnitudes.slack(system)
                : Magnitudes.cycle(system) + Magnitudes.room(system) / rate / slack;
        // A visit that takes on a share p of its queue draws that out by 1/p.
        settling /= system.queues().stream()
                .mapToDouble(queue -> queue.discipline().rule() instanceof BranchingRule rule ? rule.chance() : 1)
                .min()
                .orElseThrow();
        double relaxation = Math.max(
                seen.relaxation(),
                1
                        + rate
                                * (settling
                                        + variance / (slack * slack)
                                        + phaseMemory(system)
                                        + modulation
                                        + plantMemory(system)));
        double rarest = IntStream.range(0, system.size())
                        .mapToDouble(system::arrivalRate)
                        .min()
                        .orElseThrow()
                / rate;
        boolean linear = Features.CLASSICAL.cover(system);
        double withControls = linear ? RELAXATIONS_WITH_CONTROLS : RELAXATIONS_IF_LINGERING;
        double relaxations = Math.max(
                Controls.areValid(system) ? withControls : RELAXATIONS_PER_SUBRUN * subruns,
                goal.spread() ? RELAXATIONS_FOR_SPREAD : 0);
        boolean absorbs = Controls.areValid(system)
                && Segment.isPaired(system.size())
                && linear
                && !goal.spread()
                // Every subrun must still hold a whole cycle.
                && RELAXATIONS_IF_ABSORBED * settling >= subruns * Magnitudes.cycle(system);
        double absorbed = absorbs ? rate * settling : 0;
        double perQueue = Math.max(LEAST_CUSTOMERS_PER_QUEUE, LEAST_CUSTOMERS_IN_TAIL / goal.thinnestTail());
        double pass = passOf(system);
        // A subrun must also hold a burst of arrivals and the silence after it.
        double shortest = DoubleStream.of(
                        LEAST_CUSTOMERS,
                        perQueue / rarest,
                        relaxations * (relaxation - absorbed) + RELAXATIONS_IF_ABSORBED * absorbed,
                        2 * subruns * burst)
                .max()
                .orElseThrow();
        double lingering = linear ? 0 : RELAXATIONS_PER_SUBRUN * relaxation;
        return new RunLength(
                relaxation + burst,
                absorbed,
                lingering,
                upTo(subruns * pass, shortest),
                pass,
                START_MARGIN * (beforeLastOffset(system) + seen.filling()));
    }

    double shortestSection() {
        return pass > 0 ? Double.POSITIVE_INFINITY : RELAXATIONS_FOR_SPREAD / 32 * relaxation;
    }

    /** Whether a run that may serve so many customers has the time to outlast its start. */
    public boolean outlastsStart(double allowed) {
        return start <= Math.max(allowed, LONGEST_START_OF_SHORT_RUN);
    }

    private static double beforeLastOffset(PollingSystem system) {
        double last = system.queues().stream().mapToDouble(Queue::offset).max().orElseThrow();
        return system.queues().stream()
                .mapToDouble(queue -> queue.arrivalRate() * (last - queue.offset()))
                .sum();
    }

    /** The warm-up for a run of the given length, which is {@code allowed} to grow to another. */
    public long warmUp(double customers, double allowed) {
        double spared = customers >= shortest ? (RELAXATIONS_OF_WARM_UP - WARM_UP_IF_ABSORBED) * absorbed : 0;
        double wanted = Math.max(LEAST_WARM_UP, RELAXATIONS_OF_WARM_UP * relaxation - spared);
        return (long) upTo(
                pass,
                (outlastsStart(allowed) ? start : 0)
                        + Math.min(wanted, Math.max(customers, LONGEST_WARM_UP_OF_SHORT_RUN)));
    }

    /** About so many customers, in whole passes. If there are enough of those, each subrun is whole passes too. */
    public double inWholePasses(double customers, int subruns) {
        double unit = customers >= subruns * pass ? subruns * pass : pass;
        return pass == 0 ? customers : unit * Math.max(1, Math.floor(customers / unit + 1e-9));
    }

    private static double upTo(double multiple, double customers) {
        return multiple == 0 ? customers : multiple * Math.ceil(customers / multiple);
    }

    private static double passOf(PollingSystem system) {
        DoubleStream ofQueues = IntStream.range(0, system.size()).mapToDouble(position -> {
            Queue queue = system.queue(position);
            return Math.max(replayed(queue.arrivals()) * queue.meanBatch(), replayed(queue.service()))
                    * (system.arrivalRate() / system.arrivalRate(position));
        });
        DoubleStream ofLegs = system.moves().stream()
                .mapToDouble(leg -> replayed(leg.switchover()) * system.arrivalRate() * Magnitudes.cycle(system));
        return DoubleStream.concat(ofQueues, ofLegs).max().orElseThrow();
    }

    /** What one period of a profile hands to the next, and how long several servers stay busy with the customers that they have. */
    private static double plantMemory(PollingSystem system) {
        return system.profile().map(Profile::period).orElse(0.0) / 2
                + (Feature.SERVERS.isIn(system)
                        ? system.queues().stream()
                                .mapToDouble(queue -> queue.service().mean() * (1 + chance(queue.service())))
                                .max()
                                .orElseThrow()
                        : 0);
    }

    private static int replayed(Distribution time) {
        return time.isTrace() ? time.recordedValues() : 0;
    }

    /** The time until two nearly periodic queues have shifted against each other, by chance or by unequal periods. */
    private static double phaseMemory(PollingSystem system) {
        List<Distribution> regular = system.queues().stream()
                .map(Queue::arrivals)
                .filter(gaps -> gaps.scv() < NEARLY_PERIODIC)
                .sorted(comparingDouble(Distribution::mean))
                .toList();
        double longest = 0;
        for (int i = 0; i < regular.size(); i++) {
            for (int j = 0; j < i; j++) {
                longest = Math.max(longest, phaseMemory(regular.get(i), regular.get(j)));
            }
        }
        return longest;
    }

    private static double phaseMemory(Distribution slow, Distribution fast) {
        double ratio = slow.mean() / fast.mean();
        double spread = 2 * Math.PI * Math.PI * (slow.scv() * ratio * ratio + fast.scv() * ratio);
        double longest = 0;
        for (int turns = 1; turns <= FINEST_RATIO; turns++) {
            double drift = Math.abs(turns * ratio - Math.rint(turns * ratio));
            double fading = turns * turns * spread + 2 * Math.PI * (drift < 1e-12 * ratio ? 0 : drift);
            // Queues whose phases never shift have no relaxation time. ModelWarnings names them.
            longest = fading == 0 ? longest : Math.max(longest, slow.mean() / fading);
        }
        return longest;
    }

    /** The variance over the mean of the number of customers in a long time. */
    private static double dispersion(Queue queue) {
        return queue.meanBatch() == 1
                ? chance(queue.arrivals())
                : queue.meanBatch() * (chance(queue.arrivals()) - 1) + queue.batchMates() + 1;
    }

    /** The SCV that is due to chance. */
    private static double chance(Distribution time) {
        return !time.isRandom() ? 0 : Double.isFinite(time.scv()) ? time.longRunScv() : SCV_IF_INFINITE;
    }
}
