package org.pollinglab.testbed.scoring;

import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.Catalogue;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Measure;
import org.pollinglab.support.Latest;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Truth;

/**
 * All the methods that are scored on a run.
 *
 * @param builtIn the project's own, with a set for each method and each measure that it answers
 * @param outside the user's, likewise
 * @param shown the names of those that are shown, or none for all
 */
public record MethodSet(List<PredictionSet> builtIn, List<PredictionSet> outside, List<String> shown) {
    private static final Latest<Run, MethodSet> LAST_BUILT_IN = Latest.empty();

    /** The built-in approximations, with the means first. */
    public static MethodSet builtIn(Run run, int threads) {
        return LAST_BUILT_IN.get(run, () -> evaluate(run, threads));
    }

    private static MethodSet evaluate(Run run, int threads) {
        List<Case> cases = run.all().stream().map(Truth::subject).toList();
        List<PredictionSet> predictionSets = run.measures().stream()
                .flatMap(measure -> formulas(run.setup().plan(), measure).stream()
                        .flatMap(formula -> Predictor.of(formula, threads).predict(cases, List.of(measure)).stream()))
                .toList();
        return new MethodSet(predictionSets, List.of(), List.of());
    }

    /** The built-in approximations that are scored. Those that would only repeat others, or decline everything, are left out. */
    public static List<Approximation> formulas(Plan plan, Measure measure) {
        Predicate<Feature> has = feature -> plan.cases().stream().anyMatch(each -> feature.isIn(each.system()));
        return Catalogue.ENTRIES.stream()
                .filter(entry -> entry.isScored().test(has, measure))
                .map(Catalogue.Entry::method)
                .toList();
    }

    /** These methods with predictions that were made elsewhere. */
    public MethodSet with(List<PredictionSet> others) {
        return new MethodSet(builtIn, others, shown);
    }

    /** Those that are shown, with the project's own first. */
    public List<PredictionSet> predictionSets() {
        return Stream.concat(builtIn.stream(), outside.stream())
                .filter(this::isShown)
                .toList();
    }

    /** Only the methods with these names, or all if there are none. */
    public MethodSet only(List<String> names) {
        List<String> known =
                predictionSets().stream().map(PredictionSet::name).distinct().toList();
        names.stream().filter(name -> !known.contains(name)).findFirst().ifPresent(name -> {
            throw Spelling.unknown("method", name, known);
        });
        return new MethodSet(builtIn, outside, names);
    }

    public boolean isExternal(PredictionSet set) {
        return outside.contains(set);
    }

    /** The ranking on one measure over some cases. */
    public Leaderboard board(Measure measure, List<Truth> truths) {
        return new Leaderboard(measure, of(measure, builtIn), of(measure, outside), this::isShown, truths);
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

    private boolean isShown(PredictionSet set) {
        return shown.isEmpty() || shown.contains(set.name());
    }

    private static List<PredictionSet> of(Measure measure, List<PredictionSet> sets) {
        return sets.stream().filter(set -> set.measure().equals(measure)).toList();
    }
}
