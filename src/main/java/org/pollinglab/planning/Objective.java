package org.pollinglab.planning;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.pollinglab.BadInputException;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Estimate;

/** What an optimisation minimises: the mean of a measure over the queues, with a weight for each. */
public final class Objective {
    private final Measure measure;
    private final double[] weights;

    public Objective(Measure measure, double... weights) {
        this.measure = measure;
        this.weights = weights.clone();
    }

    public Measure measure() {
        return measure;
    }

    public double[] weights() {
        return weights.clone();
    }

    /** Whether no design may lose more customers than this one. A search for the least loss may trade it between queues, as its weights say. */
    public boolean hasLossCeiling(PollingSystem system) {
        return system.losesCustomers() && !measure.equals(Measure.LOSS);
    }

    /** What is minimised, for a sentence. */
    public String inWords(PollingSystem system) {
        if (measure.equals(Measure.MEAN) && Arrays.equals(weights, system.arrivalRates())) {
            return system.losesCustomers() ? "the weighted mean wait" : "the mean wait of all customers";
        }
        return "the weighted " + measure.inWords();
    }

    public Objective withMeasure(Measure other) {
        return new Objective(other, weights);
    }

    public void requireFit(PollingSystem system) {
        if (weights.length != system.size()
                || !(StatUtils.min(weights) >= 0
                        && StatUtils.sum(weights) > 0
                        && Double.isFinite(StatUtils.sum(weights)))) {
            throw new BadInputException(
                    "expected a weight of at least 0 for each of the " + system.size() + " queues, and one above 0");
        }
    }

    public Estimate of(Waits waits) {
        return waits.weighted(measure, weights);
    }

    double by(Method formula, PollingSystem system) {
        return of(formula.measuring(List.of(measure)).waits(system)).value();
    }

    /** Whether {@link #roughlyBy} is something else than {@link #by}. */
    boolean isCostly() {
        return measure.kind() == Measure.Kind.PERCENTILE;
    }

    /** A percentile costs a hundred times as much as the moments, so a search takes it as that of a gamma distribution. */
    double roughlyBy(Method formula, PollingSystem system) {
        if (!isCostly()) {
            return by(formula, system);
        }
        Waits waits = formula.measuring(List.of(Measure.STANDARD_DEVIATION)).waits(system);
        double mean = waits.weighted(Measure.MEAN, weights).value();
        double scv = Math.min(
                1e2,
                Math.pow(waits.weighted(Measure.STANDARD_DEVIATION, weights).value() / mean, 2));
        return mean * new GammaDistribution(null, 1 / scv, scv).inverseCumulativeProbability(measure.percent() / 100);
    }
}
