package org.pollinglab.planning;

import java.util.ArrayList;
import java.util.List;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Internal;

/** The order of visits and the choice of exhaustive or gated service that minimise a weighted mean wait. */
public final class Optimization {
    private static final int FINALISTS = 4;

    private final Objective objective;
    private final Waits present;
    private final Waits best;
    private final int designsScored;
    private final boolean complete;

    private Optimization(Objective objective, Waits present, Waits best, DesignSearch search) {
        this.objective = objective;
        this.present = present;
        this.best = best;
        this.designsScored = search.scored();
        this.complete = search.isComplete();
    }

    /** Minimises the mean wait of all customers. See {@link #of(Simulation, double...)}. */
    public static Optimization of(Simulation simulation) {
        return of(
                simulation,
                simulation.system().queues().stream()
                        .mapToDouble(Queue::arrivalRate)
                        .toArray());
    }

    /** Searches with formulas, and then finds the waits of the best few designs and the present one: exactly if it can,
     * and otherwise by simulation. Limited and decrementing queues keep their discipline.
     *
     * @param simulation the present system, and how to simulate
     * @param weights the importance of each queue's mean wait
     * @throws org.pollinglab.NotApplicableException if no formula covers the system's times
     */
    public static Optimization of(Simulation simulation, double... weights) {
        return of(simulation, Measure.MEAN, weights);
    }

    /** The same for the weighted mean of any measure. */
    public static Optimization of(Simulation simulation, Measure measure, double... weights) {
        return of(simulation, false, new Objective(measure, weights));
    }

    /** With {@code dropLimits}, every queue becomes exhaustive or gated. */
    @Internal
    public static Optimization of(Simulation simulation, boolean dropLimits, Objective objective) {
        PollingSystem system = simulation.system();
        objective.requireFit(system);
        var search = new DesignSearch(system, objective, dropLimits);
        boolean scoresAreExact = system.hasPoissonArrivals() && (dropLimits || !hasLimits(system));
        List<PollingSystem> finalists = new ArrayList<>(search.best(scoresAreExact ? 1 : FINALISTS));
        if (finalists.stream().noneMatch(finalist -> isSameDesign(finalist, system))) {
            finalists.add(system);
        }
        // A design displaces one that the formula prefers only if the simulation is sure of it.
        PollingSystem winner = finalists.stream()
                .map(finalist -> waits(simulation.independent(1).on(finalist), objective))
                .reduce((leader, rival) -> isSure(difference(leader, rival, objective)) ? rival : leader)
                .orElseThrow()
                .system();
        Waits present = waits(simulation, objective);
        // The run that picked the winner flatters it, so the gain comes from fresh ones.
        Waits best = isSameDesign(winner, system)
                ? present
                : waits(simulation.independent(2).on(winner), objective);
        return new Optimization(
                objective, present, difference(present, best, objective).value() > 0 ? best : present, search);
    }

    /** Whether a queue is neither exhaustive nor gated. */
    @Internal
    public static boolean hasLimits(PollingSystem system) {
        return !system.queues().stream().allMatch(Design::isFree);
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

    /** The number of designs that the formula scored. */
    public int designsScored() {
        return designsScored;
    }

    /** Whether those were all the designs there are. */
    public boolean triedEveryDesign() {
        return complete;
    }

    private static Waits waits(Simulation simulation, Objective objective) {
        return Method.truth(simulation, List.of(objective.measure())).waits(simulation.system());
    }

    private static Estimate difference(Waits from, Waits to, Objective objective) {
        Estimate first = objective.of(from);
        Estimate second = objective.of(to);
        return new Estimate(first.value() - second.value(), Math.hypot(first.halfWidth(), second.halfWidth()));
    }

    private static boolean isSure(Estimate gain) {
        return gain.value() > gain.halfWidth();
    }

    private static boolean isSameDesign(PollingSystem one, PollingSystem other) {
        return one.queues().equals(other.queues())
                && one.legs().size() == other.legs().size()
                && Design.of(one).equals(Design.of(other));
    }

    /** The weighted mean wait of a design, whatever the measure. */
    @Internal
    public Estimate weightedMeanWait(Waits design) {
        return objective.withMeasure(Measure.MEAN).of(design);
    }
}
