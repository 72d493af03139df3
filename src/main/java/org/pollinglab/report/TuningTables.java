package org.pollinglab.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.planning.Tuning;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;

/** A model with its present parameters and its best ones, beside the best static design. */
public record TuningTables(Tuning tuning, Measure measure) {
    public String text() {
        List<List<Tabular.Cell>> rows = new ArrayList<>();
        designs()
                .forEach((name, design) ->
                        rows.add(Tabular.row(name, describe(design.system()), Tabular.interval(design.objective()))));
        return "Scored " + tuning.scored() + " values on the same customers. These figures come from fresh runs.\n\n"
                + Markup.text(new Tabular("", List.of("design", "with", "weighted " + measure.inWords()), rows, ""))
                + "\n"
                + tuning.present()
                        .map(rival ->
                                verdict("the present values", tuning.tuned().gain(), rival))
                        .orElse("")
                + tuning.bestStatic()
                        .map(rival ->
                                verdict("the best static design", tuning.tuned().gainOverStatic(), rival))
                        .orElse("");
    }

    public Listing listing() {
        var listing = new Listing(Stream.concat(
                        OptimizationTables.columns(measure).stream(),
                        Stream.of("parameters", "gain_over_static", "gain_over_static_half_width"))
                .toList());
        designs().forEach((name, design) -> {
            List<Object> cells = new ArrayList<>(List.of(
                    name,
                    OptimizationTables.order(design.system()),
                    OptimizationTables.gated(design.system()),
                    design.meanWait().value(),
                    design.meanWait().halfWidth(),
                    design.gain().value(),
                    design.gain().halfWidth(),
                    Double.isNaN(design.gain().value())
                            ? Double.NaN
                            : design.gain().covers(0)));
            if (!measure.equals(Measure.MEAN)) {
                cells.addAll(
                        List.of(design.objective().value(), design.objective().halfWidth()));
            }
            cells.addAll(List.of(
                    parameters(design.system()),
                    design.gainOverStatic().value(),
                    design.gainOverStatic().halfWidth()));
            listing.add(cells.toArray());
        });
        return listing;
    }

    private Map<String, Tuning.Outcome> designs() {
        Map<String, Tuning.Outcome> designs = new LinkedHashMap<>();
        tuning.present().ifPresent(design -> designs.put("present", design));
        designs.put("best", tuning.tuned());
        tuning.bestStatic().ifPresent(design -> designs.put("static", design));
        return designs;
    }

    private static String verdict(String rivalName, Estimate gain, Tuning.Outcome rival) {
        return "Against " + rivalName + " the " + (gain.value() < 0 ? "loss" : "gain") + " is "
                + Tabular.interval(new Estimate(Math.abs(gain.value()), gain.halfWidth())) + ", or "
                + Tabular.percent(Math.abs(gain.value()) / rival.objective().value())
                + (gain.halfWidth() > 0 && gain.covers(0) ? ", which is within the noise.\n" : ".\n");
    }

    private static String describe(PollingSystem design) {
        return !design.routing().parameters().isEmpty()
                ? parameters(design)
                : "order " + OptimizationTables.order(design) + "; "
                        + design.queues().stream()
                                .map(queue -> queue.discipline().toString())
                                .collect(joining(", "));
    }

    private static String parameters(PollingSystem design) {
        return Digits.assignments(design.routing().parameters());
    }
}
