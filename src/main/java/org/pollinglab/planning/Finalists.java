package org.pollinglab.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Simulation;

/**
 * The few designs that an {@link Optimization} solves or simulates in full, with the favourite first. They come from a {@link DesignSearch}
 * where a formula covers the system, and from a {@link LocalSearch} where that leaves something unsearched.
 *
 * @param scored the number of designs that the searches scored
 * @param isComplete whether those were all the designs there are
 */
record Finalists(List<PollingSystem> designs, int scored, boolean isComplete) {
    /** A budget: each costs a precise simulation. */
    private static final int MOST = 4;

    static Finalists of(Simulation simulation, SearchSpace space, Objective objective) {
        PollingSystem system = simulation.system();
        if (!DesignSearch.applies(system, objective, space)) {
            return new Finalists(List.of(), 0, false).afterDescent(simulation, space, objective);
        }
        Finalists cycles = byFormula(system, space, objective);
        return cycles.needDescent(system, space, objective)
                ? cycles.afterDescent(simulation, space, objective)
                : cycles;
    }

    /** The designs, and after them the present one if it is not among them. */
    List<PollingSystem> including(PollingSystem present) {
        if (designs.stream().anyMatch(design -> isSameDesign(design, present))) {
            return designs;
        }
        return Stream.concat(designs.stream(), Stream.of(present)).toList();
    }

    /** Designs are {@linkplain Neighbourhood#aligned aligned}, so a rotation has the same stops. */
    static boolean isSameDesign(PollingSystem one, PollingSystem other) {
        return one.queues().equals(other.queues())
                && one.route().stops().equals(other.route().stops())
                && one.routing().cycle() == other.routing().cycle();
    }

    /** One finalist is enough where every design was scored, and Poisson arrivals make those scores exact. */
    private static Finalists byFormula(PollingSystem system, SearchSpace space, Objective objective) {
        DesignSearch search = DesignSearch.run(system, objective, space);
        boolean isDecided = system.hasPoissonArrivals() && !keepsLimits(system, space) && search.isComplete();
        List<PollingSystem> best = search.best(isDecided ? 1 : MOST).stream()
                .map(new Neighbourhood(system, space)::aligned)
                .toList();
        return new Finalists(best, search.scored(), search.isComplete());
    }

    /** Whether limits or tables are still to be searched, or the formula's scores cannot be trusted. */
    private boolean needDescent(PollingSystem system, SearchSpace space, Objective objective) {
        boolean isFormulaWeak = Stream.concat(
                        Stream.of(system), designs.stream().limit(1))
                .anyMatch(design -> DesignScores.isFormulaWeak(design, objective));
        return isFormulaWeak
                || keepsLimits(system, space)
                || space.visits() > system.size()
                || Feature.POLLING_TABLE.isIn(system);
    }

    private Finalists afterDescent(Simulation simulation, SearchSpace space, Objective objective) {
        LocalSearch.Result descent =
                LocalSearch.from(startOfDescent(simulation.system(), space), simulation, objective, space);
        List<PollingSystem> all = new ArrayList<>(designs);
        all.remove(descent.best());
        all.add(0, descent.best());
        return new Finalists(List.copyOf(all), scored + descent.scored(), false);
    }

    private PollingSystem startOfDescent(PollingSystem system, SearchSpace space) {
        Optional<SignalTiming> signal = SignalTiming.of(system, space);
        if (signal.isPresent()) {
            return signal.get().start();
        }
        if (designs.isEmpty() || (Feature.POLLING_TABLE.isIn(system) && !space.dropsLimits())) {
            return system;
        }
        return designs.get(0);
    }

    private static boolean keepsLimits(PollingSystem system, SearchSpace space) {
        return !system.queues().stream().allMatch(space::frees);
    }
}
