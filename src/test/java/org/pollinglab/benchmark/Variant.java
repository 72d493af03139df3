package org.pollinglab.benchmark;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.pollinglab.Systems;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Profile;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.model.Stop;
import org.pollinglab.policy.Action;
import org.pollinglab.policy.ServiceOrder;

/** System A with one thing changed. */
public enum Variant {
    SYSTEM_A(system -> system),
    LOGNORMAL_SERVICE(each(queue -> queue.service(Distribution.lognormal(1, 2)))),
    WEIBULL_SERVICE(each(queue -> queue.service(Distribution.weibull(1, 0.8)))),
    GAMMA_SERVICE(each(queue -> queue.service(Distribution.gamma(1, 0.5)))),
    /** System A's own switch-overs would make this unstable. */
    DECREMENTING(each(queue -> queue.discipline(Discipline.DECREMENTING).switchover(Distribution.exponential(0.15)))),
    DECREMENTING_AT_LOAD_85(system -> DECREMENTING.system.withArrivalsScaled(0.85 / 0.7)),
    SKIPPING(system -> PollingSystem.of(system.queues(), Routing.CYCLIC.skippingEmptyQueues())),
    MIN_VISIT(each(queue -> queue.visits(1, Double.POSITIVE_INFINITY))),
    MAX_VISIT(each(queue -> queue.visits(0, 10))),
    BUFFER(each(queue -> queue.buffer(10))),
    BATCH(each(queue -> queue.batches(1, 2, 3)
            .arrivals(Distribution.exponential(2 * queue.arrivals().mean())))),
    BINOMIAL_GATED(named("binomial-gated(0.5)")),
    BINOMIAL_EXHAUSTIVE(named("binomial-exhaustive(0.5)")),
    MULTI_GATED(named("multi-gated(2)")),
    GLOBALLY_GATED(named("globally-gated")),
    GATED_LIMITED(named("gated-limited(30)")),
    BERNOULLI(named("bernoulli(0.97)")),
    LCFS(each(queue -> queue.order(ServiceOrder.LCFS))),
    RANDOM_ORDER(each(queue -> queue.order(ServiceOrder.RANDOM))),
    SJF(each(queue -> queue.order(ServiceOrder.SJF))),
    PRIORITY(routed(Routing.CYCLIC.stops(List.of(Stop.priority("a", "b"), Stop.at("c"))))),
    RANDOM_ROUTE(routed(Routing.CYCLIC.random())),
    MARKOV(routed(Routing.CYCLIC.markov(
            Map.of("a", Map.of("c", 1.0), "b", Map.of("a", 0.5, "c", 0.5), "c", Map.of("a", 0.2, "b", 0.8))))),
    LONGEST_QUEUE(routed(Routing.CYCLIC.choosing("waiting"))),
    OLDEST_FIRST(routed(Routing.CYCLIC.choosing("oldest"))),
    /** The same policy as the next. */
    ONE_GATE(named("multi-gated(1)")),
    WHILE_GATED(named("while: served < found")),
    WHILE_THRESHOLD(named("while: waiting > 0 and (served < 20 or a.waiting < 3)")),
    CHOOSE(routed(Routing.CYCLIC.choosing("oldest * arrival_rate", "waiting >= 2"))),
    IN_CODE(routed(Routing.CYCLIC.following(() -> server -> server.here().waiting() > 0
            ? Action.SERVE
            : Action.moveTo(server.queue((server.here().position() + 1) % 3))))),
    PARALLEL(routed(Routing.CYCLIC.stops(List.of(Stop.parallel("a", "b"), Stop.at("c"))))),
    EXTENSION(each(queue -> queue.extension(2))),
    CYCLE(system -> PollingSystem.of(
            system.withQueues(queue -> queue.visits(50 * queue.load(), 50 * queue.load()))
                    .queues(),
            Routing.CYCLIC.cycle(40))),
    SERVERS(system ->
            PollingSystem.of(system.queues(), Routing.CYCLIC.servers(2)).withArrivalsScaled(2)),
    POPULATION(each(queue -> queue.population(10).arrivals(Distribution.exponential(10 / queue.arrivalRate() - 1)))),
    PATIENCE(each(queue -> queue.patience(Distribution.exponential(20)))),
    THEN(system -> system.withArrivalsScaled(0.7).withQueues(queue -> queue.then(Map.of("b", 0.3)))),
    SERVICE_BATCH(each(queue -> queue.serviceBatch(3).service(Distribution.exponential(3)))),
    PROFILE(each(queue -> queue.profile(new Profile(600, List.of(1.0, 2.0, 1.0, 1.0)))));

    @SuppressWarnings("ImmutableEnumChecker") // A system is immutable, but is not marked so.
    public final PollingSystem system;

    Variant(UnaryOperator<PollingSystem> change) {
        system = change.apply(Systems.a());
    }

    private static UnaryOperator<PollingSystem> named(String discipline) {
        return each(queue -> queue.discipline(Discipline.parse(discipline)));
    }

    private static UnaryOperator<PollingSystem> routed(Routing routing) {
        return system -> PollingSystem.of(system.queues(), routing);
    }

    private static UnaryOperator<PollingSystem> each(UnaryOperator<Queue> change) {
        return system -> system.withQueues(change);
    }
}
