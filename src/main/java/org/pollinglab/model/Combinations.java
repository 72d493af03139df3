package org.pollinglab.model;

import org.pollinglab.BadInputException;
import org.pollinglab.policy.CodedPolicy;

/** The rules that have no meaning together. */
final class Combinations {
    private Combinations() {}

    static void require(PollingSystem system) {
        Routing routing = system.routing();
        for (Queue queue : system.queues()) {
            BadInputException.at(
                    "the discipline of " + queue,
                    () -> queue.discipline().rule().resolved(system.names()));
            refuseIf(
                    queue.discipline().rule().hasGlobalGate() && !routing.isPeriodic(),
                    queue
                            + " is globally-gated, which needs a server that goes round a fixed route without skipping, since the gates close at its first place");
            refuseIf(
                    routing.rule() instanceof CodedPolicy
                            && (!queue.discipline().equals(Discipline.EXHAUSTIVE) || queue.hasVisitTimes()),
                    "a policy decides how long the server stays, so " + queue
                            + " can have no discipline and no limit on its visits");
        }
    }

    private static void refuseIf(boolean isWrong, String reason) {
        if (isWrong) {
            throw new BadInputException(reason);
        }
    }
}
