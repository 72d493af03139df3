package org.pollinglab.policy;

import org.pollinglab.policy.VisitRule.Step;

/** What a {@link Policy} has the server do. */
public final class Action {
    /** Serve a customer of the queue that the server is at. Somebody must be waiting there. */
    public static final Action SERVE = new Action(Step.SERVE, Router.WAIT);

    /** Stay until the next arrival at any queue. */
    public static final Action WAIT = new Action(Step.WAIT, Router.WAIT);

    final Step step;
    final int destination;

    private Action(Step step, int destination) {
        this.step = step;
        this.destination = destination;
    }

    /** End this visit, and begin one at a queue. A new visit to the same queue needs no move. */
    public static Action moveTo(QueueView queue) {
        return new Action(Step.LEAVE, queue.position());
    }
}
