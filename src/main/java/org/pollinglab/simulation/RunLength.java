package org.pollinglab.simulation;

import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

/**
 * How many customers a system needs to forget its start and to give an honest interval.
 *
 * @param relaxation the customers served while the system's memory fades by a factor e
 * @param shortest the fewest customers from which the interval can be trusted
 */
record RunLength(double relaxation, double shortest) {
    private static final double LEAST_CUSTOMERS = 200_000;
    private static final double LEAST_CUSTOMERS_PER_QUEUE = 5_000;

    /** Without controls to absorb the slow swings, every batch must outlast the system's memory many times. */
    static RunLength of(PollingSystem system, int batches) {
        double slack = 1 - system.saturation();
        double rate = system.arrivalRate();
        double workVariance = system.queues().stream()
                .mapToDouble(queue -> queue.load()
                        * queue.service().mean()
                        * (bounded(queue.arrivals().scv())
                                + bounded(queue.service().scv())))
                .sum();
        double switchingVariance = system.legs().stream()
                .mapToDouble(leg -> leg.switchover().mean()
                        * leg.switchover().mean()
                        * bounded(leg.switchover().scv()))
                .sum();
        double burst = system.queues().stream()
                .mapToDouble(queue -> bounded(queue.arrivals().scv()) * rate / queue.arrivalRate())
                .max()
                .orElseThrow();
        double variance = workVariance + (switchingVariance == 0 ? 0 : switchingVariance / system.meanCycle());
        double relaxation = 1 + rate * (system.meanCycle() / (1 - system.load()) + variance / (slack * slack));
        double rarest =
                system.queues().stream().mapToDouble(Queue::arrivalRate).min().orElseThrow() / rate;
        double relaxations = Controls.areValid(system) ? 60 : 10.0 * batches;
        double enough = Math.max(LEAST_CUSTOMERS, LEAST_CUSTOMERS_PER_QUEUE / rarest);
        return new RunLength(
                relaxation + burst, Math.max(enough, Math.max(relaxations * relaxation, 2 * batches * burst)));
    }

    long warmUp() {
        return (long) Math.max(1000, 8 * relaxation);
    }

    /** An infinite variance has no time scale, so it counts as a large one. */
    private static double bounded(double scv) {
        return Double.isFinite(scv) ? scv : 100;
    }
}
