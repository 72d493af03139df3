package org.pollinglab.testbed.limits;

import java.util.function.ToDoubleFunction;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.policy.BranchingRule;

/**
 * Known mean waits in cyclic systems. They are written out here, apart from every formula that they judge, from the
 * literature that the paper's section 3 cites.
 */
final class Theory {
    private Theory() {}

    /** With nobody else about, a customer waits for the rest of a round of switch-overs. */
    static double lightTraffic(PollingSystem system) {
        double switching = system.totalSwitchover();
        return (switching + sum(system, queue -> queue.switchover().variance()) / switching) / 2;
    }

    /**
     * The derivative of the wait with respect to the load, at load 0, which is the effect of one other customer. One at the
     * same queue comes close enough in proportion to the density of the interarrival times at zero.
     */
    static double lightTrafficSlope(PollingSystem system, int position) {
        double switching = system.totalSwitchover();
        Queue own = system.queue(position);
        double slope = own.load()
                * own.arrivals().normalisedDensityAtZero()
                * (residual(own.service()) + (isGated(own) ? switching : 0));
        double varianceOnTheWay = own.switchover().variance();
        for (int step = 1; step < system.size(); step++) {
            Queue other = system.queue((position + step) % system.size());
            slope += other.load()
                    * (residual(other.service()) + switching + varianceOnTheWay / switching - lightTraffic(system));
            varianceOnTheWay += other.switchover().variance();
        }
        return slope / system.load();
    }

    /** A visit takes a lone customer on with some probability, and each that does not costs another round. */
    static double lightTraffic(PollingSystem system, int position) {
        return lightTraffic(system) + system.totalSwitchover() * (1 / exhaustiveness(system.queue(position), 0) - 1);
    }

    /** The limit of (1 − ρ) W, by Van der Mei and Winands. */
    static double heavyTraffic(PollingSystem system, int position) {
        double load = system.load();
        double variance = sum(
                system,
                queue -> queue.arrivalRate() / load * queue.service().variance()
                        + queue.load()
                                / load
                                * queue.service().mean()
                                * queue.arrivals().scv());
        double spread = sum(system, queue -> queue.load() / load * fluidWait(queue, 1 / load));
        return fluidWait(system.queue(position), 1 / load) / 2 * (variance / spread + system.totalSwitchover());
    }

    /** With long, fixed switch-overs the system is a fluid. */
    static double longSwitchovers(PollingSystem system, int position) {
        return system.meanCycle() * fluidWait(system.queue(position), 1) / 2;
    }

    /** Takagi's formulas for equal queues with Poisson arrivals and exhaustive, gated or 1-limited service. */
    static double symmetric(PollingSystem system) {
        Queue queue = system.queue(0);
        double switchover = queue.switchover().mean();
        double variance = queue.switchover().variance();
        double work = system.arrivalRate() * queue.service().secondMoment();
        double load = system.load();
        double queueing = switch (queue.discipline().feature()) {
            case EXHAUSTIVE -> (work + switchover * (system.size() - load)) / (1 - load);
            case GATED -> (work + switchover * (system.size() + load)) / (1 - load);
            default ->
                (work + switchover * (system.size() + load) + system.arrivalRate() * variance)
                        / (1 - load - system.arrivalRate() * switchover);
        };
        return (variance / switchover + queueing) / 2;
    }

    /** Σ ρᵢ Wᵢ under Poisson arrivals, by Boxma and Groenendijk. */
    static double waitingWork(PollingSystem system) {
        double load = system.load();
        double squares = sum(system, queue -> queue.load() * queue.load());
        return load * sum(system, queue -> queue.load() * residual(queue.service())) / (1 - load)
                + load * lightTraffic(system)
                + system.meanCycle() * (load * load - squares) / 2
                + system.meanCycle()
                        * sum(
                                system,
                                queue -> queue.load()
                                        * (1 - queue.load())
                                        * (1 / exhaustiveness(queue, queue.load()) - 1));
    }

    /** Twice the wait in a fluid cycle of length 1, at a multiple x of the queue's load: 1 − x if exhaustive, and 1 + x if gated. */
    private static double fluidWait(Queue queue, double scale) {
        return (1 - scale * queue.load()) * (2 / exhaustiveness(queue, scale * queue.load()) - 1);
    }

    private static double exhaustiveness(Queue queue, double load) {
        return ((BranchingRule) queue.discipline().rule()).exhaustiveness(load);
    }

    private static boolean isGated(Queue queue) {
        return queue.discipline().equals(Discipline.GATED);
    }

    private static double residual(Distribution time) {
        return time.secondMoment() / (2 * time.mean());
    }

    private static double sum(PollingSystem system, ToDoubleFunction<Queue> term) {
        return system.queues().stream().mapToDouble(term).sum();
    }
}
