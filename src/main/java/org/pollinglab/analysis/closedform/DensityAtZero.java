package org.pollinglab.analysis.closedform;

import org.pollinglab.NotApplicableException;
import org.pollinglab.model.Queue;

/** The two ways to find E[A] g(0) in K1: the density of a queue's interarrival time at zero, times its mean. It is 1 for Poisson arrivals. */
public enum DensityAtZero {
    /** From the distribution itself. The paper's tables use this. */
    EXACT,

    /** Whitt's approximation from the SCV alone, which the paper prints after its equation (2.7). */
    TWO_MOMENT;

    double of(Queue queue) {
        if (this == TWO_MOMENT) {
            double scv = queue.arrivals().scv();
            return scv > 1 ? 2 * scv / (scv + 1) : Math.pow(scv, 4);
        }
        double density = queue.arrivals().normalisedDensityAtZero();
        if (Double.isInfinite(density)) {
            throw new NotApplicableException("the time between arrivals of " + queue
                    + " has an infinite density at zero; the method two-moment covers it");
        }
        return density;
    }
}
