package org.pollinglab.testbed.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.ModelDocument;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.io.RecordedArrivals;
import org.pollinglab.io.text.Node;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.UnstableException;
import org.pollinglab.policy.CodedPolicy;
import org.pollinglab.support.Digits;
import org.pollinglab.support.PublicCommand;
import org.pollinglab.support.Settings;
import org.pollinglab.support.Spelling;

/** Reads a {@link Plan}. It checks the plan's size first, and then builds the systems of its grids, samples and models in turn. */
final class PlanReader {
    static final int MOST_CASES = 100_000;
    private static final int MOST_WAITS = 500_000;
    private static final int MOST_MEASURES = 10;

    private final Node root;
    private final Path file;

    /** A plan that a run has stored has passed the checks of the release that stored it, and is not held to later ones. */
    private final boolean isNew;

    private final Policies policies;
    private final List<Measure> measures;
    private final double mostSaturation;
    private final boolean skipsUnstable;

    private final List<Case> cases = new ArrayList<>();
    private final List<Plan.Part> parts = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Set<List<Object>> gridPoints = new HashSet<>();
    private int waits;
    private int leftOut;

    PlanReader(Node root, Path file, boolean isNew) {
        this.root = root.allowing(List.of(
                "grid",
                "grids",
                "sample",
                "samples",
                "models",
                "measures",
                "unstable",
                "max_saturation",
                "policies",
                "weights"));
        this.file = file;
        this.isNew = isNew;
        this.policies = new Policies(root.find("policies"), new Weights(root.find("weights")), file);
        this.measures = measures(root);
        this.mostSaturation = root.find("max_saturation")
                .map(node -> Ranges.number("load", node))
                .orElse(1.0);
        this.skipsUnstable = mostSaturation < 1
                || root.find("unstable")
                        .map(node -> node.oneOf("skip", "refuse").equals("skip"))
                        .orElse(false);
    }

    Plan read() {
        requireWithinLimits();
        Map<String, Object> resolved = resolvedSettings();
        resolved.put(
                "grids",
                items(root, "grid", "grids").stream().map(this::addGrid).toList());
        resolved.put(
                "samples",
                items(root, "sample", "samples").stream().map(this::addSample).toList());
        resolved.put(
                "models", items(root, "models").stream().map(this::addModel).toList());
        resolved.values().removeIf(List.of()::equals);
        if (cases.isEmpty()) {
            throw root.error(whyEmpty());
        }

        return new Plan(cases, parts, measures, policies, mostSaturation, resolved, notes, omission());
    }

    /** The items under some keys, each of which holds one item or a list. */
    static List<Node> items(Node root, String... keys) {
        return Arrays.stream(keys)
                .flatMap(key -> root.find(key).stream())
                .flatMap(node -> node.oneOrMore().stream())
                .toList();
    }

    private static List<Measure> measures(Node root) {
        List<Measure> measures = Stream.concat(
                        Stream.of(Measure.MEAN),
                        items(root, "measures").stream().map(node -> node.parse(Measure::parse)))
                .distinct()
                .toList();
        if (measures.size() > MOST_MEASURES) {
            throw root.get("measures").error("a plan takes at most " + MOST_MEASURES + " measures");
        }
        return measures;
    }

    /** The keys that hold for the whole plan, where they differ from their defaults. */
    private Map<String, Object> resolvedSettings() {
        Map<String, Object> resolved = new LinkedHashMap<>();
        if (!policies.weights().areUsual()) {
            resolved.put("weights", policies.weights().resolved());
        }
        if (!policies.names().isEmpty()) {
            resolved.put("policies", policies.resolved());
        }
        if (measures.size() > 1) {
            resolved.put("measures", measures.stream().map(Measure::toString).toList());
        }
        if (mostSaturation < 1) {
            resolved.put("max_saturation", mostSaturation);
        } else if (skipsUnstable) {
            resolved.put("unstable", "skip");
        }
        return resolved;
    }

    /** Refuses a plan that is too large, before any of its systems is built. */
    private void requireWithinLimits() {
        PlanSize size = PlanSize.NONE;
        for (Node node : items(root, "grid", "grids")) {
            size = withinLimits(size.and(new Grid(node).planSize()), node);
        }
        for (Node node : items(root, "sample", "samples")) {
            size = withinLimits(size.and(new Sample(node).planSize()), node);
        }
        size.under(policies).requireMemory(measures.size(), file);
    }

    private PlanSize withinLimits(PlanSize size, Node part) {
        PlanSize whole = size.under(policies);
        if (isNew && (whole.systems() > MOST_CASES || whole.queues() * measures.size() > MOST_WAITS)) {
            throw tooLarge(part);
        }
        return size;
    }

    private Map<String, Object> addGrid(Node node) {
        var grid = new Grid(node);
        parts.add(new Plan.Part("grid " + (parts.size() + 1), cases.size() + 1, grid));
        grid.points().forEach(point -> {
            if (gridPoints.add(point.identity())) {
                admitted(node, () -> grid.label(point), point::system)
                        .ifPresent(system -> add(node, point.factorsOf(system), system, ""));
            }
        });
        return grid.resolved();
    }

    private Map<String, Object> addSample(Node node) {
        var sample = new Sample(node);
        long earlier =
                parts.stream().filter(part -> part.space() instanceof Sample).count();
        parts.add(new Plan.Part("sample " + (earlier + 1), cases.size() + 1, sample));
        IntStream.range(0, sample.count())
                .forEach(place -> admitted(node, () -> "system " + (place + 1), () -> sample.system(place))
                        .ifPresent(system -> add(node, Factors.describing(system), system, "")));
        return sample.resolved();
    }

    /** A file's name, a model written out, or both under the keys {@code file} and {@code model}. */
    private Map<String, Object> addModel(Node item) {
        Optional<Node> written =
                item.isScalar() ? Optional.empty() : item.find("model").or(() -> Optional.of(item));
        String path = item.isScalar()
                ? item.text()
                : item.find("file").map(Node::text).orElse("");
        if (path.indexOf('\0') >= 0) {
            throw item.error(Spelling.quote(path) + " is no file name");
        }
        PollingSystem system = withoutDirectories(written.map(node -> ModelDocument.read(node, file, Decimal.AUTO))
                .orElseGet(() -> item.check(() -> readModel(file.resolveSibling(path)))));
        if (isNew) {
            item.check(() -> RecordedArrivals.checked(system));
        }
        String name = PublicCommand.fileName(path);
        parts.add(new Plan.Part("models", cases.size() + 1, sampler -> system));
        add(item, Factors.describing(system), system, name);
        Map<String, Object> model = item.check(() -> ModelDocument.write(system));
        return name.isEmpty() ? model : Writing.fields("file", name, "model", model);
    }

    /** A plan cannot say how to read a table, so a refusal that names such a flag gets another remedy. */
    private PollingSystem readModel(Path model) {
        try {
            return ModelFiles.read(model, Conventions.AUTO, notes::add);
        } catch (BadInputException refused) {
            String message = String.valueOf(refused.getMessage());
            if (Settings.spell(message, (name, value) -> "").equals(message)) {
                throw refused;
            }
            throw new BadInputException(
                    message
                            + "; a plan takes no such flag, so change the file, or give the flag to 'optimize FILE --keep order,disciplines --out model.yaml' and name that model");
        }
    }

    /** The system, unless it is unstable or too saturated and the plan leaves such systems out. */
    private Optional<PollingSystem> admitted(Node part, Supplier<String> label, Supplier<PollingSystem> builder) {
        try {
            PollingSystem system = builder.get();
            if (system.saturation() <= mostSaturation) {
                return Optional.of(system);
            }
        } catch (UnstableException unstable) {
            if (!skipsUnstable) {
                throw part.error("at " + label.get() + ": " + unstable.getMessage()
                        + "; to leave out such points, add the line 'unstable: skip' to the plan");
            }
        } catch (BadInputException refused) {
            throw part.error("at " + label.get() + ": " + refused.getMessage());
        }
        leftOut++;
        return Optional.empty();
    }

    private void add(Node part, Factors factors, PollingSystem system, String model) {
        List<Case> added = policies.expand(new Case(cases.size() + 1, factors, system, model));
        waits += added.size() * system.size() * measures.size();
        if (cases.size() + added.size() > MOST_CASES || waits > MOST_WAITS) {
            throw tooLarge(part);
        }
        cases.addAll(added);
    }

    private Optional<String> omission() {
        if (leftOut == 0) {
            return Optional.empty();
        }
        int kept =
                policies.names().isEmpty() ? cases.size() : policies.contests().size();
        return Optional.of(Digits.count(leftOut) + " of the plan's " + Digits.count(leftOut + kept)
                + " points are left out as " + reasonToLeaveOut());
    }

    private String whyEmpty() {
        if (!policies.contests().isEmpty()) {
            return "every system is unstable under every policy";
        }
        return leftOut > 0
                ? "all " + leftOut + " points are " + reasonToLeaveOut()
                : "a plan needs a grid, a sample or models";
    }

    private String reasonToLeaveOut() {
        return mostSaturation < 1 ? "saturated beyond " + Digits.full(mostSaturation) : "unstable";
    }

    private static BadInputException tooLarge(Node part) {
        return part.error("a plan holds at most " + Digits.count(MOST_CASES) + " systems, with "
                + Digits.count(MOST_WAITS) + " queues in all, counted once per measure and policy");
    }

    /** A run is meant for publishing, so it knows a table of decisions by its name alone. */
    private static PollingSystem withoutDirectories(PollingSystem system) {
        if (!(system.routing().rule() instanceof CodedPolicy policy) || policy.source() == null) {
            return system;
        }
        return system.with(
                system.queues(),
                system.routing().by(new CodedPolicy(PublicCommand.fileName(policy.name()), policy.source())));
    }
}
