package org.pollinglab.testbed.plan;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.pollinglab.io.text.Node;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.policy.ServiceOrder;
import org.pollinglab.support.Digits;

/** The server rules that a plan can put on all queues of a system. A key's default leaves the system as it is. */
final class Rules {
    static final String EMPTY_QUEUES = "empty_queues";
    static final String ORDER = "order";

    static final List<String> NUMERIC = List.of("batch", "buffer", "min_visit", "max_visit");
    static final List<String> KEYS =
            Stream.concat(Stream.of(EMPTY_QUEUES), NUMERIC.stream()).toList();

    private Rules() {}

    /** The times are in each queue's mean service time, and 0 is no limit. Batches keep the flow of customers as it is. */
    static Queue apply(Queue queue, ToDoubleFunction<String> value) {
        double batch = Math.max(1, value.applyAsDouble("batch"));
        double buffer = value.applyAsDouble("buffer");
        double longest = value.applyAsDouble("max_visit");
        return queue.batches((int) batch)
                .arrivals(queue.arrivals().withMean(batch * queue.arrivals().mean()))
                .buffer(buffer == 0 ? Integer.MAX_VALUE : (int) buffer)
                .visits(
                        value.applyAsDouble("min_visit") * queue.service().mean(),
                        longest == 0
                                ? Double.POSITIVE_INFINITY
                                : longest * queue.service().mean());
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
        if (key.equals(EMPTY_QUEUES)) {
            return system.routing().skipsEmptyQueues() ? "skip" : "visit";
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
}
