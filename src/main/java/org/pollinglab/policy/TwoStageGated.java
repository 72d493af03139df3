package org.pollinglab.policy;

/**
 * Serves those who had come when the server's previous visit began, so that a customer passes two gates, one per cycle.
 */
final class TwoStageGated implements VisitRule {
    /** The rule as a model holds it. Each server works with one of its own. */
    static final VisitRule RULE = new TwoStageGated();

    private long previous;

    private TwoStageGated() {}

    @Override
    public VisitRule forServer(Names names) {
        return new TwoStageGated();
    }

    @Override
    public int gates() {
        return 1;
    }

    @Override
    public long gate(long next) {
        long gate = previous;
        previous = next;
        return gate;
    }

    @Override
    public boolean isLocal() {
        return true;
    }

    /** Two visits clear any backlog. */
    @Override
    public double mostPerVisit(double load, boolean isMemoryless) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public String toString() {
        return "two-stage-gated";
    }
}
