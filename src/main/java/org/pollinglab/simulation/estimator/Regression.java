package org.pollinglab.simulation.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.simulation.Estimate;

/**
 * Estimates a ratio of totals over the parts of a run, such as the total wait over the number served. Both totals are
 * regressed on control variates, whose mean is zero, and the estimate is the ratio of the intercepts. Without control
 * variates this is the method of batch means. In docs/background/estimator.md, {@link #value} is equation (1), and
 * {@link #halfWidth} is equations (2) and (3).
 *
 * <p>The control variates are made orthonormal one by one, which drops any that others imply, as a library's solver
 * does not.
 */
final class Regression {
    /**
     * A control variate that keeps less than this share of its sum of squares, once the others are projected out, adds
     * only rounding.
     */
    private static final double NEGLIGIBLE = 1e-11;

    /** Fewer windows than this would say too little of their variance. */
    private static final int LEAST_WINDOWS = 16;

    /**
     * A random deviation may reach a control variate one cycle after it has reached the waits, and so in the next
     * batch. So the errors of neighbouring batches partly cancel.
     */
    private static final int SHORT_WINDOW = 4;

    /** Orthonormal rows that span the control variates and, in the last, the constant. Each has an entry per part. */
    private final List<double[]> basis = new ArrayList<>();

    /** The intercept of any total is in proportion to its sum over the parts with these weights. */
    private final double[] weights;

    private final double[] leverages;
    private final double criticalValue;

    /** The number of successive batches over which the errors may be correlated. */
    private final int window;

    /** Each of these independent parts has a row of control variates. */
    Regression(List<double[]> controls) {
        this(controls, 1);
    }

    private Regression(List<double[]> controls, int window) {
        int parts = controls.size();
        this.window = window;
        for (int j = 0; j < controls.get(0).length; j++) {
            double[] row = new double[parts];
            for (int part = 0; part < parts; part++) {
                row[part] = controls.get(part)[j];
            }
            extend(row, NEGLIGIBLE);
        }
        this.weights = new double[parts];
        Arrays.fill(weights, 1);
        extend(weights, 0);
        this.leverages = new double[parts];
        for (double[] row : basis) {
            for (int part = 0; part < parts; part++) {
                leverages[part] += row[part] * row[part];
            }
        }
        this.criticalValue = parts > basis.size() ? StudentT.criticalValue(parts - basis.size()) : Double.NaN;
    }

    /**
     * Many short batches. What their control variates leave of the noise may last for {@code lasting} of them in a row.
     */
    static Regression ofShortBatches(List<double[]> controls, double lasting) {
        return new Regression(controls, (int)
                Math.max(SHORT_WINDOW, Math.min(lasting, (double) controls.size() / LEAST_WINDOWS)));
    }

    static Regression plain(int parts) {
        return new Regression(Collections.nCopies(parts, new double[0]));
    }

    Estimate ratio(double[] totals, double[] counts) {
        return new Estimate(value(totals, counts), halfWidth(influence(totals, counts)));
    }

    double value(double[] totals, double[] counts) {
        return dot(weights, totals) / dot(weights, counts);
    }

    /** Each batch's influence on a ratio, by the delta method. Those of several ratios add up to that of their sum. */
    double[] influence(double[] totals, double[] counts) {
        double[] influence = totals.clone();
        subtract(value(totals, counts), counts, influence);
        MathArrays.scaleInPlace(1 / dot(weights, counts), influence);
        return influence;
    }

    /**
     * The sandwich form, in which each residual is that of a fit without its own part (HC3). Where neighbours' errors
     * may hang together, it comes from their sums over short or long windows, whichever show more.
     */
    double halfWidth(double[] influence) {
        double[] errors = influence.clone();
        takeOutBasis(errors);
        double variance = 0;
        for (int part = 0; part < errors.length; part++) {
            errors[part] = weights[part] * errors[part] / Math.max(1e-3, 1 - leverages[part]);
            variance += errors[part] * errors[part];
        }
        if (Double.isNaN(variance + criticalValue)) {
            return Double.POSITIVE_INFINITY;
        }
        if (window == 1) {
            return criticalValue * Math.sqrt(variance);
        }
        double overShort = overWindows(errors, SHORT_WINDOW);
        return window == SHORT_WINDOW ? overShort : Math.max(overShort, overWindows(errors, window));
    }

    /**
     * The half-width by overlapping batch means (Meketon and Schmeiser), which sees how errors add up over a window.
     */
    private static double overWindows(double[] errors, int window) {
        int parts = errors.length;
        double sum = 0;
        double squares = 0;
        for (int part = 0; part < parts; part++) {
            sum += errors[part] - (part < window ? 0 : errors[part - window]);
            if (part >= window - 1) {
                squares += sum * sum;
            }
        }
        double variance = squares / window * parts / (parts - window + 1) * parts / (parts - window);
        return StudentT.criticalValue(3 * (parts - window) / (2 * window)) * Math.sqrt(variance);
    }

    /**
     * The half-width of a ratio that rare, long spells dominate. A run that has had too few of those is both low and
     * sure of itself, so this is the longer arm of the interval that allows for skewness (Cornish and Fisher).
     */
    double skewedHalfWidth(double[] totals, double[] counts) {
        double[] influence = influence(totals, counts);
        double[] residuals = influence.clone();
        takeOutBasis(residuals);
        double skewness = Math.abs(new Skewness().evaluate(residuals)) / Math.sqrt(totals.length);
        double widening =
                Double.isNaN(skewness) ? 0 : skewness * (2 * criticalValue * criticalValue + 1) / (6 * criticalValue);
        return halfWidth(influence) * (1 + widening);
    }

    private void extend(double[] row, double negligible) {
        double whole = dot(row, row);
        takeOutBasis(row);
        double left = dot(row, row);
        if (left > negligible * whole) {
            MathArrays.scaleInPlace(1 / Math.sqrt(left), row);
            basis.add(row);
        }
    }

    private void takeOutBasis(double[] row) {
        for (double[] other : basis) {
            subtract(dot(other, row), other, row);
        }
    }

    private static void subtract(double times, double[] other, double[] from) {
        for (int part = 0; part < from.length; part++) {
            from[part] -= times * other[part];
        }
    }

    /** Four sums, since each addition must wait for the last. */
    private static double dot(double[] one, double[] other) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int part = 0;
        for (; part < one.length - 3; part += 4) {
            first += one[part] * other[part];
            second += one[part + 1] * other[part + 1];
            third += one[part + 2] * other[part + 2];
            fourth += one[part + 3] * other[part + 3];
        }
        for (; part < one.length; part++) {
            first += one[part] * other[part];
        }
        return first + second + third + fourth;
    }
}
