package org.pollinglab.simulation.estimator;

import org.apache.commons.math3.distribution.TDistribution;

/** An estimate with its 95% half-width. */
public record Interval(double value, double halfWidth) {
    double precision() {
        return halfWidth == 0 ? 0 : halfWidth / Math.abs(value);
    }

    Interval times(double factor) {
        return new Interval(value * factor, halfWidth * factor);
    }

    /** The half-width in standard errors. */
    static double criticalValue(int degreesOfFreedom) {
        return new TDistribution(null, degreesOfFreedom).inverseCumulativeProbability(0.975);
    }
}
