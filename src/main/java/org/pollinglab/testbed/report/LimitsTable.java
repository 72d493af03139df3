package org.pollinglab.testbed.report;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pollinglab.analysis.Catalogue;
import org.pollinglab.model.Measure;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Tabular;
import org.pollinglab.render.Tabular.Cell;
import org.pollinglab.testbed.external.OutsideMethods;
import org.pollinglab.testbed.limits.Deviations;
import org.pollinglab.testbed.limits.Limit;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.scoring.MethodSet;
import org.pollinglab.testbed.scoring.Predictor;

/** Which exact results each method keeps. */
record LimitsTable(List<Deviations> methods) {
    /** The outside methods come first. */
    static LimitsTable of(Plan plan, OutsideMethods outside) {
        return new LimitsTable(Stream.concat(
                        outside.limits().stream(),
                        MethodSet.formulas(plan, Measure.MEAN).stream()
                                .flatMap(formula -> Deviations.of(Predictor.of(formula, 1)).stream()))
                .toList());
    }

    /** Those of some methods alone. */
    LimitsTable only(Collection<String> names) {
        return new LimitsTable(methods.stream()
                .filter(method -> names.contains(method.method()))
                .toList());
    }

    /** There is none if no method could be asked about the systems that test the limits. */
    Optional<Tabular> table() {
        if (methods.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                new Tabular(
                        "Largest deviation from known results for the mean wait",
                        Stream.concat(
                                        Stream.of("result"),
                                        methods.stream().map(Deviations::method).map(Catalogue::labelOf))
                                .toList(),
                        Arrays.stream(Limit.values())
                                .map(limit -> Stream.concat(
                                                Stream.of(Cell.of(limit)),
                                                methods.stream().map(method -> cell(method, limit)))
                                        .toList())
                                .toList(),
                        "A result is kept if the deviation is at most 0.1%, and otherwise marked. A dash is a result outside the method's assumptions."));
    }

    Listing<?> listing() {
        record Row(Deviations method, Limit limit, double deviation) {}
        return Listing.of(methods.stream()
                        .flatMap(method -> method.byLimit().entrySet().stream()
                                .map(each -> new Row(method, each.getKey(), each.getValue())))
                        .toList())
                .column("method", "", row -> row.method().method())
                .column("limit", "", row -> row.limit().toString())
                .number("deviation", "", Row::deviation)
                .column("kept", "", row -> row.method().keeps(row.limit()));
    }

    private static Cell cell(Deviations method, Limit limit) {
        double deviation = method.byLimit().getOrDefault(limit, Double.NaN);
        return new Cell(Tabular.percent(deviation), "", deviation > Deviations.TOLERANCE);
    }
}
