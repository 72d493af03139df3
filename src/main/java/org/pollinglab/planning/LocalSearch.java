package org.pollinglab.planning;

import static java.util.Comparator.comparingDouble;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.UnstableException;
import org.pollinglab.simulation.Simulation;

/**
 * Improves a design one change at a time: its table, its limits and its visit times. Designs are scored by formula, or else
 * by simulations that all have the same arrivals and services, so that their differences stand out from the noise.
 */
final class LocalSearch {
    /** These three are budgets, set so that a search takes seconds. The finalists are judged by runs of their own. */
    private static final int FORMULA_SCORES = 20_000;

    private static final int SIMULATED_SCORES = 400;
    private static final long CUSTOMERS = 300_000;

    /** A smaller gain is not worth a change, and in a simulation it is chance. */
    private static final double LEAST_GAIN = 1e-3;

    private final Map<PollingSystem, Double> scores = new HashMap<>();
    private final ToDoubleFunction<PollingSystem> scorer;

    private final PollingSystem best;

    LocalSearch(PollingSystem start, Simulation simulation, Objective objective, SearchSpace space) {
        Method formula = Method.of(Approximations.refined());

        boolean simulates =
                !covers(formula, objective, start) || (Feature.LIMITED.isIn(start) && space.visits() > start.size());
        this.scorer = simulates
                ? onCommonNumbers(simulation, objective)
                : orInfinite(design -> objective.roughlyBy(formula, design));
        // A formula costs about the cube of the visits, and a simulation grows with their number.
        double size = Math.max(1, Math.max(start.legs().size(), space.visits()) / 12.0);
        double most = simulates ? SIMULATED_SCORES / size : FORMULA_SCORES / (size * size * size);
        var neighbours = new Neighbourhood(simulation.system(), space);
        PollingSystem current = start;
        for (Optional<PollingSystem> next = Optional.of(start); next.isPresent(); ) {
            current = next.get();
            double toBeat = (1 - LEAST_GAIN) * score(current);
            PollingSystem from = current;
            // Evening out a table can take two changes, of which neither helps alone.
            next = bestBelow(toBeat, neighbours.of(from), most)
                    .or(() -> simulates ? Optional.empty() : bestBelow(toBeat, neighbours.twoMovesFrom(from), most));
        }
        this.best = current;
    }

    PollingSystem best() {
        return best;
    }

    int scored() {
        return scores.size();
    }

    static boolean covers(Method formula, Objective objective, PollingSystem system) {
        try {
            return !Double.isNaN(objective.roughlyBy(formula, system));
        } catch (NotApplicableException uncovered) {
            return false;
        }
    }

    private Optional<PollingSystem> bestBelow(
            double toBeat, Stream<Supplier<PollingSystem>> designs, double mostScores) {
        return designs.takeWhile(any -> scores.size() < mostScores)
                .flatMap(design -> made(design).stream())
                .filter(design -> score(design) < toBeat)
                .min(comparingDouble(this::score));
    }

    /** Scores designs by short simulations that all have the same customers. */
    static ToDoubleFunction<PollingSystem> onCommonNumbers(Simulation simulation, Objective objective) {
        Method common = Method.of(simulation.independent(3).customers(CUSTOMERS));
        return orInfinite(design -> objective.by(common, design));
    }

    private static ToDoubleFunction<PollingSystem> orInfinite(ToDoubleFunction<PollingSystem> scorer) {
        return design -> {
            try {
                return scorer.applyAsDouble(design);
            } catch (UnstableException | NotApplicableException hopeless) {
                return Double.POSITIVE_INFINITY;
            }
        };
    }

    private double score(PollingSystem design) {
        return scores.computeIfAbsent(design, scorer::applyAsDouble);
    }

    static Optional<PollingSystem> made(Supplier<PollingSystem> design) {
        try {
            return Optional.of(design.get());
        } catch (BadInputException impossible) {
            return Optional.empty();
        }
    }
}
