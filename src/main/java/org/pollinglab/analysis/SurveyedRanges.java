package org.pollinglab.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.policy.BranchingRule;
import org.pollinglab.support.Digits;

/** The ranges of the test beds in results/, on which the errors of the formulas were measured. */
final class SurveyedRanges {
    private record Span(double least, double most) {
        /** A plan's values come back from a system with their last digits changed. */
        boolean holds(double value) {
            return value >= least * (1 - 1e-9) && value <= most * (1 + 1e-9);
        }
    }

    /** The switch-overs are in mean service times. */
    private record Ranges(
            Span queues,
            Span load,
            Span arrivalScv,
            Span serviceScv,
            Span switchoverScv,
            Span imbalance,
            Span switchover) {
        Optional<String> departure(PollingSystem system) {
            double service = system.queues().stream()
                    .mapToDouble(queue -> queue.service().mean())
                    .average()
                    .orElseThrow();
            return Stream.of(
                            outside(
                                    "an arrival SCV",
                                    arrivalScv,
                                    perQueue(system, queue -> queue.arrivals().scv())),
                            outside(
                                    "a service SCV",
                                    serviceScv,
                                    perQueue(system, queue -> queue.service().scv())),
                            outside("the number of queues", queues, system.size()),
                            outside("the load", load, system.load()),
                            outside(
                                    "the ratio of switch-over to service times",
                                    switchover,
                                    system.totalSwitchover() / system.size() / service),
                            outside(
                                    "a switch-over SCV",
                                    switchoverScv,
                                    system.legs().stream()
                                            .mapToDouble(leg -> leg.switchover().scv())
                                            .toArray()),
                            outside(
                                    "the ratio of two arrival rates",
                                    imbalance,
                                    ratioOfExtremes(perQueue(system, Queue::arrivalRate))),
                            outside(
                                    "the ratio of two service times",
                                    imbalance,
                                    ratioOfExtremes(perQueue(
                                            system, queue -> queue.service().mean()))))
                    .flatMap(Optional::stream)
                    .findFirst();
        }
    }

    private static final Ranges RANDOM = new Ranges(
            new Span(2, 8),
            new Span(0.1, 0.95),
            new Span(0.2, 4),
            new Span(0.1, 3),
            new Span(0.1, 2),
            new Span(1, 6),
            new Span(0.1, 10));
    private static final Ranges TABLE_1 = new Ranges(
            new Span(2, 10),
            new Span(0.1, 0.99),
            new Span(0.25, 2),
            new Span(0.25, 1),
            new Span(0.25, 1),
            new Span(1, 5),
            new Span(1, 5));
    private static final Ranges TABLE_4 = new Ranges(
            new Span(2, 5),
            new Span(0.1, 0.99),
            new Span(1, 1),
            new Span(2, 10),
            new Span(2, 10),
            new Span(1, 5),
            new Span(1, 5));

    private SurveyedRanges() {}

    static List<String> warnings(PollingSystem system, boolean forSpread) {
        return departure(system, forSpread).stream().toList();
    }

    /** A sentence on what puts the system outside every test bed, if anything does. */
    static Optional<String> departure(PollingSystem system, boolean forSpread) {
        Optional<String> cause = system.queues().stream()
                .filter(queue -> !queue.arrivals().isFit())
                .findFirst()
                .map(queue -> "the time between arrivals of " + queue + " is "
                        + queue.arrivals().family() + ", not a two-moment fit")
                .or(() -> beyondCycles(system, forSpread));
        boolean asInPaper = !forSpread
                && !Feature.LIMITED.isIn(system)
                && !Feature.POLLING_TABLE.isIn(system)
                && !Feature.BRANCHING.isIn(system)
                && Stream.of(TABLE_1, TABLE_4)
                        .anyMatch(ranges -> ranges.departure(system).isEmpty());
        if (cause.isEmpty() && !asInPaper) {
            cause = RANDOM.departure(system);
        }
        return cause.map(text ->
                "the model lies outside the ranges that were surveyed, so the error of an approximation is unknown: "
                        + text);
    }

    /** The further ranges of the test beds for the spread, for tables, and for limited and branching service. */
    private static Optional<String> beyondCycles(PollingSystem system, boolean forSpread) {
        if (Feature.LIMITED.isIn(system)) {
            return system.queues().stream().anyMatch(queue -> queue.discipline().feature() != Feature.LIMITED)
                    ? Optional.of("some queues are limited and some are not")
                    : outside("a limit", new Span(1, 10), perQueue(system, queue ->
                                    (double) queue.discipline().limit()))
                            .or(() -> outside("the saturation", new Span(0.1, 0.95), system.saturation()));
        }
        if (Feature.BRANCHING.isIn(system)) {
            List<BranchingRule> rules = system.queues().stream()
                    .map(queue -> (BranchingRule) queue.discipline().rule())
                    .toList();
            return outside(
                            "a discipline's p",
                            new Span(0.2, 1),
                            rules.stream()
                                    .mapToDouble(BranchingRule::probability)
                                    .toArray())
                    .or(() -> outside(
                            "the number of gates in a visit",
                            new Span(0, 4),
                            rules.stream().mapToDouble(BranchingRule::gates).toArray()));
        }
        if (Feature.POLLING_TABLE.isIn(system)) {
            double[] visits = new double[system.size()];
            system.legs().forEach(leg -> visits[leg.queue()]++);
            return forSpread
                    ? Optional.of("the spread was surveyed on cycles only")
                    : outside("the number of visits to a queue", new Span(1, 3), visits)
                            .or(() -> outside("the number of queues on a table", new Span(3, 8), system.size()));
        }
        return forSpread ? outside("the load, for the spread,", new Span(0.1, 0.9), system.load()) : Optional.empty();
    }

    private static Optional<String> outside(String name, Span span, double... values) {
        return Arrays.stream(values)
                .filter(value -> !span.holds(value))
                .boxed()
                .findFirst()
                .map(value -> name + " is " + Digits.full(Digits.rounded(value, 3)) + ", not "
                        + Digits.brief(span.least()) + " to " + Digits.brief(span.most()));
    }

    private static double[] perQueue(PollingSystem system, ToDoubleFunction<Queue> value) {
        return system.queues().stream().mapToDouble(value).toArray();
    }

    private static double ratioOfExtremes(double[] values) {
        return StatUtils.max(values) / StatUtils.min(values);
    }
}
