package org.pollinglab.analysis;

import java.util.List;
import java.util.stream.Stream;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.closedform.DensityAtZero;
import org.pollinglab.analysis.closedform.Interpolation;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.analysis.exact.ExactMeans;
import org.pollinglab.analysis.exact.PoissonPercentiles;
import org.pollinglab.analysis.exact.WaitMoments;
import org.pollinglab.analysis.refined.LimitedMeans;
import org.pollinglab.analysis.refined.Refined;
import org.pollinglab.analysis.refined.RefinedBranching;
import org.pollinglab.analysis.refined.RefinedSpread;
import org.pollinglab.analysis.rivals.Rivals;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

/**
 * The built-in formulas. Unless they say otherwise, they give the mean wait for any mix of exhaustive and gated queues that
 * the server visits once a cycle. Equation numbers are those of Boon, Winands, Adan and van Wijk, Performance Evaluation 68
 * (2011).
 */
public final class Approximations {
    private static final Features EXACT = Cycle.BATCHES.and(Feature.BRANCHING, Feature.GLOBALLY_GATED, Feature.MARKOV);

    // Callers tell this one from the others by identity.
    private static final Formula EXACT_RESULTS =
            new Formula("exact", EXACT, (cycle, measure) -> exact(cycle.requirePoisson(), measure));

    private Approximations() {}

    /** The paper's closed form (2.1), which interpolates between light and heavy traffic. It covers polling tables too, and every branching discipline on a cycle. */
    public static Approximation interpolation() {
        return Formula.ofMeans(
                        "interpolation",
                        Cycle.TABLES.and(Feature.BRANCHING),
                        cycle -> Interpolation.waits(cycle, DensityAtZero.EXACT))
                .warning((system, forSpread) -> WeakSpot.warnings(system));
    }

    /**
     * The closed form from means and SCVs alone, as the paper's section 2 offers it. It covers every renewal process, and takes correlated arrivals as
     * if they were independent.
     */
    public static Approximation twoMoment() {
        return twoMoment(Cycle.TABLES.and(Feature.BRANCHING, Feature.MAP, Feature.TRACE));
    }

    /** The same for where nobody has named it. It then declines correlated arrivals, since it cannot see what moves their waits. */
    static Approximation twoMomentForRenewals() {
        return twoMoment(Cycle.TABLES.and(Feature.BRANCHING));
    }

    private static Approximation twoMoment(Features supported) {
        return Formula.ofMeans("two-moment", supported, cycle -> Interpolation.waits(cycle, DensityAtZero.TWO_MOMENT))
                .warning((system, forSpread) -> Feature.MAP.isIn(system) || Feature.TRACE.isIn(system)
                        ? List.of("two-moment takes successive times as independent, and those of this model are not")
                        : List.of());
    }

    /** The heavy-traffic limit (3.14), ωᵢ / (1 − ρ). It covers polling tables too. */
    public static Approximation heavyTraffic() {
        return Formula.ofMeans("heavy-traffic", Cycle.TABLES, Rivals::heavyTraffic);
    }

    /** The limit for long switch-over times (3.15), S (1 ± ρᵢ) / 2(1 − ρ). */
    public static Approximation largeSwitchover() {
        return Formula.ofMeans("large-switchover", Cycle.PLAIN, Rivals::largeSwitchover);
    }

    /** The light-traffic expansion behind the paper's Table 5(c), (K0 + K1ᵢ ρ) / (1 − ρ). */
    public static Approximation lightTraffic() {
        return Formula.ofMeans("light-traffic", Cycle.PLAIN, Rivals::lightTraffic);
    }

    /**
     * Everitt's formula: waits in proportion to 1 ± ρᵢ that satisfy the pseudo-conservation law (3.18). That law is for
     * Poisson arrivals, so this approximation takes no account of the arrivals' variability.
     */
    public static Approximation pseudoConservation() {
        return Formula.ofMeans("pseudo-conservation", Cycle.PLAIN, Rivals::pseudoConservation)
                .assumingPoisson();
    }

    /** The distribution of Dorsman, Van der Mei and Winands: its shape in heavy traffic, scaled to the mean of the closed form. */
    public static Approximation dorsman() {
        return new Formula("dorsman", Cycle.PLAIN, Rivals::dorsman).warning(SurveyedRanges::warnings);
    }

    /** Fuhrmann and Wang's formula for k-limited and exhaustive queues. It takes arrivals as Poisson. */
    public static Approximation fuhrmannWang() {
        return Formula.ofMeans(
                        "fuhrmann-wang", Features.only(Feature.EXHAUSTIVE, Feature.LIMITED), Rivals::fuhrmannWang)
                .assumingPoisson();
    }

    /**
     * This project's approximation for renewal arrivals. It gives every measure on cycles and polling tables, and the mean on
     * cycles with k-limited queues. It equals {@link #exact()} wherever that applies, and is right in heavy traffic.
     */
    public static Approximation refined() {
        return new Formula("refined", EXACT.and(Feature.LIMITED), Approximations::refined)
                .warning((system, forSpread) -> isRefinedExact(system)
                        ? List.of()
                        : Stream.concat(
                                        RefinedWeakness.of(system, forSpread).stream()
                                                .map(cause -> "refined can be over 10% off here"
                                                        + (forSpread ? ", above all in the spread" : "") + ", since "
                                                        + cause + "; check it by simulation"),
                                        SurveyedRanges.warnings(system, forSpread).stream())
                                .toList());
    }

    /** Every measure, exactly, on cycles and polling tables. It needs Poisson arrivals at every queue. It gives only the mean for batches, other branching disciplines, Markovian routes and globally gated cycles. */
    public static Approximation exact() {
        return EXACT_RESULTS;
    }

    /** Webster's delay formula, for a signal with a fixed cycle. */
    public static Approximation webster() {
        return new Webster();
    }

    /** Every built-in approximation. {@link #exact()} is not one. */
    public static List<Approximation> all() {
        return Catalogue.ENTRIES.stream().map(Catalogue.Entry::method).toList();
    }

    /** With Poisson arrivals, and for GI/M/1. */
    static boolean isRefinedExact(PollingSystem system) {
        Queue only = system.queue(0);
        boolean isGiM1 = system.size() == 1
                && system.totalSwitchover() == 0
                && only.service().isExponential();
        return !Feature.LIMITED.isIn(system) && (system.hasPoissonArrivals() || isGiM1);
    }

    private static double[] refined(Cycle cycle, Measure measure) {
        if (!Cycle.BATCHES.and(Feature.LIMITED, Feature.ORDER).cover(cycle.system())) {
            return refinedBranching(cycle, measure);
        }
        if (Feature.BATCH.isIn(cycle.system())) {
            if (Feature.LIMITED.isIn(cycle.system()) || !cycle.system().hasPoissonArrivals()) {
                throw new NotApplicableException(
                        "with batches it needs Poisson arrivals, and exhaustive or gated service");
            }
            return exact(cycle, measure);
        }
        if (Feature.LIMITED.isIn(cycle.system())) {
            LimitedMeans.require(cycle, measure);
            return new LimitedMeans(Refined.of(cycle)).waits(LimitedMeans.FITTED);
        }
        if (cycle.system().hasPoissonArrivals()) {
            try {
                return exact(cycle, measure);
            } catch (NotApplicableException onlyRoughly) {
                // A percentile that cannot be had to 0.1% can still be approximated.
            }
        }
        return switch (measure.kind()) {
            case MEAN -> Refined.of(cycle).waits();
            case STANDARD_DEVIATION -> new RefinedSpread(Refined.of(cycle), RefinedSpread.FITTED).deviations();
            case PERCENTILE ->
                new RefinedSpread(Refined.of(cycle.withTransforms()), RefinedSpread.FITTED)
                        .percentiles(measure.percent());
            case LOSS -> new double[cycle.size()];
        };
    }

    private static double[] refinedBranching(Cycle cycle, Measure measure) {
        if (cycle.system().hasPoissonArrivals()) {
            return exact(cycle, measure);
        }
        Cycle.PLAIN.and(Feature.BRANCHING, Feature.ORDER).require(cycle.system());
        return RefinedBranching.waits(cycle, exact(cycle, measure));
    }

    private static double[] exact(Cycle cycle, Measure measure) {
        if (measure.isSpread()) {
            Cycle.TABLES.require(cycle.system());
        }
        return switch (measure.kind()) {
            case MEAN -> ExactMeans.of(cycle);
            case STANDARD_DEVIATION -> WaitMoments.poissonDeviations(cycle);
            case PERCENTILE -> PoissonPercentiles.exact(cycle, measure.percent());
            case LOSS -> new double[cycle.size()];
        };
    }
}
