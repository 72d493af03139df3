package org.pollinglab.distribution;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;

/**
 * How much more than Poisson counts those of a renewal process vary, over a time of n mean interarrival times. With s = 1/n and interarrival
 * times A of mean 1, that excess is 2(1/c − 1 − n), where c = 1 − E[exp(−sA)]. docs/background/refined.md derives it as its equation (2).
 */
final class Dispersion {
    /** The quadrature runs over the logit of the probability, which reaches tails of 2·10⁻⁹ below and 10⁻²⁶ above. */
    private static final double LOWEST_LOGIT = -20;

    private static final double HIGHEST_LOGIT = 60;

    /** Recorded values are pooled in bins of which so many make a factor of e. */
    private static final int BINS_PER_E = 16;

    private Dispersion() {}

    /** From c as a function of s. */
    static DoubleUnaryOperator ofTransform(DoubleUnaryOperator complement) {
        return period -> {
            // Outside this range the difference below loses its digits, and has long reached its limit.
            double scale = Math.min(1e9, Math.max(1e-15, period));
            return 2 * (1 / complement.applyAsDouble(1 / scale) - 1 - scale);
        };
    }

    /**
     * From a quantile function, by the trapezoidal rule. Wide distributions get a finer step.
     *
     * @param quantile the value that is exceeded with the probability exp(−y), as a function of y
     */
    static DoubleUnaryOperator ofQuantiles(DoubleUnaryOperator quantile, double scv) {
        double step = 0.5 / Math.max(1, Math.log1p(Math.min(scv, 1e4)));
        int count = (int) ((HIGHEST_LOGIT - LOWEST_LOGIT) / step);
        double[] values = new double[count];
        double[] weights = new double[count];
        for (int i = 0; i < count; i++) {
            double odds = Math.exp(LOWEST_LOGIT + i * step);
            values[i] = quantile.applyAsDouble(Math.log1p(odds));
            weights[i] = odds / (1 + odds) / (1 + odds);
        }
        return ofPoints(values, weights);
    }

    /** From equally likely values. Those in one narrow bin are replaced by two values with their mean and variance. */
    static DoubleUnaryOperator ofValues(double[] recorded) {
        Map<Double, SummaryStatistics> bins = new TreeMap<>();
        for (double value : recorded) {
            bins.computeIfAbsent(Math.floor(BINS_PER_E * Math.log(value)), bin -> new SummaryStatistics())
                    .addValue(value);
        }
        double[] values = new double[2 * bins.size()];
        double[] weights = new double[values.length];
        int next = 0;
        for (SummaryStatistics bin : bins.values()) {
            for (int side = -1; side <= 1; side += 2) {
                values[next] = bin.getMean() + side * Math.sqrt(bin.getPopulationVariance());
                weights[next++] = (double) bin.getN();
            }
        }
        return ofPoints(values, weights);
    }

    /** With r = s − c, the excess is 2(r/sc − 1). That form keeps its digits over long times, where c is nearly s. */
    private static DoubleUnaryOperator ofPoints(double[] values, double[] weights) {
        double[] probabilities = MathArrays.normalizeArray(weights, 1);
        double[] unit = MathArrays.scale(1 / MathArrays.linearCombination(values, probabilities), values);
        return period -> {
            double s = 1 / Math.min(1e15, Math.max(1e-15, period));
            double c = 0;
            double r = 0;
            for (int i = 0; i < unit.length; i++) {
                double x = s * unit[i];
                double complement = -Math.expm1(-x);
                c += probabilities[i] * complement;
                r += probabilities[i] * (x < 1e-4 ? x * x * (0.5 - x / 6) : x - complement);
            }
            return 2 * (r / (s * c) - 1);
        };
    }

    /** 1 − E[exp(−sX)] for a gamma variable X. */
    static double gammaComplement(double s, double shape, double scale) {
        return -Math.expm1(-shape * Math.log1p(s * scale));
    }
}
