package org.pollinglab.model;

import static java.util.stream.Collectors.joining;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import org.pollinglab.NotApplicableException;

/** The features that an engine, a control variate or a formula supports. */
public final class Features {
    /** Exhaustive and gated queues on a cycle or a table. */
    public static final Features CLASSICAL = only(Feature.EXHAUSTIVE, Feature.GATED, Feature.POLLING_TABLE);

    /** One server goes round its route without a pause, and what it does at a queue depends on that queue alone. */
    public static final Features LOCAL = CLASSICAL.and(
            Feature.LIMITED,
            Feature.BRANCHING,
            Feature.LOCAL_DISCIPLINE,
            Feature.ORDER,
            Feature.MAX_VISIT,
            Feature.TRACE,
            Feature.BATCH,
            Feature.OFFSET,
            Feature.MAP);

    /** One server goes round its route without a pause. */
    public static final Features PERIODIC = LOCAL.and(Feature.GLOBALLY_GATED, Feature.SHORTEST_FIRST);

    private final EnumSet<Feature> supported;

    private Features(EnumSet<Feature> supported) {
        this.supported = supported;
    }

    /** These features and no others. */
    public static Features only(Feature first, Feature... more) {
        return new Features(EnumSet.of(first, more));
    }

    /** These features too. */
    public Features and(Feature first, Feature... more) {
        EnumSet<Feature> all = EnumSet.of(first, more);
        all.addAll(supported);
        return new Features(all);
    }

    /** These features less some. */
    public Features without(Feature first, Feature... more) {
        EnumSet<Feature> rest = EnumSet.copyOf(supported);
        rest.removeAll(EnumSet.of(first, more));
        return new Features(rest);
    }

    /** Whether the system has no other feature. */
    public boolean cover(PollingSystem system) {
        return supported.containsAll(system.features().keySet());
    }

    /** The names of the system's other features. */
    public List<String> lacking(PollingSystem system) {
        return system.features().keySet().stream()
                .filter(feature -> !supported.contains(feature))
                .map(feature -> feature.name().toLowerCase(Locale.ROOT))
                .toList();
    }

    /** Refuses a system that has another feature, and says where it has it. */
    public void require(PollingSystem system) {
        system.features().forEach((feature, where) -> {
            if (!supported.contains(feature)) {
                throw new NotApplicableException("it needs "
                        + (feature.isDiscipline() ? disciplines() : feature.alternative) + ", and " + where.get());
            }
        });
    }

    private String disciplines() {
        return supported.stream()
                .filter(Feature::isDiscipline)
                .map(feature -> feature.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .collect(joining(", ", "", " service"))
                .replaceFirst(", (?=[^,]*$)", " or ");
    }
}
