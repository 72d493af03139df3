package org.pollinglab.applications.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.applications.design.DynamicOptimization;
import org.pollinglab.applications.design.Tuning;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Stop;
import org.pollinglab.model.Units;
import org.pollinglab.planning.Objective;
import org.pollinglab.planning.Optimization;
import org.pollinglab.planning.SearchSpace;
import org.pollinglab.planning.Waits;
import org.pollinglab.policy.CodedPolicy;
import org.pollinglab.render.Findings;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Tabular;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/** The present design of a model beside the best one that a search found. */
public record DesignTables(List<String> lead, List<Tabular> tables, Listing<?> listing) implements Findings {
    /** A design's weighted figures, and its gain over the present one. */
    private record Row(String name, PollingSystem system, Estimate meanWait, Estimate objective, Estimate gain) {}

    public static DesignTables of(Optimization result, Objective objective) {
        Measure measure = objective.measure();
        Waits present = result.present();
        Waits best = result.best();
        Units units = present.system().units();
        List<Row> rows = List.of(
                new Row(
                        "present",
                        present.system(),
                        result.weightedMeanWait(present),
                        result.objective(present),
                        AnswerRow.NONE),
                new Row("best", best.system(), result.weightedMeanWait(best), result.objective(best), result.gain()));
        Units.Scale scale = units.scaleFor(present.system().totalSwitchover());
        String moves = scale.units().ofTime("changeovers");
        Listing<Row> designs = columns(rows, measure)
                .column("limits", "", row -> limits(row.system()))
                .onlyIf(
                        !present.system().routing().changeovers().isEmpty()
                                && present.system().routing().isPeriodic(),
                        columns -> columns.column(
                                "", moves, row -> Digits.brief(row.system().totalSwitchover() / scale.length())));
        boolean hasCeiling = objective.hasLossCeiling(present.system());
        Tabular byQueue = Listing.of(
                        IntStream.range(0, present.system().size()).boxed().toList(), units)
                .column("", "queue", queue -> present.system().queue(queue).name())
                .each(
                        List.of(0, 1),
                        (columns, row) -> columns.column(
                                        "",
                                        rows.get(row).name(),
                                        queue -> rule(rows.get(row).system().queue(queue), units))
                                .measure(
                                        measure,
                                        "",
                                        "",
                                        measure.inWords(),
                                        queue -> (row == 0 ? present : best).estimate(measure, queue))
                                .onlyIf(
                                        hasCeiling,
                                        more -> more.measure(
                                                Measure.LOSS, "", "", "loss", (row == 0 ? present : best)::loss)))
                .table(
                        "",
                        (result.triedEveryDesign() ? "Scored all " : "A local search scored ")
                                + Digits.count(result.designsScored()) + " designs.");
        List<String> lead;
        if (best.equals(present)) {
            lead = List.of(
                    "Keep the present design: the search found none that lowers " + objective.inWords(present.system())
                            + (hasCeiling ? " without losing more customers at some queue." : "."));
        } else {
            lead = List.of(
                    "Use " + changes(present.system(), best.system()) + ".",
                    verdict("the present design", rows.get(0), rows.get(1).objective(), result.gain(), objective));
        }
        return new DesignTables(
                lead,
                List.of(designs.table("", "", "design", "route", moves, "weighted " + measure.inWords()), byQueue),
                designs);
    }

    public static DesignTables of(Tuning tuning, Objective objective) {
        Measure measure = objective.measure();
        Tuning.Outcome tuned = tuning.tuned();
        Map<String, Tuning.Outcome> outcomes = new LinkedHashMap<>();
        tuning.present().ifPresent(design -> outcomes.put("present", design));
        outcomes.put("best", tuning.tuned());
        tuning.bestStatic().ifPresent(design -> outcomes.put("static", design));
        List<Row> rows = outcomes.entrySet().stream()
                .map(each -> row(each.getKey(), each.getValue()))
                .toList();
        Listing<Row> designs = columns(rows, measure)
                .column(
                        "parameters",
                        "",
                        row -> Digits.assignments(row.system().routing().parameters()))
                .estimate(
                        "gain_over_static",
                        "gain_over_static_half_width",
                        "",
                        row -> Objects.requireNonNull(outcomes.get(row.name())).gainOverStatic());
        List<String> lead = new ArrayList<>();
        if (tuning.present().map(Tuning.Outcome::system).equals(Optional.of(tuned.system()))) {
            lead.add("Keep " + describe(tuned.system()) + ": the search found no values that lower "
                    + objective.inWords(tuned.system())
                    + (objective.hasLossCeiling(tuned.system())
                            ? " without losing more customers at some queue."
                            : "."));
        } else {
            lead.add("Use " + describe(tuned.system()) + ".");
            tuning.present()
                    .ifPresent(rival -> lead.add(
                            verdict("the present values", row("", rival), tuned.objective(), tuned.gain(), objective)));
        }
        tuning.bestStatic()
                .ifPresent(rival -> lead.add(verdict(
                        "the best static design",
                        row("", rival),
                        tuned.objective(),
                        tuned.gainOverStatic(),
                        objective)));
        return new DesignTables(
                lead,
                List.of(designs.table(
                        "",
                        "Scored " + tuning.scored()
                                + " values on the same customers. These figures come from fresh runs.",
                        "design",
                        "with",
                        "weighted " + measure.inWords())),
                designs);
    }

    public static DesignTables of(DynamicOptimization result) {
        DynamicOptimization.Design first = result.designs().get(0);
        Map<String, Estimate> excess = new LinkedHashMap<>();
        result.designs().forEach(design -> excess.put(design.name(), result.excess(design)));
        List<Row> rows = result.designs().stream()
                .map(design -> new Row(
                        design.name(),
                        design.system(),
                        design.meanWait(),
                        design.meanWait(),
                        !first.name().equals("present") || design.equals(first)
                                ? AnswerRow.NONE
                                : new Estimate(
                                        first.meanWait().value()
                                                - design.meanWait().value(),
                                        Math.hypot(
                                                first.meanWait().halfWidth(),
                                                design.meanWait().halfWidth()))))
                .toList();
        double bound = result.optimum().lowerBound();
        Listing<Row> designs = columns(rows, Measure.MEAN)
                .column("limits", "", row -> limits(row.system()))
                .number("lower_bound", "", any -> bound)
                .estimate(
                        "excess",
                        "excess_half_width",
                        "above the bound",
                        row -> excess.getOrDefault(row.name(), AnswerRow.NONE),
                        Tabular::points);
        String others = Stream.of("present", "static")
                .filter(excess::containsKey)
                .map(name -> (name.equals("present") ? "the present policy" : "the best static design") + " is "
                        + Digits.fixed(
                                100 * excess.getOrDefault(name, AnswerRow.NONE).value(), 1) + "% above that")
                .collect(Collectors.joining(", and "));
        return new DesignTables(
                List.of("No policy has a weighted mean wait below "
                        + Tabular.time(Listing.plain(bound), first.system().units())
                        + (others.isEmpty() ? "." : ": " + others + ".")),
                List.of(designs.table(
                        "",
                        "The bound holds for policies that see no service times and interrupt nothing. Its caps on the queues were "
                                + Spelling.list(result.optimum().caps()) + "."
                                + (first.system().routing().isPeriodic()
                                                && first.system().totalSwitchover() > 0
                                        ? " A fixed route also visits empty queues, so try empty_queues: skip first."
                                        : ""),
                        "design",
                        "with",
                        "weighted_mean_wait",
                        "excess")),
                designs);
    }

    private static Row row(String name, Tuning.Outcome design) {
        return new Row(name, design.system(), design.meanWait(), design.objective(), design.gain());
    }

    /** The gain is in the measure, whose own columns hold its weighted mean. */
    private static Listing<Row> columns(List<Row> rows, Measure measure) {
        return Listing.of(rows, rows.get(0).system().units())
                .column("design", "design", Row::name)
                .column("order", "", row -> order(row.system()))
                .column("", "route", row -> order(row.system()) + cycle(row.system()))
                .column("", "with", row -> describe(row.system()))
                .column(
                        "gated",
                        "",
                        row -> row.system().queues().stream()
                                .filter(queue -> queue.discipline().equals(Discipline.GATED))
                                .map(Queue::name)
                                .collect(Collectors.joining(", ")))
                .time("weighted_mean_wait", "half_width", "weighted mean wait", Row::meanWait)
                .estimate("gain", "gain_half_width", "", Row::gain)
                .column(
                        "within_noise",
                        "",
                        row -> Double.isNaN(row.gain().value())
                                ? (Object) Double.NaN
                                : (Object) row.gain().covers(0))
                .onlyIf(
                        !measure.equals(Measure.MEAN),
                        columns -> columns.measure(
                                measure,
                                measure.column(),
                                measure.halfWidthColumn(),
                                "weighted " + measure.inWords(),
                                Row::objective));
    }

    private static String verdict(String rivalName, Row rival, Estimate reached, Estimate gain, Objective objective) {
        String subject = "Against " + rivalName + ", " + objective.inWords(rival.system());
        var size = new Estimate(Math.abs(gain.value()), gain.halfWidth());
        double before = rival.objective().value();
        Function<Estimate, String> shown =
                Changes.format(objective.measure(), rival.system().units(), before);
        if (size.value() == 0) {
            return subject + " is the same.";
        }
        return subject + " " + Changes.fromTo(Listing.plain(before), Listing.plain(reached.value()), shown) + ", by "
                + shown.apply(size) + " or " + Tabular.percent(size.value() / before)
                + (gain.covers(0) ? ", which is within the noise; a finer --precision may settle it." : ".");
    }

    /** What to do to get from one design to another: the order, the cycle, and each new rule with the queues that get it. */
    private static String changes(PollingSystem present, PollingSystem best) {
        List<String> parts = new ArrayList<>();
        if (!order(best).equals(order(present))) {
            parts.add("the order " + order(best));
        }
        if (best.routing().cycle() != present.routing().cycle()) {
            parts.add("a cycle of "
                    + best.units().withTime(Digits.brief(best.routing().cycle())));
        }
        Map<String, List<String>> queuesByRule = new LinkedHashMap<>();
        for (int position = 0; position < best.size(); position++) {
            Queue queue = best.queue(position);
            if (!queue.equals(present.queue(position))) {
                String rule = queue.hasFixedGreen()
                        ? rule(queue, best.units())
                        : "the discipline " + rule(queue, best.units());
                queuesByRule.computeIfAbsent(rule, any -> new ArrayList<>()).add(queue.name());
            }
        }
        queuesByRule.forEach((rule, queues) -> parts.add(rule + " at " + Spelling.list(queues)));
        return parts.isEmpty() ? "the best design below" : String.join("; ", parts);
    }

    private static String describe(PollingSystem design) {
        return design.routing().rule() instanceof CodedPolicy
                        && design.routing().parameters().isEmpty()
                ? order(design)
                : !design.routing().parameters().isEmpty()
                        ? Digits.assignments(design.routing().parameters())
                        : "order " + order(design) + "; "
                                + design.queues().stream()
                                        .map(queue -> queue.discipline().toString())
                                        .collect(Collectors.joining(", "));
    }

    private static String limits(PollingSystem design) {
        return design.queues().stream()
                .filter(queue -> SearchSpace.isLimit(queue) || queue.hasVisitTimes())
                .map(queue -> queue.name() + ": " + rule(queue, Units.NONE))
                .collect(Collectors.joining("; "));
    }

    private static String rule(Queue queue, Units units) {
        if (queue.hasFixedGreen()) {
            return "green " + units.withTime(Digits.brief(queue.maxVisit()));
        }
        return queue.discipline()
                + (queue.minVisit() > 0 ? ", min " + units.withTime(Digits.brief(queue.minVisit())) : "")
                + (Double.isFinite(queue.maxVisit()) ? ", max " + units.withTime(Digits.brief(queue.maxVisit())) : "");
    }

    private static String cycle(PollingSystem design) {
        return design.routing().hasCycle()
                ? ", in a cycle of "
                        + design.units().withTime(Digits.brief(design.routing().cycle()))
                : "";
    }

    static String order(PollingSystem design) {
        return design.routing().followsTable()
                ? design.route().stops().stream().map(Stop::toString).collect(Collectors.joining(", "))
                : design.routing().rule().toString();
    }
}
