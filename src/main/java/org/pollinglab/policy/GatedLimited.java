package org.pollinglab.policy;

/** Serves at most {@code k} of those whom it finds. */
record GatedLimited(long k) implements VisitRule {
    @Override
    public long quota(QueueView queue) {
        return k;
    }

    @Override
    public int gates() {
        return 1;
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
        return "gated-limited(" + k + ")";
    }
}
