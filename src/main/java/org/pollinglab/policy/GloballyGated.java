package org.pollinglab.policy;

/**
 * Serves those who had come when the server last reached the first place of its route (Boxma, Levy and Yechiali, 1992).
 */
record GloballyGated() implements VisitRule {
    @Override
    public boolean hasGlobalGate() {
        return true;
    }

    @Override
    public double mostPerVisit(double load, boolean isMemoryless) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public String toString() {
        return "globally-gated";
    }
}
