package org.pollinglab.testbed.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.io.ParameterRange;
import org.pollinglab.io.PolicyFields;
import org.pollinglab.io.text.Node;
import org.pollinglab.model.PolicyLibrary;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.UnstableException;
import org.pollinglab.policy.CodedPolicy;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/** A plan's named policies, and what became of each of its systems under them. */
public final class Policies {
    private static final int MOST = 100;
    private static final String TUNE = "tune";

    /** One system with its case under each policy, by name. A policy that a theorem calls unstable there has none. */
    public record Contest(Case original, Map<String, Case> cases) {}

    /** The ranges are those within which it is tuned on each system, as the plan spells them. */
    private record Entry(Node node, PolicyFields fields, Map<String, String> ranges) {}

    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Weights weights;
    private final List<Contest> contests = new ArrayList<>();

    /** Reads policies under their names, or a list in which each has the key {@code name}. */
    Policies(Optional<Node> given, Weights weights, Path file) {
        this.weights = weights;
        given.ifPresent(node -> {
            if (node.isList()) {
                node.items().forEach(item -> add(item.get("name").text(), item.without(List.of("name")), file));
            } else {
                node.fields().forEach((name, item) -> add(name, item, file));
            }
            if (entries.isEmpty() || entries.size() > MOST) {
                throw node.error("expected 1 to " + MOST + " policies");
            }
        });
    }

    public List<String> names() {
        return List.copyOf(entries.keySet());
    }

    public Weights weights() {
        return weights;
    }

    /** The ranges within which a policy's parameters are tuned on each system. */
    public List<ParameterRange> rangesOf(String policy) {
        return Optional.ofNullable(entries.get(policy))
                .map(entry -> ranges(entry.ranges()))
                .orElse(List.of());
    }

    public List<Contest> contests() {
        return Collections.unmodifiableList(contests);
    }

    Map<String, Object> resolved() {
        Map<String, Object> trees = new LinkedHashMap<>();
        entries.forEach((name, entry) -> {
            Map<String, Object> tree = entry.fields().tree();
            if (!entry.ranges().isEmpty()) {
                tree.put(TUNE, entry.ranges());
            }
            trees.put(name, tree);
        });
        return trees;
    }

    /** The cases that a system makes, numbered from its own number. Without policies it is the only one. */
    List<Case> expand(Case original) {
        if (entries.isEmpty()) {
            return List.of(original);
        }
        weights.of(original.system());
        Map<String, Case> cases = new LinkedHashMap<>();
        entries.forEach((name, entry) -> {
            try {
                PollingSystem system = apply(entry, original.system());
                if (system.routing().rule() instanceof CodedPolicy policy
                        && PolicyLibrary.installed().has(policy.name())) {
                    PolicyLibrary.installed().require(policy.name(), system, weights.of(system));
                }
                cases.put(
                        name,
                        new Case(
                                original.number() + cases.size(),
                                original.factors().withDisciplineOf(system),
                                system,
                                original.model(),
                                name,
                                original.system()));
            } catch (UnstableException unstable) {
                // The contest has no case for it.
            } catch (BadInputException refused) {
                throw entry.node().error("on system " + (contests.size() + 1) + ": " + refused.getMessage());
            }
        });
        contests.add(new Contest(original, Collections.unmodifiableMap(cases)));
        return List.copyOf(cases.values());
    }

    /** A range of systems under each policy. */
    Stream<ParameterSpace> expand(ParameterSpace space) {
        return entries.isEmpty()
                ? Stream.of(space)
                : entries.values().stream().map(entry -> sampler -> apply(entry, space.at(sampler)));
    }

    /** A tuned policy starts at the top of its ranges, or else at their bottom, since a theorem may refuse one of those. */
    private static PollingSystem apply(Entry entry, PollingSystem system) {
        Function<ToDoubleFunction<ParameterRange>, PollingSystem> at = end -> entry.fields()
                .applyTo(
                        system,
                        ranges(entry.ranges()).stream()
                                .collect(Collectors.toMap(
                                        ParameterRange::name,
                                        end::applyAsDouble,
                                        (one, other) -> one,
                                        LinkedHashMap::new)));
        try {
            return at.apply(ParameterRange::high);
        } catch (UnstableException unstable) {
            return at.apply(ParameterRange::low);
        }
    }

    private static List<ParameterRange> ranges(Map<String, String> spelt) {
        return spelt.entrySet().stream()
                .map(range -> ParameterRange.parse(range.getKey() + "=" + range.getValue()))
                .toList();
    }

    /** A parameter with a list of values makes a policy of each. */
    private void add(String name, Node node, Path file) {
        Map<String, String> ranges = new LinkedHashMap<>();
        node.find(TUNE)
                .ifPresent(tune -> tune.fields().forEach((parameter, range) -> ranges.put(parameter, range.text())));
        node.check(() -> ranges(ranges));
        Map<String, Map<String, Double>> variants = Map.of(name, Map.of());
        for (var parameter :
                node.find("parameters").map(Node::fields).orElse(Map.of()).entrySet()) {
            Map<String, Map<String, Double>> longer = new LinkedHashMap<>();
            variants.forEach((label, before) -> parameter.getValue().oneOrMore().forEach(item -> {
                Map<String, Double> values = new LinkedHashMap<>(before);
                values.put(parameter.getKey(), item.number());
                longer.put(
                        label
                                + (parameter.getValue().isList()
                                        ? " " + parameter.getKey() + "=" + Digits.full(item.number())
                                        : ""),
                        values);
            }));
            if (longer.size() > MOST) {
                throw node.error("expected 1 to " + MOST + " policies");
            }
            variants = longer;
        }
        variants.forEach((label, values) -> {
            if (name.isBlank()
                    || name.chars().anyMatch(Character::isISOControl)
                    || entries.put(
                                    label,
                                    new Entry(
                                            node, new PolicyFields(node.without(List.of(TUNE)), file, values), ranges))
                            != null) {
                throw node.error("a policy needs a name of its own, on one line, but has " + Spelling.quote(label));
            }
        });
    }
}
