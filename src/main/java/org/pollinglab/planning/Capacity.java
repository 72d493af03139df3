package org.pollinglab.planning;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pollinglab.BadInputException;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/**
 * The factor on all arrival rates at which a limit on the mean waits, or on another measure, binds. If the limits hold at the present
 * rates, they hold from those up to this factor. If they do not, it is the nearest factor below 1 at which they do.
 * docs/background/searches.md describes the search.
 */
public final class Capacity {

    private final Estimate factor;
    private final Optional<Queue> bindingQueue;
    private final Waits waits;

    Capacity(Estimate factor, Optional<Queue> bindingQueue, Waits waits) {
        this.factor = factor;
        this.bindingQueue = bindingQueue;
        this.waits = waits;
    }

    /**
     * Searches for the capacity.
     *
     * @param limits the longest acceptable mean wait, by the names of the queues that have one
     * @throws BadInputException if no factor meets the limits
     */
    public static Capacity of(PollingSystem system, Map<String, Double> limits, Method method) {
        return of(system, limits, method, Measure.MEAN);
    }

    /** The same with limits on any measure. */
    public static Capacity of(PollingSystem system, Map<String, Double> limits, Method method, Measure measure) {
        if (limits.isEmpty()) {
            throw new BadInputException("capacity needs a limit on at least one queue's " + measure.inWords());
        }
        double[] byQueue = new double[system.size()];
        Arrays.fill(byQueue, Double.POSITIVE_INFINITY);
        limits.forEach((name, limit) -> {
            if (!(limit > 0 && Double.isFinite(limit))) {
                throw new BadInputException("the limit of queue " + Spelling.quote(name) + " must be above 0, but is "
                        + Digits.full(limit));
            }
            byQueue[system.positionOf(name)] = limit;
        });
        return new CapacitySearch(
                        system, byQueue, method.measuring(List.of(measure)).decided(), measure)
                .run();
    }

    /** The factor, with an interval if it was simulated or computed numerically. Below 1, the present system breaks a limit. */
    public Estimate factor() {
        return factor;
    }

    /** The queue that reaches its limit. There is none if the limits hold until the system is all but unstable. */
    public Optional<Queue> bindingQueue() {
        return bindingQueue;
    }

    /** The waits at that factor. */
    public Waits waits() {
        return waits;
    }
}
