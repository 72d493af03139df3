package org.pollinglab.simulation.engine;

import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.path.IdleCycleSkipper;

/**
 * Watches a server from outside. It hears of each step as it starts, in ticks since the server was set going. It may hear of
 * arrivals late, but in their order and before the next service at their queue.
 */
public interface PathObserver {
    default void arrives(int queue, double time, int admitted, int lost) {}

    default void polls(int queue, double time) {}

    /** What the server sees as it decides whether to serve. The head is the arrival time of the first unserved customer. */
    default void looks(int queue, int waiting, double head, double nextArrival) {}

    default void serves(int queue, double arrival, double start, double length) {}

    default void leaves(int queue, double time) {}

    /** A visit that takes no time, to a queue where nobody has come since it was left empty. */
    default void passes(int queue, double time, double nextArrival) {
        polls(queue, time);
        looks(queue, 0, nextArrival, nextArrival);
        leaves(queue, time);
    }

    /** The move is a place in {@link PollingSystem#moves()}. */
    default void switches(int move, double start, double length) {}

    /** The server stays where it is, with nobody to serve. */
    default void idles(double start, double length) {}

    default void endsCycle() {}

    default void leaps(double start, IdleCycleSkipper.Leap leap) {}
}
