package org.pollinglab.simulation;

import org.pollinglab.simulation.estimator.Interval;
import org.pollinglab.support.Digits;

/**
 * A simulated figure with its 95% confidence interval.
 *
 * @param value the best estimate
 * @param halfWidth the distance from the estimate to either end of the interval. It is infinite if the run has not seen enough to give one. */
public record Estimate(double value, double halfWidth) {
    /** Whether {@code truth} lies in the interval. */
    public boolean covers(double truth) {
        return Math.abs(value - truth) <= halfWidth;
    }

    /** Whether the run has seen enough to give an interval. */
    public boolean hasInterval() {
        return !Double.isInfinite(halfWidth);
    }

    Estimate withoutInterval() {
        return new Estimate(value, Double.POSITIVE_INFINITY);
    }

    /** The half-width as a share of the estimate. */
    public double precision() {
        return halfWidth == 0 ? 0 : halfWidth / Math.abs(value);
    }

    @Override
    public String toString() {
        return Digits.brief(value) + (hasInterval() ? " +/- " + Digits.significant(halfWidth, 2) : " (no interval)");
    }

    static Estimate of(Interval interval) {
        return new Estimate(interval.value(), interval.halfWidth());
    }
}
