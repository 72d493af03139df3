package org.pollinglab.policy;

/** Serves those who were there when the visit began. */
record Gated() implements BranchingRule {
    @Override
    public int gates() {
        return 1;
    }

    @Override
    public String toString() {
        return "gated";
    }
}
