package org.pollinglab.analysis.exact;

import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.analysis.cycle.FluidWait;
import org.pollinglab.support.Digits;

/** Percentiles of the wait under Poisson arrivals: the root t of P(W &gt; t) = 1 − p, by {@link Inversion} of the {@link WaitTransform}. */
public final class PoissonPercentiles {
    /** A tenth of the 0.1% that is promised, since the doubt is itself an estimate. */
    private static final double EXACT = 1e-4;

    /** Seven doublings of the fewest terms. A limit on time, which leaves no figure less exact. */
    private static final int MOST_TERMS = 3072;

    /** Beyond this share of the waits, rounding swamps the inversion. */
    private static final double THINNEST_TAIL = 1e-7;

    /** Every term of the inversion walks the whole table once for each visit, so a simulation is quicker on a longer one. */
    private static final int LONGEST_TABLE = 200;

    private PoissonPercentiles() {}

    /** To 0.1%, or else with the reason why not. */
    public static double[] exact(Cycle cycle, double percent) {
        requireShortTable(cycle);
        double[] means = new PoissonMeans(cycle).waits();
        double[] deviations = WaitMoments.poissonDeviations(cycle);
        return cycle.map(i -> {
            Inversion.Root root = find(
                    cycle,
                    i,
                    percent,
                    UnaryOperator.identity(),
                    new FluidWait(cycle, i).percentile(percent, means[i], deviations[i]),
                    EXACT,
                    MOST_TERMS);
            if (!(root.doubt() <= EXACT)) {
                throw new NotApplicableException(
                        "p" + Digits.full(percent) + " at " + cycle.queue(i)
                                + " could not be found to 0.1%, as happens where fixed times put a sharp edge in the distribution");
            }
            return root.value();
        });
    }

    /** Close enough for an approximation to start from. */
    public static double rough(
            Cycle cycle, int i, double percent, UnaryOperator<UnaryOperator<Complex>> change, double guess) {
        requireShortTable(cycle);
        return find(cycle, i, percent, change, guess, 20 * EXACT, 96).value();
    }

    private static void requireShortTable(Cycle cycle) {
        if (cycle.isTable() && cycle.visits() > LONGEST_TABLE) {
            throw new NotApplicableException("it gives percentiles for tables of up to " + LONGEST_TABLE
                    + " visits, and this one has " + cycle.visits());
        }
    }

    private static Inversion.Root find(
            Cycle cycle,
            int i,
            double percent,
            UnaryOperator<UnaryOperator<Complex>> change,
            double guess,
            double tolerance,
            int mostTerms) {
        double tail = Math.min(percent, 100 - percent) / 100;
        if (tail < THINNEST_TAIL) {
            throw new NotApplicableException("p" + Digits.full(percent) + " lies too far out to be computed");
        }
        // Without switch-overs, those who find the server idle do not wait.
        if (cycle.totalSwitchover() == 0 && percent / 100 <= 1 - cycle.load() + 1e-12) {
            return new Inversion.Root(0, 0);
        }
        return Inversion.percentile(
                change.apply(new WaitTransform(cycle, i, 0.01 * tolerance * tail)),
                percent,
                guess,
                tolerance,
                mostTerms);
    }
}
