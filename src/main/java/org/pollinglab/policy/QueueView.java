package org.pollinglab.policy;

/** What a server can see of one queue. It never shows a service time, or an arrival that is yet to come. */
public interface QueueView {
    /** The queue's position in the model, from 0. */
    int position();

    /** The number waiting, without anybody in service. */
    int waiting();

    /** Whether somebody waits whom the gate, if there is one, has let in. */
    boolean canServe();

    /** The number that waited when the visit under way began. */
    long found();

    /** The number whose service has begun in the visit under way. */
    long served();

    /** How long the visit under way has lasted. */
    double elapsed();

    /** All else that this server sees. */
    ServerView server();
}
