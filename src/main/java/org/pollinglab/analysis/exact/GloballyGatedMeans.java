package org.pollinglab.analysis.exact;

import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;

/**
 * Exact mean waits under Poisson arrivals on a cycle whose queues are all globally gated (Boxma, Levy and Yechiali, Annals of Operations
 * Research 35, 1992). The cycle C has E[C²] = (V + S² + 2SρE[C] + E[C] ΣλⱼE[Bⱼ²]) / (1 − ρ²), and
 *
 * <pre>Wᵢ = (1 + 2 Σ_{j&lt;i} ρⱼ + ρᵢ) E[C²]/2E[C] + Σ_{j&lt;i} sⱼ</pre>
 */
final class GloballyGatedMeans {
    static final Features SUPPORTED = Features.only(Feature.GLOBALLY_GATED, Feature.ORDER);

    private GloballyGatedMeans() {}

    static double[] waits(Cycle cycle) {
        if (cycle.system().legs().size() > cycle.size()) {
            throw new NotApplicableException("with globally gated queues it needs one visit to each per cycle");
        }
        double load = cycle.load();
        double residualCycle = (cycle.residualSwitchover() * (1 - load)
                        + cycle.totalSwitchover() * load
                        + load * cycle.residualService())
                / (1 - load * load);
        return cycle.map(i -> (1 + cycle.load(i)) * residualCycle
                + cycle.sum(j -> j < i
                        ? 2 * cycle.load(j) * residualCycle
                                + cycle.switchover(j).mean()
                        : 0));
    }
}
