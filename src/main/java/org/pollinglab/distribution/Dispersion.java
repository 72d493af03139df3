package org.pollinglab.distribution;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** How much more than Poisson ones the counts of a renewal process vary, by time scale. */
final class Dispersion {
    /** The number of equally likely values that stand for a law without a closed transform. */
    static final int POINTS = 256;

    private Dispersion() {}

    /** From 1 − E[exp(−sA)] as a function of s, for gaps A of mean 1. */
    static DoubleUnaryOperator ofTransform(DoubleUnaryOperator complement) {
        return gaps -> {
            // Outside this range the difference below loses its digits, and has long reached its limit.
            double scale = Math.min(1e9, Math.max(1e-15, gaps));
            return 2 * (1 / complement.applyAsDouble(1 / scale) - 1 - scale);
        };
    }

    /** From equally likely values. The variance that they miss lies in the far tail, and so shows over long times only. */
    static DoubleUnaryOperator ofPoints(double[] points, double scv) {
        double[] unit = MathArrays.normalizeArray(points, points.length);
        double missed = scv - StatUtils.populationVariance(unit, 1);
        DoubleUnaryOperator bulk = ofTransform(s -> {
            double sum = 0;
            for (double point : unit) {
                sum -= Math.expm1(-s * point);
            }
            return sum / unit.length;
        });
        double longest = StatUtils.max(unit);
        return gaps -> bulk.applyAsDouble(gaps) + missed * Math.pow(gaps / (gaps + longest / 2), 2);
    }

    /** 1 − E[exp(−sX)] for a gamma variable X. */
    static double gammaComplement(double s, double shape, double scale) {
        return -Math.expm1(-shape * Math.log1p(s * scale));
    }
}
