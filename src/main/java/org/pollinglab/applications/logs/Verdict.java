package org.pollinglab.applications.logs;

import org.pollinglab.simulation.Estimate;

/**
 * Whether a model gives the mean wait that a log shows. It is a test of equivalence on the ratio of the two waits, so
 * to agree takes evidence as much as to disagree does. The manual describes this under "The check" on its page about
 * logs.
 */
public enum Verdict {
    AGREE("agree"),
    DISAGREE("disagree"),
    TOO_LITTLE_DATA("too little data to tell");

    /** The usual margin of a test of equivalence: a ratio from 0.8 to 1.25. */
    private static final double EQUIVALENT = Math.log(1.25);

    /** A model is a simplification, so a smaller difference is no disagreement however sure it is. */
    private static final double TOLERATED = Math.log(1.1);

    /** An interval from ten periods is rough, and a log has several queues. The study {@code Verdicts} chose this factor. */
    private static final double CAUTION = 1.5;

    /** With fewer than five customers in each of its ten periods, an interval means little. */
    private static final int LEAST_CUSTOMERS = 50;

    private final String words;

    Verdict(String words) {
        this.words = words;
    }

    /**
     * Compares the 95% interval of the ratio of two waits with the margins. It takes logarithms, since a mean wait is skewed.
     *
     * @param negligible a wait too short to matter, so that two waits of 0 have a ratio
     * @param spareTime how long the server had no work during the log: (1 − ρ) T
     */
    static Verdict of(Estimate observed, long customers, Estimate model, double negligible, double spareTime) {
        double seen = observed.value() + negligible;
        double predicted = model.value() + negligible;
        double distance = Math.abs(Math.log(seen / predicted));
        double halfWidth = Math.hypot(observed.halfWidth() / seen, model.halfWidth() / predicted);
        // A log that is short beside the queue's memory shows little of its swings, and so has too narrow an interval.
        // In heavy
        // traffic the mean of W over a time T has an SCV of 4 W / ((1 − ρ) T), as for reflected Brownian motion.
        double halfWidthInTheory = 1.96 * Math.sqrt(4 * model.value() / Math.max(0, spareTime));
        if (customers < LEAST_CUSTOMERS) {
            return TOO_LITTLE_DATA;
        }
        if (distance + Math.max(halfWidth, halfWidthInTheory) < EQUIVALENT) {
            return AGREE;
        }
        return distance - Math.max(CAUTION * halfWidth, halfWidthInTheory) > TOLERATED ? DISAGREE : TOO_LITTLE_DATA;
    }

    @Override
    public String toString() {
        return words;
    }
}
