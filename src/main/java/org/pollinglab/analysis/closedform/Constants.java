package org.pollinglab.analysis.closedform;

/**
 * The constants of the closed form for one queue. They depend on the queues' shares of the load, and not on the load itself.
 *
 * @param k0 the wait in an empty system
 * @param k1 the constant that gives the right slope in light traffic
 * @param k2 the constant that gives the right limit in heavy traffic
 */
public record Constants(double k0, double k1, double k2) {}
