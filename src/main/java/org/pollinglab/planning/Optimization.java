package org.pollinglab.planning;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.UnstableException;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;

/**
 * The order of visits, the disciplines and the limits on visits that minimise a weighted mean wait, without losing more customers at any
 * queue. A search with cheap scores picks a few finalists. Their waits, exact or simulated, decide the winner, and a fresh run measures
 * its gain. docs/background/searches.md describes each step.
 */
public final class Optimization {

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

    /**
     * Minimises the mean wait of all customers. A limited queue stays limited, with a k of half to twice its present one.
     *
     * @param simulation the present system, and how to simulate
     */
    public static Optimization of(Simulation simulation) {
        return of(
                simulation,
                SearchSpace.USUAL,
                new Objective(Measure.MEAN, simulation.system().arrivalRates()));
    }

    /**
     * Minimises any objective within any space.
     *
     * @throws BadInputException if the weights or the space do not fit the system
     */
    public static Optimization of(Simulation simulation, SearchSpace space, Objective objective) {
        PollingSystem system = simulation.system();
        objective.requireFit(system);
        Finalists finalists = Finalists.of(simulation, space.fittedTo(system), objective);
        Waits present = waits(simulation, objective);
        PollingSystem winner = winner(finalists.including(system), simulation, objective);
        // The run that picked the winner flatters it, so the gain comes from fresh ones.
        Waits best = Finalists.isSameDesign(winner, system)
                ? present
                : waits(RandomPaths.WINNER.of(simulation).on(winner), objective);
        boolean wins = LossCeiling.of(present, objective).admits(best)
                && difference(present, best, objective).value() > 0;
        return new Optimization(objective, present, wins ? best : present, finalists.scored(), finalists.isComplete());
    }

    /** A finalist displaces one that the search prefers only if its wait is surely lower. If none is stable, the present design wins. */
    private static PollingSystem winner(List<PollingSystem> finalists, Simulation simulation, Objective objective) {
        if (finalists.size() == 1) {
            return finalists.get(0);
        }
        return finalists.stream()
                .flatMap(finalist ->
                        ifStable(RandomPaths.FINALISTS.of(simulation).on(finalist), objective))
                .reduce((leader, rival) -> isSure(difference(leader, rival, objective)) ? rival : leader)
                .map(Waits::system)
                .orElse(simulation.system());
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

    /** The weighted mean wait of a design, whatever the measure. */
    public Estimate weightedMeanWait(Waits design) {
        return objective.withMeasure(Measure.MEAN).of(design);
    }
}
