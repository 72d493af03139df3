package org.pollinglab.testbed.plan;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Overrun;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.model.Variable;
import org.pollinglab.policy.ServiceOrder;

/** One point of a {@link Grid}: a value for each key, by its name. */
record GridPoint(Map<String, Object> values, Optional<Overrun> overrun) {
    static final String SERVERS = "servers";

    <T> T get(GridKey<T> key) {
        return key.type().cast(requireNonNull(values.get(key.name())));
    }

    /** The system of the paper's section 4.2, with any rules and further keys that the grid gives. */
    PollingSystem system() {
        Factors factors = factors();
        ServiceOrder order = ServiceOrder.parse(get(GridKey.ORDER));
        List<Queue> queues = factors
                .queues(get(GridKey.ARRIVAL_FAMILY), get(GridKey.SERVICE_FAMILY), get(GridKey.SWITCHOVER_FAMILY))
                .stream()
                .map(queue -> Rules.apply(queue, this::number).order(order))
                .toList();
        Routing routing = Rules.apply(Routes.of(get(GridKey.ROUTE), factors.queues()), get(GridKey.EMPTY_QUEUES))
                .servers(values.containsKey(SERVERS) ? (int) number(SERVERS) : 1);
        PollingSystem system = Rules.withCycle(PollingSystem.of(queues, routing), get(GridKey.CYCLE), overrun);
        for (GridKey<Double> key : furtherKeys()) {
            system = Variable.named(key.name()).set(system, get(key));
        }
        return system;
    }

    /** Further keys may change what the nine of Table 1 say, which are then taken from the system. */
    Factors factorsOf(PollingSystem system) {
        return furtherKeys().isEmpty() ? factors() : Factors.describing(system);
    }

    /** What the point builds. A limit means nothing to a queue that is not limited, so it counts only as part of the discipline. */
    List<Object> identity() {
        Map<String, Object> rest = new HashMap<>(values);
        Factors.KEYS.forEach(rest::remove);
        rest.remove(GridKey.LIMIT.name());
        return List.of(factors(), rest, overrun.orElse(Overrun.RESUME) == Overrun.FINISH && get(GridKey.CYCLE) > 0);
    }

    private Factors factors() {
        String discipline = get(GridKey.DISCIPLINE);
        if (discipline.equals(Ranges.LIMITED)) {
            discipline = Discipline.limited(get(GridKey.LIMIT).longValue()).toString();
        }
        return new Factors(
                discipline,
                get(GridKey.QUEUES).intValue(),
                get(GridKey.LOAD),
                get(GridKey.SCV_ARRIVAL),
                get(GridKey.SCV_SERVICE),
                get(GridKey.SCV_SWITCHOVER),
                get(GridKey.IMBALANCE_ARRIVAL),
                get(GridKey.IMBALANCE_SERVICE),
                get(GridKey.SWITCHOVER_RATIO));
    }

    private List<GridKey<Double>> furtherKeys() {
        return GridKey.FURTHER.stream()
                .filter(key -> values.containsKey(key.name()))
                .toList();
    }

    private double number(String name) {
        return (Double) requireNonNull(values.get(name));
    }
}
