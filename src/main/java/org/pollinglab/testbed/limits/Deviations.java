package org.pollinglab.testbed.limits;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.scoring.Predictor;

/**
 * How far one method departs from each known limit.
 *
 * @param byLimit the largest relative departure over the test systems that it covers; a limit with none of those is absent
 */
public record Deviations(String method, Map<Limit, Double> byLimit) {
    /** A limit is kept up to this departure, which leaves room for how closely a test system can approach it. */
    public static final double TOLERANCE = 1e-3;

    /** The tests of all limits, and their systems as cases. They are the same for every method. */
    private record Tests(Map<Limit, List<Probe>> probes, Map<PollingSystem, Case> cases) {
        static final Tests ALL = build();

        private static Tests build() {
            Map<Limit, List<Probe>> probes = new EnumMap<>(Limit.class);
            Map<PollingSystem, Case> cases = new LinkedHashMap<>();
            for (Limit limit : Limit.values()) {
                List<Probe> tests = limit.probes().toList();
                probes.put(limit, tests);
                tests.stream()
                        .flatMap(probe -> probe.systems().stream())
                        .forEach(system -> cases.putIfAbsent(system, new Case(cases.size() + 1, system)));
            }
            return new Tests(probes, cases);
        }
    }

    /** Those of each method of a predictor, who is asked about all test systems at once. */
    public static List<Deviations> of(Predictor predictor) {
        Map<Limit, List<Probe>> probes = Tests.ALL.probes();
        Map<PollingSystem, Case> cases = Tests.ALL.cases();
        return predictor.predict(List.copyOf(cases.values()), List.of(Measure.MEAN)).stream()
                .map(set -> {
                    Map<Limit, Double> byLimit = new EnumMap<>(Limit.class);
                    probes.forEach((limit, tests) -> tests.stream()
                            .flatMapToDouble(probe -> deviation(probe, set, cases).stream())
                            .max()
                            .ifPresent(largest -> byLimit.put(limit, largest)));
                    return new Deviations(set.name(), byLimit);
                })
                .filter(method -> !method.byLimit().isEmpty())
                .toList();
    }

    /** Whether both could be those of one method, on processors that round differently. */
    public boolean agreesWith(Deviations other) {
        return byLimit.keySet().equals(other.byLimit.keySet())
                && byLimit.entrySet().stream().allMatch(limit -> {
                    double theirs = requireNonNull(other.byLimit.get(limit.getKey()));
                    return limit.getValue() == theirs || Math.abs(limit.getValue() - theirs) <= 1e-6 * (1 + theirs);
                });
    }

    public boolean keeps(Limit limit) {
        return byLimit.getOrDefault(limit, Double.NaN) <= TOLERANCE;
    }

    private static OptionalDouble deviation(Probe probe, PredictionSet set, Map<PollingSystem, Case> cases) {
        List<double[]> waits = probe.systems().stream()
                .map(system -> requireNonNull(cases.get(system)))
                .map(subject -> IntStream.range(0, subject.system().size())
                        .mapToDouble(queue -> set.prediction(subject, queue))
                        .toArray())
                .toList();
        double deviation = probe.deviation().applyAsDouble(waits);
        return Double.isNaN(deviation) ? OptionalDouble.empty() : OptionalDouble.of(deviation);
    }
}
