package org.pollinglab.simulation.estimator;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;

/** The critical values of Student's t distribution, which turn a standard error into a 95% half-width. */
public final class StudentT {
    private static final Map<Integer, Double> CRITICAL_VALUES = new ConcurrentHashMap<>();

    private StudentT() {}

    /** The half-width in standard errors. */
    public static double criticalValue(int degreesOfFreedom) {
        return CRITICAL_VALUES.computeIfAbsent(
                degreesOfFreedom, degrees -> new TDistribution(null, degrees).inverseCumulativeProbability(0.975));
    }
}
