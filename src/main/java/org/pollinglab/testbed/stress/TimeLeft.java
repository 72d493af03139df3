package org.pollinglab.testbed.stress;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** The trials that a search has yet to make, and the time that they will take at its latest pace. */
public final class TimeLeft {
    /** Hears after each batch of trials. */
    public interface Listener {
        void expects(long done, long total, Duration left);
    }

    /** Setting up a simulation and its regression takes as long as serving so many customers. */
    private static final double OVERHEAD = 20_000;

    /** The weight of the latest batch in the pace. */
    private static final double LATEST = 0.5;

    private final Listener listener;

    /** By the customers that each simulates. */
    private final Map<Long, Long> planned = new HashMap<>();

    private long done;
    private double secondsPerTrial;
    private double secondsPerCustomer;

    TimeLeft(Listener listener) {
        this.listener = listener;
    }

    void plan(long trials, long customers) {
        planned.merge(customers, trials, Long::sum);
    }

    /** A batch that was planned with so many trials has spent these seconds on formulas, and on simulations. */
    void made(long trials, long customers, double onFormulas, double onSimulations) {
        double weight = done == 0 ? 1 : LATEST;
        secondsPerTrial += weight * (onFormulas / (double) trials - secondsPerTrial);
        secondsPerCustomer +=
                weight * (onSimulations / (double) trials / ((double) customers + OVERHEAD) - secondsPerCustomer);
        done += trials;
        plan(-trials, customers);
        double seconds = planned.entrySet().stream()
                .mapToDouble(each -> (double) each.getValue()
                        * (secondsPerTrial + secondsPerCustomer * ((double) each.getKey() + OVERHEAD)))
                .sum();
        listener.expects(
                done, done + planned.values().stream().mapToLong(count -> count).sum(), Duration.ofMillis((long)
                        (1000 * seconds)));
    }
}
