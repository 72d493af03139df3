package org.pollinglab.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Digits;

/**
 * A phase-type distribution with a given SCV and skewness. It is the two-phase hyperexponential where one exists. Otherwise it has one of the
 * two forms of Bobbio, Horváth and Telek (Stochastic Models, 2005), which reach any three moments with the fewest phases that an acyclic
 * distribution can have. Both are an {@link ErlangSum}: one phase that may follow an Erlang time, or an Erlang time that may follow one phase.
 */
final class ThreeMomentFit {
    private static final int MOST_PHASES = 10_000;

    /** A phase that is shorter than this share of the mean would be a time of 0 in all but name, and is avoided by taking one more phase. */
    private static final double SHORTEST_PHASE = 1e-7;

    private static final double ROUNDING = 1e-9;

    /** The share of the skewness by which a fit may miss it. */
    private static final double MOST_MISSED = 1e-7;

    private ThreeMomentFit() {}

    /** @throws BadInputException if no time that is at least 0 has these moments */
    static Shape of(double scv, double skewness) {
        Shape twoMoments = Distribution.fittedShape(scv);
        boolean isPlain = twoMoments instanceof Gamma || twoMoments instanceof Constant;
        if (isPlain && Math.abs(twoMoments.skewness() - skewness) <= ROUNDING) {
            return twoMoments;
        }
        if (twoMoments instanceof Constant) {
            throw new BadInputException(
                    "a time with an SCV of 0 is fixed, so its skewness must be 0, but is " + Digits.full(skewness));
        }
        // Only a time that is either 0 or one other value has this skewness.
        double least = (scv - 1) / Math.sqrt(scv);
        String bound = "with an SCV of " + Digits.brief(scv) + " the skewness must be above " + Digits.brief(least);
        if (!(skewness > least)) {
            throw new BadInputException(bound + ", which is the least possible, but is " + Digits.full(skewness));
        }
        return hyperexponential(scv, skewness)
                .or(() -> erlangSum(scv, skewness))
                .orElseThrow(() -> new BadInputException(
                        bound + ", and a skewness of " + Digits.full(skewness) + " would take more than "
                                + Digits.count(MOST_PHASES) + " phases; give a larger SCV, or another skewness"));
    }

    /** The skewness that a hyperexponential distribution with this SCV lies above. */
    static double leastOfHyperexponential(double scv) {
        return (1 + 3 * scv * scv) / (2 * scv * Math.sqrt(scv));
    }

    /** The mean of the branch that is drawn has two values. Its first three moments are the time's over 1, 2 and 6, and they settle both values. */
    private static Optional<Shape> hyperexponential(double scv, double skewness) {
        if (scv <= 1) {
            return Optional.empty();
        }
        double variance = (scv - 1) / 2;
        double third = (skewness * scv * Math.sqrt(scv) - 6 * scv + 4) / 6;
        // The two distances from the mean have the difference third / variance and the product variance.
        double half = third / (2 * variance);
        double larger = Math.abs(half) + Math.sqrt(half * half + variance);
        double above = half > 0 ? larger : variance / larger;
        double below = variance / above;
        if (1 - below < SHORTEST_PHASE) {
            return Optional.empty();
        }
        List<ErlangBranch> branches = List.of(
                new ErlangBranch(above / (above + below), 1, 1 - below),
                new ErlangBranch(below / (above + below), 1, 1 + above));
        return Optional.of(
                new ExponentialMixture(branches, scv, skewness, Shape.named("scv", scv, "skewness", skewness)));
    }

    /** No distribution with n phases has an SCV below 1/n. */
    private static Optional<Shape> erlangSum(double scv, double skewness) {
        for (long phases = Math.max(2, (long) (1 / scv)); phases <= MOST_PHASES; phases++) {
            int others = (int) phases - 1;
            Optional<Shape> found = erlangSum(scv, skewness, 1, others).or(() -> erlangSum(scv, skewness, others, 1));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /**
     * Cumulants add up, so the moments y₁, y₂ and y₃ of the optional part are polynomials in the share of the mean that the sure part takes.
     * They belong to an Erlang time of k phases, taken with some probability, if (k + 1) y₁ y₃ = (k + 2) y₂².
     */
    private static Optional<Shape> erlangSum(double scv, double skewness, int sure, int optional) {
        PolynomialFunction first = polynomial(1, -1);
        PolynomialFunction variance = polynomial(scv, 0, -1.0 / sure);
        PolynomialFunction thirdCumulant = polynomial(skewness * scv * Math.sqrt(scv), 0, 0, -2.0 / sure / sure);
        PolynomialFunction second = variance.add(first.multiply(first));
        PolynomialFunction third =
                thirdCumulant.add(first.multiply(second.add(variance).add(variance)));
        PolynomialFunction condition = first.multiply(third)
                .multiply(polynomial(optional + 1))
                .subtract(second.multiply(second).multiply(polynomial(optional + 2)));
        for (double share : roots(condition)) {
            double phaseMean = second.value(share) / ((optional + 1) * first.value(share));
            double probability = first.value(share) / (optional * phaseMean);
            // At the SCV of an Erlang time, y₁ and y₂ vanish together. That root does not have the third moment.
            double missed = probability * Gamma.moment(3, optional, phaseMean) - third.value(share);
            boolean hasSkewness = Math.abs(missed) <= MOST_MISSED * (1 + Math.abs(skewness)) * scv * Math.sqrt(scv);
            if (hasSkewness
                    && share > SHORTEST_PHASE
                    && phaseMean > SHORTEST_PHASE
                    && probability > 0
                    && probability <= 1 + ROUNDING) {
                return Optional.of(new ErlangSum(
                        new ErlangBranch(1, sure, share / sure),
                        new ErlangBranch(Math.min(1, probability), optional, phaseMean),
                        scv,
                        skewness));
            }
        }
        return Optional.empty();
    }

    private static PolynomialFunction polynomial(double... coefficients) {
        return new PolynomialFunction(coefficients);
    }

    /** The roots between 0 and 1, in rising order. Between two roots of its derivative, a polynomial has at most one. */
    private static List<Double> roots(PolynomialFunction polynomial) {
        if (polynomial.degree() == 0) {
            return List.of();
        }
        List<Double> ends = new ArrayList<>(roots(polynomial.polynomialDerivative()));
        ends.add(1.0);
        List<Double> roots = new ArrayList<>();
        double from = 0;
        for (double to : ends) {
            if (polynomial.value(from) * polynomial.value(to) < 0) {
                roots.add(new BrentSolver(1e-16, 1e-16, 0).solve(1000, polynomial, from, to));
            }
            from = to;
        }
        return roots;
    }
}
