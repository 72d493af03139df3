package org.pollinglab.testbed.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.ModelDocument;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.io.text.Documents;
import org.pollinglab.io.text.Node;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Resources;
import org.pollinglab.support.Spelling;

/** The systems of a test bed: grids, then a random sample, then models. */
public final class Plan {
    static final int MOST_CASES = 100_000;
    private static final int MOST_WAITS = 500_000;
    private static final int MOST_MEASURES = 10;

    private final List<Case> cases = new ArrayList<>();
    private final Map<String, Object> resolved = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final List<Measure> measures;
    private int waits;

    private static final class Packaged {
        static final Plan PAPER = new Plan(
                Documents.parse("paper.yaml", Resources.text("testbed/paper.yaml"), false, Decimal.POINT),
                Path.of("paper.yaml"));
    }

    /** Reads the plan at {@code root}, which is all or part of {@code file}. */
    public Plan(Node root, Path file) {
        root.allowing(List.of("grid", "grids", "sample", "models", "measures"));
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
        List<Node> grids = Stream.of("grid", "grids")
                .flatMap(key -> root.find(key).stream())
                .flatMap(node -> node.oneOrMore().stream())
                .toList();
        Set<Traits> seen = new HashSet<>();
        if (!grids.isEmpty()) {
            resolved.put("grids", grids.stream().map(Grid::resolve).toList());
        }
        for (Node grid : grids) {
            Grid.points(grid).stream()
                    .filter(seen::add)
                    .forEach(traits -> grid.check(
                            () -> add(traits, BadInputException.at("at " + traits.values(), traits::system))));
        }
        root.find("sample").ifPresent(node -> {
            var sample = new Sample(node);
            resolved.put("sample", sample.resolved());
            node.check(() -> sample.systems().map(this::add).toList());
        });
        root.find("models")
                .ifPresent(node -> resolved.put(
                        "models",
                        node.oneOrMore().stream()
                                .map(item -> {
                                    PollingSystem system = model(item, file);
                                    return item.check(() ->
                                            ModelDocument.write(add(system).system()));
                                })
                                .toList()));
        if (cases.isEmpty()) {
            throw root.error("a plan needs a grid, a sample or models");
        }
    }

    public static Plan read(Path file) {
        return new Plan(Documents.read(file, Decimal.AUTO), file);
    }

    /** The paper's whole study. */
    public static Plan paper() {
        return Packaged.PAPER;
    }

    public List<Case> cases() {
        return Collections.unmodifiableList(cases);
    }

    /** What a run finds and scores: the mean, and then those that the plan names. */
    public List<Measure> measures() {
        return measures;
    }

    /** What the readers of its model files had to say. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Whether the published figures are about this plan. */
    public boolean isPaper() {
        return hasSameCases(paper());
    }

    public boolean hasSameCases(Plan other) {
        return cases.equals(other.cases);
    }

    /** The cases, and for the paper's study the points of its Figure 1 after them. */
    public List<Case> casesWithFigure() {
        List<Case> all = new ArrayList<>(cases);
        if (isPaper()) {
            PaperFigures.firstFigureSystems()
                    .forEach(system -> all.add(new Case(all.size() + 1, Traits.describing(system), system)));
        }
        return all;
    }

    /** The plan with defaults filled in and model files written out, so that it stands alone. */
    public Map<String, Object> resolved() {
        return resolved;
    }

    private PollingSystem model(Node item, Path plan) {
        if (!item.isScalar()) {
            return ModelDocument.read(item, plan, Decimal.AUTO);
        }
        return item.parse(name -> {
            if (name.indexOf('\0') >= 0) {
                throw new BadInputException(Spelling.quote(name) + " is no file name");
            }
            return ModelFiles.read(plan.resolveSibling(name), Conventions.AUTO, notes::add);
        });
    }

    private Case add(PollingSystem system) {
        return add(Traits.describing(system), system);
    }

    private Case add(Traits traits, PollingSystem system) {
        waits += system.size() * measures.size();
        if (cases.size() == MOST_CASES || waits > MOST_WAITS) {
            throw new BadInputException("a plan holds at most " + Digits.count(MOST_CASES) + " systems, with "
                    + Digits.count(MOST_WAITS) + " queues in all, counted once per measure");
        }
        var added = new Case(cases.size() + 1, traits, system);
        cases.add(added);
        return added;
    }
}
