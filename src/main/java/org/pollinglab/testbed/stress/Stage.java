package org.pollinglab.testbed.stress;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.testbed.plan.Case;

/**
 * One stage of a search. It takes the worst trials of the stage before, and moves them about under longer simulations.
 *
 * @param customers what one of its simulations usually serves
 * @param entrants how many kinds of system it takes over on each side
 * @param parents how many kinds on each side a round tries to make worse
 * @param children the tries for each of those
 */
record Stage(String name, long customers, int entrants, int rounds, int parents, int children) {
    /**
     * The counts are budgets, set so that a search takes a few CPU minutes. They bear on what a search finds, and not on
     * how that is measured. From about 25,000 customers on, a simulation has its controls.
     */
    private static final List<Stage> FULL = List.of(
            new Stage("short", 25_000, 0, 30, 10, 6),
            new Stage("medium", 150_000, 20, 14, 4, 8),
            new Stage("long", 600_000, 10, 4, 2, 6));

    /** After the screening a run lasts so many relaxation times, but at most so many times its usual length. */
    private static final double RELAXATIONS = 300;

    private static final int MOST_STRETCH = 5;

    /** The stages of a search with this share of the usual effort. */
    static List<Stage> all(double effort) {
        IntUnaryOperator scaled = count -> (int) Math.ceil(count * Math.sqrt(Math.min(1, effort)));
        return FULL.stream()
                .map(stage -> new Stage(
                        stage.name,
                        stage.customers,
                        stage.entrants,
                        scaled.applyAsInt(stage.rounds),
                        stage.parents,
                        scaled.applyAsInt(stage.children)))
                .toList();
    }

    /** After the screening, a system with a long memory gets a longer run, or no error near saturation would stand out from the noise. */
    long customersFor(Case subject) {
        double wanted = entrants == 0
                ? 0
                : RELAXATIONS * Simulation.of(subject.system()).relaxation();
        return (long) Math.max((double) customers, Math.min((double) (MOST_STRETCH * customers), wanted));
    }

    int trialsPerRound() {
        return Side.values().length * parents * children;
    }

    int trials() {
        return Side.values().length * entrants + rounds * trialsPerRound();
    }
}
