package org.pollinglab.simulation.engine;

import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;

/** An engine that plays a system out step by step, for a {@link PathObserver} to see. */
public interface Server {
    /**
     * A buffer can keep an overloaded queue from ever running empty. So once it has served this many customers too many, a
     * server with buffers stops in the middle of a visit.
     */
    static long overshoot(PollingSystem system) {
        return Feature.BUFFER.isIn(system) ? 1 << 14 : Long.MAX_VALUE;
    }

    /**
     * Plays until so many more are served and the cycle is over, or the visit if it skips. It returns the time that this took,
     * and the clock is then zero again.
     */
    double play(long customers);
}
