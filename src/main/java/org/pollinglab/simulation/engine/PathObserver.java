package org.pollinglab.simulation.engine;

import org.pollinglab.simulation.path.IdleCycleSkipper;

/**
 * Watches a system from outside. It hears of each step as it starts, in ticks since the engine was last set going. It
 * may hear of a queue's arrivals late, but in their order.
 */
public interface PathObserver {
    /** Whether it must have heard of all arrivals so far whenever a service starts. That costs time. */
    default boolean countsCustomers() {
        return true;
    }

    /** Whether the server may pass empty queues and idle cycles in one step. */
    default boolean allowsShortcuts() {
        return true;
    }

    default void arrives(int queue, double time) {}

    /** A customer finds the buffer full. */
    default void isTurnedAway(int queue, double time) {}

    default void givesUp(int queue, double arrival, double time) {}

    /** In a system whose customers go on from queue to queue, one will leave it after so long. */
    default void exits(double timeInSystem) {}

    /** Of several servers, this one takes the next steps. */
    default void turnOf(int server) {}

    /**
     * A queue after it has changed. The head is the arrival time of its first unserved customer, who may be yet to
     * come.
     */
    default void changes(int queue, int waiting, double head, double nextArrival) {}

    /** A policy has drawn an event that concerns a queue. The centred draw is 1 or 0, less the event's probability. */
    default void draws(int queue, double time, double centredDraw) {}

    default void polls(int queue, double time) {}

    default void serves(int queue, double arrival, double start, double length) {}

    /**
     * The server is at work on a service, which under {@code overrun: resume} may take several such spells until one
     * finishes it.
     */
    default void works(int queue, double from, double to, boolean finishes) {}

    /** A visit ends. It began at {@code polled}, and found so many waiting. */
    default void leaves(int queue, double polled, long found, double time) {}

    /** The mean and mean square are those of the move's distribution. */
    default void switches(double start, double length, double mean, double meanSquare) {}

    /** A server that works alone stays where it is, and starts no service. */
    default void idles(double start, double length) {}

    default void endsCycle() {}

    /** The next wait stands for endless visits that take no time. */
    default void rests() {}

    /** The server passes over cycles in which nobody waits. */
    default void leaps(double start, IdleCycleSkipper.Leap leap) {}
}
