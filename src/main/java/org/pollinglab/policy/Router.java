package org.pollinglab.policy;

/** One server's decisions on where to go. */
public interface Router {
    /** Stay, and decide again at the next arrival at any queue. */
    int WAIT = -1;

    /** The place of the next visit, or {@link #WAIT}. */
    int next(ServerView server);

    /** Whether going to the queue that the server is at takes the time of a move, as any other does. */
    default boolean movesInPlace() {
        return false;
    }

    /** Whether it waits only while no place needs a server, so that one arrival need wake only one of many servers. */
    default boolean waitsOnlyForCustomers() {
        return false;
    }

    /** Whether the server may ever spend the time of the move between two queues. */
    default boolean mayMove(int from, int to) {
        return from != to || movesInPlace();
    }

    /** The rule for visits to a queue that has this one. A policy in code puts itself in its place. */
    default VisitRule visitRule(VisitRule ofQueue) {
        return ofQueue;
    }
}
