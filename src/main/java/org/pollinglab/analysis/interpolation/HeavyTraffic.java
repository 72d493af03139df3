package org.pollinglab.analysis.interpolation;

import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.model.Queue;

/** The wait as the load tends to 1. Within a cycle the system is then a fluid, whose total work moves slowly. On a cycle, (1 − ρ) Wᵢ tends to (1 ± ρ̂ᵢ)/2 × (σ² / Σⱼ ρ̂ⱼ(1 ± ρ̂ⱼ) + S), with σ² the variance of the work that arrives per unit of time (Van der Mei and Winands; the paper's section 3). */
final class HeavyTraffic {
    private final Cycle cycle;
    private final double workVariance;

    /** Per queue, twice its mean wait in a fluid cycle of length 1: on a plain cycle, 1 ± ρ̂ᵢ. */
    private final double[] fluidWaits;

    private final double fluidWork;

    HeavyTraffic(Cycle cycle) {
        this.cycle = cycle;
        this.workVariance = cycle.sum(j -> {
            Queue queue = cycle.queue(j);
            return cycle.share(j)
                    * queue.service().mean()
                    * (queue.service().scv() + queue.arrivals().scv());
        });
        Cycle fluid = cycle.isTable() ? cycle.saturated() : cycle;
        this.fluidWaits = cycle.map(i -> visitFactor(i) * fluid.unevenness(i));
        this.fluidWork = cycle.sum(j -> cycle.share(j) * fluidWaits[j]);
    }

    /** ωᵢ, the limit of (1 − ρ) Wᵢ (3.14). For one exhaustive queue that is 0/0, and its limit is that of GI/G/1. */
    double limit(int i) {
        return fluidWork == 0
                ? workVariance / 2
                : fluidWaits[i] / 2 * (workVariance / fluidWork + cycle.totalSwitchover());
    }

    /** The shape of the gamma length of the cycle that a customer arrives in. The 2 gives GI/G/1 its exponential wait. */
    double gammaShape() {
        return fluidWork == 0 ? 2 : 1 + cycle.totalSwitchover() * fluidWork / workVariance;
    }

    /** 1 ± ρ̂ᵢ, keeping its digits when one exhaustive queue has nearly all the load. */
    private double visitFactor(int i) {
        double factor = cycle.onePlusMinus(i, cycle.share(i));
        return factor > 0.01 ? factor : cycle.sum(j -> j == i ? 0 : cycle.share(j));
    }
}
