package org.pollinglab.simulation.estimator;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** The ratio of two totals over independent parts of a run, which may differ in size. */
public final class Ratio {
    private Ratio() {}

    static Interval of(double[] totals, double[] counts) {
        return new Interval(StatUtils.sum(totals) / StatUtils.sum(counts), halfWidth(totals, counts));
    }

    /**
     * The share of some events among all. Batch means know nothing of an event that most parts lack, or that they have throughout. The
     * half-width then grows by {@code unseen}, the largest share that the run could have missed.
     */
    static Interval share(double[] events, double[] counts, double unseen) {
        Interval plain = of(events, counts);
        long mixed = IntStream.range(0, events.length)
                .filter(part -> events[part] > 0 && events[part] < counts[part])
                .count();
        return 2 * mixed >= events.length ? plain : new Interval(plain.value(), plain.halfWidth() + unseen);
    }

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
