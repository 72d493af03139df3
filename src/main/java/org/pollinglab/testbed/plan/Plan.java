package org.pollinglab.testbed.plan;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Documents;
import org.pollinglab.io.text.Node;
import org.pollinglab.model.Measure;
import org.pollinglab.model.Overrun;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.UnstableException;
import org.pollinglab.support.Lazy;

/** The systems of a test bed: those of its grids, then those of its random samples, then its models. {@link PlanReader} makes one. */
public final class Plan {
    /** A grid, a sample or a model, with the number of its first case and the range of systems that it spans. */
    record Part(String name, int firstCase, ParameterSpace space) {}

    private final List<Case> cases;
    private final List<Part> parts;
    private final List<Measure> measures;
    private final Policies policies;
    private final double mostSaturation;
    private final Map<String, Object> resolved;
    private final List<String> notes;
    private final Optional<String> omission;
    private final NavigableMap<Integer, String> partsByFirstCase = new TreeMap<>();
    private final Lazy<Boolean> isPaper = new Lazy<>(() -> PapersPlan.matches(this));

    Plan(
            List<Case> cases,
            List<Part> parts,
            List<Measure> measures,
            Policies policies,
            double mostSaturation,
            Map<String, Object> resolved,
            List<String> notes,
            Optional<String> omission) {
        this.cases = List.copyOf(cases);
        this.parts = List.copyOf(parts);
        this.measures = measures;
        this.policies = policies;
        this.mostSaturation = mostSaturation;
        this.resolved = Collections.unmodifiableMap(resolved);
        this.notes = List.copyOf(notes);
        this.omission = omission;
        parts.forEach(part -> partsByFirstCase.put(part.firstCase(), part.name()));
    }

    /** The plan in a user's file. */
    public static Plan read(Path file) {
        return new PlanReader(Documents.read(file, Decimal.AUTO), file, true).read();
    }

    /** The plan at {@code root} in the {@code file} of a run. */
    public static Plan stored(Node root, Path file) {
        return new PlanReader(root, file, false).read();
    }

    /** The paper's whole study. */
    public static Plan paper() {
        return PapersPlan.PLAN.get();
    }

    public List<Case> cases() {
        return cases;
    }

    /** What a run finds and scores: the mean, and then the measures that the plan names. */
    public List<Measure> measures() {
        return measures;
    }

    public Policies policies() {
        return policies;
    }

    /** What the readers of its model files had to say. */
    public List<String> notes() {
        return notes;
    }

    /** How many points were left out and why, if any were. */
    public Optional<String> omission() {
        return omission;
    }

    /** The plan with defaults filled in and model files written out, so that it stands alone. */
    public Map<String, Object> resolved() {
        return resolved;
    }

    /** Whether the published figures are about this plan. */
    public boolean isPaper() {
        return isPaper.get();
    }

    /** The grid or sample that a case comes from, or else the models. */
    public String partOf(Case subject) {
        return requireNonNull(partsByFirstCase.floorEntry(subject.number())).getValue();
    }

    /** The ranges of each grid and sample, and each model as a range of one. */
    public List<ParameterSpace> spaces() {
        return parts.stream().map(Part::space).flatMap(policies::expand).toList();
    }

    /** The system that the sampler picks, unless it is unstable or more saturated than the plan allows. */
    public Optional<PollingSystem> systemAt(ParameterSpace space, ParameterSampler sampler) {
        try {
            return Optional.of(space.at(sampler)).filter(system -> system.saturation() <= mostSaturation);
        } catch (UnstableException unstable) {
            return Optional.empty();
        }
    }

    /** The cases, and for the paper's study the points of its Figure 1 after them. */
    public List<Case> casesWithFigure() {
        List<Case> all = new ArrayList<>(cases);
        if (isPaper()) {
            PaperFigures.firstFigureSystems().forEach(system -> all.add(new Case(all.size() + 1, system)));
        }
        return all;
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
}
