package org.pollinglab.simulation;

import java.util.Locale;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.engine.FastEngine;
import org.pollinglab.simulation.engine.PathStatistics;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.SamplePath;

/** How a model is simulated. From the same seed, the first two engines follow the same sample path. */
public enum Engine {
    /** Without an event list, and for the models of the paper without stored customers. */
    FAST,

    /** On SSJ's event list. */
    EVENT,

    /** The textbook {@link ReferenceModel}, which shares no code with the other two. It covers only the systems of the paper. */
    REFERENCE;

    /** Refuses the reference engine for a question that is about more than long-run mean waits. */
    public void requireMoreThanMeanWaits() {
        if (this == REFERENCE) {
            throw new NotApplicableException("the reference engine gives only long-run mean waits");
        }
    }

    /** Whether the tuned loop for the paper's models simulates this system. */
    boolean isTunedFor(PollingSystem system) {
        return this == FAST && FastEngine.SUPPORTED.cover(system);
    }

    SamplePath path(RandomStreams draws, boolean sumsLags) {
        return isTunedFor(draws.system()) ? new FastEngine(draws) : PathStatistics.of(draws, this == EVENT, sumsLags);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
