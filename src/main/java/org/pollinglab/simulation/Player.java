package org.pollinglab.simulation;

import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.engine.CountingEngine;
import org.pollinglab.simulation.engine.EventEngine;
import org.pollinglab.simulation.engine.FastEngine;
import org.pollinglab.simulation.engine.Ledger;
import org.pollinglab.simulation.engine.Server;
import org.pollinglab.simulation.engine.Witness;
import org.pollinglab.simulation.path.Draws;
import org.pollinglab.simulation.path.SamplePath;

/** The engine that plays a system: the one that was asked for, or the next that supports it. */
enum Player {
    FAST,
    COUNTING,
    EVENT;

    static Player of(PollingSystem system, Engine wanted) {
        return wanted == Engine.FAST && FastEngine.SUPPORTED.cover(system) ? FAST : watchable(system, wanted);
    }

    /** One that a witness can watch. */
    static Player watchable(PollingSystem system, Engine wanted) {
        return wanted == Engine.FAST && CountingEngine.SUPPORTED.cover(system) ? COUNTING : EVENT;
    }

    Engine engine() {
        return this == EVENT ? Engine.EVENT : Engine.FAST;
    }

    SamplePath path(Draws draws, boolean sumsLags) {
        return this == FAST ? new FastEngine(draws) : new Ledger(draws, this::server, sumsLags);
    }

    Server server(Draws draws, Witness witness) {
        return this == EVENT ? new EventEngine(draws, witness) : new CountingEngine(draws, witness);
    }
}
