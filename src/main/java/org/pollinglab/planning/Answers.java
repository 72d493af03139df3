package org.pollinglab.planning;

import static java.util.stream.Collectors.toMap;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.numerical.NumericalMethod;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Estimate;

/** A formula's figure per queue for each measure that it answers, and its reason for each that it declines. */
record Answers(Map<Measure, List<Estimate>> figures, Map<Measure, String> refusals) {
    static final Answers NONE = new Answers(Map.of(), Map.of());

    /** The answers to the mean and these measures. */
    static Answers of(Approximation formula, PollingSystem system, List<Measure> measures) {
        var answers = new Answers(new HashMap<>(), new HashMap<>());
        Measure.withMean(measures).forEach(measure -> {
            try {
                double[] values = formula.predict(system, measure);
                if (values.length != system.size()) {
                    throw new NotApplicableException(
                            "it gave " + values.length + " figures for " + system.size() + " queues");
                }
                if (Arrays.stream(values).anyMatch(value -> !(value >= 0))) {
                    throw new NotApplicableException("it gives a figure that is negative or no number");
                }
                answers.figures.put(
                        measure,
                        Arrays.stream(values)
                                .mapToObj(value -> new Estimate(value, 0))
                                .toList());
            } catch (NotApplicableException refused) {
                answers.refusals.put(measure, String.valueOf(refused.getMessage()));
            }
        });
        return answers;
    }

    /** The numerical method answers the mean, with its estimate of the error as the half-width. */
    static Answers of(NumericalMethod.Solution solution, List<Measure> measures) {
        List<Estimate> waits = Estimate.withPrecision(solution.waits().toArray(), solution.error());
        Map<Measure, String> refusals = Measure.withMean(measures)
                .skip(1)
                .collect(toMap(measure -> measure, measure -> "it gives only mean waits"));
        return new Answers(Map.of(Measure.MEAN, waits), refusals);
    }
}
