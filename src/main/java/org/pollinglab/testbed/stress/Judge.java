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
record Judge(Function<List<Case>, PredictionSet> method, Function<Case, Optional<Truth>> truth, int threads) {
    /** The trials at those spots that both the method and the truth cover. */
    List<Trial> trials(List<Spot.Built> spots) {
        if (spots.isEmpty()) {
            return List.of();
        }
        List<Case> cases = IntStream.range(0, spots.size())
                .mapToObj(i -> new Case(i + 1, spots.get(i).system()))
                .toList();
        PredictionSet entrant = method.apply(cases);
        List<Case> answered = cases.stream()
                .filter(each -> IntStream.range(0, each.system().size())
                        .anyMatch(queue -> !Double.isNaN(entrant.prediction(each, queue))))
                .toList();
        return Parallel.map(answered, threads, truth).stream()
                .flatMap(Optional::stream)
                .map(found -> new Trial(
                        spots.get(found.subject().number() - 1).spot(),
                        found.subject(),
                        new Errors(entrant, List.of(found)).misses().toList(),
                        found.warnings()))
                .filter(trial -> !trial.misses().isEmpty())
                .toList();
    }
}
