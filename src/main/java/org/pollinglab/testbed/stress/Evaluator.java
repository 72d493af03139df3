package org.pollinglab.testbed.stress;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pollinglab.support.Parallel;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.truth.Truth;

/** Sets a method's predictions against one source of truth, which may have no answer for a system, and takes about so many customers for one. */
record Evaluator(
        Function<List<Case>, PredictionSet> method,
        Function<Case, Optional<Truth>> truth,
        int threads,
        long customers,
        TimeLeft timeLeft) {
    /** The trials at those points that both the method and the truth cover. So many were planned. */
    List<Trial> trials(List<SearchPoint.Built> points, int planned) {
        if (points.isEmpty()) {
            timeLeft.plan(-planned, customers);
            return List.of();
        }
        long began = System.nanoTime();
        List<Case> cases = IntStream.range(0, points.size())
                .mapToObj(i -> new Case(i + 1, points.get(i).system()))
                .toList();
        PredictionSet set = method.apply(cases);
        List<Case> answered = cases.stream()
                .filter(each -> IntStream.range(0, each.system().size())
                        .anyMatch(queue -> !Double.isNaN(set.prediction(each, queue))))
                .toList();
        long predicted = System.nanoTime();
        List<Truth> truths = Parallel.map(answered, threads, truth).stream()
                .flatMap(Optional::stream)
                .toList();
        double onTruths = (double) (System.nanoTime() - predicted) / 1e9;
        double onSimulations = truths.stream().anyMatch(Truth::isSimulated) ? onTruths : 0;
        timeLeft.made(planned, customers, (double) (predicted - began) / 1e9 + onTruths - onSimulations, onSimulations);
        return truths.stream()
                .map(found -> new Trial(
                        points.get(found.subject().number() - 1).point(),
                        found.subject(),
                        new Errors(set, List.of(found)).misses().toList(),
                        found.warnings()))
                .filter(trial -> !trial.misses().isEmpty())
                .toList();
    }
}
