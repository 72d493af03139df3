package org.pollinglab.policy;

import org.pollinglab.policy.VisitRule.Step;
import org.pollinglab.support.Digits;

/** Takes on each of those whom it finds with the given probability, and serves until so many fewer wait. */
record BinomialExhaustive(double probability) implements BranchingRule {
    @Override
    public Step decide(QueueView queue, long quota) {
        return Step.serveIf(queue.waiting() > Math.max(0, queue.found() - quota));
    }

    @Override
    public String toString() {
        return "binomial-exhaustive(" + Digits.full(probability) + ")";
    }
}
