package org.pollinglab.policy;

import org.pollinglab.support.Internal;

/** Where the server goes after a visit. A rule is a value. As for a {@link VisitRule}, whatever it does not state is unknown. */
@Internal
public interface RouteRule {
    /** Stay, and decide again at the next arrival at any queue. */
    int WAIT = -1;

    RouteRule PERIODIC = new Periodic();
    RouteRule SKIPPING = new Skipping();

    /** The place of the next visit, or {@link #WAIT}. */
    int next(ServerView server);

    /** Whether going to the queue that the server is at takes the time of a move, as any other does. */
    default boolean movesInPlace() {
        return false;
    }
}
