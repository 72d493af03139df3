package org.pollinglab.testbed.plan;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.Leg;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.policy.BranchingRule;
import org.pollinglab.policy.VisitRules;

/**
 * One system of a plan.
 *
 * @param number its place in the plan, from 1
 * @param model the name of the file that it came from, or else empty
 * @param policy the name of the plan's policy that it is under, or else empty
 * @param original the system before that policy was applied
 */
public record Case(
        int number, Factors factors, PollingSystem system, String model, String policy, PollingSystem original) {
    /** The keys that cases are chosen and grouped by. */
    public static final List<String> KEYS = Stream.of(
                    Factors.KEYS,
                    List.of("routing", "arrivals"),
                    Families.KEYS,
                    Rules.KEYS,
                    List.of("model", Rules.ORDER, "policy"),
                    Rules.FURTHER)
            .flatMap(List::stream)
            .toList();

    /** The features that the first words of a class of system already tell, or that make no class of their own. */
    private static final Features IN_KIND = Features.CLASSICAL.and(
            Feature.LIMITED,
            Feature.BRANCHING,
            Feature.GLOBALLY_GATED,
            Feature.LOCAL_DISCIPLINE,
            Feature.OTHER_DISCIPLINE,
            Feature.TRACE);

    /** The features that systems.csv tells by their own columns. */
    public static final Features IN_COLUMNS = IN_KIND.and(
            Feature.SKIPPING,
            Feature.MIN_VISIT,
            Feature.MAX_VISIT,
            Feature.BUFFER,
            Feature.BATCH,
            Feature.OFFSET,
            Feature.MAP,
            Feature.ORDER,
            Feature.SHORTEST_FIRST);

    public Case(int number, Factors factors, PollingSystem system, String model) {
        this(number, factors, system, model, "", system);
    }

    public Case(int number, PollingSystem system) {
        this(number, Factors.describing(system), system, "");
    }

    /** Text or a number, for one of the {@link #KEYS}. */
    public Object value(String key) {
        return switch (key) {
            case "discipline" ->
                factors.discipline().equals(Factors.MIXED) && kindOfService().equals(Ranges.LIMITED)
                        ? Ranges.LIMITED
                        : factors.discipline();
            case "routing" -> kindOfRouting();
            case "arrivals" -> hasPoissonArrivals() ? "poisson" : "other";
            case Families.ARRIVAL, Families.SERVICE, Families.SWITCHOVER -> Families.describing(times(key));
            case "model" -> model;
            case "policy" -> policy;
            case Rules.ORDER ->
                system.queues().stream()
                        .map(queue -> queue.order().toString())
                        .reduce((one, other) -> one.equals(other) ? one : Factors.MIXED)
                        .orElseThrow();
            default ->
                !Factors.KEYS.contains(key)
                        ? Rules.describing(system, key)
                        : factors.values().get(Factors.KEYS.indexOf(key));
        };
    }

    /** The distributions that one of the keys of {@link Families} is about. */
    Stream<Distribution> times(String key) {
        return switch (key) {
            case Families.ARRIVAL -> system.queues().stream().map(Queue::arrivals);
            case Families.SERVICE -> system.queues().stream().map(Queue::service);
            default -> system.legs().stream().map(Leg::switchover);
        };
    }

    /** The kinds of discipline that it has, whatever their k. All mixes of branching ones are one kind, unless they are the paper's. */
    public String kindOfService() {
        if (Feature.BRANCHING.isIn(system)
                && system.queues().stream().allMatch(queue -> queue.discipline().rule() instanceof BranchingRule)) {
            return Sample.BRANCHING;
        }
        return system.queues().stream()
                .map(Queue::discipline)
                .sorted(Comparator.comparing(Discipline::feature).thenComparing(Discipline::toString))
                .map(discipline -> VisitRules.family(discipline.rule()))
                .distinct()
                .collect(joining(" and "));
    }

    /** The class of system, within which a method usually covers all or nothing. */
    public String classOfSystem() {
        return kindOfService() + ", " + value("routing") + ", " + (hasPoissonArrivals() ? "Poisson" : "not Poisson")
                + IN_KIND.lacking(system).stream().map(name -> ", " + name).collect(joining());
    }

    /** Its number, with the name of its file if it has one. */
    public String label() {
        return number + (model.isEmpty() ? "" : " (" + model + ")") + (policy.isEmpty() ? "" : " under " + policy);
    }

    /** A hash of the system alone, so that it gets the same sample path in any plan, and under each of the plan's policies. */
    public long fingerprint() {
        return Fingerprint.of(original);
    }

    public boolean hasPoissonArrivals() {
        return system.hasPoissonArrivals();
    }

    private String kindOfRouting() {
        if (system.routing().followsTable()) {
            return Feature.POLLING_TABLE.isIn(system) ? "table" : "cycle";
        }
        return Feature.MARKOV.isIn(system) ? "markov" : "dynamic";
    }
}
