package org.pollinglab.simulation;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Digits;

/** What a simulation found. Queues are given by their position in the system, from 0. */
public final class SimulationResult {
    private final Estimator estimator;
    private final double unit;
    private final List<Estimate> waits;
    private final long customers;
    private final Engine engine;
    private final @Nullable WaitHistograms histograms;
    private final boolean precisionReached;
    private final List<String> warnings;

    SimulationResult(
            PollingSystem system, Run run, boolean regress, Engine engine, @Nullable WaitHistograms histograms) {
        var estimator = new Estimator(run.batches(), regress);
        double unit = 1 / run.ticksPerUnit();
        this.estimator = estimator;
        this.unit = unit;
        this.waits = IntStream.range(0, system.size())
                .mapToObj(queue -> {
                    double[] only = new double[system.size()];
                    only[queue] = 1;
                    return estimator.weightedMean(only).times(unit);
                })
                .toList();
        this.customers = run.customers();
        this.engine = engine;
        this.histograms = histograms;
        this.precisionReached = false;
        this.warnings = List.of();
    }

    private SimulationResult(SimulationResult interim, boolean precisionReached, List<String> warnings) {
        this.estimator = interim.estimator;
        this.unit = interim.unit;
        this.waits = interim.waits;
        this.customers = interim.customers;
        this.engine = interim.engine;
        this.histograms = interim.histograms;
        this.precisionReached = precisionReached;
        this.warnings = List.copyOf(warnings);
    }

    SimulationResult concluded(boolean precisionReached, List<String> warnings) {
        return new SimulationResult(this, precisionReached, warnings);
    }

    /** The mean wait at a queue. It is NaN if the run served nobody there. */
    public Estimate meanWait(int queue) {
        return waits.get(queue);
    }

    /** The mean waits without their intervals. */
    public MeanWaits meanWaits() {
        return MeanWaits.of(waits.stream().mapToDouble(Estimate::value).toArray());
    }

    /** The mean of the queues' mean waits, with a weight per queue. The interval allows for their correlation. */
    public Estimate weightedMeanWait(double... weights) {
        if (weights.length != waits.size()) {
            throw new BadInputException(
                    "expected " + waits.size() + " weights, one per queue, but got " + weights.length);
        }
        return estimator.weightedMean(MathArrays.normalizeArray(weights, 1)).times(unit);
    }

    /** The standard deviation of the wait at a queue. It needs {@link Simulation#withDistribution()}. */
    public Estimate standardDeviation(int queue) {
        return histograms().standardDeviation(queue);
    }

    /** The wait that {@code percent}% of a queue's customers do not exceed. It needs {@link Simulation#withDistribution()}. */
    public Estimate percentile(int queue, double percent) {
        if (!(percent > 0 && percent < 100)) {
            throw new BadInputException("a percentile must be above 0 and below 100, not " + Digits.full(percent));
        }
        return histograms().percentile(queue, percent);
    }

    /** The customers served, without those of the warm-ups. */
    public long customers() {
        return customers;
    }

    /** The engine that ran. */
    public Engine engine() {
        return engine;
    }

    /** The largest half-width, as a share of its mean wait. */
    public double precision() {
        return waits.stream()
                .mapToDouble(wait -> Double.isNaN(wait.value()) ? Double.POSITIVE_INFINITY : wait.precision())
                .max()
                .orElseThrow();
    }

    /** False if the cap on customers stopped the run before the asked precision. */
    public boolean precisionReached() {
        return precisionReached;
    }

    /** Reasons to read the result with care, as sentences. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return waits.toString();
    }

    private WaitHistograms histograms() {
        if (histograms == null) {
            throw new IllegalStateException("the distribution was not recorded; use Simulation.withDistribution()");
        }
        return histograms;
    }
}
