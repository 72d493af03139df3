package org.pollinglab.simulation.engine;

import org.pollinglab.distribution.Distribution;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Variates;

/** One move of the route: its random times, and their moments in ticks. */
final class Switchover extends Variates {
    final double mean;
    final double meanSquare;

    Switchover(RandomStreams draws, int move) {
        super(draws.switchovers(move));
        Distribution time = draws.system().moves().get(move).switchover();
        this.mean = time.mean() * draws.ticksPerUnit();
        this.meanSquare = time.secondMoment() * draws.ticksPerUnit() * draws.ticksPerUnit();
    }
}
