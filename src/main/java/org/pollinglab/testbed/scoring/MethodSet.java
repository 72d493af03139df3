package org.pollinglab.testbed.scoring;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Measure;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.Run;
import org.pollinglab.testbed.Truth;
import org.pollinglab.testbed.plan.Case;

/**
 * All the methods that are scored on a run.
 *
 * @param predictionSets one for each method and each measure that it answers
 * @param predictors those behind the sets that can also be asked about other systems
 * @param builtIn how many of the sets, from the first, are the project's own
 */
public record MethodSet(List<PredictionSet> predictionSets, List<Predictor> predictors, int builtIn) {
    /** The built-in approximations, with the means first. */
    public static MethodSet builtIn(Run run, int threads) {
        List<Case> cases = run.all().stream().map(Truth::subject).toList();
        boolean hasLimits = run.setup().plan().cases().stream().anyMatch(each -> Feature.LIMITED.isIn(each.system()));
        boolean hasCycles = run.setup().plan().cases().stream().anyMatch(each -> Feature.CYCLE.isIn(each.system()));
        // Two of them would only repeat another's answer: dorsman for the mean, and fuhrmann-wang where nothing is
        // limited.
        Function<Measure, Stream<Predictor>> formulas = measure -> Approximations.all().stream()
                .filter(formula -> !(formula.equals(Approximations.dorsman()) && !measure.isSpread()))
                .filter(formula -> hasLimits || !formula.equals(Approximations.fuhrmannWang()))
                .filter(formula -> hasCycles || !formula.equals(Approximations.webster()))
                .map(formula -> Predictor.of(formula, threads));
        List<PredictionSet> predictionSets = run.measures().stream()
                .flatMap(measure ->
                        formulas.apply(measure).flatMap(formula -> formula.predict(cases, List.of(measure)).stream()))
                .toList();
        return new MethodSet(predictionSets, formulas.apply(Measure.MEAN).toList(), predictionSets.size());
    }

    /** These methods with an external method, which is asked about the run's cases. */
    public MethodSet with(Predictor added, Run run) {
        return new MethodSet(
                with(added.predict(run.cases(), run.measures())).predictionSets,
                Stream.concat(predictors.stream(), Stream.of(added)).toList(),
                builtIn);
    }

    /** These methods with predictions that were made elsewhere. */
    public MethodSet with(List<PredictionSet> external) {
        List<PredictionSet> all = new ArrayList<>(predictionSets);
        for (PredictionSet added : external) {
            if (all.stream()
                    .anyMatch(other -> other.name().equalsIgnoreCase(added.name())
                            && (other.measure().equals(added.measure()) || !isExternal(other)))) {
                throw new BadInputException(
                        "two methods are named " + Spelling.quote(added.name()) + "; rename the column or the plug-in");
            }
            all.add(added);
        }
        return new MethodSet(all, predictors, builtIn);
    }

    public boolean isExternal(PredictionSet set) {
        return !predictionSets.subList(0, builtIn).contains(set);
    }

    /** The ranking on one measure over some cases. */
    public Leaderboard board(Measure measure, List<Truth> truths) {
        return new Leaderboard(
                measure,
                predictionSets.stream()
                        .filter(set -> set.measure().equals(measure))
                        .toList(),
                truths);
    }

    /** The ranking within each class of system, by the name of the class. A class with nothing to rank is left out. */
    public SortedMap<String, Leaderboard> boardsByClass(Measure measure, List<Truth> truths) {
        SortedMap<String, Leaderboard> boards = truths.stream()
                .collect(groupingBy(
                        truth -> truth.subject().classOfSystem(),
                        TreeMap::new,
                        Collectors.collectingAndThen(Collectors.toList(), members -> board(measure, members))));
        boards.values().removeIf(board -> board.waits() == 0);
        return boards;
    }
}
