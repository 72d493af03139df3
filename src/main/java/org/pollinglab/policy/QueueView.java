package org.pollinglab.policy;

/** What a server can see of one queue. It never shows a service time, or an arrival that is yet to come. */
public interface QueueView {
    /** The queue's position in the model, from 0. */
    int position();

    /** The number waiting, without anybody in service. */
    int waiting();

    /** Whether somebody waits whom the gate, if there is one, has let in. */
    boolean canServe();

    /** The number that waited when the visit began. Like the next two, it is 0 at a queue where the server is not. */
    long found();

    /** The number whose service has begun in the visit under way. */
    long served();

    /** How long the visit under way has lasted. */
    double elapsed();

    /** All else that this server sees. */
    ServerView server();

    /** The queue's name. */
    String name();

    /** How long the first of those who wait has waited, or 0 if nobody does. */
    double oldest();

    /** The time since the last visit to it ended, or since the start if it has had none. */
    double away();

    /** Whether the server is at this queue. */
    boolean isHere();

    /** The mean time that the server needs to get here, which is 0 if it is here. */
    double switchMean();

    /** The customers who come per unit of time. */
    double arrivalRate();

    /** The mean service time. */
    double serviceMean();

    /**
     * Draws an event with this probability. Unlike {@link ServerView#random}, it lets the estimator take the draw's
     * sampling noise out of the waits.
     */
    boolean happens(double probability);
}
