package org.pollinglab.testbed.external;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.scoring.Predictor;

/** A program's methods as formulas, for the commands that take one system at a time. One call serves them all. */
public final class ProgramFormulas {
    private final Predictor program;
    private final List<Measure> measures;
    private Case asked;
    private List<PredictionSet> answers;
    private String failure = "";

    private ProgramFormulas(Predictor program, PollingSystem system, List<Measure> measures) {
        this.program = program;
        this.measures = Stream.concat(Stream.of(Measure.MEAN), measures.stream())
                .distinct()
                .toList();
        this.asked = new Case(1, system);
        this.answers = program.predict(List.of(asked), this.measures);
    }

    /** Asks about {@code system} at once, to learn the names. A later failure costs only the answer that it was asked for. */
    public static List<Approximation> of(Predictor program, PollingSystem system, List<Measure> measures) {
        var formulas = new ProgramFormulas(program, system, measures);
        return formulas.answers.stream()
                .map(PredictionSet::name)
                .distinct()
                .map(formulas::formula)
                .toList();
    }

    private Approximation formula(String name) {
        return new Approximation() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public MeanWaits meanWaits(PollingSystem system) {
                return MeanWaits.of(predict(system, Measure.MEAN));
            }

            @Override
            public double[] predict(PollingSystem system, Measure measure) {
                return answer(name, system, measure);
            }
        };
    }

    private synchronized double[] answer(String name, PollingSystem system, Measure measure) {
        if (!asked.system().equals(system)) {
            asked = new Case(1, system);
            try {
                answers = program.predict(List.of(asked), measures);
                failure = "";
            } catch (BadInputException failed) {
                answers = List.of();
                failure = String.valueOf(failed.getMessage());
            }
        }
        return answers.stream()
                .filter(set -> set.name().equals(name) && set.measure().equals(measure))
                .map(set -> IntStream.range(0, system.size())
                        .mapToDouble(queue -> set.prediction(asked, queue))
                        .toArray())
                .filter(values -> Arrays.stream(values).allMatch(Double::isFinite))
                .findFirst()
                .orElseThrow(() -> new NotApplicableException(
                        failure.isEmpty() ? "the program gave no " + measure.inWords() + " for some queue" : failure));
    }
}
