package org.pollinglab.testbed.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.io.PolicyFields;
import org.pollinglab.io.text.Node;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.UnstableException;
import org.pollinglab.support.Spelling;

/** A plan's named policies, and what became of each of its systems under them. */
public final class Policies {
    private static final int MOST = 100;

    /** One system with its case under each policy, by name. A policy that a theorem calls unstable there has none. */
    public record Contest(Case original, Map<String, Case> cases) {}

    private record Entry(Node node, PolicyFields fields) {}

    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final List<Contest> contests = new ArrayList<>();

    /** Reads policies under their names, or a list in which each has the key {@code name}. */
    Policies(Optional<Node> given, Path file) {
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

    public List<Contest> contests() {
        return Collections.unmodifiableList(contests);
    }

    Map<String, Object> resolved() {
        Map<String, Object> trees = new LinkedHashMap<>();
        entries.forEach((name, entry) -> trees.put(name, entry.fields().tree()));
        return trees;
    }

    /** The cases that a system makes, numbered from its own number. Without policies it is the only one. */
    List<Case> expand(Case original) {
        if (entries.isEmpty()) {
            return List.of(original);
        }
        Map<String, Case> cases = new LinkedHashMap<>();
        entries.forEach((name, entry) -> {
            try {
                PollingSystem system = entry.fields().applyTo(original.system());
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
                : entries.values().stream()
                        .map(entry -> sampler -> entry.fields().applyTo(space.at(sampler)));
    }

    private void add(String name, Node node, Path file) {
        if (name.isBlank()
                || name.chars().anyMatch(Character::isISOControl)
                || entries.put(name, new Entry(node, new PolicyFields(node, file))) != null) {
            throw node.error("a policy needs a name of its own, on one line, but has " + Spelling.quote(name));
        }
    }
}
