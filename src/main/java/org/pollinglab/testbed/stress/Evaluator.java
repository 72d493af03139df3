package org.pollinglab.testbed.stress;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pollinglab.support.Parallel;
import org.pollinglab.testbed.Truth;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.scoring.PredictionSet;

/** Sets a method's predictions against one source of truth, which may have no answer for a system. */
record Evaluator(Function<List<Case>, PredictionSet> method, Function<Case, Optional<Truth>> truth, int threads) {
    /** The trials at those points that both the method and the truth cover. */
    List<Trial> trials(List<SearchPoint.Built> points) {
        if (points.isEmpty()) {
            return List.of();
        }
        List<Case> cases = IntStream.range(0, points.size())
                .mapToObj(i -> new Case(i + 1, points.get(i).system()))
                .toList();
        PredictionSet set = method.apply(cases);
        List<Case> answered = cases.stream()
                .filter(each -> IntStream.range(0, each.system().size())
                        .anyMatch(queue -> !Double.isNaN(set.prediction(each, queue))))
                .toList();
        return Parallel.map(answered, threads, truth).stream()
                .flatMap(Optional::stream)
                .map(found -> new Trial(
                        points.get(found.subject().number() - 1).point(),
                        found.subject(),
                        new Errors(set, List.of(found)).misses().toList(),
                        found.warnings()))
                .filter(trial -> !trial.misses().isEmpty())
                .toList();
    }
}
