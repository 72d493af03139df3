package org.pollinglab.applications.report;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.analysis.Catalogue;
import org.pollinglab.applications.occupancy.Occupancy;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.planning.Sweep;
import org.pollinglab.planning.Waits;
import org.pollinglab.render.Findings;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Tabular;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;

/** The waits of a model as one parameter varies, with the stocks at each value if those were asked for, and the parameter's present value if it has one. */
public record SweepTables(
        String model, Sweep sweep, Measure measure, Map<Double, Occupancy> stocks, OptionalDouble present)
        implements Findings {
    private record Row(double value, int queue, Waits waits) {}

    /** What changes between the two ends of the sweep, seen from the present value if that is one of them. A stock comes first. */
    @Override
    public List<String> lead() {
        List<Double> values =
                sweep.points().stream().map(Sweep.Point::value).distinct().toList();
        double first = values.get(0);
        double last = values.get(values.size() - 1);
        if (first == last) {
            return List.of("At " + sweep.parameter().name() + " " + value(first) + ", the " + figureName() + " is "
                    + format(first, first).apply(figureAt(first))
                    + (hasStock(first) ? ", and the base stock is " + count(stockAt(first)) + " in all." : "."));
        }
        return present.equals(OptionalDouble.of(last)) ? change(last, first) : change(first, last);
    }

    private List<String> change(double from, double to) {
        String cause = "With " + sweep.parameter().name() + " " + value(to) + " in place of " + value(from) + ", ";
        String waits = figureName() + " " + Changes.fromTo(figureAt(from), figureAt(to), format(from, to)) + ".";
        if (!hasStock(from) || !hasStock(to)) {
            return List.of(cause + "the " + waits);
        }
        return List.of(
                cause + "the base stock " + Changes.fromTo(stockAt(from), stockAt(to), SweepTables::count) + " in all"
                        + saving(stockAt(from).value(), stockAt(to).value()) + ".",
                "The " + waits);
    }

    private static String saving(double before, double after) {
        if (before == after || before == 0) {
            return "";
        }
        double size = Math.abs(before - after);
        return (after < before ? ", which saves " : ", which adds ") + Digits.count((long) size) + " or "
                + Digits.significant(100 * size / before, 2) + "%";
    }

    private String figureName() {
        return measure.equals(Measure.MEAN) ? "mean wait of all customers" : "greatest " + measure.inWords();
    }

    private String value(double value) {
        return sweep.parameter().inWords(value, system().units());
    }

    private Function<Estimate, String> format(double one, double other) {
        return Changes.format(
                measure,
                system().units(),
                Math.max(figureAt(one).value(), figureAt(other).value()));
    }

    private boolean hasStock(double value) {
        return stocks.containsKey(value) && !Double.isNaN(stockAt(value).value());
    }

    private Estimate stockAt(double value) {
        return Listing.plain(StockTables.total(requireNonNull(stocks.get(value))));
    }

    private static String count(Estimate stock) {
        return Digits.count((long) stock.value());
    }

    /** By the exact method or a simulation, or else by the last formula. */
    private Estimate figureAt(double value) {
        Waits best = sweep.points().stream()
                .filter(point -> point.value() == value)
                .map(Sweep.Point::waits)
                .reduce((one, other) -> one.isTruth() ? one : other)
                .orElseThrow();
        return measure.equals(Measure.MEAN)
                ? best.overallMeanWait()
                : IntStream.range(0, system().size())
                        .mapToObj(queue -> best.estimate(measure, queue))
                        .max(Comparator.comparingDouble(Estimate::value))
                        .orElseThrow();
    }

    /** A row for each queue and value, with the methods side by side. */
    @Override
    public List<Tabular> tables() {
        Map<List<Object>, Waits> answers = new HashMap<>();
        sweep.points()
                .forEach(point ->
                        answers.put(List.of(point.value(), point.waits().method()), point.waits()));
        Set<List<Object>> seen = new HashSet<>();
        List<Row> rows = rows().stream()
                .filter(row -> seen.add(List.of(row.value(), row.queue())))
                .sorted(Comparator.comparingInt(Row::queue))
                .toList();
        return List.of(Listing.of(rows, system().units())
                .forPeople("queue", row -> system().queue(row.queue()).name())
                .forPeople(sweep.parameter().heading(system().units()), row -> Digits.brief(row.value()))
                .each(
                        sweep.points().stream()
                                .map(point -> point.waits().method())
                                .distinct()
                                .toList(),
                        (columns, method) -> columns.measure(
                                measure,
                                "",
                                "",
                                Catalogue.labelOf(method),
                                row -> Optional.ofNullable(answers.get(List.of(row.value(), method)))
                                        .map(waits -> waits.estimate(measure, row.queue()))
                                        .orElse(AnswerRow.NONE)))
                .onlyIf(!stocks.isEmpty(), this::withStock)
                .table(
                        model + ": " + measure.inWords() + " against "
                                + sweep.parameter().name(),
                        "")
                .grouped(1));
    }

    public Listing<?> listing() {
        return Listing.of(rows())
                .forPrograms("parameter", any -> sweep.parameter().name())
                .forPrograms("value", Row::value)
                .forPrograms("queue", row -> system().queue(row.queue()).name())
                .forPrograms("method", row -> row.waits().method())
                .each(
                        Stream.of(Measure.MEAN, measure).distinct().toList(),
                        (columns, each) -> columns.forPrograms(
                                each.column(),
                                each.halfWidthColumn(),
                                row -> row.waits()
                                        .listed(
                                                row.waits().has(each)
                                                        ? row.waits().estimate(each, row.queue())
                                                        : AnswerRow.NONE)))
                .onlyIf(!stocks.isEmpty(), this::withStock);
    }

    private Listing<Row> withStock(Listing<Row> before) {
        return StockTables.columns(
                before,
                (row, figure) -> Optional.ofNullable(stocks.get(row.value()))
                        .map(seen -> figure.apply(seen.stocks().get(row.queue())))
                        .orElse(AnswerRow.NONE));
    }

    private List<Row> rows() {
        return sweep.points().stream()
                .flatMap(point -> IntStream.range(0, system().size())
                        .mapToObj(queue -> new Row(point.value(), queue, point.waits())))
                .toList();
    }

    private PollingSystem system() {
        return sweep.points().get(0).waits().system();
    }
}
