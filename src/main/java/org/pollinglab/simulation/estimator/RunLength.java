package org.pollinglab.simulation.estimator;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Features;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.path.Magnitudes;
import org.pollinglab.simulation.path.Segment;

/**
 * How many customers a system needs to forget its start and to give an honest interval. The warm-up and the shortest
 * run are multiples of the {@link Relaxation} time, which is equation (6) of docs/background/estimator.md. That page
 * lists the multiples under "The length of a run".
 *
 * @param relaxation the customers served while the system's memory fades by a factor e
 * @param absorbed the part of that relaxation time whose effect the control variates remove
 * @param lingering the customers over which the errors that the control variates leave may be correlated
 * @param shortest the fewest customers from which the interval can be trusted
 * @param pass the customers served while the slowest trace is replayed once, or 0 without traces
 * @param start the customers served until every queue has begun and every buffer has filled
 */
public record RunLength(
        double relaxation, double absorbed, double lingering, double shortest, double pass, double start) {
    /** Some 400 customers a batch make its totals nearly normal. */
    private static final double LEAST_CUSTOMERS = 200_000;

    /** About ten customers a batch, at the rarest queue. */
    private static final double LEAST_CUSTOMERS_PER_QUEUE = 5_000;

    /**
     * With the control variates absorbing the slow swings of exhaustive and gated queues, intervals hold from here on
     * at load 0.99.
     */
    private static final double RELAXATIONS_WITH_CONTROLS = 60;

    /** Under other rules they leave a part of those swings, which is skewed, and whose size shows only over many. */
    private static final double RELAXATIONS_IF_LINGERING = 400;

    /**
     * Under exhaustive and gated service the next cycle is linear in this one, so the regression needs only this many
     * relaxation times.
     */
    private static final double RELAXATIONS_IF_ABSORBED = 10;

    /**
     * After this many relaxation times e⁻² of the bias from the empty start is left, and the control variates remove
     * that.
     */
    private static final double WARM_UP_IF_ABSORBED = 2;

    /** Without control variates, neighbouring batches this long are nearly independent. */
    private static final double RELAXATIONS_PER_BATCH = 10;

    /**
     * Spells of the longest waits outlast the memory of the mean, so each of 32 sections takes about 30 relaxations.
     */
    private static final double RELAXATIONS_FOR_SPREAD = 1000;

    /** The hundred spells that a percentile needs take at least as many customers. */
    private static final double LEAST_CUSTOMERS_IN_TAIL = 100;

    /** What is left of the empty start is then e⁻⁸, or 0.03%. */
    private static final double RELAXATIONS_OF_WARM_UP = 8;

    /** Costs next to nothing, and covers a relaxation that is judged too short in light traffic. */
    private static final double LEAST_WARM_UP = 1000;

    /** A run that was asked to be short is not held up for more than about a second. */
    private static final double LONGEST_WARM_UP_OF_SHORT_RUN = 1e6;

    /** The start is known on average, and may take longer in one run. */
    private static final double START_MARGIN = 2;

    /** A run that was asked to be short still spends about a second on outlasting its start. */
    private static final double LONGEST_START_OF_SHORT_RUN = 2e7;

    /**
     * The lengths for a run of so many batches. What a pilot run has {@code seen} overrules a shorter time from the
     * formula.
     */
    public static RunLength of(PollingSystem system, int batches, StoppingRule goal, Settling seen) {
        double relaxation = Math.max(seen.relaxation(), Relaxation.customers(system));
        double absorbed = absorbed(system, batches, goal);
        double burst = Relaxation.burst(system);
        double pass = passOf(system);
        double toForget =
                relaxationsNeeded(system, batches, goal) * (relaxation - absorbed) + RELAXATIONS_IF_ABSORBED * absorbed;
        double toHoldBursts = 2 * batches * burst;
        double shortest = DoubleStream.of(LEAST_CUSTOMERS, forRarestQueue(system, goal), toForget, toHoldBursts)
                .max()
                .orElseThrow();
        double lingering = isLinear(system) ? 0 : RELAXATIONS_PER_BATCH * relaxation;
        double start = START_MARGIN * (beforeLastOffset(system) + seen.filling());
        return new RunLength(relaxation + burst, absorbed, lingering, upTo(batches * pass, shortest), pass, start);
    }

    /**
     * Under exhaustive and gated service on a fixed route, the expected next cycle is linear in the state of this one.
     */
    private static boolean isLinear(PollingSystem system) {
        return Features.CLASSICAL.cover(system);
    }

    /** How many relaxation times a run must last. */
    private static double relaxationsNeeded(PollingSystem system, int batches, StoppingRule goal) {
        double forSpread = goal.spread() ? RELAXATIONS_FOR_SPREAD : 0;
        if (!Controls.areValid(system)) {
            return Math.max(RELAXATIONS_PER_BATCH * batches, forSpread);
        }
        return Math.max(isLinear(system) ? RELAXATIONS_WITH_CONTROLS : RELAXATIONS_IF_LINGERING, forSpread);
    }

    /**
     * The first term of equation (6), in customers, if the control variates remove the slow drift of the cycle time.
     * Otherwise 0.
     */
    private static double absorbed(PollingSystem system, int batches, StoppingRule goal) {
        double ofCycle = Relaxation.ofCycle(system);
        boolean removesDrift =
                Controls.areValid(system) && Segment.isPaired(system.size()) && isLinear(system) && !goal.spread();
        boolean batchHoldsCycle = RELAXATIONS_IF_ABSORBED * ofCycle >= batches * Magnitudes.cycle(system);
        return removesDrift && batchHoldsCycle ? system.arrivalRate() * ofCycle : 0;
    }

    /** The customers at all queues together who give the rarest queue enough for its mean and its percentiles. */
    private static double forRarestQueue(PollingSystem system, StoppingRule goal) {
        double perQueue = Math.max(LEAST_CUSTOMERS_PER_QUEUE, LEAST_CUSTOMERS_IN_TAIL / goal.thinnestTail());
        double rarestShare = StatUtils.min(system.arrivalRates()) / system.arrivalRate();
        return perQueue / rarestShare;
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

    /** About so many customers, in whole passes. If there are enough of those, each batch is whole passes too. */
    public double inWholePasses(double customers, int batches) {
        double unit = customers >= batches * pass ? batches * pass : pass;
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

    private static int replayed(Distribution time) {
        return time.isTrace() ? time.recordedValues() : 0;
    }
}
