package org.pollinglab.policy;

import org.pollinglab.support.Digits;

/**
 * Serves one customer, and goes on after each service with the given probability. That is a limit which is geometric.
 */
record Bernoulli(double probability) implements VisitRule {
    @Override
    public long quotaAfterStart(QueueView queue, long quota) {
        return queue.happens(probability) ? quota : 0;
    }

    @Override
    public boolean isLocal() {
        return true;
    }

    @Override
    public double mostPerVisit(double load, boolean isMemoryless) {
        return 1 / (1 - probability);
    }

    @Override
    public String toString() {
        return "bernoulli(" + Digits.full(probability) + ")";
    }
}
