package org.pollinglab.analysis.closedform;

import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.model.Queue;

/** The wait as the load tends to 1. Within a cycle the system is then a fluid, whose total work moves slowly. On a cycle, (1 − ρ) Wᵢ tends to (1 ± ρ̂ᵢ)/2 × (σ² / Σⱼ ρ̂ⱼ(1 ± ρ̂ⱼ) + S), with σ² the variance of the work that arrives per unit of time (Van der Mei and Winands; the paper's section 3). */
public final class HeavyTraffic {
    private final Cycle cycle;
    private final double workVariance;

    /** Per queue, twice its mean wait in a fluid cycle of length 1: on a plain cycle, 1 ± ρ̂ᵢ. */
    private final double[] fluidWaits;

    private final double fluidWork;

    public HeavyTraffic(Cycle cycle) {
        this.cycle = cycle;
        this.workVariance = cycle.sum(j -> {
            Queue queue = cycle.queue(j);
            return cycle.share(j)
                    * queue.service().mean()
                    * (queue.service().scv() + queue.arrivals().scv());
        });
        Cycle fluid = cycle.isTable() ? cycle.saturated() : cycle;
        this.fluidWaits = cycle.map(i -> cycle.onePlusMinusShare(i) * fluid.unevenness(i));
        this.fluidWork = cycle.sum(j -> cycle.share(j) * fluidWaits[j]);
    }

    /** ωᵢ, the limit of (1 − ρ) Wᵢ (3.14). For one exhaustive queue that is 0/0, and its limit is that of GI/G/1. */
    public double limit(int i) {
        return fluidWork == 0
                ? workVariance / 2
                : fluidWaits[i] / 2 * (workVariance / fluidWork + cycle.totalSwitchover());
    }

    /** The shape of the gamma length of the cycle that a customer arrives in. The 2 gives GI/G/1 its exponential wait. */
    public double gammaShape() {
        return fluidWork == 0 ? 2 : 1 + cycle.totalSwitchover() * fluidWork / workVariance;
    }
}
