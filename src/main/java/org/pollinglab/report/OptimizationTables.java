package org.pollinglab.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Stop;
import org.pollinglab.model.Units;
import org.pollinglab.planning.Optimization;
import org.pollinglab.planning.SearchSpace;
import org.pollinglab.planning.Waits;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;

/** The present design beside the best one. */
public record OptimizationTables(Optimization result, Measure measure) {
    public String text() {
        Waits present = result.present();
        Waits best = result.best();
        Units units = present.system().units();
        List<List<Tabular.Cell>> rows = new ArrayList<>();
        for (int i = 0; i < present.system().size(); i++) {
            rows.add(Tabular.row(
                    present.system().queue(i).name(),
                    rule(present.system().queue(i), units),
                    Tabular.interval(present.estimate(measure, i)),
                    rule(best.system().queue(i), units),
                    Tabular.interval(best.estimate(measure, i))));
        }
        rows.add(Tabular.row(
                "weighted",
                "",
                Tabular.interval(result.objective(present)),
                "",
                Tabular.interval(result.objective(best))));
        String verdict = best.equals(present)
                ? "No design beats the present one, so the gain is 0."
                : (result.isGainCertain() ? "The gain is " : "The gain may be ")
                        + (measure.equals(Measure.LOSS) ? Units.NONE : units).withTime(Tabular.interval(result.gain()))
                        + ", or "
                        + Digits.percent(result.gain().value()
                                / result.objective(present).value())
                        + (result.isGainCertain()
                                ? "."
                                : ". That is within the noise; a finer --precision may settle it.");
        return (result.triedEveryDesign() ? "Scored all " : "A local search scored ")
                + Digits.count(result.designsScored()) + " designs.\n"
                + "Present order: " + order(present.system()) + cycle(present.system()) + "\nBest order:    "
                + order(best.system()) + cycle(best.system()) + "\n\n"
                + Markup.text(new Tabular(
                        "",
                        List.of("queue", "present", measure.heading(units), "best", measure.heading(units)),
                        rows,
                        ""))
                + "\n" + verdict + "\n";
    }

    /** The gain is in the measure, whose own columns hold its weighted mean. */
    public Listing listing() {
        Listing listing = new Listing(
                Stream.concat(columns(measure).stream(), Stream.of("limits")).toList());
        listing.add(row("present", result.present(), Double.NaN, Double.NaN, Double.NaN));
        listing.add(
                row("best", result.best(), result.gain().value(), result.gain().halfWidth(), !result.isGainCertain()));
        return listing;
    }

    private Object[] row(String name, Waits design, Object... gain) {
        Estimate mean = result.weightedMeanWait(design);
        List<Object> cells = new ArrayList<>(
                List.of(name, order(design.system()), gated(design.system()), mean.value(), mean.halfWidth()));
        cells.addAll(List.of(gain));
        if (!measure.equals(Measure.MEAN)) {
            cells.addAll(List.of(
                    result.objective(design).value(), result.objective(design).halfWidth()));
        }
        cells.add(design.system().queues().stream()
                .filter(queue -> SearchSpace.isLimit(queue) || queue.hasVisitTimes())
                .map(queue -> queue.name() + ": " + rule(queue, Units.NONE))
                .collect(joining("; ")));
        return cells.toArray();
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

    static List<String> columns(Measure measure) {
        return Stream.concat(
                        Stream.of(
                                "design",
                                "order",
                                "gated",
                                "weighted_mean_wait",
                                "half_width",
                                "gain",
                                "gain_half_width",
                                "within_noise"),
                        measure.equals(Measure.MEAN)
                                ? Stream.empty()
                                : Stream.of(measure.column(), measure.halfWidthColumn()))
                .toList();
    }

    static String order(PollingSystem design) {
        return design.routing().followsTable()
                ? design.route().stops().stream().map(Stop::toString).collect(joining(", "))
                : design.routing().rule().toString();
    }

    static String gated(PollingSystem design) {
        return design.queues().stream()
                .filter(queue -> queue.discipline().equals(Discipline.GATED))
                .map(Queue::name)
                .collect(joining(", "));
    }
}
