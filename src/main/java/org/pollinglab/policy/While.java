package org.pollinglab.policy;

import org.pollinglab.policy.VisitRule.Step;

/** Stays for as long as a formula holds. If nobody waits then, the server waits for the next arrival at any queue. */
public record While(String condition) implements VisitRule {
    static final String PREFIX = "while:";

    @Override
    public VisitRule forServer(Names names) {
        Formula formula = Formula.of(condition, names);
        return new VisitRule() {
            @Override
            public Step decide(QueueView queue, long quota) {
                if (!formula.holdsAt(queue)) {
                    return Step.LEAVE;
                }
                if (queue.canServe()) {
                    return Step.SERVE;
                }
                formula.requireSteadyAt(queue, true);
                return Step.WAIT;
            }

            @Override
            public boolean leavesIfEmpty() {
                return formula.isFalseAtEmptyQueue();
            }
        };
    }

    @Override
    public String toString() {
        return PREFIX + " " + condition;
    }
}
