package org.pollinglab.testbed.plan;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.ModelDocument;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.io.RecordedArrivals;
import org.pollinglab.io.text.Documents;
import org.pollinglab.io.text.Node;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Measure;
import org.pollinglab.model.Overrun;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.UnstableException;
import org.pollinglab.policy.CodedPolicy;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Lazy;
import org.pollinglab.support.PublicCommand;
import org.pollinglab.support.Resources;
import org.pollinglab.support.Settings;
import org.pollinglab.support.Spelling;

/** The systems of a test bed: grids, then random samples, then models. */
public final class Plan {
    static final int MOST_CASES = 100_000;
    private static final int MOST_WAITS = 500_000;
    private static final int MOST_MEASURES = 10;

    private final List<Case> cases = new ArrayList<>();
    private final Map<String, Object> resolved = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final List<Measure> measures;
    private final List<ParameterSpace> spaces = new ArrayList<>();
    private final Policies policies;
    private final boolean skipsUnstable;
    private final double mostSaturation;
    private final Lazy<Boolean> isPaper = new Lazy<>(this::matchesPaper);
    private final NavigableMap<Integer, String> partsByFirstCase = new TreeMap<>();
    private int waits;
    private int leftOut;

    private static final class PapersGrids {
        static final Node ROOT =
                Documents.parse("paper.yaml", Resources.text("testbed/paper.yaml"), false, Decimal.POINT);
        static final List<Grid> GRIDS = parts(ROOT, "grids").map(Grid::new).toList();
        static final Lazy<Plan> PLAN = new Lazy<>(() -> stored(ROOT, Path.of("paper.yaml")));
    }

    private Plan(Node root, Path file, boolean isNew) {
        root.allowing(List.of(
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
        policies = new Policies(root.find("policies"), new Weights(root.find("weights")), file);
        if (!policies.weights().areUsual()) {
            resolved.put("weights", policies.weights().resolved());
        }
        if (!policies.names().isEmpty()) {
            resolved.put("policies", policies.resolved());
        }
        measures = Stream.concat(
                        Stream.of(Measure.MEAN),
                        root.find("measures").stream()
                                .flatMap(node -> node.oneOrMore().stream())
                                .map(node -> node.parse(Measure::parse)))
                .distinct()
                .toList();
        if (measures.size() > MOST_MEASURES) {
            throw root.get("measures").error("a plan takes at most " + MOST_MEASURES + " measures");
        }
        if (measures.size() > 1) {
            resolved.put("measures", measures.stream().map(Measure::toString).toList());
        }
        mostSaturation = root.find("max_saturation")
                .map(node -> Ranges.number("load", node))
                .orElse(1.0);
        skipsUnstable = mostSaturation < 1
                || root.find("unstable")
                        .map(node -> node.oneOf("skip", "refuse").equals("skip"))
                        .orElse(false);
        if (skipsUnstable) {
            resolved.put(
                    mostSaturation < 1 ? "max_saturation" : "unstable", mostSaturation < 1 ? mostSaturation : "skip");
        }
        PlanSize size = PlanSize.NONE;
        for (Node node : parts(root, "grid", "grids").toList()) {
            size = size.and(new Grid(node).planSize());
            requireWithinLimits(size, node, isNew);
        }
        for (Node node : parts(root, "sample", "samples").toList()) {
            size = size.and(new Sample(node).planSize());
            requireWithinLimits(size, node, isNew);
        }
        size.under(policies).requireMemory(measures.size(), file);
        Set<List<Object>> seen = new HashSet<>();
        resolve(
                "grids",
                parts(root, "grid", "grids").map(node -> addGrid(node, seen)).toList());
        resolve("samples", parts(root, "sample", "samples").map(this::addSample).toList());
        resolve(
                "models",
                parts(root, "models").map(node -> addModel(node, file, isNew)).toList());
        if (cases.isEmpty()) {
            throw root.error(
                    !policies.contests().isEmpty()
                            ? "every system is unstable under every policy"
                            : leftOut > 0
                                    ? "all " + leftOut + " points are " + reasonToLeaveOut()
                                    : "a plan needs a grid, a sample or models");
        }
    }

    public static Plan read(Path file) {
        return new Plan(Documents.read(file, Decimal.AUTO), file, true);
    }

    /** The plan at {@code root} in the {@code file} of a run. It has passed the limits on size of the release that stored it. */
    public static Plan stored(Node root, Path file) {
        return new Plan(root, file, false);
    }

    /** The paper's whole study. */
    public static Plan paper() {
        return PapersGrids.PLAN.get();
    }

    public List<Case> cases() {
        return Collections.unmodifiableList(cases);
    }

    /** What a run finds and scores: the mean, and then those that the plan names. */
    public List<Measure> measures() {
        return measures;
    }

    public Policies policies() {
        return policies;
    }

    /** What the readers of its model files had to say. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** How many points were left out and why, if any were. */
    public Optional<String> omission() {
        return Optional.of(Digits.count(leftOut) + " of the plan's "
                        + Digits.count(leftOut
                                + (policies.names().isEmpty()
                                        ? cases.size()
                                        : policies.contests().size()))
                        + " points are left out as " + reasonToLeaveOut())
                .filter(any -> leftOut > 0);
    }

    /** The ranges of each grid and sample, and each model as a range of one. */
    public List<ParameterSpace> spaces() {
        return spaces.stream().flatMap(policies::expand).toList();
    }

    /** The system that the sampler picks, unless it is unstable or more saturated than the plan allows. */
    public Optional<PollingSystem> systemAt(ParameterSpace space, ParameterSampler sampler) {
        try {
            return Optional.of(space.at(sampler)).filter(system -> system.saturation() <= mostSaturation);
        } catch (UnstableException unstable) {
            return Optional.empty();
        }
    }

    /** Whether the published figures are about this plan. */
    public boolean isPaper() {
        return isPaper.get();
    }

    /** Building the paper's systems takes a second, and is needed only for a plan that may spell them otherwise. */
    private boolean matchesPaper() {
        return resolved.equals(Map.of(
                        "grids", PapersGrids.GRIDS.stream().map(Grid::resolved).toList()))
                || (cases.size()
                                == PapersGrids.GRIDS.stream()
                                        .mapToLong(Grid::size)
                                        .sum()
                        && hasSameCases(paper()));
    }

    /** The grid or sample that a case comes from, or else the models. */
    public String partOf(Case subject) {
        return requireNonNull(partsByFirstCase.floorEntry(subject.number())).getValue();
    }

    public boolean hasSameCases(Plan other) {
        return hasSameCases(other, PollingSystem::equals);
    }

    /** Whether this is the {@code stored} plan, once each of its cycles that states no rule for overruns takes the rule that was stored. */
    public boolean fitsOverrunsOf(Plan stored) {
        return hasSameCases(
                stored,
                (own, kept) -> own.equals(kept)
                        || (own.routing().assumesOverrun()
                                && own.queues().equals(kept.queues())
                                && own.routing().overrun(Overrun.FINISH).equals(kept.routing())));
    }

    private boolean hasSameCases(Plan other, BiPredicate<PollingSystem, PollingSystem> areSame) {
        return cases.size() == other.cases.size()
                && policies.resolved().equals(other.policies.resolved())
                && policies.weights().resolved().equals(other.policies.weights().resolved())
                && IntStream.range(0, cases.size())
                        .allMatch(i -> areSame.test(
                                        cases.get(i).system(),
                                        other.cases.get(i).system())
                                && cases.get(i)
                                        .factors()
                                        .equals(other.cases.get(i).factors()));
    }

    /** The cases, and for the paper's study the points of its Figure 1 after them. */
    public List<Case> casesWithFigure() {
        List<Case> all = new ArrayList<>(cases);
        if (isPaper()) {
            PaperFigures.firstFigureSystems().forEach(system -> all.add(new Case(all.size() + 1, system)));
        }
        return all;
    }

    /** The plan with defaults filled in and model files written out, so that it stands alone. */
    public Map<String, Object> resolved() {
        return resolved;
    }

    private static Stream<Node> parts(Node root, String... keys) {
        return Arrays.stream(keys).flatMap(key -> root.find(key).stream()).flatMap(node -> node.oneOrMore().stream());
    }

    private void resolve(String key, List<Map<String, Object>> parts) {
        if (!parts.isEmpty()) {
            resolved.put(key, parts);
        }
    }

    private Map<String, Object> addGrid(Node node, Set<List<Object>> seen) {
        var grid = new Grid(node);
        partsByFirstCase.put(cases.size() + 1, "grid " + (spaces.size() + 1));
        spaces.add(grid);
        grid.points()
                .filter(point -> seen.add(point.identity()))
                .forEach(point -> admitted(node, () -> grid.label(point), point::system)
                        .ifPresent(system -> add(node, point.factorsOf(system), system, "")));
        return grid.resolved();
    }

    private Map<String, Object> addSample(Node node) {
        var sample = new Sample(node);
        partsByFirstCase.put(
                cases.size() + 1,
                "sample "
                        + (1 + spaces.stream().filter(Sample.class::isInstance).count()));
        spaces.add(sample);
        IntStream.range(0, sample.count())
                .forEach(place -> admitted(node, () -> "system " + (place + 1), () -> sample.system(place))
                        .ifPresent(system -> add(node, Factors.describing(system), system, "")));
        return sample.resolved();
    }

    /** A plan cannot say how to read a table, so a refusal that names such a flag gets another remedy. */
    private PollingSystem readModel(Path file) {
        try {
            return ModelFiles.read(file, Conventions.AUTO, notes::add);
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

    /** A file's name, a model written out, or both under the keys {@code file} and {@code model}. */
    private Map<String, Object> addModel(Node item, Path plan, boolean isNew) {
        Optional<Node> written =
                item.isScalar() ? Optional.empty() : item.find("model").or(() -> Optional.of(item));
        String path = item.isScalar()
                ? item.text()
                : item.find("file").map(Node::text).orElse("");
        if (path.indexOf('\0') >= 0) {
            throw item.error(Spelling.quote(path) + " is no file name");
        }
        PollingSystem system = withoutDirectories(written.map(node -> ModelDocument.read(node, plan, Decimal.AUTO))
.orElseGet(() -> item.check(() -> readModel(plan.resolveSibling(path)))));
if (isNew) { item.check(() -> RecordedArrivals.checked(system)); }
        String name = PublicCommand.fileName(path);
        spaces.add(sampler -> system);
        partsByFirstCase.put(cases.size() + 1, "models");
        add(item, Factors.describing(system), system, name);
        Map<String, Object> model = item.check(() -> ModelDocument.write(system));
        return name.isEmpty() ? model : Writing.fields("file", name, "model", model);
    }

    private Optional<PollingSystem> admitted(Node part, Supplier<String> label, Supplier<PollingSystem> system) {
        try {
            Optional<PollingSystem> made =
                    Optional.of(system.get()).filter(built -> built.saturation() <= mostSaturation);
            leftOut += made.isEmpty() ? 1 : 0;
            return made;
        } catch (BadInputException refused) {
            boolean isUnstable = refused instanceof UnstableException;
            if (!isUnstable || !skipsUnstable) {
                throw part.error("at " + label.get() + ": " + refused.getMessage()
                        + (isUnstable ? "; to leave out such points, add the line 'unstable: skip' to the plan" : ""));
            }
            leftOut++;
            return Optional.empty();
        }
    }

    private String reasonToLeaveOut() {
        return mostSaturation < 1 ? "saturated beyond " + Digits.full(mostSaturation) : "unstable";
    }

    private void add(Node part, Factors factors, PollingSystem system, String model) {
        List<Case> added = policies.expand(new Case(cases.size() + 1, factors, system, model));
        waits += added.size() * system.size() * measures.size();
        if (cases.size() + added.size() > MOST_CASES || waits > MOST_WAITS) {
            throw tooLarge(part);
        }
        cases.addAll(added);
    }

    /** Refuses a plan before any of its systems is built. */
    private void requireWithinLimits(PlanSize before, Node part, boolean isNew) {
        PlanSize size = before.under(policies);
        if (isNew && (size.systems() > MOST_CASES || size.queues() * measures.size() > MOST_WAITS)) {
            throw tooLarge(part);
        }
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
