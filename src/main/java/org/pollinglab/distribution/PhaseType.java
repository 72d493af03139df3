package org.pollinglab.distribution;

import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The time until a Markov chain ends.
 *
 * @param initial the probability of starting in each phase. What these leave over is the probability of a time of 0.
 * @param generator the rates between the phases. What a row lacks to add up to 0 is the rate of ending from that phase.
 */
public record PhaseType(RealVector initial, RealMatrix generator) {
    /** The probability of a time of 0. */
    double probabilityOfZero() {
        double leftOver = 1 - initial.getL1Norm();
        // Probabilities that were scaled to add up to 1 may still miss it in their last digit.
        return leftOver > 1e-12 ? leftOver : 0;
    }
}
