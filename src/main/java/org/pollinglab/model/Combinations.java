package org.pollinglab.model;

import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.policy.CodedPolicy;
import org.pollinglab.policy.ServiceOrder;
import org.pollinglab.policy.VisitRule;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/** Refuses the rules that have no meaning together, within one queue or within a system. */
final class Combinations {
    private static final int MOST_SERVERS_BY_QUEUES = 100_000;

    private static final String ONLY_IN_SERVICE = "only a service time has breakdowns";

    private Combinations() {}

    static void require(Queue queue) {
        Distribution arrivals = queue.arrivals();
        boolean isExhaustive = queue.discipline().equals(Discipline.EXHAUSTIVE);
        refuseIf(arrivals.mean() == 0, "the mean time between arrivals must be above 0");
        refuseIf(queue.service().mean() == 0, "the mean service time must be above 0");
        refuseIf(
                queue.offset() > 0 && arrivals.isRandom(),
                "an offset needs periodic arrivals, with an scv of 0, or a trace, since others forget it");
        refuseIf(queue.minVisit() > 0 && !isExhaustive, "min_visit needs exhaustive service");
        refuseIf(queue.extension() > 0 && !isExhaustive, "extension needs exhaustive service");
        refuseIf(queue.service().isCorrelated(), "a map describes arrivals; for a service time, use phase-type");
        refuseIf(
                Stream.of(arrivals, queue.patience().orElse(Distribution.ZERO))
                        .anyMatch(time -> time.breakdowns().isPresent()),
                ONLY_IN_SERVICE);
        refuseIf(
                queue.initial() > queue.buffer() || (queue.population() > 0 && queue.initial() > queue.population()),
                "initial is above the buffer or the population");
        refuseIf(queue.minVisit() > queue.maxVisit(), "min_visit is above max_visit");
        refuseIf(
                queue.population() > 0
                        && (!queue.hasArrivals()
                                || queue.meanBatch() > 1
                                || queue.profile().isPresent()
                                || arrivals.isCorrelated()),
                "the sources of a population come one by one, each after an interarrival time of its own, so they can have no batch, profile or map");
        refuseIf(
                queue.population() > 0 && !queue.then().isEmpty(),
                "the sources of a population come back to their own queue, so it can have no then");
    }

    static void require(PollingSystem system) {
        Routing routing = system.routing();
        if ((long) routing.servers() * system.size() > MOST_SERVERS_BY_QUEUES) {
            throw new BadInputException(
                    "the servers times the queues must be at most " + Digits.count(MOST_SERVERS_BY_QUEUES));
        }
        refuseIf(
                system.queues().stream()
                                .flatMap(queue -> queue.profile().stream())
                                .map(Profile::period)
                                .distinct()
                                .count()
                        > 1,
                "all profiles must have the same period; repeat the factors of a shorter one");
        refuseIf(
                routing.hasCycle() && (!routing.isPeriodic() || routing.servers() > 1 || Feature.PRIORITY.isIn(system)),
                "a cycle keeps one server to the clock, on a fixed route without skipping and without priority stops");
        refuseIf(
                system.moves().stream()
                        .anyMatch(move -> move.switchover().breakdowns().isPresent()),
                ONLY_IN_SERVICE);
        refuseIf(routing.resumesOverruns() && !routing.hasCycle(), "overrun: resume needs a cycle");
        refuseIf(
                routing.resumesOverruns() && (Feature.THEN.isIn(system) || Feature.POPULATION.isIn(system)),
                "under overrun: resume no customer comes back or goes on, so it takes no then and no population; give overrun: finish");
        system.queues().forEach(queue -> requireFit(queue, system));
    }

    private static void requireFit(Queue queue, PollingSystem system) {
        Routing routing = system.routing();
        VisitRule rule = queue.discipline().rule();
        refuseIf(
                routing.servers() > 1
                        && queue.order() != ServiceOrder.FCFS
                        && (rule.gates() > 0 || rule.hasGlobalGate()),
                "each of several servers has a gate of its own, so " + queue
                        + " cannot be both gated and served in the order " + queue.order());
        for (String next : queue.then().keySet()) {
            refuseIf(
                    system.queue(system.positionOf(next)).population() > 0,
                    "only its own sources come to a queue with a population, so " + queue + " cannot feed "
                            + Spelling.quote(next));
        }
        BadInputException.at("the discipline of " + queue, () -> rule.forServer(system.names()));
        refuseIf(
                rule.hasGlobalGate() && !routing.isPeriodic(),
                queue
                        + " is globally-gated, which needs a server that goes round a fixed route without skipping, since the gates close at its first place");
        refuseIf(
                routing.rule() instanceof CodedPolicy
                        && (!queue.discipline().equals(Discipline.EXHAUSTIVE) || queue.hasVisitTimes()),
                "a policy decides how long the server stays, so " + queue
                        + " can have no discipline and no limit on its visits");
    }

    private static void refuseIf(boolean isWrong, String reason) {
        if (isWrong) {
            throw new BadInputException(reason);
        }
    }
}
