package org.pollinglab.applications.transients;

import java.util.Arrays;
import java.util.Collections;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.estimator.StudentT;

/**
 * The course of a system from its own start, by independent replications. Queues and times are given by their positions, from 0.
 *
 * <p>An event that none of n replications has seen may still have a probability of 3/n, by the rule of three. So the half-width of
 * a mean number waiting is that of its t-interval plus 3J/n, where J is the jump that one such event could make. A run that has
 * seen no spread has therefore not reached its precision.
 */
public final class Transient {

    private final PollingSystem system;
    private final double[] times;

    /** By queue, and then by time. After the last time comes when the queue was first empty, of the replications in which it was. */
    private final SummaryStatistics[][] figures;

    /** The largest batch of arrivals at any queue. */
    private final int largestBatch;

    private final boolean isRandom;

    /** It is infinite for a run of a fixed length. */
    private final double wantedPrecision;

    /** It has no replications until they are {@linkplain #add added}. */
    Transient(PollingSystem system, double[] times, double wantedPrecision) {
        this.system = system;
        this.times = times.clone();
        this.wantedPrecision = wantedPrecision;
        this.isRandom = system.isRandom();
        this.largestBatch = system.queues().stream()
                .mapToInt(queue -> Collections.max(queue.batchSizes()))
                .max()
                .orElseThrow();
        this.figures = new SummaryStatistics[system.size()][times.length + 1];
        for (SummaryStatistics[] ofQueue : figures) {
            Arrays.setAll(ofQueue, time -> new SummaryStatistics());
        }
    }

    /** The mean numbers waiting at these times, which rise, from the system's own start. The system may be unstable. */
    public static Transient of(Simulation simulation, double[] times) {
        simulation.settings().engine().requireMoreThanMeanWaits();
        return new TransientRun(simulation.withPolicy(), times, simulation.settings()).simulate();
    }

    public PollingSystem system() {
        return system;
    }

    public double[] times() {
        return times.clone();
    }

    public long replications() {
        return figures[0][0].getN();
    }

    /** False if it ran out of customers first. */
    public boolean isPrecise() {
        return precision() <= wantedPrecision;
    }

    /** The mean number waiting. */
    public Estimate queueLength(int queue, int time) {
        Estimate seen = mean(figures[queue][time]);
        return new Estimate(seen.value(), seen.halfWidth() + 3 * unseenJump(queue, time) / (double) replications());
    }

    /** A batch may come. Where all replications agree, a rare stoppage could also hold up all who have come to the queue by then. */
    private double unseenJump(int queue, int time) {
        if (!isRandom || times[time] == 0) {
            return 0;
        }
        if (figures[queue][time].getMin() < figures[queue][time].getMax()) {
            return largestBatch;
        }
        double come = system.queue(queue).initial() + system.arrivalRate(queue) * times[time];
        return Math.min(system.queue(queue).buffer(), largestBatch + come);
    }

    /** The largest half-width, as a share of the largest mean number waiting, or of one customer if every mean is below that. */
    public double precision() {
        double widest = 0;
        double longest = 1;
        for (int queue = 0; queue < system.size(); queue++) {
            for (int time = 0; time < times.length; time++) {
                Estimate length = queueLength(queue, time);
                widest = Math.max(widest, length.halfWidth());
                longest = Math.max(longest, length.value());
            }
        }
        return widest / longest;
    }

    /** The share of the replications in which the queue has been empty by the last time, since its customers were served or gave up. */
    public double shareCleared(int queue) {
        return (double) figures[queue][times.length].getN() / (double) replications();
    }

    /** The mean time at which it first was, in those replications. */
    public Estimate timeToClear(int queue) {
        return mean(figures[queue][times.length]);
    }

    /** Adds what a {@link Replication} saw. */
    void add(double[][] seen) {
        for (int queue = 0; queue < seen.length; queue++) {
            for (int time = 0; time <= times.length; time++) {
                if (!Double.isNaN(seen[queue][time])) {
                    figures[queue][time].addValue(seen[queue][time]);
                }
            }
        }
    }

    private static Estimate mean(SummaryStatistics values) {
        return new Estimate(
                values.getMean(),
                values.getN() < 2
                        ? Double.POSITIVE_INFINITY
                        : StudentT.criticalValue((int) Math.min(10_000, values.getN() - 1))
                                * values.getStandardDeviation()
                                / Math.sqrt((double) values.getN()));
    }
}
