package org.pollinglab.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.text.Node;
import org.pollinglab.io.text.Unit;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Field;
import org.pollinglab.model.Fields;
import org.pollinglab.model.PolicyLibrary;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Profile;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.model.Units;
import org.pollinglab.policy.CodedPolicy;
import org.pollinglab.policy.Names;
import org.pollinglab.policy.ServiceOrder;
import org.pollinglab.policy.While;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/**
 * A model as the keys of a YAML or JSON document, in both directions: what is written reads back as an equal model.
 * This class handles the queues, and leaves times to {@link DistributionFields} and the server to {@link
 * RoutingFields}. The keys are under "YAML and JSON" in docs/reference/models.md.
 */
public final class ModelDocument {
    private ModelDocument() {}

    /** Reads the model at {@code root}, which is all or part of {@code file}. */
    public static PollingSystem read(Node root, Path file, Decimal decimal) {
        return root.check(readEvenIfUnstable(root, file, TableChoices.of(decimal), Notes.to(note -> {}))::stable);
    }

    static PollingSystem readEvenIfUnstable(Node root, Path file, TableChoices choices, Notes notes) {
        root.allowing(Stream.concat(Stream.of("queues", "unit"), RoutingFields.KEYS.stream())
                .toList());
        var times = new DistributionFields(file, choices.decimal());
        List<Queue> queues = queues(root.get("queues").items(), times);

        Units units = root.find("unit")
                .map(unit -> Units.of(unit.parse(Unit::ofTime).period()).withHoursPerDay(choices.hoursPerDay()))
                .orElse(Units.NONE);
        // A queue may be named file too, but its row of changeovers is a mapping and not a single value.
        Optional<Node> matrix = root.find("changeover")
                .filter(node -> node.find("file").filter(Node::isScalar).isPresent());
        Routing stated = withTable(
                RoutingFields.read(
                        matrix.isPresent() ? root.without(List.of("changeover")) : root, Routing.CYCLIC, times),
                file,
                queues);
        Routing routing = matrix.map(node -> withChangeoverFile(node, stated, queues, units, times, notes))
                .orElse(stated);
        return root.check(() -> PollingSystem.evenIfUnstable(queues, routing, units));
    }

    private static List<Queue> queues(List<Node> nodes, DistributionFields times) {
        boolean isNetwork = nodes.stream().anyMatch(queue -> queue.find("then").isPresent());
        List<Queue> queues = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Node node : nodes) {
            String name = node.find("name").map(Node::text).orElse("q" + (queues.size() + 1));
            if (!names.add(name)) {
                throw node.error("two queues are named " + Spelling.quote(name));
            }
            queues.add(queue(node.labelled("queue " + Spelling.quote(name)), name, times, isNetwork));
        }
        return queues;
    }

    private static Routing withChangeoverFile(
            Node node, Routing routing, List<Queue> queues, Units units, DistributionFields times, Notes notes) {
        double scv = node.allowing(List.of("file", "scv"))
                .find("scv")
                .map(Node::number)
                .orElse(1.0);
        if (node.find("scv").isEmpty()) {
            notes.note().accept("changeovers are taken as exponential; an scv of 0 beside their file makes them fixed");
        }
        return times.changeovers(node.get("file"), queues)
                .addTo(
                        routing,
                        queues,
                        units,
                        (from, to, mean) -> node.check(() -> Distribution.fit(mean, scv)),
                        notes);
    }

    /** A model as a file has it, with the unit of its times. The unit plays no part in what a model is, nor in the seeds of a run. */
    static Map<String, Object> writeWithUnit(PollingSystem system) {
        Map<String, Object> root = system.units().time().isEmpty()
                ? Writing.fields()
                : Writing.fields("unit", system.units().time() + "s");
        root.putAll(write(system));
        return root;
    }

    /** The tree that reads back as an equal model. */
    public static Map<String, Object> write(PollingSystem system) {
        Map<String, Object> root = Writing.fields(
                "queues", system.queues().stream().map(ModelDocument::write).toList());
        root.putAll(RoutingFields.write(system.routing()));
        return root;
    }

    /** A policy whose name ends in .csv is a table beside the model. It is read when it is first used, so that a stored run opens without it. */
    private static Routing withTable(Routing routing, Path model, List<Queue> queues) {
        if (!(routing.rule() instanceof CodedPolicy policy
                && policy.name().toLowerCase(Locale.ROOT).endsWith(".csv")
                && policy.name().indexOf(0) < 0)) {
            return routing;
        }
        var names = new Names(queues.stream().map(Queue::name).toList(), Map.of());
        return routing.by(new CodedPolicy(
                policy.name(), PolicyLibrary.installed().inTable(model.resolveSibling(policy.name()), names)));
    }

    private static Queue queue(Node node, String name, DistributionFields times, boolean mayBeFed) {
        node.allowing(keys(
                "", "name", "discipline", "order", "arrival", "service", "switchover", "setup", "patience", "then"));
        Optional<Node> arrival = mayBeFed ? node.find("arrival") : Optional.of(node.get("arrival"));
        Queue.Arriving arriving = arrival.map(interarrival ->
                        Queue.named(name).arrivals(times.read(interarrival, keys("arrival", "batch", "profile"))))
                .orElseGet(Queue.named(name)::fedByOthers);
        Node served = node.get("service");
        Distribution service =
                served.isScalar() ? times.duration(served) : times.service(served, keys("service", "breakdowns"));
        Queue queue = node.check(() -> arriving.service(service));
        queue = with(queue, node, "discipline", ModelDocument::discipline, Queue::discipline);
        queue = with(queue, node, "order", rule -> rule.parse(ServiceOrder::parse), Queue::order);
        queue = with(queue, node, "switchover", times::duration, Queue::switchover);
        queue = with(queue, node, "setup", times::duration, Queue::setup);
        queue = NumberFields.read(node, Fields.under(""), queue);
        queue = with(queue, node, "patience", times::duration, Queue::patience);
        queue = with(queue, node, "then", ModelDocument::nextQueues, Queue::then);
        if (!served.isScalar()) {
            queue = NumberFields.read(served, Fields.under("service"), queue);
        }
        if (arrival.isPresent()) {
            queue = with(queue, arrival.get(), "batch", ModelDocument::batchSizes, Queue::batches);
            queue = NumberFields.read(arrival.get(), Fields.under("arrival"), queue);
            queue = with(queue, arrival.get(), "profile", ModelDocument::profile, Queue::profile);
        }
        return queue;
    }

    /** The queue with the value of a key, if it is given. */
    private static <T> Queue with(
            Queue queue, Node node, String key, Function<Node, T> reader, BiFunction<Queue, T, Queue> setter) {
        if (node.find(key).isEmpty()) {
            return queue;
        }
        T value = reader.apply(node.get(key));
        return node.check(() -> setter.apply(queue, value));
    }

    private static List<String> keys(String section, String... others) {
        return Stream.concat(Stream.of(others), Fields.under(section).stream().map(Field::localKey))
                .toList();
    }

    /** The probability with which a served customer joins each queue. A single name stands for certainty. */
    private static Map<String, Double> nextQueues(Node then) {
        return then.isScalar() ? Map.of(then.text(), 1.0) : RoutingFields.values(then, Node::number);
    }

    private static Profile profile(Node node) {
        double period =
                node.allowing(List.of("period", "factors")).get("period").number();
        List<Double> factors =
                node.get("factors").items().stream().map(Node::number).toList();
        return node.check(() -> new Profile(period, factors));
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

    private static Map<String, Object> writeArrival(Queue queue) {
        Map<String, Object> arrival = DistributionFields.write(queue.arrivals(), true);
        if (queue.meanBatch() > 1) {
            arrival.put(
                    "batch",
                    queue.batchSizes().size() == 1 ? queue.batchSizes().get(0) : Map.of("values", queue.batchSizes()));
        }
        NumberFields.write(queue, Fields.under("arrival"), arrival);
        queue.profile()
                .ifPresent(profile -> arrival.put(
                        "profile", Writing.fields("period", profile.period(), "factors", profile.factors())));
        return arrival;
    }

    private static Map<String, Object> write(Queue queue) {
        Map<String, Object> arrival = writeArrival(queue);
        Map<String, Object> service = DistributionFields.write(queue.service(), false);
        NumberFields.write(queue, Fields.under("service"), service);
        Map<String, Object> fields = Writing.fields(
                "name",
                queue.name(),
                "discipline",
                queue.discipline().rule() instanceof While rule
                        ? Map.of("while", rule.condition())
                        : queue.discipline().asGiven(),
                "arrival",
                arrival,
                "service",
                service);
        if (!queue.hasArrivals()) {
            fields.remove("arrival");
        }
        if (queue.switchover().mean() > 0) {
            fields.put("switchover", DistributionFields.write(queue.switchover(), false));
        }
        if (queue.setup().mean() > 0) {
            fields.put("setup", DistributionFields.write(queue.setup(), false));
        }
        if (queue.order() != ServiceOrder.FCFS) {
            fields.put("order", queue.order().toString());
        }
        NumberFields.write(queue, Fields.under(""), fields);
        queue.patience().ifPresent(time -> fields.put("patience", DistributionFields.write(time, false)));
        if (!queue.then().isEmpty()) {
            fields.put("then", queue.then());
        }
        return fields;
    }
}
