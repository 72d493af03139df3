package org.pollinglab.analysis.refined;

import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.analysis.exact.ExactMeans;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Queue;
import org.pollinglab.policy.BranchingRule;

/**
 * {@link Refined} for any branching disciplines on a cycle. A twin has a gated queue for each with one gate, and else an exhaustive one.
 * With dᵢ as what the arrivals add to the twin's wait beyond Oᵢ′ − Oᵢ, and kᵢ as the ratio of the two systems' {@link #responses}:
 *
 * <pre>Wᵢ = the exact Poisson wait + Oᵢ′ − Oᵢ + dᵢkᵢ</pre>
 *
 * <p>That is exact in heavy traffic. The method is this project's own, and docs/background/refined.md states it.
 */
public final class RefinedBranching {
    private RefinedBranching() {}

    public static double[] waits(Cycle cycle, double[] poisson) {
        Cycle twin = Cycle.of(
                cycle.system()
                        .withQueues(queue -> queue.discipline(
                                ((BranchingRule) queue.discipline().rule()).gates() == 1
                                        ? Discipline.GATED
                                        : Discipline.EXHAUSTIVE)),
                Cycle.PLAIN.and(Feature.ORDER));
        Refined.Tuned refined = Refined.of(twin);
        double[] waits = refined.waits();
        double[] responses = responses(cycle);
        double[] responsesOfTwin = responses(twin);

        return cycle.map(i -> {
            double alone = refined.waitAlone(i) - cycle.singleQueueWait(i);
            double rest = waits[i] - refined.poissonWait(i) - alone;
            // A response this small is rounding, as that of a lone exhaustive queue is.
            double scale = responsesOfTwin[i] > 1e-9 * poisson[i] ? responses[i] / responsesOfTwin[i] : 1;
            return Refined.floored(poisson[i] + alone + rest * scale, poisson[i], cycle);
        });
    }

    /** What each exact wait gains beyond its M/G/1 wait, if the SCV of each service rises by max(0.001, |ν(A)|). */
    private static double[] responses(Cycle cycle) {
        return MathArrays.ebeSubtract(waitsBeyondAlone(cycle, 1), waitsBeyondAlone(cycle, 0));
    }

    /** With that share of the rise as each SCV. A mean wait is linear in them, so the true SCVs do not matter. */
    private static double[] waitsBeyondAlone(Cycle cycle, double share) {
        Cycle varied = cycle.withQueues(j -> {
            Queue queue = cycle.queue(j);
            double scv = share * Math.max(1e-3, Math.abs(Refined.variability(queue.arrivals())));
            return queue.service(Distribution.fit(queue.service().mean(), scv));
        });
        return MathArrays.ebeSubtract(ExactMeans.of(varied), varied.map(varied::singleQueueWait));
    }
}
