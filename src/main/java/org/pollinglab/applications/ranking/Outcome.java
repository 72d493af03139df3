package org.pollinglab.applications.ranking;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.testbed.plan.Weights;
import org.pollinglab.testbed.truth.Truth;

/**
 * How one policy does on one system that it keeps stable.
 *
 * @param meanWait the weighted mean wait of the customers who are served
 * @param losses the share of its customers that each queue loses; empty if the run did not measure that
 */
record Outcome(Estimate meanWait, List<Estimate> losses) {
    /** A run stores no correlations, so the half-width of the weighted wait takes them as perfect. */
    static Outcome of(Truth truth, Weights ofPlan) {
        PollingSystem system = truth.subject().system();
        double[] weights = MathArrays.normalizeArray(ofPlan.of(system), 1);
        List<Estimate> waits = truth.figures(Measure.MEAN);
        var meanWait = new Estimate(
                MathArrays.linearCombination(
                        weights, waits.stream().mapToDouble(Estimate::value).toArray()),
                MathArrays.linearCombination(
                        weights, waits.stream().mapToDouble(Estimate::halfWidth).toArray()));
        return new Outcome(
                meanWait, system.losesCustomers() ? truth.figures().getOrDefault(Measure.LOSS, List.of()) : List.of());
    }

    /** False if a simulation ended before it knew one of the figures. */
    boolean isKnown() {
        return Stream.concat(Stream.of(meanWait), losses.stream())
                .allMatch(figure -> Double.isFinite(figure.value() + figure.halfWidth()));
    }

    /** Whether this would beat or match the other by its wait, although it surely loses more customers at some queue. */
    boolean gainsByLossOver(Outcome other) {
        return !surelyExceeds(meanWait, other.meanWait)
                && IntStream.range(0, losses.size())
                        .anyMatch(queue -> surelyExceeds(losses.get(queue), other.losses.get(queue)));
    }

    private static boolean surelyExceeds(Estimate one, Estimate other) {
        return one.value() - other.value() > Math.hypot(one.halfWidth(), other.halfWidth());
    }
}
