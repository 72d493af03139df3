package org.pollinglab.analysis;

import java.util.List;
import java.util.Set;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;

/**
 * A formula for mean waits, and perhaps for other measures. To put your own on the leaderboard, implement this, list the class in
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

    /**
     * A measure at every queue, in the order of {@link PollingSystem#queues()}. Override this to answer more than the mean.
     *
     * @throws NotApplicableException if the formula has no answer for this system or this measure
     */
    default double[] predict(PollingSystem system, Measure measure) {
        if (!measure.equals(Measure.MEAN)) {
            throw new NotApplicableException("it gives only mean waits");
        }
        return meanWaits(system).toArray();
    }

    /** Reasons to read its answers to these measures with care, as sentences. */
    default List<String> warnings(PollingSystem system, Set<Measure> measures) {
        return List.of();
    }
}
