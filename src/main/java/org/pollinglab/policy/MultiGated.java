package org.pollinglab.policy;

/** Serves up to so many gated rounds. */
record MultiGated(int gates) implements BranchingRule {
    @Override
    public String toString() {
        return "multi-gated(" + gates + ")";
    }
}
