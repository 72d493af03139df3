package org.pollinglab.distribution;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.apache.commons.math3.util.MathArrays;

/** The probabilities that 0, 1, 2, … Poisson events fall within a random time of mean 1. */
final class PoissonCounts {
    static final int LENGTH = 512;

    private static final int ON_CIRCLE = 8 * LENGTH;

    /** The error from counts that are a whole turn of the circle further. */
    private static final double ALIASING = 1e-12;

    private static final int NODES = 20_000;

    /** The quadrature ends where exp(−25) of the probability is left. */
    private static final double FURTHEST = 25;

    private PoissonCounts() {}

    /** Their generating function is the time's transform at rate (1 − z), which a Fourier transform round a circle inverts (Abate and Whitt, 1992). */
    static double[] ofTransform(UnaryOperator<Complex> complement, double rate) {
        double radius = Math.pow(ALIASING, 1.0 / ON_CIRCLE);
        Complex[] values = new Complex[ON_CIRCLE];
        Arrays.setAll(
                values,
                k -> Complex.ONE.subtract(complement.apply(new Complex(
                                1 - radius * Math.cos(2 * Math.PI * k / ON_CIRCLE),
                                -radius * Math.sin(2 * Math.PI * k / ON_CIRCLE))
                        .multiply(rate))));
        Complex[] sums = new FastFourierTransformer(DftNormalization.STANDARD).transform(values, TransformType.FORWARD);
        return IntStream.range(0, LENGTH)
                .mapToDouble(count -> Math.max(0, sums[count].getReal() / ON_CIRCLE / Math.pow(radius, count)))
                .toArray();
    }

    /** By the midpoint rule in t, where the time is the quantile at 1 − exp(−t²). That puts many nodes in both tails. */
    static double[] ofQuantiles(DoubleUnaryOperator quantile, double rate) {
        DoubleUnaryOperator beyond = node -> Math.exp(-FURTHEST * Math.pow(node / NODES, 2));
        double[] counts = new double[LENGTH];
        for (int node = 0; node < NODES; node++) {
            add(
                    counts,
                    rate * quantile.applyAsDouble(1 - beyond.applyAsDouble(node + 0.5)),
                    beyond.applyAsDouble(node) - beyond.applyAsDouble(node + 1));
        }
        return counts;
    }

    static double[] ofValues(double[] values, double rate) {
        double[] counts = new double[LENGTH];
        Arrays.stream(values).forEach(value -> add(counts, rate * value, 1.0 / values.length));
        return counts;
    }

    /** Those of a sum of independent counts, whose number of terms is random. It is Horner's rule on their generating functions. */
    static double[] ofSum(double[] terms, double[] each) {
        double[] counts = new double[LENGTH];
        for (int term = terms.length - 1; term >= 0; term--) {
            counts = Arrays.copyOf(MathArrays.convolve(counts, each), LENGTH);
            counts[0] += terms[term];
        }
        return counts;
    }

    private static void add(double[] counts, double mean, double weight) {
        double term = weight * Math.exp(-mean);
        for (int count = 0; count < counts.length && (count < mean || term > 1e-20); count++) {
            counts[count] += term;
            term *= mean / (count + 1);
        }
    }
}
