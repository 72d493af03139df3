package org.pollinglab.planning;

import org.pollinglab.simulation.Simulation;

/** The sample paths that a search or a comparison uses. Each purpose has paths of its own, so that no design is judged on the customers that it was chosen on. */
public enum RandomPaths {
    FINALISTS(1),
    WINNER(2),
    SEARCH(3),
    LENGTH_OF_COMPARISON(4),
    COMPARISON(5),
    DESIGNS(6);

    /** With the user's seed, this picks the paths. */
    private final int number;

    RandomPaths(int number) {
        this.number = number;
    }

    public Simulation of(Simulation simulation) {
        return of(simulation, 0);
    }

    /** The paths of one among several designs. Only the last purpose has several. */
    public Simulation of(Simulation simulation, int design) {
        return simulation.independent(number + design);
    }
}
