package org.pollinglab.simulation.estimator;

import org.apache.commons.math3.stat.StatUtils;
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
        double[] residuals =
                MathArrays.ebeSubtract(totals, MathArrays.scale(StatUtils.sum(totals) / StatUtils.sum(counts), counts));
        return Interval.criticalValue(parts - 1)
                * Math.sqrt(StatUtils.sumSq(residuals) * parts / (parts - 1))
                / StatUtils.sum(counts);
    }
}
