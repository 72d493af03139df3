package org.pollinglab.policy;

/** What a server can see of the system. A view is read-only, and is valid only while a decision is being made. */
public interface ServerView {
    /** The number of queues. */
    int size();

    /** The queue at a position in the model, from 0. */
    QueueView queue(int position);

    /** The queue with this name. */
    QueueView queue(String name);

    /** The queue that the server is at. */
    QueueView here();

    /** The value of one of the model's parameters. */
    double parameter(String name);

    /** A uniform random number from 0 to 1. It comes from the run's seed, on a stream that no time is drawn from. */
    double random();

    /** The number of places on the route. Without a polling table, the places are the queues. */
    int places();

    /** The place that the server is at, from 0. */
    int place();

    /** Whether somebody waits at a place for whom no other server is on its way. */
    boolean needsServer(int place);

    /** Whether the visit that has just ended served nobody. It is false once the server has waited. */
    boolean hasVisitedInVain();
}
