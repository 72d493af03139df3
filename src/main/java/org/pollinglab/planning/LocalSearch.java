package org.pollinglab.planning;

import static java.util.Comparator.comparingDouble;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Simulation;

/**
 * Improves a design one change at a time: its table, its limits and its visit times. Each step goes to the best design in the
 * {@link Neighbourhood}, until none is better or the budget is spent. Designs are scored by formula where that can be trusted, and
 * otherwise by simulations on common random numbers. This is the descent of docs/background/searches.md.
 */
final class LocalSearch {
    /** These two are budgets, set so that a search takes seconds. The finalists are judged by runs of their own. */
    private static final int FORMULA_SCORES = 20_000;

    private static final int SIMULATED_SCORES = 400;

    /** A smaller gain is not worth a change, and in a simulation it is sampling noise. */
    private static final double LEAST_GAIN = 1e-3;

    /** The best design that was found, and the number of designs that were scored. */
    record Result(PollingSystem best, int scored) {}

    private final Map<PollingSystem, Double> scores = new HashMap<>();
    private final Neighbourhood neighbours;
    private final ToDoubleFunction<PollingSystem> scorer;
    private final boolean simulates;
    private final double mostScores;

    private LocalSearch(
            Neighbourhood neighbours, ToDoubleFunction<PollingSystem> scorer, boolean simulates, double mostScores) {
        this.neighbours = neighbours;
        this.scorer = scorer;
        this.simulates = simulates;
        this.mostScores = mostScores;
    }

    /** The search starts again from the present design if it finds none near {@code start} that is stable and under the {@link LossCeiling}. */
    static Result from(PollingSystem start, Simulation simulation, Objective objective, SearchSpace space) {
        PollingSystem present = simulation.system();
        boolean simulates = !DesignScores.hasFormula(start, objective)
                || (Feature.LIMITED.isIn(start) && space.visits() > start.size())
                || DesignScores.isFormulaWeak(present, objective)
                || DesignScores.isFormulaWeak(start, objective);
        ToDoubleFunction<PollingSystem> scorer =
                simulates ? DesignScores.withoutMoreLoss(simulation, objective) : DesignScores.byFormula(objective);
        int visits = Math.max(start.legs().size(), space.visits());
        var search = new LocalSearch(new Neighbourhood(present, space), scorer, simulates, budget(visits, simulates));
        PollingSystem best = search.descend(start);
        if (!Double.isFinite(search.score(best))) {
            best = search.descend(present);
        }
        return new Result(best, search.scores.size());
    }

    /** A formula costs about the cube of the visits, and a simulation grows with their number. */
    private static double budget(int visits, boolean simulates) {
        double size = Math.max(1, visits / 12.0);
        return simulates ? SIMULATED_SCORES / size : FORMULA_SCORES / (size * size * size);
    }

    private PollingSystem descend(PollingSystem start) {
        PollingSystem current = start;
        while (true) {
            double toBeat = (1 - LEAST_GAIN) * score(current);
            Optional<PollingSystem> next = bestBelow(toBeat, neighbours.of(current));
            if (next.isEmpty() && !simulates) {
                // Evening out a table can take two changes, of which neither helps alone.
                next = bestBelow(toBeat, neighbours.twoMovesFrom(current));
            }
            if (next.isEmpty()) {
                return current;
            }
            current = next.get();
        }
    }

    private Optional<PollingSystem> bestBelow(double toBeat, Stream<Supplier<PollingSystem>> designs) {
        return designs.takeWhile(design -> scores.size() < mostScores)
                .flatMap(design -> DesignScores.ifPossible(design).stream())
                .filter(design -> score(design) < toBeat)
                .min(comparingDouble(this::score));
    }

    private double score(PollingSystem design) {
        return scores.computeIfAbsent(design, scorer::applyAsDouble);
    }
}
