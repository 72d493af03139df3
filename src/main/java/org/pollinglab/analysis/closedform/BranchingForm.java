package org.pollinglab.analysis.closedform;

import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.cycle.Cycle;

/**
 * Our extension of the closed form to any mix of branching disciplines on a cycle. For exhaustive and gated queues it equals the paper's
 * {@link ClosedForm}. docs/background/closed-form.md has the derivation.
 *
 * <p>A discipline enters only through its exhaustiveness f. Let pᵢ = fᵢ(0), qᵢ = 1 − pᵢ and hᵢ(x) = (1 − x)(2/fᵢ(x) − 1)/2. The switch-over
 * after queue k has the variance Vₖ, and V = ΣVₖ. γᵢ is the density of the interarrival times at zero times their mean, and σ² = Σ ρ̂ⱼbⱼ(SCV of Bⱼ + SCV of
 * the interarrival times at j). cᵢⱼₖ is 1 if the server reaches j before i after switch-over k, and qᵢ otherwise.
 *
 * <pre>
 * Wᵢ = (hᵢ(ρᵢ) S + L₀ + L₁ρ + L₂ρ²) / (1 − ρ)
 * L₀ = V/2S
 * L₁ = Bʳ + ρ̂ᵢ(γᵢ − 1)Bᵢʳ − (2 − ρ̂ᵢ)L₀ + (1/S) Σₖ Vₖ Σ_{j≠i} ρ̂ⱼpⱼ cᵢⱼₖ / (1 − qᵢqⱼ)
 * L₂ = hᵢ(ρ̂ᵢ) σ² / (2 Σⱼ ρ̂ⱼhⱼ(ρ̂ⱼ)) − L₀ − L₁
 * </pre>
 */
final class BranchingForm {
    private final Cycle cycle;
    private final double[] probabilities;

    private BranchingForm(Cycle cycle) {
        this.cycle = cycle;
        this.probabilities = cycle.map(i -> cycle.branching(i).probability());
    }

    static double[] waits(Cycle cycle, DensityAtZero density) {
        if (cycle.isTable()) {
            throw new NotApplicableException("on a polling table it needs exhaustive or gated service");
        }
        var form = new BranchingForm(cycle);
        double load = cycle.load();
        double switching = cycle.totalSwitchover();
        double variance = cycle.sum(k -> cycle.switchover(k).variance());
        double l0 = switching == 0 ? 0 : variance / (2 * switching);
        double workVariance = cycle.sum(j -> cycle.share(j)
                * cycle.queue(j).service().mean()
                * (cycle.queue(j).service().scv() + cycle.queue(j).arrivals().scv()));
        double[] shares = heavyShares(cycle);
        double residual = cycle.residualService();
        return cycle.map(i -> {
            double ownArrivals = LightTraffic.ownArrivals(cycle, i, density);
            double l1 = residual
                    + ownArrivals
                    - (2 - cycle.share(i)) * l0
                    + (switching == 0 ? 0 : form.covariances(i, variance) / switching);
            double l2 = workVariance / 2 * shares[i] - l0 - l1;
            return (form.fluidWait(i, cycle.load(i), 1 - cycle.load(i)) * switching + l0 + l1 * load + l2 * load * load)
                    / (1 - load);
        });
    }

    /** hᵢ(ρ̂ᵢ) / Σⱼ ρ̂ⱼhⱼ(ρ̂ⱼ): each queue's wait over the workload in heavy traffic. */
    private static double[] heavyShares(Cycle cycle) {
        var form = new BranchingForm(cycle);
        // Where one queue has nearly all the load, 1 − ρ̂ keeps its digits only as the sum of the others.
        double[] saturated = cycle.map(i -> form.fluidWait(
                i,
                cycle.share(i),
                cycle.share(i) < 0.99 ? 1 - cycle.share(i) : cycle.sum(j -> j == i ? 0 : cycle.share(j))));
        double fluidWork = cycle.sum(j -> cycle.share(j) * saturated[j]);
        return cycle.map(i -> fluidWork == 0 ? 1 : saturated[i] / fluidWork);
    }

    /** hᵢ(x), given 1 − x too. */
    private double fluidWait(int i, double x, double rest) {
        return restPerShare(cycle.branching(i).gates(), x, rest) / probabilities[i] - rest / 2;
    }

    /** (1 − x)/(1 − xᵏ) for k gates, without loss of digits near x = 1. Exhaustive service has no gate, and so no xᵏ. */
    private static double restPerShare(int gates, double x, double rest) {
        if (gates == 0) {
            return rest;
        }
        if (rest == 0) {
            return 1.0 / gates;
        }
        double logOfX = x < 0.5 ? Math.log(x) : Math.log1p(-rest);
        return rest / -Math.expm1(gates * logOfX);
    }

    /** Σₖ Vₖ Σ_{j≠i} ρ̂ⱼpⱼ cᵢⱼₖ / (1 − qᵢqⱼ). The c is 1 for the switch-overs from i up to j. */
    private double covariances(int i, double variance) {
        double sum = 0;
        double between = 0;
        for (int ahead = 1; ahead < cycle.size(); ahead++) {
            int j = (i + ahead) % cycle.size();
            between += cycle.switchover(cycle.before(j)).variance();
            sum += cycle.share(j)
                    * probabilities[j]
                    * (between + (1 - probabilities[i]) * (variance - between))
                    / (1 - (1 - probabilities[i]) * (1 - probabilities[j]));
        }
        return sum;
    }
}
