package org.pollinglab.analysis.closedform;

import java.util.ArrayList;
import java.util.List;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.distribution.Distribution;

/**
 * The paper's closed form for the mean waits on a cycle of exhaustive and gated queues. The paper's Tables 2 to 8 sum up the errors of the
 * waits that this class computes.
 *
 * <p>The formula is a parabola in the load ρ, over 1 − ρ. K0 and K1 give it the right value and slope in light traffic, and K2 gives it the right
 * limit in heavy traffic. The paper writes the constants once for exhaustive service, as (2.2) to (2.4), and once for gated service, as (2.5) to
 * (2.7). Below, ± is minus at an exhaustive queue and plus at a gated one, so the two may also be mixed. A hat marks a value at ρ = 1: ρ̂ᵢ = ρᵢ/ρ.
 * docs/background/closed-form.md explains each term.
 */
public final class ClosedForm {
    private final Cycle cycle;

    private final DensityAtZero density;

    public ClosedForm(Cycle cycle, DensityAtZero density) {
        this.cycle = cycle;
        this.density = density;
    }

    /**
     * Equation (2.1), from the constants of a queue.
     *
     * <pre>E[Wᵢ] = (K0ᵢ + K1ᵢ ρ + K2ᵢ ρ²) / (1 − ρ)</pre>
     */
    public static double meanWait(Constants constants, double load) {
        return (constants.k0() + constants.k1() * load + constants.k2() * load * load) / (1 - load);
    }

    /** The constants of every queue, by its place in the cycle. */
    public List<Constants> constants() {
        double k0 = k0();
        double workload = heavyTrafficWorkload();
        List<Constants> constants = new ArrayList<>();
        for (int i = 0; i < cycle.size(); i++) {
            double k1 = k1(i);
            constants.add(new Constants(k0, k1, k2(i, workload, k0, k1)));
        }
        return constants;
    }

    /**
     * Equations (2.2) and (2.5). In an empty system a customer waits for the rest of a cycle's switch-overs.
     *
     * <pre>K0ᵢ = E[Sʳᵉˢ]</pre>
     */
    private double k0() {
        return cycle.residualSwitchover();
    }

    /**
     * Equations (2.3) and (2.6). The term in square brackets is there only at an exhaustive queue.
     *
     * <pre>
     * K1ᵢ = ρ̂ᵢ (E[Âᵢ] ĝᵢ(0) − 1) E[Bᵢʳᵉˢ] + E[Bʳᵉˢ] + ρ̂ᵢ (E[Sʳᵉˢ] [− E[S]]) − (1/E[S]) Σⱼ Σ_{k ≤ j} ρ̂ᵢ₊ₖ Var[Sᵢ₊ⱼ]
     * </pre>
     */
    private double k1(int i) {
        double ownArrivals = cycle.share(i) * (density.of(cycle.queue(i)) - 1) * cycle.residualService(i);
        double ownVisit =
                cycle.share(i) * (cycle.residualSwitchover() - (cycle.isGated(i) ? 0 : cycle.totalSwitchover()));
        return ownArrivals + cycle.residualService() + ownVisit - switchoverVariances(i);
    }

    /**
     * Equations (2.4) and (2.7).
     *
     * <pre>
     * K2ᵢ = (1 ± ρ̂ᵢ)/2 × (Σⱼ λ̂ⱼ (Var[Bⱼ] + ρ̂ⱼ² Var[Âⱼ]) / Σⱼ ρ̂ⱼ (1 ± ρ̂ⱼ) + E[S]) − K0ᵢ − K1ᵢ
     * </pre>
     *
     * @param workload the quotient of the two sums, which is the same for all queues
     */
    private double k2(int i, double workload, double k0, double k1) {
        if (cycle.size() == 1 && !cycle.isGated(0)) {
            // For one exhaustive queue the formula is 0/0, and its limit is that of GI/G/1.
            return workVariance() / 2 - k0 - k1;
        }
        return cycle.onePlusMinusShare(i) / 2 * (workload + cycle.totalSwitchover()) - k0 - k1;
    }

    /** The last term of K1, with j and k from 0 and the queues counted round the cycle. It is 0 without switch-over times. */
    private double switchoverVariances(int i) {
        double sum = 0;
        double shares = 0;
        for (int j = 0; j < cycle.size(); j++) {
            int queue = (i + j) % cycle.size();
            shares += cycle.share(queue);
            sum += shares * cycle.switchover(queue).variance();
        }
        return sum == 0 ? 0 : sum / cycle.totalSwitchover();
    }

    private double heavyTrafficWorkload() {
        return workVariance() / cycle.sum(j -> cycle.share(j) * cycle.onePlusMinusShare(j));
    }

    /** Σⱼ λ̂ⱼ (Var[Bⱼ] + ρ̂ⱼ² Var[Âⱼ]), the variance of the work that arrives per unit of time at ρ = 1. */
    private double workVariance() {
        return cycle.sum(j -> {
            Distribution service = cycle.queue(j).service();
            double share = cycle.share(j);
            double rate = share / service.mean();
            double interarrivalVariance = cycle.queue(j).arrivals().scv() / (rate * rate);
            return rate * (service.variance() + share * share * interarrivalVariance);
        });
    }
}
