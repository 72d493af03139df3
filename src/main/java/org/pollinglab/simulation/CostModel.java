package org.pollinglab.simulation;

import java.util.Arrays;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.engine.PathStatistics;
import org.pollinglab.simulation.estimator.Controls;
import org.pollinglab.simulation.path.IdleCycleSkipper;
import org.pollinglab.simulation.path.Magnitudes;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Segment;
import org.pollinglab.simulation.path.Ticks;
import org.pollinglab.simulation.path.WaitListener;

/**
 * What a simulation costs, in customers of a plain SSJ model. It is counted from steps and not read from a clock, so
 * that a run which stops on it is reproducible. The prices are rounded from timings of each kind of step.
 * docs/background/estimator.md describes the budget that they are charged to.
 */
public final class CostModel {
    /** The most that a run spends unless its user asks for more. */
    public static final double BUDGET = 1e8;

    private static final double FAST_CUSTOMER = 0.05;
    private static final double FAST_VISIT = 0.02;
    private static final double COUNTED_CUSTOMER = 0.06;
    private static final double COUNTED_VISIT = 0.04;
    private static final double COUNTED_PER_QUEUE = 0.004;
    private static final double LOST_CUSTOMER = 0.03;

    /** For a formula, an object per customer, or an event list. */
    private static final double STORED_CUSTOMER = 0.2;

    private static final double SLOW_DRAW = 0.2;
    private static final double RECORDED_WAIT = 0.02;

    /** Per queue, what it costs to see whether an idle server can leap. */
    private static final double LOOK_AHEAD = 0.005;

    /** Enough customers to count the cycles between them to a few percent. */
    private static final int PILOT = 2000;

    /** The models that need no formula, no object per customer and no event list. */
    private static final Features ONLY_COUNTED = Features.LOCAL
            .and(Feature.SKIPPING, Feature.MIN_VISIT, Feature.BUFFER)
            .without(Feature.ORDER);

    private CostModel() {}

    /**
     * The cost of one customer, with its share of the server's moves.
     *
     * @param isTuned whether the tuned loop for the paper's models simulates the system
     * @param recordsWaits whether each wait goes into a histogram
     */
    public static double perCustomer(PollingSystem system, boolean isTuned, boolean recordsWaits) {
        return ofService(system, isTuned, recordsWaits) + ofMoves(system, isTuned);
    }

    /** What a customer's own arrival and service cost, with those who are lost meanwhile. */
    private static double ofService(PollingSystem system, boolean isTuned, boolean recordsWaits) {
        double draws = system.queues().stream()
                .mapToDouble(queue ->
                        (draw(queue.arrivals()) + draw(queue.service())) * queue.arrivalRate() / system.arrivalRate())
                .sum();
        double cost = isTuned ? FAST_CUSTOMER : COUNTED_CUSTOMER + ofLags(system);
        if (recordsWaits) {
            cost += RECORDED_WAIT;
        }
        cost += draws;
        if (!ONLY_COUNTED.cover(system)) {
            cost += STORED_CUSTOMER;
        }
        return cost + LOST_CUSTOMER * (arrivalsPerService(system) - 1);
    }

    /** What the visits and switch-overs cost, per customer. */
    private static double ofMoves(PollingSystem system, boolean isTuned) {
        double visit = isTuned ? FAST_VISIT : COUNTED_VISIT + ofLags(system);
        double cycle = system.legs().stream()
                .mapToDouble(leg -> visit + draw(leg.switchover()))
                .sum();
        double lookAhead = LOOK_AHEAD * system.size();
        double customersPerCycle = system.arrivalRate() * Magnitudes.cycle(system);
        if (!Features.PERIODIC.and(Feature.BUFFER).cover(system) && customersPerCycle < PILOT) {
            return stepsPerCustomer(system)
                    * (cycle / system.legs().size() + (system.routing().isPeriodic() ? 0 : lookAhead));
        }
        if (IdleCycleSkipper.areWorthwhile(system)) {
            return (cycle + lookAhead) * cyclesPerCustomer(system);
        }
        return cycle / customersPerCycle;
    }

    /** What the sums for the control variates add to a step. */
    private static double ofLags(PollingSystem system) {
        return Controls.areValid(system) ? COUNTED_PER_QUEUE * system.size() : 0;
    }

    /** At least so many come for each who is served, since the server and the buffers take no more. */
    private static double arrivalsPerService(PollingSystem system) {
        double admitted = system.queues().stream()
                .mapToDouble(queue -> queue.arrivalRate() * Math.min(1, queue.buffer() / queue.meanBatch()))
                .sum();
        return Math.max(
                system.utilisation(),
                system.queues().stream().mapToDouble(Queue::arrivalRate).sum() / admitted);
    }

    /** No formula gives the cycles that leaps leave, so a short run counts them. */
    private static double cyclesPerCustomer(PollingSystem system) {
        Segment pilot =
                Engine.FAST.path(draws(system), Controls.areValid(system)).advance(PILOT, WaitListener.NOBODY);
        return (double) pilot.cycles / (double) Arrays.stream(pilot.served).sum();
    }

    /**
     * A short run counts the moves and waits too. It uses the same classes as the real run, since the JIT compiler
     * tunes the server's loop to those it has seen.
     */
    private static double stepsPerCustomer(PollingSystem system) {
        var path = PathStatistics.of(draws(system), false, Controls.areValid(system));
        long served = 0;
        while (served < PILOT && path.steps() < 1000L * PILOT) {
            served += Arrays.stream(path.advance(1, WaitListener.NOBODY).served).sum();
        }
        return Math.max(0, (double) path.steps() / (double) served - 1);
    }

    private static RandomStreams draws(PollingSystem system) {
        return new RandomStreams(system, Ticks.perUnit(system), 0);
    }

    private static double draw(Distribution time) {
        return time.isSlowToDraw() ? SLOW_DRAW : 0;
    }
}
