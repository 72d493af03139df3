package org.pollinglab.testbed.plan;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.pollinglab.io.text.Node;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Variable;
import org.pollinglab.policy.ServiceOrder;
import org.pollinglab.support.Spelling;

/**
 * A key of a grid, with the type of its values.
 *
 * @param absent its value if the grid leaves it out. It is empty for a key that must be given, or that then sets nothing.
 * @param reader reads the values that a grid lists under it
 */
record GridKey<T>(String name, Class<T> type, Optional<T> absent, Function<Node, List<T>> reader) {
    static final GridKey<String> DISCIPLINE =
            text("discipline", Discipline.EXHAUSTIVE.toString(), each(Ranges::discipline));
    static final GridKey<Double> QUEUES = number("queues", Optional.empty());
    static final GridKey<Double> LOAD = number("load", Optional.empty());
    static final GridKey<Double> SCV_ARRIVAL = number("scv_arrival", Optional.of(1.0));
    static final GridKey<Double> SCV_SERVICE = number("scv_service", Optional.of(1.0));
    static final GridKey<Double> SCV_SWITCHOVER = number("scv_switchover", Optional.of(1.0));
    static final GridKey<Double> IMBALANCE_ARRIVAL = number("imbalance_arrival", Optional.of(1.0));
    static final GridKey<Double> IMBALANCE_SERVICE = number("imbalance_service", Optional.of(1.0));
    static final GridKey<Double> SWITCHOVER_RATIO = number("switchover_ratio", Optional.of(1.0));
    static final GridKey<Double> LIMIT = number(Ranges.LIMIT, Optional.of(1.0));
    static final GridKey<String> ARRIVAL_FAMILY = text(Families.ARRIVAL, Families.FIT, each(Families::name));
    static final GridKey<String> SERVICE_FAMILY = text(Families.SERVICE, Families.FIT, each(Families::name));
    static final GridKey<String> SWITCHOVER_FAMILY = text(Families.SWITCHOVER, Families.FIT, each(Families::name));
    static final GridKey<String> ROUTE = text(Routes.KEY, Routes.CYCLIC, Routes::read);
    static final GridKey<String> EMPTY_QUEUES =
            text(Rules.EMPTY_QUEUES, "visit", each(rule -> rule.oneOf("visit", "skip")));
    static final GridKey<Double> BATCH = number("batch", Optional.of(1.0));
    static final GridKey<Double> BUFFER = number("buffer", Optional.of(0.0));
    static final GridKey<Double> MIN_VISIT = number("min_visit", Optional.of(0.0));
    static final GridKey<Double> MAX_VISIT = number("max_visit", Optional.of(0.0));
    static final GridKey<Double> CYCLE = number(Rules.CYCLE, Optional.of(0.0));
    static final GridKey<String> ORDER = text(Rules.ORDER, ServiceOrder.FCFS.toString(), Rules::orders);

    /** The keys that build a system. Their order numbers the points, so it is part of the stored format. The first nine are the paper's Table 1. */
    static final List<GridKey<?>> BUILDING = List.of(
            DISCIPLINE,
            QUEUES,
            LOAD,
            SCV_ARRIVAL,
            SCV_SERVICE,
            SCV_SWITCHOVER,
            IMBALANCE_ARRIVAL,
            IMBALANCE_SERVICE,
            SWITCHOVER_RATIO,
            LIMIT,
            ARRIVAL_FAMILY,
            SERVICE_FAMILY,
            SWITCHOVER_FAMILY,
            ROUTE,
            EMPTY_QUEUES,
            BATCH,
            BUFFER,
            MIN_VISIT,
            MAX_VISIT,
            CYCLE,
            ORDER);

    /** All else that a sweep can vary. These are set on the built system, as a sweep sets them, and the model itself checks their values. */
    static final List<GridKey<Double>> FURTHER = Variable.NAMES.stream()
            .filter(name -> BUILDING.stream().noneMatch(key -> key.name().equals(name)))
            .map(GridKey::unchecked)
            .toList();

    /** A key that takes any number. */
    static GridKey<Double> unchecked(String name) {
        return new GridKey<>(name, Double.class, Optional.empty(), each(Node::number));
    }

    /** The values that a grid gives this key. */
    List<T> in(Node grid) {
        if (grid.find(name).isEmpty() && absent.isPresent()) {
            return List.of(absent.get());
        }
        return reader.apply(grid.get(name));
    }

    private static GridKey<Double> number(String name, Optional<Double> absent) {
        return new GridKey<>(name, Double.class, absent, each(item -> Ranges.number(name, item)));
    }

    private static GridKey<String> text(String name, String absent, Function<Node, List<String>> reader) {
        return new GridKey<>(name, String.class, Optional.of(absent), reader);
    }

    /** Reads one value or a list of different ones. */
    private static <T> Function<Node, List<T>> each(Function<Node, T> reader) {
        return node -> {
            Set<T> values = new LinkedHashSet<>();
            for (Node item : node.oneOrMore()) {
                if (!values.add(reader.apply(item))) {
                    throw item.error(Spelling.quote(item.text()) + " is listed twice");
                }
            }
            return List.copyOf(values);
        };
    }
}
