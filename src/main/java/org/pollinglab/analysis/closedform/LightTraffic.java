package org.pollinglab.analysis.closedform;

import java.util.Arrays;
import org.pollinglab.analysis.cycle.Cycle;

/**
 * The wait as the load tends to 0, on a polling table. A window is then just the switch-overs since the last visit to its queue. They give the wait's
 * value K0, and one other customer gives its slope K1, as in the paper's section 3. {@link ClosedForm} has the same two constants for a cycle.
 */
public final class LightTraffic {
    private final Cycle cycle;

    /** Per visit, the mean and variance of those switch-overs. */
    private final double[] means;

    private final double[] variances;

    private final DensityAtZero density;

    public LightTraffic(Cycle cycle, DensityAtZero density) {
        this.density = density;
        this.cycle = cycle;
        this.means = new double[cycle.visits()];
        this.variances = new double[cycle.visits()];
        for (int m = 0; m < means.length; m++) {
            int earlier = m;
            do {
                earlier = cycle.before(earlier);
                means[m] += cycle.switchover(earlier).mean();
                variances[m] += cycle.switchover(earlier).variance();
            } while (cycle.placeAt(earlier) != cycle.placeAt(m));
        }
    }

    /** K0ᵢ, the mean time from a random moment until the next visit. */
    public double limit(int i) {
        return perSwitching(Arrays.stream(cycle.visitsTo(i))
                        .mapToDouble(m -> variances[m] + means[m] * means[m])
                        .sum())
                / 2;
    }

    /** K1ᵢ, the slope of (1 − ρ) Wᵢ at ρ = 0. It is exact for Poisson arrivals. */
    public double slope(int i) {
        double visits = perSwitching(Arrays.stream(cycle.visitsTo(i))
                .mapToDouble(this::visitsInWindow)
                .sum());
        return ownArrivals(cycle, i, density) + cycle.residualService() + (cycle.share(i) - 2) * limit(i) + visits;
    }

    /** ρ̂ᵢ(γᵢ − 1)Bᵢʳ: how much more than a Poisson arrival one meets the service of the one before. */
    static double ownArrivals(Cycle cycle, int i, DensityAtZero density) {
        return cycle.share(i) * (density.of(cycle.queue(i)) - 1) * cycle.residualService(i);
    }

    /** Σ ρ̂ E[Tₙ Tₘ] over the visits n in the window Tₘ of visit m. Two windows covary by the switch-overs that they share. */
    private double visitsInWindow(int m) {
        int i = cycle.placeAt(m);
        double sum = 0;
        double since = 0;
        for (int n = cycle.before(m); ; n = cycle.before(n)) {
            since += cycle.switchover(n).variance();
            if (cycle.placeAt(n) == i) {
                return sum + (cycle.isGated(i) ? cycle.share(i) * means[n] * means[m] : 0);
            }
            sum += cycle.share(cycle.placeAt(n)) * (means[n] * means[m] + Math.min(variances[n], variances[m] - since));
        }
    }

    private double perSwitching(double amount) {
        return amount == 0 ? 0 : amount / cycle.totalSwitchover();
    }
}
