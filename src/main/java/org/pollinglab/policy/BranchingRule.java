package org.pollinglab.policy;

import org.pollinglab.support.Internal;

/**
 * A discipline that treats each customer whom it finds alike and independently (Resing, Queueing Systems 13, 1993). A visit then shrinks
 * a queue by a fixed share on average, so any load below 1 is stable.
 */
@Internal
public interface BranchingRule extends VisitRule {
    @Override
    default boolean isLocal() {
        return true;
    }

    @Override
    default double mostPerVisit(double load, boolean isMemoryless) {
        return Double.POSITIVE_INFINITY;
    }
}
