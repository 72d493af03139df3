package org.pollinglab.policy;

/** Serves until the queue is empty. */
record Exhaustive() implements BranchingRule {
    @Override
    public String toString() {
        return "exhaustive";
    }
}
