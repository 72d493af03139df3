package org.pollinglab.testbed.scoring;

import java.util.List;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.model.Measure;
import org.pollinglab.testbed.plan.Case;

/** A source of predictions that can be asked about any systems: a formula, or a program with one method or several. */
@FunctionalInterface
public interface Predictor {
    /** A set of predictions for each method and each of these measures that it answers. */
    List<PredictionSet> predict(List<Case> cases, List<Measure> measures);

    /** A formula takes part in the mean even if it covers no case, so that the board says so. */
    static Predictor of(Approximation formula, int threads) {
        return (cases, measures) -> measures.stream()
                .map(measure -> PredictionSet.evaluate(formula, measure, cases, threads))
                .filter(set -> set.measure().equals(Measure.MEAN) || !set.abstains())
                .toList();
    }
}
