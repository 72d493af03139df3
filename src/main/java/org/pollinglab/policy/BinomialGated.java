package org.pollinglab.policy;

import org.pollinglab.support.Digits;

/** Serves each of those whom it finds with the given probability. */
record BinomialGated(double probability) implements BranchingRule {
    @Override
    public int gates() {
        return 1;
    }

    @Override
    public String toString() {
        return "binomial-gated(" + Digits.full(probability) + ")";
    }
}
