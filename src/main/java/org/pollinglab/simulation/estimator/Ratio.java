package org.pollinglab.simulation.estimator;

import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.apache.commons.math3.util.MathArrays;

/** The ratio of two totals over independent parts of a run, which may differ in size. */
public final class Ratio {
    private Ratio() {}

    /** The 95% half-width of Σ totals / Σ counts, by the delta method. */
    public static double halfWidth(double[] totals, double[] counts) {
        int parts = totals.length;
        if (parts < 2) {
            return Double.POSITIVE_INFINITY;
        }
        double[] residuals = residuals(totals, counts);
        return Interval.criticalValue(parts - 1)
                * Math.sqrt(StatUtils.sumSq(residuals) * parts / (parts - 1))
                / StatUtils.sum(counts);
    }

    /**
     * The same for totals that rare, long spells dominate. A run that has had too few of those is both low and sure of
     * itself, so this is the longer arm of the interval that allows for skewness (Cornish and Fisher).
     */
    static double skewedHalfWidth(double[] totals, double[] counts) {
        double critical = Interval.criticalValue(totals.length - 1);
        double skewness = new Skewness().evaluate(residuals(totals, counts)) / Math.sqrt(totals.length);
        double widening =
                Double.isNaN(skewness) ? 0 : Math.abs(skewness) * (2 * critical * critical + 1) / (6 * critical);
        return halfWidth(totals, counts) * (1 + widening);
    }

    private static double[] residuals(double[] totals, double[] counts) {
        return MathArrays.ebeSubtract(totals, MathArrays.scale(StatUtils.sum(totals) / StatUtils.sum(counts), counts));
    }
}
