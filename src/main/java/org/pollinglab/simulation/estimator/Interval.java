package org.pollinglab.simulation.estimator;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;

/** An estimate with its 95% half-width. */
public record Interval(double value, double halfWidth) {
    /** Subruns that differ by less than this share of their mean differ by rounding alone. */
    private static final double ROUNDING = 1e-13;

    private static final Map<Integer, Double> CRITICAL_VALUES = new ConcurrentHashMap<>();

    public static final Interval UNKNOWN = new Interval(Double.NaN, Double.NaN);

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
        return CRITICAL_VALUES.computeIfAbsent(
                degreesOfFreedom, degrees -> new TDistribution(null, degrees).inverseCumulativeProbability(0.975));
    }
}
