package org.pollinglab.testbed.plan;

import org.pollinglab.model.PollingSystem;

/** All the systems within the ranges of one part of a plan. */
@FunctionalInterface
public interface ParameterSpace {
    /** The system that the sampler pick. It may be unstable, and is then refused. */
    PollingSystem at(ParameterSampler sampler);
}
