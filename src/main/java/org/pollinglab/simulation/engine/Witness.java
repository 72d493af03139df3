package org.pollinglab.simulation.engine;

import org.pollinglab.simulation.path.Leaps;

/** Watches the event engine from outside. It hears of each step as it starts, in ticks since the engine was set going. */
public interface Witness {
    default void arrives(int queue, double time) {}

    default void polls(int queue, double time) {}

    /** The customer is still at the head of the queue. */
    default void serves(int queue, double arrival, double start, double length) {}

    /** The visit of this leg has ended. */
    default void switches(int leg, double start, double length) {}

    default void endsCycle() {}

    default void leaps(double start, Leaps.Leap leap) {}
}
