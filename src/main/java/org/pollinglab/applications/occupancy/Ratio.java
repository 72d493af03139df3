package org.pollinglab.applications.occupancy;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.estimator.StudentT;
import org.pollinglab.simulation.estimator.WaitHistograms;

/** The ratio of two totals over independent parts of a run, which may differ in size. */
public final class Ratio {
    private Ratio() {}

    static Estimate of(double[] totals, double[] counts) {
        return new Estimate(StatUtils.sum(totals) / StatUtils.sum(counts), halfWidth(totals, counts));
    }

    /**
     * The share of some events among all. A run that meets too few spells of a rare event also finds too little variance. So the interval is
     * taken on the scale of the log-odds, as that of a percentile is, and the half-width is its longer side. Batch means know nothing of an
     * event that most parts lack, or have throughout. The half-width then grows by {@code unseen}, the largest share that the run could have missed.
     */
    static Estimate share(double[] events, double[] counts, double unseen) {
        Estimate plain = of(events, counts);
        double rare = Math.min(plain.value(), 1 - plain.value());
        double error = rare > 0 ? Math.min(1, plain.halfWidth() / (rare * (1 - rare))) : 0;
        double odds = rare / (1 - rare) * Math.exp(WaitHistograms.allowingForSkew(error));
        long mixed = IntStream.range(0, events.length)
                .filter(part -> events[part] > 0 && events[part] < counts[part])
                .count();
        double longerSide = error == 0 ? 0 : odds / (1 + odds) - rare;
        double missed = 2 * mixed >= events.length ? 0 : unseen;
        return new Estimate(plain.value(), Math.max(plain.halfWidth(), longerSide) + missed);
    }

    /** The 95% half-width of Σ totals / Σ counts, by the delta method. */
    public static double halfWidth(double[] totals, double[] counts) {
        int parts = totals.length;
        if (parts < 2) {
            return Double.POSITIVE_INFINITY;
        }
        double[] residuals =
                MathArrays.ebeSubtract(totals, MathArrays.scale(StatUtils.sum(totals) / StatUtils.sum(counts), counts));
        return StudentT.criticalValue(parts - 1)
                * Math.sqrt(StatUtils.sumSq(residuals) * parts / (parts - 1))
                / StatUtils.sum(counts);
    }
}
