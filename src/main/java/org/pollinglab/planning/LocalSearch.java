package org.pollinglab.planning;

import static java.util.Comparator.comparingDouble;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.analysis.RefinedWeakness;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.UnstableException;
import org.pollinglab.simulation.Simulation;

/**
 * Improves a design one change at a time: its table, its limits and its visit times. Designs are scored by formula, or else
 * by simulations that all have the same arrivals and services, so that their differences stand out from the noise.
 */
public final class LocalSearch {
    /** These three are budgets, set so that a search takes seconds. The finalists are judged by runs of their own. */
    private static final int FORMULA_SCORES = 20_000;

    private static final int SIMULATED_SCORES = 400;
    private static final long CUSTOMERS = 300_000;

    /** A smaller gain is not worth a change, and in a simulation it is chance. */
    private static final double LEAST_GAIN = 1e-3;

    private final Map<PollingSystem, Double> scores = new HashMap<>();
    private final ToDoubleFunction<PollingSystem> scorer;

    private final boolean simulates;
    private final PollingSystem best;

    /** The search starts again from the present design if it finds none near {@code start} that is stable and under the {@link LossCeiling}. */
    LocalSearch(PollingSystem start, Simulation simulation, Objective objective, SearchSpace space) {
        PollingSystem present = simulation.system();
        Method formula = Method.of(Approximations.refined());
        this.simulates = !covers(formula, objective, start)
                || (Feature.LIMITED.isIn(start) && space.visits() > start.size())
                || isFormulaWeak(present, objective)
                || isFormulaWeak(start, objective);
        this.scorer = simulates
                ? withoutMoreLoss(simulation, objective)
                : orInfinite(design -> objective.roughlyBy(formula, design));
        // A formula costs about the cube of the visits, and a simulation grows with their number.
        double size = Math.max(1, Math.max(start.legs().size(), space.visits()) / 12.0);
        double most = simulates ? SIMULATED_SCORES / size : FORMULA_SCORES / (size * size * size);
        var neighbours = new Neighbourhood(present, space);
        PollingSystem found = descend(start, neighbours, most);
        this.best = Double.isFinite(score(found)) ? found : descend(present, neighbours, most);
    }

    private PollingSystem descend(PollingSystem start, Neighbourhood neighbours, double mostScores) {
        PollingSystem current = start;
        while (true) {
            double toBeat = (1 - LEAST_GAIN) * score(current);
            Optional<PollingSystem> next = bestBelow(toBeat, neighbours.of(current), mostScores);
            if (next.isEmpty() && !simulates) {
                // Evening out a table can take two changes, of which neither helps alone.
                next = bestBelow(toBeat, neighbours.twoMovesFrom(current), mostScores);
            }
            if (next.isEmpty()) {
                return current;
            }
            current = next.get();
        }
    }

    /** Whether {@code refined} can be so far off for this design that only a simulation can rank its neighbours. */
    static boolean isFormulaWeak(PollingSystem design, Objective objective) {
        return RefinedWeakness.of(design, objective.measure().isSpread()).isPresent();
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
    public static ToDoubleFunction<PollingSystem> onCommonNumbers(Simulation simulation, Objective objective) {
        return under(LossCeiling.NONE, common(simulation, objective), objective);
    }

    /** The same, but a design that loses more of those customers at any queue than the simulation's own system has an infinite score. */
    public static ToDoubleFunction<PollingSystem> withoutMoreLoss(Simulation simulation, Objective objective) {
        Method common = common(simulation, objective);
        return under(LossCeiling.by(common, simulation.system(), objective), common, objective);
    }

    private static Method common(Simulation simulation, Objective objective) {
        return Method.of(RandomPaths.SEARCH.of(simulation).customers(CUSTOMERS))
                .measuring(List.of(objective.measure()));
    }

    private static ToDoubleFunction<PollingSystem> under(LossCeiling ceiling, Method method, Objective objective) {
        return orInfinite(design -> {
            Waits waits = method.waits(design);
            return ceiling.admits(waits) ? objective.of(waits).value() : Double.POSITIVE_INFINITY;
        });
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

    public static Optional<PollingSystem> made(Supplier<PollingSystem> design) {
        try {
            return Optional.of(design.get());
        } catch (BadInputException impossible) {
            return Optional.empty();
        }
    }
}
