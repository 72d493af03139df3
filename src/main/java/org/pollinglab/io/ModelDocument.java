package org.pollinglab.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.text.Node;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.policy.ServiceOrder;
import org.pollinglab.policy.While;
import org.pollinglab.support.Internal;
import org.pollinglab.support.Spelling;

/** A model as the keys of a YAML or JSON document, in both directions. */
@Internal
public final class ModelDocument {
    private ModelDocument() {}

    /** Reads the model at {@code root}, which is all or part of {@code file}. */
    public static PollingSystem read(Node root, Path file, Decimal decimal) {
        root.allowing(
                Stream.concat(Stream.of("queues"), RoutingFields.KEYS.stream()).toList());
        var times = new DistributionFields(file, decimal);
        List<Queue> queues = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Node node : root.get("queues").items()) {
            String name = node.find("name").map(Node::text).orElse("q" + (queues.size() + 1));
            if (!names.add(name)) {
                throw node.error("two queues are named " + Spelling.quote(name));
            }
            queues.add(queue(node.labelled("queue " + Spelling.quote(name)), name, times));
        }
        Routing routing = RoutingFields.read(root, Routing.CYCLIC, times);
        return root.check(() -> PollingSystem.of(queues, routing));
    }

    /** The tree that reads back as an equal model. */
    public static Map<String, Object> write(PollingSystem system) {
        Map<String, Object> root = Writing.fields(
                "queues", system.queues().stream().map(ModelDocument::write).toList());
        root.putAll(RoutingFields.write(system.routing()));
        return root;
    }

    private static Queue queue(Node node, String name, DistributionFields times) {
        node.allowing(List.of(
                "name",
                "discipline",
                "order",
                "arrival",
                "service",
                "switchover",
                "setup",
                "buffer",
                "min_visit",
                "max_visit"));
        Node arrival = node.get("arrival");
        Distribution arrivals = times.read(arrival, List.of("batch", "offset"));
        int[] batch = arrival.find("batch").map(ModelDocument::batchSizes).orElse(new int[] {1});
        double offset = arrival.find("offset").map(Node::number).orElse(0.0);
        Distribution setup = node.find("setup").map(times::duration).orElse(Distribution.ZERO);
        long buffer = node.find("buffer")
                .map(places -> places.whole(1, Long.MAX_VALUE))
                .orElse(Long.MAX_VALUE);
        double minVisit = node.find("min_visit").map(Node::number).orElse(0.0);
        double maxVisit = node.find("max_visit").map(Node::number).orElse(Double.POSITIVE_INFINITY);
        Distribution service = times.duration(node.get("service"));
        Distribution switchover = node.find("switchover").map(times::duration).orElse(Distribution.ZERO);
        Discipline discipline =
                node.find("discipline").map(ModelDocument::discipline).orElse(Discipline.EXHAUSTIVE);
        ServiceOrder order =
                node.find("order").map(rule -> rule.parse(ServiceOrder::parse)).orElse(ServiceOrder.FCFS);
        return node.check(() -> Queue.named(name)
                .arrivals(arrivals)
                .service(service)
                .switchover(switchover)
                .setup(setup)
                .discipline(discipline)
                .order(order)
                .batches(batch)
                .offset(offset)
                .buffer((int) Math.min(buffer, Integer.MAX_VALUE))
                .visits(minVisit, maxVisit));
    }

    private static int[] batchSizes(Node batch) {
        Node sizes = batch.isScalar() || batch.isList()
                ? batch
                : batch.allowing(List.of("values")).get("values");
        return sizes.oneOrMore().stream()
                .mapToInt(size -> (int) size.whole(1, Integer.MAX_VALUE))
                .toArray();
    }

    /** A discipline by its name, or as a formula. */
    public static Discipline discipline(Node node) {
        return node.isScalar()
                ? node.parse(Discipline::parse)
                : Discipline.whileHolds(
                        node.allowing(List.of("while")).get("while").text());
    }

    private static Map<String, Object> write(Queue queue) {
        Map<String, Object> arrival = DistributionFields.write(queue.arrivals(), true);
        if (queue.meanBatch() > 1) {
            arrival.put(
                    "batch",
                    queue.batchSizes().size() == 1 ? queue.batchSizes().get(0) : Map.of("values", queue.batchSizes()));
        }
        if (queue.offset() > 0) {
            arrival.put("offset", queue.offset());
        }
        Map<String, Object> fields = Writing.fields(
                "name",
                queue.name(),
                "discipline",
                queue.discipline().rule() instanceof While rule
                        ? Map.of("while", rule.condition())
                        : queue.discipline().toString(),
                "arrival",
                arrival,
                "service",
                DistributionFields.write(queue.service(), false));
        if (queue.switchover().mean() > 0) {
            fields.put("switchover", DistributionFields.write(queue.switchover(), false));
        }
        if (queue.setup().mean() > 0) {
            fields.put("setup", DistributionFields.write(queue.setup(), false));
        }
        if (queue.order() != ServiceOrder.FCFS) {
            fields.put("order", queue.order().toString());
        }
        if (queue.hasBuffer()) {
            fields.put("buffer", queue.buffer());
        }
        if (queue.minVisit() > 0) {
            fields.put("min_visit", queue.minVisit());
        }
        if (Double.isFinite(queue.maxVisit())) {
            fields.put("max_visit", queue.maxVisit());
        }
        return fields;
    }
}
