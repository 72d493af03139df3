package org.pollinglab.simulation;

import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.engine.CountingEngine;
import org.pollinglab.simulation.engine.EventEngine;
import org.pollinglab.simulation.engine.FastEngine;
import org.pollinglab.simulation.engine.PathObserver;
import org.pollinglab.simulation.engine.PathStatistics;
import org.pollinglab.simulation.engine.Server;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.SamplePath;

/** The engine that plays a system: the one that was asked for, or the next that supports it. */
enum EngineChoice {
    FAST,
    COUNTING,
    EVENT;

    static EngineChoice of(PollingSystem system, Engine wanted) {
        return wanted == Engine.FAST && FastEngine.SUPPORTED.cover(system) ? FAST : watchable(system, wanted);
    }

    /** One that a observer can watch. */
    static EngineChoice watchable(PollingSystem system, Engine wanted) {
        return wanted == Engine.FAST && CountingEngine.SUPPORTED.cover(system) ? COUNTING : EVENT;
    }

    Engine engine() {
        return this == EVENT ? Engine.EVENT : Engine.FAST;
    }

    SamplePath path(RandomStreams draws, boolean sumsLags) {
        return this == FAST ? new FastEngine(draws) : new PathStatistics(draws, this::server, sumsLags);
    }

    Server server(RandomStreams draws, PathObserver observer) {
        return this == EVENT ? new EventEngine(draws, observer) : new CountingEngine(draws, observer);
    }
}
