package org.pollinglab.policy;

import org.pollinglab.policy.VisitRule.Step;
import org.pollinglab.support.Internal;

/** Stays for as long as a formula holds. If nobody waits then, the server waits for the next arrival at any queue. */
@Internal
public record While(String condition) implements VisitRule {
    static final String PREFIX = "while:";

    @Override
    public VisitRule forServer(Names names) {
        Formula formula = Formula.of(condition, names);
        return new VisitRule() {
            @Override
            public Step decide(QueueView queue, long quota) {
                return !formula.holdsAt(queue) ? Step.LEAVE : queue.canServe() ? Step.SERVE : Step.WAIT;
            }

            @Override
            public boolean leavesIfEmpty() {
                return formula.isFalseAtEmptyQueue();
            }
        };
    }

    /** Whether it reads a time that runs on, and may keep the server at an empty queue. */
    public boolean waitsOnClock(Names names) {
        return condition.matches("(?s).*\\b(elapsed|away|oldest)\\b.*")
                && !Formula.of(condition, names).isFalseAtEmptyQueue();
    }

    @Override
    public String toString() {
        return PREFIX + " " + condition;
    }
}
