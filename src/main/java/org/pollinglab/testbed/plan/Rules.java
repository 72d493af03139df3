package org.pollinglab.testbed.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.pollinglab.BadInputException;
import org.pollinglab.io.text.Node;
import org.pollinglab.model.Field;
import org.pollinglab.model.Fields;
import org.pollinglab.model.Overrun;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.model.Variable;
import org.pollinglab.policy.ServiceOrder;
import org.pollinglab.support.Digits;

/** The server rules that a plan can put on all queues of a system. A key's default leaves the system as it is. */
final class Rules {
    static final String EMPTY_QUEUES = "empty_queues";
    static final String CYCLE = "cycle";
    static final String ORDER = "order";
    static final String OVERRUN = "overrun";

    static final List<String> NUMERIC = List.of("batch", "buffer", "min_visit", "max_visit", CYCLE);
    static final List<String> KEYS =
            Stream.concat(Stream.of(EMPTY_QUEUES), NUMERIC.stream()).toList();

    /** The fields that came later, which describe a case in the model's own unit of time. */
    static final List<String> FURTHER = Stream.concat(
                    Fields.plain().map(Field::key).filter(key -> !KEYS.contains(key)),
                    Stream.of("setup_mean", "patience_mean", Fields.SKEWNESS, Fields.CORRELATION))
            .toList();

    private Rules() {}

    /** The times are in each queue's mean service time, and 0 is no limit. Batches keep the flow of customers as it is. */
    static Queue apply(Queue queue, ToDoubleFunction<String> value) {
        double batch = Math.max(1, value.applyAsDouble("batch"));
        double buffer = value.applyAsDouble("buffer");
        double longest = value.applyAsDouble("max_visit");
        Queue spaced = queue.arrivals(
                queue.arrivals().withMean(batch * queue.arrivals().mean()));
        double shortest = value.applyAsDouble("min_visit");
        if (batch == 1 && buffer == 0 && shortest == 0 && longest == 0) {
            return spaced;
        }
        return spaced.batches((int) batch)
                .buffer(buffer == 0 ? Integer.MAX_VALUE : (int) buffer)
                .visits(
                        shortest * queue.service().mean(),
                        longest == 0
                                ? Double.POSITIVE_INFINITY
                                : longest * queue.service().mean());
    }

    /** A signal with greens in proportion to the loads. Its cycle is {@code ratio} times S/(1 − ρ), the shortest that carries them; 0 is no signal. */
    static PollingSystem withCycle(PollingSystem system, double ratio, Optional<Overrun> overrun) {
        if (ratio == 0) {
            return system;
        }
        if (!(ratio > 1 && system.totalSwitchover() > 0) || system.legs().size() > system.size()) {
            throw new BadInputException("cycle must be above 1, and needs switch-overs and one visit to each queue");
        }
        double cycle = ratio * system.totalSwitchover() / (1 - system.load());
        double perLoad = (cycle - system.totalSwitchover()) / system.load();
        return system.with(
                system.queues().stream()
                        .map(queue -> queue.visits(perLoad * queue.load(), perLoad * queue.load()))
                        .toList(),
                overrun.map(system.routing()::overrun).orElse(system.routing()).cycle(cycle));
    }

    static List<String> orders(Node node) {
        return node.oneOrMore().stream()
                .map(order -> order.parse(ServiceOrder::parse).toString())
                .toList();
    }

    static Routing apply(Routing routing, String emptyQueues) {
        return emptyQueues.equals("skip") ? routing.skippingEmptyQueues() : routing;
    }

    /** What describes a system under one of the keys: the average over its queues. */
    static Object describing(PollingSystem system, String key) {
        if (FURTHER.contains(key)) {
            return Digits.rounded(Variable.named(key).meanValue(system), 6);
        }
        if (key.equals(EMPTY_QUEUES)) {
            return system.routing().skipsEmptyQueues() ? "skip" : "visit";
        }
        if (key.equals(CYCLE)) {
            // Of lanes side by side, only the busiest takes time from the others.
            double load = StatUtils.sum(system.stopLoads());
            return system.routing().hasCycle() && system.totalSwitchover() > 0
                    ? Digits.rounded(system.routing().cycle() * (1 - load) / system.totalSwitchover(), 6)
                    : 0.0;
        }
        return Digits.rounded(
                system.queues().stream()
                        .mapToDouble(queue -> switch (key) {
                            case "batch" -> queue.meanBatch();
                            case "buffer" -> queue.hasBuffer() ? queue.buffer() : 0;
                            case "min_visit" ->
                                queue.minVisit() / queue.service().mean();
                            default ->
                                Double.isFinite(queue.maxVisit())
                                        ? queue.maxVisit() / queue.service().mean()
                                        : 0;
                        })
                        .average()
                        .orElseThrow(),
                6);
    }

    /** The rule of a grid or a sample for the overruns of its cycles. */
    static Optional<Overrun> overrun(Node part) {
        return part.find(OVERRUN).map(node -> node.parse(Overrun::parse));
    }
}
