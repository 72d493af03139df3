package org.pollinglab.analysis;

import org.pollinglab.NotApplicableException;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.PollingSystem;

/**
 * A formula for mean waits. To put your own on the leaderboard, implement this, list the class in
 * {@code META-INF/services/org.pollinglab.analysis.Approximation}, and pass the jar with {@code --plugin}.
 */
public interface Approximation {
    /** The name on the command line and in results. */
    String name();

    /**
     * The mean wait at every queue.
     *
     * @throws NotApplicableException if the system lies outside the formula's assumptions
     */
    MeanWaits meanWaits(PollingSystem system);
}
