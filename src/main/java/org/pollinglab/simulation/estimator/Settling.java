package org.pollinglab.simulation.estimator;

/**
 * How slowly a system settles, where a pilot run had to show that. Both are counts of customers served.
 *
 * @param filling how long the queues took to reach the lengths that they then keep
 * @param relaxation how long it takes for the system's memory to fade by a factor e
 */
public record Settling(double filling, double relaxation) {
    /** For a system whose model tells enough. */
    public static final Settling NOT_OBSERVED = new Settling(0, 0);
}
