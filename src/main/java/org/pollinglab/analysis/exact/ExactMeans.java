package org.pollinglab.analysis.exact;

import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;

/** The exact mean waits that Poisson arrivals would have, by the quickest method that covers the system. */
public final class ExactMeans {
    private static final Features BRANCHING = Cycle.TABLES.and(Feature.BRANCHING, Feature.MARKOV, Feature.ORDER);

    private ExactMeans() {}

    public static double[] of(Cycle cycle) {
        if (Cycle.BATCHES.and(Feature.ORDER).cover(cycle.system())) {
            return new PoissonMeans(cycle).waits();
        }
        if (GloballyGatedMeans.SUPPORTED.cover(cycle.system())) {
            return GloballyGatedMeans.waits(cycle);
        }
        BRANCHING.require(cycle.system());
        return BranchingMeans.waits(cycle);
    }
}
