package org.pollinglab.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.UnstableException;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;

/** The order of visits, the disciplines and the limits on visits that minimise a weighted mean wait, without losing more customers at any queue. */
public final class Optimization {
    /** A budget: each costs a precise simulation. */
    private static final int FINALISTS = 4;

    private final Objective objective;
    private final Waits present;
    private final Waits best;
    private final int designsScored;
    private final boolean complete;

    private Optimization(Objective objective, Waits present, Waits best, int designsScored, boolean complete) {
        this.objective = objective;
        this.present = present;
        this.best = best;
        this.designsScored = designsScored;
        this.complete = complete;
    }

    /** Minimises the mean wait of all customers. See {@link #of(Simulation, double...)}. */
    public static Optimization of(Simulation simulation) {
        return of(simulation, simulation.system().arrivalRates());
    }

    /** Searches with formulas where it can, and then finds the waits of the best few designs and the present one: exactly if it
     * can, and otherwise by simulation. A limited queue stays limited, with a k of half to twice its present one.
     *
     * @param simulation the present system, and how to simulate
     * @param weights the importance of each queue's mean wait
     *
     */
    public static Optimization of(Simulation simulation, double... weights) {
        return of(simulation, Measure.MEAN, weights);
    }

    /** The same for the weighted mean of any measure. */
    public static Optimization of(Simulation simulation, Measure measure, double... weights) {
        return of(simulation, SearchSpace.USUAL, new Objective(measure, weights));
    }

    /** The same with more space, or less. */
    public static Optimization of(Simulation simulation, SearchSpace asked, Objective objective) {
        PollingSystem system = simulation.system();
        objective.requireFit(system);
        SearchSpace space = asked.fittedTo(system);
        List<PollingSystem> finalists = new ArrayList<>();
        int scored = 0;
        boolean complete = false;
        boolean needsDescent = true;
        if (DesignSearch.applies(system, objective, space)) {
            var search = new DesignSearch(system, objective, space);
            boolean keepsLimits = !system.queues().stream().allMatch(space::frees);
            finalists.addAll(
                    search.best(system.hasPoissonArrivals() && !keepsLimits && search.isComplete() ? 1 : FINALISTS));
            finalists.replaceAll(new Neighbourhood(system, space)::aligned);
            scored = search.scored();
            boolean isFormulaWeak = Stream.concat(
                            Stream.of(system), finalists.stream().limit(1))
                    .anyMatch(design -> LocalSearch.isFormulaWeak(design, objective));
            needsDescent = keepsLimits
                    || isFormulaWeak
                    || space.visits() > system.size()
                    || Feature.POLLING_TABLE.isIn(system);
            complete = search.isComplete() && !needsDescent;
        }
        if (needsDescent) {
            boolean fromPresent = finalists.isEmpty() || (Feature.POLLING_TABLE.isIn(system) && !space.dropsLimits());
            PollingSystem start = SignalTiming.of(system, space)
                    .map(SignalTiming::start)
                    .orElse(fromPresent ? system : finalists.get(0));
            var descent = new LocalSearch(start, simulation, objective, space);
            finalists.remove(descent.best());
            finalists.add(0, descent.best());
            scored += descent.scored();
        }
        if (finalists.stream().noneMatch(finalist -> isSameDesign(finalist, system))) {
            finalists.add(system);
        }
        Waits present = waits(simulation, objective);
        LossCeiling ceiling = LossCeiling.of(present, objective);
        // A design displaces one that the formula prefers only if the simulation is sure of it.
        PollingSystem winner = finalists.size() == 1
                ? finalists.get(0)
                : finalists.stream()
                        .flatMap(finalist ->
                                ifStable(RandomPaths.FINALISTS.of(simulation).on(finalist), objective))
                        .reduce((leader, rival) -> isSure(difference(leader, rival, objective)) ? rival : leader)
                        .map(Waits::system)
                        .orElse(system);
        // The run that picked the winner flatters it, so the gain comes from fresh ones.
        Waits best = isSameDesign(winner, system)
                ? present
                : waits(RandomPaths.WINNER.of(simulation).on(winner), objective);
        boolean wins =
                ceiling.admits(best) && difference(present, best, objective).value() > 0;
        return new Optimization(objective, present, wins ? best : present, scored, complete);
    }

    /** The system as it is. */
    public Waits present() {
        return present;
    }

    /** The best design. Its {@link Waits#system()} is the present one if nothing beats that. */
    public Waits best() {
        return best;
    }

    /** The weighted mean of a design's waits. */
    public Estimate objective(Waits design) {
        return objective.of(design);
    }

    /** How much lower the best design's weighted mean wait is than the present one's. It is never negative. */
    public Estimate gain() {
        return best.equals(present) ? new Estimate(0, 0) : difference(present, best, objective);
    }

    /** Whether the gain's interval lies above zero. */
    public boolean isGainCertain() {
        return isSure(gain());
    }

    /** The queues whose limit in the best design is as far from the present one as the search may go. */
    public List<Queue> atEdge() {
        return IntStream.range(0, best.system().size())
                .filter(queue -> Neighbourhood.isAtEdge(
                        best.system().queue(queue), present.system().queue(queue)))
                .mapToObj(best.system()::queue)
                .toList();
    }

    /** The number of designs that the search scored. */
    public int designsScored() {
        return designsScored;
    }

    /** Whether those were all the designs there are. */
    public boolean triedEveryDesign() {
        return complete;
    }

    private static Waits waits(Simulation simulation, Objective objective) {
        return Method.exactOrSimulated(simulation)
                .measuring(List.of(objective.measure()))
                .waits(simulation.system());
    }

    private static Stream<Waits> ifStable(Simulation simulation, Objective objective) {
        try {
            return Stream.of(waits(simulation, objective));
        } catch (UnstableException growing) {
            return Stream.empty();
        }
    }

    private static Estimate difference(Waits from, Waits to, Objective objective) {
        Estimate first = objective.of(from);
        Estimate second = objective.of(to);
        return new Estimate(first.value() - second.value(), Math.hypot(first.halfWidth(), second.halfWidth()));
    }

    private static boolean isSure(Estimate gain) {
        return gain.value() > gain.halfWidth();
    }

    /** Designs are {@linkplain Neighbourhood#aligned aligned}, so a rotation has the same stops. */
    private static boolean isSameDesign(PollingSystem one, PollingSystem other) {
        return one.queues().equals(other.queues())
                && one.route().stops().equals(other.route().stops())
                && one.routing().cycle() == other.routing().cycle();
    }

    /** The weighted mean wait of a design, whatever the measure. */
    public Estimate weightedMeanWait(Waits design) {
        return objective.withMeasure(Measure.MEAN).of(design);
    }
}
