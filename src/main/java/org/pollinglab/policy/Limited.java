package org.pollinglab.policy;

import org.pollinglab.BadInputException;

/** Serves until {@code k} are done or the queue is empty. */
public record Limited(long k) implements VisitRule {
    public Limited {
        if (k < 1) {
            throw new BadInputException("a k-limited queue needs a k of at least 1, but k is " + k);
        }
    }

    @Override
    public long quota(QueueView queue) {
        return k;
    }

    @Override
    public boolean isDeterministic() {
        return true;
    }

    @Override
    public boolean isLocal() {
        return true;
    }

    @Override
    public double mostPerVisit(double load, boolean isMemoryless) {
        return (double) k;
    }

    @Override
    public String toString() {
        return k + "-limited";
    }
}
