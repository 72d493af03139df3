package org.pollinglab.simulation.estimator;

import org.apache.commons.math3.distribution.TDistribution;

/** An estimate with its 95% half-width. */
public record Interval(double value, double halfWidth) {
    /** Subruns that differ by less than this share of their mean differ by rounding alone. */
    private static final double ROUNDING = 1e-13;

    public Interval {
        halfWidth = halfWidth < ROUNDING * Math.abs(value) && Double.isFinite(value) ? 0 : halfWidth;
    }

    double precision() {
        return halfWidth == 0 ? 0 : halfWidth / Math.abs(value);
    }

    Interval times(double factor) {
        return new Interval(value * factor, halfWidth * factor);
    }

    /** The half-width in standard errors. */
    public static double criticalValue(int degreesOfFreedom) {
        return new TDistribution(null, degreesOfFreedom).inverseCumulativeProbability(0.975);
    }
}
