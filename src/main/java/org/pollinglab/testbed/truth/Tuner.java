package org.pollinglab.testbed.truth;

import java.util.List;
import java.util.Optional;
import org.pollinglab.io.ParameterRange;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Simulation;

/** Finds the best values of a policy's parameters on one system, for a plan whose policies have ranges to tune in. */
@FunctionalInterface
public interface Tuner {
    /** For a plan that tunes nothing. */
    Tuner NONE = (simulation, ranges, weights) -> {
        throw new IllegalStateException("the plan tunes a policy, and no tuner was given");
    };

    /** The simulation's system with the values that give the least weighted mean wait, if any values are stable. */
    Optional<PollingSystem> best(Simulation simulation, List<ParameterRange> ranges, double[] weights);
}
