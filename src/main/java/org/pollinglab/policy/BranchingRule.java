package org.pollinglab.policy;

/**
 * A discipline that treats each customer whom it finds alike and independently (Resing, Queueing Systems 13, 1993).
 * With probability p the visit takes a customer on: it serves that one, those who come during that service, and so on
 * for k generations, or for all of them if it has no gate. A visit then shrinks a queue of load x by the share f(x) = p
 * (1 − xᵏ), its exhaustiveness, so any load below 1 is stable.
 */
public interface BranchingRule extends VisitRule {
    /** p. The k is {@link #gates()}. */
    default double probability() {
        return 1;
    }

    /** f(x). */
    default double exhaustiveness(double load) {
        return probability() * (gates() == 0 ? 1 : -Math.expm1(gates() * Math.log(load)));
    }

    /**
     * Those whom a visit takes on are binomial, and are counted by drawing the distances between those of the rarer
     * kind.
     */
    @Override
    default long quota(QueueView queue) {
        if (probability() == 1) {
            return Long.MAX_VALUE;
        }
        double logOfCommoner = Math.log(Math.max(probability(), 1 - probability()));
        long rarer = 0;
        for (double left = (double) queue.found(); left >= 1; ) {
            left -= 1 + Math.floor(Math.log(1 - queue.server().random()) / logOfCommoner);
            if (left >= 0) {
                rarer++;
            }
        }
        return probability() < 0.5 ? rarer : queue.found() - rarer;
    }

    @Override
    default boolean isDeterministic() {
        return probability() == 1;
    }

    @Override
    default boolean isLocal() {
        return true;
    }

    @Override
    default double mostPerVisit(double load, boolean isMemoryless) {
        return Double.POSITIVE_INFINITY;
    }
}
