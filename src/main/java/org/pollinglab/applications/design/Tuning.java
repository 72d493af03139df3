package org.pollinglab.applications.design;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pollinglab.BadInputException;
import org.pollinglab.io.ParameterRange;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.planning.DesignScores;
import org.pollinglab.planning.Objective;
import org.pollinglab.planning.SearchSpace;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Digits;

/**
 * The best values of a model's parameters, among those that lose no more customers at any queue than the present values do. A
 * {@link ParameterSearch} scores all values on the same customers, which flatters the winner. So the figures come from a fresh
 * {@link Comparison} of the winner, the present values and the best static design. docs/background/searches.md describes the steps.
 *
 * @param tuned the best values, which may be the present ones
 * @param present there is none if the present values are unstable
 * @param bestStatic the best design with a fixed route, and no formula or policy in code
 * @param scored the number of points that the search scored
 */
public record Tuning(
        Outcome tuned,
        Optional<Outcome> present,
        Optional<Outcome> bestStatic,
        int scored,
        List<String> notes,
        List<String> warnings) {
    /** Every corner of the box is tried. */
    private static final int MOST_PARAMETERS = 6;

    /**
     * A design's weighted figures.
     *
     * @param objective the weighted measure
     * @param gain how much lower that is than with the present values; NaN if those are unstable
     * @param gainOverStatic the same against the best static design; NaN if there is none
     */
    public record Outcome(
            PollingSystem system, Estimate meanWait, Estimate objective, Estimate gain, Estimate gainOverStatic) {}

    /** Tunes the simulation's system. The {@code space} is that of the static design. */
    public static Tuning of(
            Simulation simulation, List<ParameterRange> ranges, SearchSpace space, Objective objective) {
        PollingSystem system = simulation.system();
        objective.requireFit(system);
        if (ranges.size() > MOST_PARAMETERS
                || ranges.stream().map(ParameterRange::name).distinct().count() < ranges.size()) {
            throw new BadInputException(
                    "{tune} takes each parameter once, and at most " + MOST_PARAMETERS + " of them");
        }
        ToDoubleFunction<PollingSystem> scorer = DesignScores.withoutMoreLoss(simulation, objective);
        ParameterSearch search = search(system, ranges, scorer);
        List<Double> best = search.best().orElseThrow(() -> noneFits(search.scored(), system, objective));

        List<String> notes = new ArrayList<>();
        Optional<PollingSystem> present = Optional.of(system);
        if (!Double.isFinite(scorer.applyAsDouble(system))) {
            present = Optional.empty();
            notes.add("the present values give no stable system with a finite "
                    + objective.measure().inWords());
        }
        Optional<PollingSystem> rival = StaticDesign.best(simulation, space, objective, notes::add);
        TuningCheck check = TuningCheck.of(with(system, ranges, best), present, rival, simulation, objective);
        if (!check.winnerLosesMore()) {
            notes.addAll(notesOnRanges(ranges, best));
        }
        if (check.staticLosesMore()) {
            notes.add(StaticDesign.missing("the best one loses more customers than the present values do"));
        }
        return new Tuning(
                check.tuned(),
                check.present(),
                check.bestStatic(),
                search.scored(),
                List.copyOf(notes),
                check.warnings());
    }

    /**
     * The system with the best values alone, if any are stable. This tunes a plan's policy, whose present values are an end of its ranges.
     *
     * @throws BadInputException if the system loses customers, and those values are unstable while others are not
     */
    public static Optional<PollingSystem> best(Simulation simulation, List<ParameterRange> ranges, double[] weights) {
        PollingSystem system = simulation.system();
        var objective = new Objective(Measure.MEAN, weights);
        ToDoubleFunction<PollingSystem> whateverIsLost = DesignScores.onCommonNumbers(simulation, objective);
        if (objective.hasLossCeiling(system) && !Double.isFinite(whateverIsLost.applyAsDouble(system))) {
            if (search(system, ranges, whateverIsLost).best().isEmpty()) {
                return Optional.empty();
            }
            throw new BadInputException(
                    "a tuned policy may lose no more customers than it does at the end of its ranges, "
                            + Digits.assignments(system.routing().parameters())
                            + ", where it is unstable; let the ranges end at stable values");
        }
        return search(system, ranges, DesignScores.withoutMoreLoss(simulation, objective))
                .best()
                .map(values -> with(system, ranges, values));
    }

    private static ParameterSearch search(
            PollingSystem system, List<ParameterRange> ranges, ToDoubleFunction<PollingSystem> scorer) {
        List<Double> present = ranges.stream()
                .map(range -> system.names().parameter(range.name()))
                .toList();
        return ParameterSearch.run(
                ranges,
                present,
                values -> DesignScores.ifPossible(() -> with(system, ranges, values))
                        .map(scorer::applyAsDouble)
                        .orElse(Double.POSITIVE_INFINITY));
    }

    private static BadInputException noneFits(int scored, PollingSystem system, Objective objective) {
        String message = "none of the " + scored + " values that were tried gives a stable system with a finite "
                + objective.measure().inWords();
        if (objective.hasLossCeiling(system)) {
            message +=
                    " that loses no more customers at any queue than the present values do; widen the ranges, or give {measure} loss";
        }
        return new BadInputException(message);
    }

    private static List<String> notesOnRanges(List<ParameterRange> ranges, List<Double> best) {
        List<String> notes = new ArrayList<>();
        for (int axis = 0; axis < ranges.size(); axis++) {
            ParameterRange range = ranges.get(axis);
            double value = best.get(axis);
            if (range.isWhole() && range.width() == 1) {
                notes.add(range.name() + " took whole values only; write " + Digits.full(range.high())
                        + ".0 for those between");
            } else if (value == range.low() || value == range.high()) {
                notes.add("the best " + range.name() + " lies at an end of its range");
            }
        }
        return notes;
    }

    private static PollingSystem with(PollingSystem system, List<ParameterRange> ranges, List<Double> values) {
        Map<String, Double> all = new LinkedHashMap<>(system.routing().parameters());
        IntStream.range(0, values.size()).forEach(i -> all.put(ranges.get(i).name(), values.get(i)));
        return system.with(system.queues(), system.routing().parameters(all));
    }
}
