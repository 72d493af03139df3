package org.pollinglab.simulation;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.Measure;
import org.pollinglab.simulation.estimator.Estimates;
import org.pollinglab.simulation.estimator.SequentialRun;

/** What a simulation found. Queues are given by their position in the system, from 0. */
public final class SimulationResult {
    /** All beyond the mean waits, which only the tuned engines find. */
    private final @Nullable Estimates estimates;

    /** The mean wait for weights that add up to 1. */
    private final Function<double[], Estimate> weightedMean;

    private final long customers;
    private final List<Estimate> waits;
    private final Engine engine;
    private final boolean precisionReached;
    private final boolean hasIntervals;
    private final List<String> warnings;

    private SimulationResult(
            @Nullable Estimates estimates,
            List<Estimate> waits,
            Function<double[], Estimate> weightedMean,
            long customers,
            Engine engine,
            boolean precisionReached,
            boolean hasIntervals,
            List<String> warnings) {
        this.estimates = estimates;
        this.hasIntervals = hasIntervals;
        this.waits = waits.stream().map(this::judged).toList();
        this.weightedMean = weightedMean;
        this.customers = customers;
        this.engine = engine;
        this.precisionReached = precisionReached;
        this.warnings = List.copyOf(warnings);
    }

    /** The result of a tuned engine. */
    static SimulationResult of(SequentialRun.Outcome outcome, Engine engine, boolean isProvisional) {
        Estimates found = outcome.estimates();
        return new SimulationResult(
                found,
                found.means(),
                found::weightedMean,
                found.customers(),
                engine,
                outcome.reached(),
                outcome.hasSeenEnough() || isProvisional,
                outcome.warnings());
    }

    /** The result of the reference engine, which refuses a run that would miss its precision. */
    static SimulationResult ofMeans(
            int queues,
            Function<double[], Estimate> weightedMean,
            long customers,
            boolean hasIntervals,
            List<String> warnings) {
        List<Estimate> waits = IntStream.range(0, queues)
                .mapToObj(queue -> weightedMean.apply(IntStream.range(0, queues)
                        .mapToDouble(each -> each == queue ? 1 : 0)
                        .toArray()))
                .toList();
        return new SimulationResult(
                null, waits, weightedMean, customers, Engine.REFERENCE, hasIntervals, hasIntervals, warnings);
    }

    /** The mean wait at a queue. It is NaN if the run served nobody there. */
    public Estimate meanWait(int queue) {
        return waits.get(queue);
    }

    /** A measure at a queue. One that is not the mean may need {@link Simulation#measuring}. */
    public Estimate estimate(Measure measure, int queue) {
        return switch (measure.kind()) {
            case MEAN -> meanWait(queue);
            case STANDARD_DEVIATION -> standardDeviation(queue);
            case PERCENTILE -> percentile(queue, measure.percent());
            case LOSS ->
                estimates != null && estimates.canLose(queue) ? judged(estimates.loss(queue)) : new Estimate(0, 0);
        };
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
        return judged(weightedMean.apply(MathArrays.normalizeArray(weights, 1)));
    }

    /** The standard deviation of the wait at a queue, which may be infinite. It needs {@link Simulation#withDistribution()}. */
    public Estimate standardDeviation(int queue) {
        return judged(estimates().standardDeviation(queue));
    }

    /**
     * The wait that {@code percent}% of a queue's customers do not exceed. It needs {@link Simulation#withDistribution()}.
     * The half-width is infinite if the run has seen too few spells of such waits to tell.
     */
    public Estimate percentile(int queue, double percent) {
        return judged(estimates().percentile(queue, Measure.percentile(percent).percent()));
    }

    /** The customers that a queue served per unit of time. */
    public double throughput(int queue) {
        return estimates().throughput(queue);
    }

    /** The mean number waiting, with those who will give up. */
    public double queueLength(int queue) {
        return estimates().queueLength(queue);
    }

    /** The mean time from entry to exit of those who leave after a service, where customers go on from queue to queue. */
    public Estimate timeInSystem() {
        return judged(estimates().timeInSystem());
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

    /** False if the run had to stop before every figure had the asked precision. */
    public boolean precisionReached() {
        return precisionReached;
    }

    /** False if the run was too short for the system, or saw too little of a heavy tail. Its half-widths are then infinite. */
    public boolean hasIntervals() {
        return hasIntervals;
    }

    /** Reasons to read the result with care, as sentences. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return waits.toString();
    }

    /** That a figure is infinite is known from the model, however short the run. */
    private Estimate judged(Estimate found) {
        return hasIntervals || Double.isInfinite(found.value()) ? found : found.withoutInterval();
    }

    private Estimates estimates() {
        if (estimates == null) {
            throw new NotApplicableException("the reference engine gives only mean waits");
        }
        return estimates;
    }
}
