package org.pollinglab.testbed.plan;

import org.pollinglab.model.PollingSystem;

/** All the systems within the ranges of one part of a plan. */
@FunctionalInterface
public interface Space {
    /** The system that the dice pick. It may be unstable, and is then refused. */
    PollingSystem at(Dice dice);
}
