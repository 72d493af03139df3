package org.pollinglab.testbed.stress;

import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * One stage of a search. It takes the worst trials of the stage before, and moves them about under longer simulations.
 *
 * @param customers the most that one of its simulations serves
 * @param entrants how many kinds of system it takes over on each side
 * @param parents how many kinds on each side a round tries to make worse
 * @param children the tries for each of those
 */
record Stage(String name, long customers, int entrants, int rounds, int parents, int children) {
    /**
     * The counts are budgets, which make each stage cost about as much as the screening. They bear on what a search finds, and not on
     * how that is measured. 20,000 customers show an error of 10% in all but heavy traffic.
     */
    private static final List<Stage> FULL = List.of(
            new Stage("short", 20_000, 0, 20, 16, 6),
            new Stage("medium", 150_000, 24, 14, 4, 8),
            new Stage("long", 1_000_000, 10, 5, 2, 6));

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

    int trialsPerRound() {
        return Side.values().length * parents * children;
    }

    int trials() {
        return Side.values().length * entrants + rounds * trialsPerRound();
    }
}
