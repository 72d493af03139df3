package org.pollinglab.testbed.truth;

import java.util.Locale;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.testbed.plan.Case;

/**
 * A second opinion on one true mean wait of a run.
 *
 * @param queue its position, from 0
 * @param meanWait with a 95% half-width from the reference engine, or with the numerical method's estimate of its error
 */
public record Check(Case subject, int queue, By by, Estimate meanWait) {
    /** The two methods that share no code with the tuned simulator. */
    public enum By {
        REFERENCE,
        NUMERICAL;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
