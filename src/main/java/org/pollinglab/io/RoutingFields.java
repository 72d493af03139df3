package org.pollinglab.io;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pollinglab.io.text.Node;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Field;
import org.pollinglab.model.Fields;
import org.pollinglab.model.Overrun;
import org.pollinglab.model.Routing;
import org.pollinglab.model.Stop;
import org.pollinglab.policy.Choose;
import org.pollinglab.policy.CodedPolicy;
import org.pollinglab.policy.Markov;
import org.pollinglab.policy.RouteRule;
import org.pollinglab.support.Spelling;

/** A routing as the keys of a model file, in both directions. */
final class RoutingFields {
    static final List<String> KEYS = Stream.concat(
                    Stream.of("route", "changeover", "empty_queues", "parameters", "policy", "overrun"),
                    Fields.OF_ROUTING.stream().map(Field::key))
            .toList();

    /** The routes that one word names. */
    static final List<String> NAMES = List.of("cyclic", "random", "longest-queue", "oldest-first");

    private RoutingFields() {}

    /** The routing that these keys make of another. */
    static Routing read(Node root, Routing before, DistributionFields times) {
        Routing routing = root.find("route").map(route -> route(route, before)).orElse(before);
        if (root.find("policy").isPresent()) {
            if (root.find("route").isPresent()) {
                throw root.get("policy")
                        .error("a policy decides where the server goes, so give it or a route, not both");
            }
            routing = routing.by(new CodedPolicy(root.get("policy").text(), null));
        }
        for (var row :
                root.find("changeover").map(Node::fields).orElse(Map.of()).entrySet()) {
            routing = routing.changeovers(row.getKey(), values(row.getValue(), times::duration));
        }
        if (root.find("parameters").isPresent()) {
            routing = routing.parameters(values(root.get("parameters"), Node::number));
        }
        routing = NumberFields.read(root, Fields.OF_ROUTING, routing);
        if (root.find("overrun").isPresent()) {
            routing = routing.overrun(root.get("overrun").parse(Overrun::parse));
        }
        Optional<Node> emptyQueues = root.find("empty_queues");
        if (emptyQueues.isPresent() && emptyQueues.get().oneOf("visit", "skip").equals("skip")) {
            return emptyQueues.get().check(routing::skippingEmptyQueues);
        }
        return routing;
    }

    static Map<String, Object> write(Routing routing) {
        Map<String, Object> fields = Writing.fields();
        if (!routing.stops().isEmpty()) {
            fields.put(
                    "route",
                    routing.stops().stream()
                            .map(stop ->
                                    stop.isShared() ? Map.of(stop.kind().toString(), stop.queues()) : stop.toString())
                            .toList());
        } else if (routing.rule() instanceof Markov markov) {
            fields.put("route", markov.probabilities().isEmpty() ? "random" : Map.of("markov", markov.probabilities()));
        } else if (routing.rule() instanceof Choose choose) {
            fields.put(
                    "route",
                    Choose.NAMED.containsValue(choose)
                            ? choose.toString()
                            : Writing.fields("choose", choose.score(), "if", choose.condition()));
        } else if (routing.rule() instanceof CodedPolicy policy) {
            fields.put("policy", policy.name());
        }
        Map<String, Object> matrix = new LinkedHashMap<>();
        routing.changeovers().forEach((from, row) -> {
            Map<String, Object> times = new LinkedHashMap<>();
            row.forEach((to, time) -> times.put(to, DistributionFields.write(time, false)));
            matrix.put(from, times);
        });
        if (!matrix.isEmpty()) {
            fields.put("changeover", matrix);
        }
        if (routing.skipsEmptyQueues()) {
            fields.put("empty_queues", "skip");
        }
        if (!routing.parameters().isEmpty()) {
            fields.put("parameters", routing.parameters());
        }
        NumberFields.write(routing, Fields.OF_ROUTING, fields);
        if (routing.hasCycle()) {
            fields.put("overrun", (routing.resumesOverruns() ? Overrun.RESUME : Overrun.FINISH).toString());
        }
        return fields;
    }

    /** A route that one word names. */
    static Routing named(String word, Routing before) {
        String name = word.strip().toLowerCase(Locale.ROOT);
        if (Choose.NAMED.containsKey(name)) {
            return before.by(Choose.NAMED.get(name));
        }
        return switch (name) {
            case "random" -> before.random();
            case "cyclic" -> before.by(RouteRule.PERIODIC);
            default -> throw Spelling.unknown("route", word, NAMES);
        };
    }

    private static Routing route(Node route, Routing before) {
        if (route.isScalar()) {
            return route.parse(word -> named(word, before));
        }
        if (route.isList()) {
            List<Stop> stops = route.items().stream().map(RoutingFields::stop).toList();
            return route.check(() -> before.stops(stops));
        }
        if (route.allowing(List.of("markov", "choose", "if")).find("markov").isPresent()) {
            Map<String, Map<String, Double>> probabilities =
                    values(route.allowing(List.of("markov")).get("markov"), row -> values(row, Node::number));
            return route.check(() -> before.markov(probabilities));
        }
        return before.choosing(
                route.get("choose").text(), route.find("if").map(Node::text).orElse(Choose.ANYBODY_WAITS));
    }

    private static Stop stop(Node node) {
        if (node.isScalar()) {
            return Stop.at(node.text());
        }
        List<String> kinds =
                Arrays.stream(Stop.Kind.values()).map(Stop.Kind::toString).toList();
        if (node.allowing(kinds).fields().size() != 1) {
            throw node.error("expected a queue, or one of " + Spelling.list(kinds) + " with its queues");
        }
        String kind = node.fields().keySet().iterator().next();
        List<String> queues = node.get(kind).items().stream().map(Node::text).toList();
        return node.check(() -> new Stop(Stop.Kind.valueOf(kind.toUpperCase(Locale.ROOT)), queues));
    }

    static <V> Map<String, V> values(Node node, Function<Node, V> value) {
        Map<String, V> values = new LinkedHashMap<>();
        node.fields().forEach((key, field) -> values.put(key, value.apply(field)));
        return values;
    }
}
