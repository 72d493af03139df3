package org.pollinglab.analysis;

import org.pollinglab.NotApplicableException;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

/**
 * The constants of the paper's equation (2.1) for one queue: W = (K0 + K1 ρ + K2 ρ²) / (1 − ρ). They depend on the
 * queues' shares of the load, and not on the load itself.
 *
 * @param k0 the wait in an empty system
 * @param k1 the constant that gives the right slope in light traffic
 * @param k2 the constant that gives the right limit in heavy traffic
 */
public record ClosedForm(double k0, double k1, double k2) {
    /**
     * The constants of a queue, by its position from 0.
     *
     * @throws NotApplicableException if the closed form does not cover the system
     */
    public static ClosedForm of(PollingSystem system, int queue) {
        Cycle cycle = Cycle.of(system);
        return of(cycle, cycle.placeOf(queue));
    }

    static ClosedForm of(Cycle cycle, int i) {
        double k0 = cycle.residualSwitchover();
        double k1 = lightTrafficSlope(cycle, i);
        return new ClosedForm(k0, k1, heavyTrafficLimit(cycle, i) - k0 - k1);
    }

    /** The approximate mean wait at the given load. */
    public double meanWait(double load) {
        return (k0 + k1 * load + k2 * load * load) / (1 - load);
    }

    /** K1ᵢ, the slope of (1 − ρ) Wᵢ at ρ = 0. */
    private static double lightTrafficSlope(Cycle cycle, int i) {
        Queue queue = cycle.queue(i);
        double density = queue.arrivals().normalisedDensityAtZero();
        if (Double.isInfinite(density)) {
            throw new NotApplicableException(
                    "the time between arrivals of " + queue + " has an infinite density at zero");
        }
        double ownArrivals = cycle.share(i) * (density - 1) * cycle.residualService(i);
        double ownVisit =
                cycle.share(i) * (cycle.residualSwitchover() - (cycle.isGated(i) ? 0 : cycle.totalSwitchover()));
        return ownArrivals + cycle.residualService() + ownVisit - switchoverSpread(cycle, i);
    }

    /** (1/S) Σⱼ Σₖ ρ̂ᵢ₊ₖ Var Sᵢ₊ⱼ, over k ≤ j. */
    private static double switchoverSpread(Cycle cycle, int i) {
        double sharePassed = 0;
        double spread = 0;
        for (int step = 0; step < cycle.size(); step++) {
            int j = (i + step) % cycle.size();
            sharePassed += cycle.share(j);
            spread += sharePassed * cycle.switchover(j).variance();
        }
        return spread == 0 ? 0 : spread / cycle.totalSwitchover();
    }

    /** ωᵢ, the limit of (1 − ρ) Wᵢ as ρ tends to 1 (3.14). */
    static double heavyTrafficLimit(Cycle cycle, int i) {
        double workVariance = cycle.sum(j -> {
            Queue queue = cycle.queue(j);
            return cycle.share(j)
                    * queue.service().mean()
                    * (queue.service().scv() + queue.arrivals().scv());
        });
        if (cycle.size() == 1 && !cycle.isGated(i)) {
            // The general form is 0/0 here. Its limit is that of the GI/G/1 queue.
            return workVariance / 2;
        }
        double spread = cycle.sum(j -> cycle.share(j) * visitFactor(cycle, j));
        return visitFactor(cycle, i) / 2 * (workVariance / spread + cycle.totalSwitchover());
    }

    /** 1 ± ρ̂ᵢ, keeping its digits when one exhaustive queue has nearly all the load. */
    private static double visitFactor(Cycle cycle, int i) {
        double factor = cycle.onePlusMinus(i, cycle.share(i));
        return factor > 0.01 ? factor : cycle.sum(j -> j == i ? 0 : cycle.share(j));
    }
}
