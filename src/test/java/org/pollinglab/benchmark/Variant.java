package org.pollinglab.benchmark;

import java.util.function.UnaryOperator;
import org.pollinglab.Systems;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;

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
            .arrivals(Distribution.exponential(2 * queue.arrivals().mean()))));

    @SuppressWarnings("ImmutableEnumChecker") // A system is immutable, but is not marked so.
    public final PollingSystem system;

    Variant(UnaryOperator<PollingSystem> change) {
        system = change.apply(Systems.a());
    }

    private static UnaryOperator<PollingSystem> each(UnaryOperator<Queue> change) {
        return system -> system.withQueues(change);
    }
}
