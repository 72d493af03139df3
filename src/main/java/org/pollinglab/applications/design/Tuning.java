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
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Routing;
import org.pollinglab.planning.LocalSearch;
import org.pollinglab.planning.Objective;
import org.pollinglab.planning.Optimization;
import org.pollinglab.planning.SearchSpace;
import org.pollinglab.policy.RouteRule;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Digits;

/**
 * The best values of a model's parameters. The search scores all values on the same customers, which flatters the winner. So the
 * figures come from a fresh {@link Comparison} of the winner, the present values and the best static design.
 */
public final class Tuning {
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

    private static final Estimate NONE = new Estimate(Double.NaN, Double.NaN);

    private final Objective objective;
    private final List<String> notes = new ArrayList<>();
    private final List<Comparison.Named> designs = new ArrayList<>();
    private final int scored;
    private final int tunedAt;
    private final int presentAt;
    private final int staticAt;
    private final Comparison comparison;

    /** The {@code space} is that of the static design. */
    public Tuning(Simulation simulation, List<ParameterRange> ranges, SearchSpace space, Objective objective) {
        PollingSystem system = simulation.system();
        this.objective = objective;
        objective.requireFit(system);
        if (ranges.size() > MOST_PARAMETERS
                || ranges.stream().map(ParameterRange::name).distinct().count() < ranges.size()) {
            throw new BadInputException(
                    "{tune} takes each parameter once, and at most " + MOST_PARAMETERS + " of them");
        }

        boolean hasCeiling = objective.hasLossCeiling(system);
        ToDoubleFunction<PollingSystem> scorer = LocalSearch.withoutMoreLoss(simulation, objective);
        var search = search(simulation, ranges, scorer);
        List<Double> best = search.best()
                .orElseThrow(() -> new BadInputException("none of the " + search.scored()
                        + " values that were tried gives a stable system with a finite "
                        + objective.measure().inWords()
                        + (hasCeiling
                                ? " that loses no more customers at any queue than the present values do; widen the ranges, or give {measure} loss"
                                : "")));
        scored = search.scored();
        designs.add(new Comparison.Named("the tuned model", with(system, ranges, best)));
        presentAt = add(
                "the present model", Optional.of(system).filter(any -> Double.isFinite(scorer.applyAsDouble(system))));
        if (presentAt < 0) {
            notes.add("the present values give no stable system with a finite "
                    + objective.measure().inWords());
        }
        int rivalAt = add("the static design", bestStatic(simulation, space, objective, notes));
        comparison = new Comparison(designs, simulation, List.of(objective.measure()));
        if (hasCeiling && losesMore(0)) {
            tunedAt = presentAt;
        } else {
            tunedAt = 0;
            ranges.forEach(range -> noteOn(range, best.get(ranges.indexOf(range))));
        }
        if (hasCeiling && losesMore(rivalAt)) {
            staticAt = -1;
            notes.add(
                    "there is no static design to compare with: the best one loses more customers than the present values do");
        } else {
            staticAt = rivalAt;
        }
    }

    /** Whether a design loses more customers at some queue than the present values do, on the fresh customers. */
    private boolean losesMore(int design) {
        return design >= 0
                && presentAt >= 0
                && comparison.system(design).names().queues().stream()
                        .anyMatch(queue -> comparison.loss(design, queue).value()
                                > comparison.loss(presentAt, queue).value());
    }

    /** The system with the best values alone, if any are stable. */
    public static Optional<PollingSystem> best(Simulation simulation, List<ParameterRange> ranges, double[] weights) {
        var objective = new Objective(Measure.MEAN, weights);
        return search(simulation, ranges, LocalSearch.onCommonNumbers(simulation, objective))
                .best()
                .map(values -> with(simulation.system(), ranges, values));
    }

    private static ParameterSearch search(
            Simulation simulation, List<ParameterRange> ranges, ToDoubleFunction<PollingSystem> scorer) {
        PollingSystem system = simulation.system();
        return new ParameterSearch(
                ranges,
                ranges.stream()
                        .map(range -> system.names().parameter(range.name()))
                        .toList(),
                values -> LocalSearch.made(() -> with(system, ranges, values))
                        .map(scorer::applyAsDouble)
                        .orElse(Double.POSITIVE_INFINITY));
    }

    /** The best values that lose no more customers than the present ones, which may be those themselves. */
    public Outcome tuned() {
        return outcome(tunedAt);
    }

    /** There is none if the present values are unstable. */
    public Optional<Outcome> present() {
        return Optional.of(presentAt).filter(at -> at >= 0).map(this::outcome);
    }

    /** The best design with a fixed route, and no formula or policy in code. */
    public Optional<Outcome> bestStatic() {
        return Optional.of(staticAt).filter(at -> at >= 0).map(this::outcome);
    }

    /** The number of points that the search scored. */
    public int scored() {
        return scored;
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public List<String> warnings() {
        return comparison.warnings();
    }

    private Outcome outcome(int design) {
        return new Outcome(
                designs.get(design).system(),
                comparison.estimate(design, objective.withMeasure(Measure.MEAN)::of),
                comparison.estimate(design, objective::of),
                presentAt < 0 ? NONE : comparison.difference(presentAt, design, objective::of),
                staticAt < 0 ? NONE : comparison.difference(staticAt, design, objective::of));
    }

    private int add(String name, Optional<PollingSystem> design) {
        design.ifPresent(system -> designs.add(new Comparison.Named(name, system)));
        return design.isPresent() ? designs.size() - 1 : -1;
    }

    private void noteOn(ParameterRange range, double best) {
        if (range.isWhole() && range.width() == 1) {
            notes.add(range.name() + " took whole values only; write " + Digits.full(range.high())
                    + ".0 for those between");
        } else if (best == range.low() || best == range.high()) {
            notes.add("the best " + range.name() + " lies at an end of its range");
        }
    }

    private static PollingSystem with(PollingSystem system, List<ParameterRange> ranges, List<Double> values) {
        Map<String, Double> all = new LinkedHashMap<>(system.routing().parameters());
        IntStream.range(0, values.size()).forEach(i -> all.put(ranges.get(i).name(), values.get(i)));
        return system.with(system.queues(), system.routing().parameters(all));
    }

    /** The best design once every formula is made exhaustive, and a route that is not fixed is made cyclic. */
    static Optional<PollingSystem> bestStatic(
            Simulation simulation, SearchSpace space, Objective objective, List<String> notes) {
        PollingSystem system = simulation.system();
        Routing routing = system.routing().parameters(Map.of());
        try {
            PollingSystem plain = system.with(
                    system.queues().stream()
                            .map(queue -> queue.discipline().feature() == Feature.OTHER_DISCIPLINE
                                    ? queue.discipline(Discipline.EXHAUSTIVE)
                                    : queue.discipline(
                                            Discipline.of(queue.discipline().rule())))
                            .toList(),
                    routing.followsTable() ? routing : routing.by(RouteRule.PERIODIC));
            return Optional.of(Optimization.of(simulation.on(plain), space, objective)
                    .best()
                    .system());
        } catch (BadInputException refused) {
            notes.add("there is no static design to compare with: " + refused.getMessage());
            return Optional.empty();
        }
    }
}
