package org.pollinglab.distribution;

import org.apache.commons.math3.complex.Complex;
import org.pollinglab.support.Complexes;

/** Complements of Laplace transforms, 1 − E[exp(−zX)], for a real part of z from 0 on. They keep their digits near zero. */
final class Transforms {
    /** Up to here, repeated squaring is quicker than a logarithm and a power. */
    private static final int MOST_PHASES = 64;

    /** Below this size of z, the closed form of a uniform time loses digits, and a short series does not. */
    private static final double SMALL = 1e-2;

    private Transforms() {}

    static Complex gamma(Complex z, double shape, double scale) {
        if (shape != Math.rint(shape) || shape > MOST_PHASES) {
            return Complexes.oneLessExp(Complexes.log1p(z.multiply(scale)).multiply(shape));
        }
        Complex phase = exponential(z, scale);
        Complex all = phase;
        for (int bit = Integer.highestOneBit((int) shape) >> 1; bit > 0; bit >>= 1) {
            all = Complexes.either(all, all);
            if (((int) shape & bit) != 0) {
                all = Complexes.either(all, phase);
            }
        }
        return all;
    }

    static Complex exponential(Complex z, double mean) {
        double x = mean * z.getReal();
        double y = mean * z.getImaginary();
        double inverse = 1 / ((1 + x) * (1 + x) + y * y);
        return new Complex((x * (1 + x) + y * y) * inverse, y * inverse);
    }

    static Complex uniform(Complex z, double min, double width) {
        Complex w = z.multiply(width);
        Complex fromZero = Complex.ZERO;
        if (Complexes.size(w) > SMALL) {
            fromZero = Complex.ONE.subtract(Complexes.oneLessExp(w).divide(w));
        } else {
            for (int order = 8; order >= 2; order--) {
                fromZero = w.divide(order).multiply(Complex.ONE.subtract(fromZero));
            }
        }
        return Complexes.either(Complexes.oneLessExp(z.multiply(min)), fromZero);
    }
}
