package org.pollinglab.planning;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.pollinglab.BadInputException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.analysis.RefinedWeakness;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.UnstableException;
import org.pollinglab.simulation.Simulation;

/**
 * How a search scores a design: by the formula {@code refined}, or by short simulations on common random numbers. Lower is better, and a
 * design that is unstable or cannot be scored has an infinite score.
 */
public final class DesignScores {
    /** The length of each simulation. It is a budget, since a search's winner is judged by runs of its own. */
    private static final long CUSTOMERS = 300_000;

    private static final Method REFINED = Method.of(Approximations.refined());

    private DesignScores() {}

    /** The design, unless making it is refused because it is unstable or impossible. */
    public static Optional<PollingSystem> ifPossible(Supplier<PollingSystem> design) {
        try {
            return Optional.of(design.get());
        } catch (BadInputException impossible) {
            return Optional.empty();
        }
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

    static ToDoubleFunction<PollingSystem> byFormula(Objective objective) {
        return orInfinite(design -> objective.roughlyBy(REFINED, design));
    }

    static boolean hasFormula(PollingSystem design, Objective objective) {
        try {
            return !Double.isNaN(objective.roughlyBy(REFINED, design));
        } catch (NotApplicableException uncovered) {
            return false;
        }
    }

    /** Whether {@code refined} can be so far off for this design that only a simulation can rank its neighbours. */
    static boolean isFormulaWeak(PollingSystem design, Objective objective) {
        return RefinedWeakness.of(design, objective.measure().isSpread()).isPresent();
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
}
