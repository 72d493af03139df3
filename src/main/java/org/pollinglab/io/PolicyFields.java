package org.pollinglab.io;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Node;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.model.Stop;
import org.pollinglab.policy.ServiceOrder;

/** The keys of a model that make a policy, for any system. A key that is left out leaves that part of the system as it is. */
public final class PolicyFields {
    private static final List<String> KEYS =
            List.of("discipline", "order", "route", "empty_queues", "parameters", "policy");

    private final Optional<Discipline> discipline;
    private final Optional<ServiceOrder> order;
    private final Optional<String> emptyQueues;
    private final Routing routing;
    private final boolean hasRoute;

    /** Reads the keys at {@code node}, which is part of {@code file}. The values of its parameters are given. */
    public PolicyFields(Node node, Path file, Map<String, Double> parameters) {
        node.allowing(KEYS);
        if (node.find("policy").isPresent() && node.find("discipline").isEmpty()) {
            discipline = Optional.of(Discipline.EXHAUSTIVE);
        } else {
            discipline = node.find("discipline").map(ModelDocument::discipline);
        }
        order = node.find("order").map(rule -> rule.parse(ServiceOrder::parse));
        emptyQueues = node.find("empty_queues").map(rule -> rule.oneOf("visit", "skip"));
        routing = RoutingFields.read(
                node.without(List.of("empty_queues", "parameters")),
                Routing.CYCLIC.parameters(parameters),
                new DistributionFields(file, Decimal.AUTO));
        hasRoute = node.find("route").isPresent() || node.find("policy").isPresent();
    }

    /** A route that one word names. */
    public static Routing route(String word) {
        return RoutingFields.named(word, Routing.CYCLIC);
    }

    /** The system under this policy, with some further parameters. */
    public PollingSystem applyTo(PollingSystem system, Map<String, Double> further) {
        Routing changed = system.routing();
        if (hasRoute || (emptyQueues.isPresent() && changed.skipsEmptyQueues())) {
            List<Stop> stops = (hasRoute ? routing : changed).stops();
            changed = changed.by(routing.rule());
            if (!stops.isEmpty()) {
                changed = changed.stops(stops);
            }
        }
        Map<String, Double> parameters = new LinkedHashMap<>(changed.parameters());
        parameters.putAll(routing.parameters());
        parameters.putAll(further);
        List<Queue> queues = system.queues().stream()
                .map(queue ->
                        queue.discipline(discipline.orElse(queue.discipline())).order(order.orElse(queue.order())))
                .toList();
        if (emptyQueues.equals(Optional.of("skip"))) {
            changed = changed.skippingEmptyQueues();
        }
        return PollingSystem.of(queues, changed.parameters(parameters));
    }

    /** The tree that reads back as this policy. */
    public Map<String, Object> tree() {
        Map<String, Object> fields = RoutingFields.write(routing);
        if (hasRoute && routing.isPeriodic()) {
            fields.putIfAbsent("route", "cyclic");
        }
        discipline.ifPresent(rule -> fields.put("discipline", rule.toString()));
        order.ifPresent(rule -> fields.put("order", rule.toString()));
        emptyQueues.ifPresent(rule -> fields.put("empty_queues", rule));
        return fields;
    }
}
