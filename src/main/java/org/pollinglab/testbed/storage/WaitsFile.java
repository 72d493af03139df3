package org.pollinglab.testbed.storage;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Columns;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Measure;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Factors;
import org.pollinglab.testbed.truth.Predictions;
import org.pollinglab.testbed.truth.Source;
import org.pollinglab.testbed.truth.Truth;

/** True figures as CSV, a row per queue, with predictions beside them. */
final class WaitsFile {
    private static final int MOST_MEGABYTES = 1000;

    /** The keys of a system outside a grid are rounded to six digits, of which the last may differ between processors. */
    private static final double ROUNDING = 2e-5;

    /** The columns that stand before the column {@code case}. Those of all other predictions come after the true figures. */
    private static final List<String> BEFORE_CASE = List.of(
            "interpolation", "heavy-traffic", "large-switchover", "light-traffic", "pseudo-conservation", "refined");

    /** Runs before release 2.0.0 lack this column, and have no numerical waits. */
    private static final String SOURCE = "truth";

    private record Column(String heading, BiFunction<Truth, Integer, Object> cell) {}

    private WaitsFile() {}

    static Stream<String> lines(List<Truth> truths, List<Measure> measures, List<? extends Predictions> beside) {
        List<Column> columns = new ArrayList<>();
        columns.add(new Column("queue", (truth, queue) -> queue + 1));
        columns.addAll(columns(Measure.MEAN));
        List<Column> predictions = beside.stream().map(WaitsFile::column).toList();
        predictions.stream()
                .filter(column -> BEFORE_CASE.contains(column.heading()))
                .forEach(columns::add);
        columns.add(new Column("case", (truth, queue) -> truth.subject().number()));
        measures.stream().skip(1).map(WaitsFile::columns).forEach(columns::addAll);
        predictions.stream()
                .filter(column -> !BEFORE_CASE.contains(column.heading()))
                .forEach(columns::add);
        if (truths.stream().anyMatch(truth -> !truth.subject().model().isEmpty())) {
            columns.add(new Column("model", (truth, queue) -> truth.subject().model()));
        }
        if (truths.stream().anyMatch(truth -> !truth.subject().policy().isEmpty())) {
            columns.add(new Column("policy", (truth, queue) -> truth.subject().policy()));
        }
        columns.add(new Column(SOURCE, (truth, queue) -> truth.source().toString()));
        List<String> header = Stream.concat(
                        Factors.KEYS.stream(), columns.stream().map(Column::heading))
                .toList();
        return Stream.concat(Stream.of(Writing.csvLine(header)), truths.stream().map(truth -> rows(truth, columns)));
    }

    /** The truths of exactly these cases. */
    static List<Truth> read(Path file, List<Case> cases, List<Measure> measures, Decimal decimal) {
        List<String> needed = Stream.concat(
                        Stream.concat(Stream.of("case", "queue"), Factors.KEYS.stream()),
                        measures.stream().flatMap(measure -> Stream.of(measure.column(), measure.halfWidthColumn())))
                .toList();
        Table table = Table.open(
                file,
                MOST_MEGABYTES,
                Columns.of(Stream.concat(needed.stream(), Stream.of(SOURCE)).toList(), Map.of()),
                decimal,
                note -> {});
        needed.forEach(table::require);
        var index = new CaseIndex(cases);
        Map<Integer, Figures> found = new HashMap<>();
        cases.forEach(subject -> found.put(subject.number(), new Figures(subject, measures)));
        table.forEach(row -> {
            CaseIndex.Place place = index.of(row)
                    .orElseThrow(() -> row.error("case", "the plan in run.json has no such case and queue"));
            requireMatch(row, index.get(place));
            requireNonNull(found.get(place.number())).add(row, place.queue());
        });
        return cases.stream()
                .map(subject -> requireNonNull(found.get(subject.number())).truth(file))
                .toList();
    }

    /** The figures of one case, as its rows come in. */
    private static final class Figures {
        private final Case subject;
        private final List<Measure> measures;

        /** By queue, and then by measure. A queue without a row so far has none. */
        private final List<List<Estimate>> byQueue;

        private boolean isNumerical;

        Figures(Case subject, List<Measure> measures) {
            this.subject = subject;
            this.measures = measures;
            this.byQueue = new ArrayList<>(Collections.nCopies(subject.system().size(), List.of()));
        }

        void add(Table.Row row, int queue) {
            List<Estimate> figures = new ArrayList<>(measures.size());
            for (Measure measure : measures) {
                figures.add(estimate(row, measure));
            }
            if (!byQueue.get(queue).isEmpty()) {
                throw row.error("case", "a second row for the same case and queue");
            }
            byQueue.set(queue, figures);
            isNumerical |= row.text(SOURCE).equals(Source.NUMERICAL.toString());
        }

        Truth truth(Path file) {
            int missing = byQueue.indexOf(List.of());
            if (missing >= 0) {
                throw new BadInputException(
                        file + ": has no row for case " + subject.number() + ", queue " + (missing + 1));
            }
            Truth truth = Truth.of(
                    subject,
                    measures,
                    (measure, queue) -> byQueue.get(queue).get(measures.indexOf(measure)),
                    List.of());
            return isNumerical ? truth.from(Source.NUMERICAL) : truth;
        }
    }

    /** Refuses a row that describes another system than the plan does. */
    private static void requireMatch(Table.Row row, Case subject) {
        List<Object> planned = subject.factors().values();
        for (int i = 0; i < planned.size(); i++) {
            String key = Factors.KEYS.get(i);
            if (!matches(row, key, planned.get(i))) {
                throw row.error(key, "does not match the plan in run.json, which has " + planned.get(i));
            }
        }
        if (!row.text("policy").equals(subject.policy())) {
            throw row.error("policy", "does not match the plan in run.json");
        }
    }

    private static boolean matches(Table.Row row, String key, Object planned) {
        if (!(planned instanceof Number number)) {
            return row.text(key).equals(planned);
        }
        double value = number.doubleValue();
        if (!Double.isFinite(value)) {
            return !row.hasFigure(key);
        }
        return Math.abs(row.number(key) - value) <= ROUNDING * Math.abs(value);
    }

    private static List<Column> columns(Measure measure) {
        return List.of(
                new Column(
                        measure.column(),
                        (truth, queue) -> truth.figures(measure).get(queue).value()),
                new Column(
                        measure.halfWidthColumn(),
                        (truth, queue) -> truth.figures(measure).get(queue).halfWidth()));
    }

    /** Last digits of exp and log differ between processors, and shards must merge to the same bytes. */
    private static Column column(Predictions method) {
        return new Column(
                method.name() + (method.measure().equals(Measure.MEAN) ? "" : ":" + method.measure()),
                (truth, queue) -> Digits.rounded(method.prediction(truth.subject(), queue), 12));
    }

    private static String rows(Truth truth, List<Column> columns) {
        return IntStream.range(0, truth.subject().system().size())
                .mapToObj(queue -> Writing.csvLine(Stream.concat(
                                truth.subject().factors().values().stream(),
                                columns.stream().map(column -> column.cell().apply(truth, queue)))
                        .toList()))
                .collect(joining());
    }

    private static Estimate estimate(Table.Row row, Measure measure) {
        if (row.text(measure.halfWidthColumn()).equals("Infinity")) {
            return row.hasFigure(measure.column())
                    ? new Estimate(row.number(measure.column()), Double.POSITIVE_INFINITY)
                    : Truth.UNKNOWN;
        }
        double halfWidth = row.number(measure.halfWidthColumn());
        if (halfWidth < 0) {
            throw row.error(measure.halfWidthColumn(), "must be at least 0");
        }
        boolean isInfinite = row.text(measure.column()).equals("Infinity");
        return new Estimate(isInfinite ? Double.POSITIVE_INFINITY : row.number(measure.column()), halfWidth);
    }
}
