package org.pollinglab.policy;

import org.pollinglab.policy.VisitRule.Step;

/** Serves until one fewer waits than the visit found. */
record Decrementing() implements VisitRule {
    @Override
    public long quota(QueueView queue) {
        return Math.max(1, queue.waiting());
    }

    @Override
    public Step decide(QueueView queue, long quota) {
        return Step.serveIf(queue.waiting() >= quota);
    }

    @Override
    public boolean isDeterministic() {
        return true;
    }

    @Override
    public boolean isLocal() {
        return true;
    }

    /** A visit is one M/G/1 busy period. Other arrivals remember when it began and ended. */
    @Override
    public double mostPerVisit(double load, boolean isMemoryless) {
        return isMemoryless ? 1 / (1 - load) : Double.NaN;
    }

    @Override
    public String toString() {
        return "decrementing";
    }
}
