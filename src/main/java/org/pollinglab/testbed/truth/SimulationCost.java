package org.pollinglab.testbed.truth;

import org.pollinglab.model.PollingSystem;

/**
 * About how long the tuned simulator takes for one system, in seconds on one warm core. It is a formula and no reading of a clock, so that a
 * choice which rests on it is the same on every machine. Its constants are averages over the paper's grid, on which the load matters little.
 */
final class SimulationCost {
    private static final double SHORTEST_RUN = 0.015;

    /** At a precision of 0.1%: for any system, and for each unit of the largest SCV of its interarrival times. */
    private static final double AT_FINE_PRECISION = 0.05;

    private static final double PER_SCV = 0.045;

    /** An infinite or huge SCV counts as this. */
    private static final double LARGEST_SCV = 100;

    private SimulationCost() {}

    static double seconds(PollingSystem system, double precision) {
        double scv = system.queues().stream()
                .mapToDouble(queue -> queue.arrivals().longRunScv())
                .max()
                .orElseThrow();
        return SHORTEST_RUN
                + (AT_FINE_PRECISION + PER_SCV * Math.min(scv, LARGEST_SCV)) * Math.pow(0.001 / precision, 2);
    }
}
