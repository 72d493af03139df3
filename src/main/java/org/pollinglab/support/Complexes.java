package org.pollinglab.support;

import org.apache.commons.math3.complex.Complex;

/** What {@link Complex} lacks: operations that keep their digits near zero. */
public final class Complexes {
    private Complexes() {}

    /** 1 − exp(−z). */
    public static Complex oneLessExp(Complex z) {
        double less = -Math.expm1(-z.getReal());
        double sine = Math.sin(z.getImaginary() / 2);
        double cosine = Math.cos(z.getImaginary() / 2);
        return new Complex(less + 2 * (1 - less) * sine * sine, 2 * (1 - less) * sine * cosine);
    }

    /** log(1 + z). */
    public static Complex log1p(Complex z) {
        double x = z.getReal();
        double y = z.getImaginary();
        return new Complex(Math.log1p(x * (2 + x) + y * y) / 2, Math.atan2(y, 1 + x));
    }

    /** 1 − (1 − a)(1 − b): the complement of a product, from the complements of its factors. */
    public static Complex either(Complex a, Complex b) {
        return new Complex(
                a.getReal() + b.getReal() - (a.getReal() * b.getReal() - a.getImaginary() * b.getImaginary()),
                a.getImaginary()
                        + b.getImaginary()
                        - (a.getReal() * b.getImaginary() + a.getImaginary() * b.getReal()));
    }

    /** |re| + |im|, which is within √2 of the modulus and far cheaper. */
    public static double size(Complex z) {
        return Math.abs(z.getReal()) + Math.abs(z.getImaginary());
    }
}
