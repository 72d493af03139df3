package org.pollinglab.analysis;

import java.util.List;
import java.util.function.Function;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.PollingSystem;

/**
 * The built-in formulas. All cover any mix of exhaustive and gated queues that the server visits once a cycle. Equation
 * numbers are those of Boon, Winands, Adan and van Wijk, Performance Evaluation 68 (2011).
 */
public final class Approximations {
    private record Formula(String name, Function<Cycle, double[]> waits) implements Approximation {
        @Override
        public MeanWaits meanWaits(PollingSystem system) {
            Cycle cycle = Cycle.of(system);
            return cycle.inQueueOrder(waits.apply(cycle));
        }
    }

    private Approximations() {}

    /** The paper's closed form (2.1), which interpolates between light and heavy traffic. */
    public static Approximation interpolation() {
        return new Formula(
                "interpolation", cycle -> cycle.map(i -> ClosedForm.of(cycle, i).meanWait(cycle.load())));
    }

    /** The heavy-traffic limit (3.14), ωᵢ / (1 − ρ). */
    public static Approximation heavyTraffic() {
        return new Formula("heavy-traffic", Rivals::heavyTraffic);
    }

    /** The limit for long switch-over times (3.15), S (1 ± ρᵢ) / 2(1 − ρ). */
    public static Approximation largeSwitchover() {
        return new Formula("large-switchover", Rivals::largeSwitchover);
    }

    /** The light-traffic expansion behind the paper's Table 5(c), (K0 + K1ᵢ ρ) / (1 − ρ). */
    public static Approximation lightTraffic() {
        return new Formula("light-traffic", Rivals::lightTraffic);
    }

    /**
     * Waits in proportion to 1 ± ρᵢ that satisfy the pseudo-conservation law (3.18). That law is for Poisson arrivals,
     * so this approximation takes no account of the arrivals' variability.
     */
    public static Approximation pseudoConservation() {
        return new Formula("pseudo-conservation", Rivals::pseudoConservation);
    }

    /**
     * This project's approximation for renewal arrivals. It is exact for Poisson arrivals, in heavy traffic and for long
     * switch-overs, and uses the whole distribution of the time between arrivals.
     */
    public static Approximation refined() {
        return new Formula("refined", cycle -> new Refined(cycle).waits(Refined.FITTED));
    }

    /** The exact means. They need Poisson arrivals at every queue. */
    public static Approximation exact() {
        return new Formula("exact", cycle -> new PoissonMeans(cycle.requirePoisson()).waits());
    }

    /** Every built-in approximation. {@link #exact()} is not one. */
    public static List<Approximation> all() {
        return List.of(
                interpolation(), heavyTraffic(), largeSwitchover(), lightTraffic(), pseudoConservation(), refined());
    }
}
