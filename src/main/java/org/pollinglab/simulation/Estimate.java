package org.pollinglab.simulation;

import java.util.Arrays;
import java.util.List;
import org.pollinglab.support.Digits;

/**
 * A figure with its 95% confidence interval.
 *
 * @param value the best estimate
 * @param halfWidth the distance from the estimate to either end of the interval. It is 0 for an exact figure, and infinite if the run has not
 *     seen enough to give an interval.
 */
public record Estimate(double value, double halfWidth) {
    /** A figure of which nothing is known. */
    public static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN);

    /** Batches that differ by less than this share of their mean differ by rounding alone. */
    private static final double ROUNDING = 1e-13;

    /** A half-width that is only the rounding of the value becomes 0. */
    public Estimate {
        if (halfWidth < ROUNDING * Math.abs(value) && Double.isFinite(value)) {
            halfWidth = 0;
        }
    }

    /** Whether {@code truth} lies in the interval. */
    public boolean covers(double truth) {
        return Math.abs(value - truth) <= halfWidth;
    }

    /** Each of the values, with a half-width that is the same share of it. */
    public static List<Estimate> withPrecision(double[] values, double precision) {
        return Arrays.stream(values)
                .mapToObj(value -> new Estimate(value, precision * value))
                .toList();
    }

    /** Whether the run has seen enough to give an interval. */
    public boolean hasInterval() {
        return !Double.isInfinite(halfWidth);
    }

    /** The same value, from a run that has not seen enough to give an interval. */
    public Estimate withoutInterval() {
        return new Estimate(value, Double.POSITIVE_INFINITY);
    }

    /** The half-width as a share of the estimate. */
    public double precision() {
        return halfWidth == 0 ? 0 : halfWidth / Math.abs(value);
    }

    /** This estimate in a unit that is {@code factor} times smaller. */
    public Estimate times(double factor) {
        return new Estimate(value * factor, halfWidth * factor);
    }

    @Override
    public String toString() {
        return Digits.brief(value) + (hasInterval() ? " +/- " + Digits.significant(halfWidth, 2) : " (no interval)");
    }
}
