package org.pollinglab.simulation.engine;

import org.pollinglab.model.Discipline;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Ticks;

/** When a visit to one queue goes on, with its limits in ticks. */
record VisitRule(Discipline discipline, double min, double max) {
    /** Three services of 0.1 have lasted 0.3, whatever rounding makes of their sum. */
    private static final double ROUNDING = 1e-9;

    static VisitRule of(RandomStreams draws, int position) {
        Queue queue = draws.system().queue(position);
        return new VisitRule(
                queue.discipline(),
                Ticks.snap(queue.minVisit() * draws.ticksPerUnit()),
                queue.maxVisit() * draws.ticksPerUnit() * (1 - ROUNDING));
    }

    boolean serves(long found, long served, long waiting, double lasted) {
        return lasted < max && discipline.servesAnother(found, served, waiting);
    }
}
