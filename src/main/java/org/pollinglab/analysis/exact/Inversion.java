package org.pollinglab.analysis.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * A percentile from the Laplace transform of P(W &gt; t), by the Fourier series with Euler summation of Abate and Whitt. One
 * set of terms gives the function over a range of t, so the search for the root needs few transforms.
 */
final class Inversion {
    /** The series also holds exp(−DAMPING) times the function two periods later. */
    private static final double DAMPING = 14;

    /** The terms double from here until the root settles. */
    private static final int FEWEST_TERMS = 24;

    /** This only ends a search for the period that does not settle. */
    private static final int MOST_MOVES = 80;

    /** Between these shares of its period the series converges quickly. Further up, its errors also grow exponentially. */
    private static final double NEAR_FROM = 0.8;

    private static final double NEAR_TO = 1.1;

    /** Between these it still tells on which side a root lies. */
    private static final double REACH_FROM = 0.7;

    private static final double REACH_TO = 1.15;

    /** A percentile, and by what share it differs from those that fewer terms give. */
    record Root(double value, double doubt) {}

    private final UnaryOperator<Complex> transform;
    private final double beyond;
    private final double damping;
    private final List<Complex> terms = new ArrayList<>();
    private double period;

    private Inversion(UnaryOperator<Complex> transform, double percent) {
        this.transform = transform;
        this.beyond = 1 - percent / 100;
        this.damping = DAMPING - Math.log(percent / 100);
    }

    /** Takes up to {@code mostTerms} until the doubt is within {@code tolerance}. Kinks from fixed times need many. */
    static Root percentile(
            UnaryOperator<Complex> transform, double percent, double guess, double tolerance, int mostTerms) {
        var series = new Inversion(transform, percent);
        series.period = guess * 2 / (NEAR_FROM + NEAR_TO);
        for (int count = FEWEST_TERMS; ; count *= 2) {
            double value = series.locate(count);
            double doubt = Math.max(
                    Math.abs(series.root(count * 2 / 3) / value - 1), Math.abs(series.root(count * 5 / 6) / value - 1));
            if (doubt <= tolerance || 2 * count > mostTerms) {
                return new Root(value, doubt);
            }
        }
    }

    /** Moves the period until the root is near it. */
    private double locate(int count) {
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        for (int moves = 1; ; moves++) {
            while (terms.size() <= count) {
                terms.add(transform.apply(new Complex(damping / 2, terms.size() * Math.PI).divide(period)));
            }
            double root = root(count);
            if ((root > NEAR_FROM * period && root < NEAR_TO * period) || moves == MOST_MOVES) {
                return root;
            }
            low = root > period ? period : low;
            high = root > period ? high : period;
            double further = period * Math.pow(root / period, moves);
            period = further > low && further < high ? further : Math.sqrt(low * high);
            terms.clear();
        }
    }

    /** The root within the series' reach, or else the end of that which is nearer to it. */
    private double root(int count) {
        double[] weights = eulerWeights(count);
        UnivariateFunction excess = t -> tail(t, weights) - beyond;
        double from = REACH_FROM * period;
        double to = REACH_TO * period;
        if (!(excess.value(from) > 0)) {
            return from;
        }
        if (excess.value(period) < 0) {
            to = period;
        }
        return excess.value(to) >= 0 ? to : new BrentSolver(1e-10, 1e-10 * period, 0).solve(200, excess, from, to);
    }

    private double tail(double t, double[] weights) {
        double sum = terms.get(0).getReal() / 2;
        Complex turn = new Complex(0, Math.PI * t / period).exp();
        Complex phase = turn;
        for (int k = 1; k < weights.length; k++, phase = phase.multiply(turn)) {
            sum += weights[k] * terms.get(k).multiply(phase).getReal();
        }
        return Math.exp(damping * t / (2 * period)) * sum / period;
    }

    /** The weight of a term is the probability that a binomial number of the last terms reaches it. */
    private static double[] eulerWeights(int count) {
        int averaged = count * 2 / 3;
        var taken = new BinomialDistribution(null, averaged, 0.5);
        double[] weights = new double[count + 1];
        double reached = 0;
        for (int k = count; k >= 0; k--) {
            reached += taken.probability(k - (count - averaged));
            weights[k] = reached;
        }
        return weights;
    }
}
