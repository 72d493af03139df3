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
                .forPrograms("limits", row -> limits(row.system()))
                .onlyIf(
                        !present.system().routing().changeovers().isEmpty()
                                && present.system().routing().isPeriodic(),
                        columns -> columns.forPeople(
                                moves, row -> Digits.brief(row.system().totalSwitchover() / scale.length())));
        Tabular weighted = designs.table("", "", "design", "route", moves, "weighted " + measure.inWords());
        return new DesignTables(
                lead(result, rows.get(0), objective), List.of(weighted, byQueue(result, objective)), designs);
    }

    private static List<String> lead(Optimization result, Row present, Objective objective) {
        if (result.best().equals(result.present())) {
            return List.of(
                    "Keep the present design: the search found none that lowers " + aim(objective, present.system()));
        }
        return List.of(
                "Use " + changes(present.system(), result.best().system()) + ".",
                verdict("the present design", present, result.objective(result.best()), result.gain(), objective));
    }

    /** The end of a sentence on what a search tried to lower. */
    private static String aim(Objective objective, PollingSystem system) {
        return objective.inWords(system)
                + (objective.hasLossCeiling(system) ? " without losing more customers at some queue." : ".");
    }

    private static Tabular byQueue(Optimization result, Objective objective) {
        PollingSystem system = result.present().system();
        Listing<Integer> queues = Listing.of(
                        IntStream.range(0, system.size()).boxed().toList(), system.units())
                .forPeople("queue", queue -> system.queue(queue).name());
        queues = withDesign(queues, "present", result.present(), objective);
        queues = withDesign(queues, "best", result.best(), objective);
        return queues.table(
                "",
                (result.triedEveryDesign() ? "Scored all " : "A local search scored ")
                        + Digits.count(result.designsScored()) + " designs.");
    }

    private static Listing<Integer> withDesign(
            Listing<Integer> before, String name, Waits design, Objective objective) {
        Measure measure = objective.measure();
        PollingSystem system = design.system();
        return before.forPeople(name, queue -> rule(system.queue(queue), system.units()))
                .measure(measure, "", "", measure.inWords(), queue -> design.estimate(measure, queue))
                .onlyIf(
                        objective.hasLossCeiling(system),
                        more -> more.measure(Measure.LOSS, "", "", "loss", design::loss));
    }

    public static DesignTables of(Tuning tuning, Objective objective) {
        Measure measure = objective.measure();
        Map<String, Tuning.Outcome> outcomes = new LinkedHashMap<>();
        tuning.present().ifPresent(design -> outcomes.put("present", design));
        outcomes.put("best", tuning.tuned());
        tuning.bestStatic().ifPresent(design -> outcomes.put("static", design));
        List<Row> rows = outcomes.entrySet().stream()
                .map(each -> row(each.getKey(), each.getValue()))
                .toList();
        Listing<Row> designs = columns(rows, measure)
                .forPrograms(
                        "parameters",
                        row -> Digits.assignments(row.system().routing().parameters()))
                .forPrograms(
                        "gain_over_static",
                        "gain_over_static_half_width",
                        row -> Objects.requireNonNull(outcomes.get(row.name())).gainOverStatic());
        String note =
                "Scored " + tuning.scored() + " values on the same customers. These figures come from fresh runs.";
        return new DesignTables(
                lead(tuning, objective),
                List.of(designs.table("", note, "design", "with", "weighted " + measure.inWords())),
                designs);
    }

    private static List<String> lead(Tuning tuning, Objective objective) {
        Tuning.Outcome tuned = tuning.tuned();
        List<String> lead = new ArrayList<>();
        if (tuning.present().map(Tuning.Outcome::system).equals(Optional.of(tuned.system()))) {
            lead.add("Keep " + describe(tuned.system()) + ": the search found no values that lower "
                    + aim(objective, tuned.system()));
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
        return lead;
    }

    public static DesignTables of(DynamicOptimization result) {
        DynamicOptimization.Design first = result.designs().get(0);
        Map<String, Estimate> excess = new LinkedHashMap<>();
        result.designs().forEach(design -> excess.put(design.name(), result.excess(design)));
        List<Row> rows = result.designs().stream()
                .map(design -> new Row(
                        design.name(), design.system(), design.meanWait(), design.meanWait(), gainOver(first, design)))
                .toList();
        double bound = result.optimum().lowerBound();
        Listing<Row> designs = columns(rows, Measure.MEAN)
                .forPrograms("limits", row -> limits(row.system()))
                .forPrograms("lower_bound", any -> bound)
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

    /** There is a gain only over the present design, which comes first if it is stable. */
    private static Estimate gainOver(DynamicOptimization.Design first, DynamicOptimization.Design design) {
        if (!first.name().equals("present") || design.equals(first)) {
            return AnswerRow.NONE;
        }
        return new Estimate(
                first.meanWait().value() - design.meanWait().value(),
                Math.hypot(first.meanWait().halfWidth(), design.meanWait().halfWidth()));
    }

    private static Row row(String name, Tuning.Outcome design) {
        return new Row(name, design.system(), design.meanWait(), design.objective(), design.gain());
    }

    /** The gain is in the measure, whose own columns hold its weighted mean. */
    private static Listing<Row> columns(List<Row> rows, Measure measure) {
        return Listing.of(rows, rows.get(0).system().units())
                .column("design", "design", Row::name)
                .forPrograms("order", row -> order(row.system()))
                .forPeople("route", row -> order(row.system()) + cycle(row.system()))
                .forPeople("with", row -> describe(row.system()))
                .forPrograms(
                        "gated",
                        row -> row.system().queues().stream()
                                .filter(queue -> queue.discipline().equals(Discipline.GATED))
                                .map(Queue::name)
                                .collect(Collectors.joining(", ")))
                .time("weighted_mean_wait", "half_width", "weighted mean wait", Row::meanWait)
                .forPrograms("gain", "gain_half_width", Row::gain)
                .forPrograms(
                        "within_noise",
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
        if (!design.routing().parameters().isEmpty()) {
            return Digits.assignments(design.routing().parameters());
        }
        if (design.routing().rule() instanceof CodedPolicy) {
            return order(design);
        }
        return "order " + order(design) + "; "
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
