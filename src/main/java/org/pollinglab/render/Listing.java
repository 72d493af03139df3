package org.pollinglab.render;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Measure;
import org.pollinglab.model.Units;
import org.pollinglab.simulation.Estimate;

/**
 * The rows of a result, with each of its columns declared once. A column has a key for programs, which get CSV and JSON at full precision,
 * and a heading for people, who get a rounded {@link Tabular} as text, HTML or LaTeX. An empty key or heading leaves it out for those.
 */
public final class Listing<R> {
    /** The value is text or a number, with NaN for none. A time is shown in a unit that the table picks, as so many of the model's. */
    private record Column<R>(
            String key,
            String heading,
            boolean isTime,
            Function<R, Object> value,
            BiFunction<R, Double, Object> shown) {}

    private final List<R> rows;
    private final Units units;
    private final List<Column<R>> columns;

    private Listing(List<R> rows, Units units, List<Column<R>> columns) {
        this.rows = rows;
        this.units = units;
        this.columns = columns;
    }

    public static <R> Listing<R> of(List<R> rows) {
        return of(rows, Units.NONE);
    }

    public static <R> Listing<R> of(List<R> rows, Units units) {
        return new Listing<>(rows, units, List.of());
    }

    /** A column that people see as programs do. */
    public Listing<R> column(String key, String heading, Function<R, Object> value) {
        return column(key, heading, value, same -> same);
    }

    public <V> Listing<R> column(String key, String heading, Function<R, V> value, Function<V, Object> shown) {
        return with(new Column<>(key, heading, false, value::apply, (row, unit) -> shown.apply(value.apply(row))));
    }

    public Listing<R> number(String key, String heading, Function<R, Double> value) {
        return column(key, heading, value, Tabular::figure);
    }

    /** A column that only programs get. */
    public Listing<R> forPrograms(String key, Function<R, Object> value) {
        return column(key, "", value);
    }

    /** An estimate and its half-width, which only programs get. */
    public Listing<R> forPrograms(String key, String halfWidthKey, Function<R, Estimate> value) {
        return estimate(key, halfWidthKey, "", value);
    }

    /** A column that only people see. */
    public Listing<R> forPeople(String heading, Function<R, Object> value) {
        return column("", heading, value);
    }

    /** A share, which people see as a percentage. */
    public Listing<R> share(String key, String heading, Function<R, Double> value) {
        return column(key, heading, value, Tabular::percent);
    }

    /** An estimate: one column for people, and two for programs. A half-width of NaN marks a figure that was not simulated. */
    public Listing<R> estimate(String key, String halfWidthKey, String heading, Function<R, Estimate> value) {
        return estimate(key, halfWidthKey, heading, value, Tabular::interval);
    }

    public Listing<R> estimate(
            String key,
            String halfWidthKey,
            String heading,
            Function<R, Estimate> value,
            Function<Estimate, Object> shown) {
        return with(new Column<>(
                        key,
                        heading,
                        false,
                        row -> value.apply(row).value(),
                        (row, unit) -> shown.apply(value.apply(row))))
                .halfWidth(halfWidthKey, value);
    }

    /** An estimate of a time. */
    public Listing<R> time(String key, String halfWidthKey, String heading, Function<R, Estimate> value) {
        return with(new Column<>(
                        key,
                        heading,
                        true,
                        row -> value.apply(row).value(),
                        (row, unit) -> Tabular.interval(value.apply(row), unit)))
                .halfWidth(halfWidthKey, value);
    }

    /** An estimate of any measure. */
    public Listing<R> measure(
            Measure measure, String key, String halfWidthKey, String heading, Function<R, Estimate> value) {
        return measure.equals(Measure.LOSS)
                ? estimate(key, halfWidthKey, heading, value, Tabular::percent)
                : time(key, halfWidthKey, heading, value);
    }

    public Listing<R> halfWidth(String key, Function<R, Estimate> value) {
        return key.isEmpty() ? this : number(key, "", row -> value.apply(row).halfWidth());
    }

    /** More columns for each of some items. */
    public <T> Listing<R> each(List<T> items, BiFunction<Listing<R>, T, Listing<R>> more) {
        Listing<R> all = this;
        for (T item : items) {
            all = more.apply(all, item);
        }
        return all;
    }

    public Listing<R> onlyIf(boolean isWanted, UnaryOperator<Listing<R>> more) {
        return isWanted ? more.apply(this) : this;
    }

    /** A last column for programs with the unit of each row's times, if any row has one. */
    public Listing<R> withUnit(Function<R, Units> unitsOf) {
        Function<R, Object> name = row -> unitsOf.apply(row).time().isEmpty()
                ? (Object) Double.NaN
                : unitsOf.apply(row).time() + "s";
        return rows.stream().allMatch(row -> unitsOf.apply(row).time().isEmpty()) ? this : column("unit", "", name);
    }

    /** The same columns over other rows. */
    public Listing<R> over(List<R> others) {
        return new Listing<>(others, units, columns);
    }

    /** The table of the columns with these keys or headings, or of all that have a heading. */
    public Tabular table(String title, String note, String... names) {
        List<Column<R>> headed =
                columns.stream().filter(column -> !column.heading().isEmpty()).toList();
        List<Column<R>> shown = names.length == 0
                ? headed
                : Stream.of(names)
                        .flatMap(name -> headed.stream()
                                .filter(column -> column.key().equals(name)
                                        || column.heading().equals(name)))
                        .toList();
        Units.Scale scale = scaleOf(shown);
        return new Tabular(
                title,
                shown.stream()
                        .map(column -> column.isTime() ? scale.units().ofTime(column.heading()) : column.heading())
                        .toList(),
                rows.stream()
                        .map(row -> Tabular.row(shown.stream()
                                .map(column -> column.shown().apply(row, scale.length()))
                                .toArray()))
                        .toList(),
                note);
    }

    /** The unit in which the longest time of the first column of times is easy to read. */
    private Units.Scale scaleOf(List<Column<R>> shown) {
        return units.scaleFor(shown.stream()
                .filter(Column::isTime)
                .limit(1)
                .flatMap(column -> rows.stream().map(column.value()))
                .mapToDouble(Double.class::cast)
                .filter(Double::isFinite)
                .max()
                .orElse(0));
    }

    public List<String> keys() {
        return keyed().map(Column::key).toList();
    }

    public String csv() {
        return Writing.csvLine(keys())
                + rows.stream()
                        .map(row -> Writing.csvLine(
                                keyed().map(column -> column.value().apply(row)).toList()))
                        .collect(Collectors.joining());
    }

    /** A list with an object per row. JSON has no NaN, which becomes null, and no infinity but a number too large. */
    public String json() {
        return Writing.json(rows.stream()
                .map(row -> {
                    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
                    keyed().forEach(column ->
                            fields.put(column.key(), inJson(column.value().apply(row))));
                    return fields;
                })
                .toList());
    }

    /** A figure that is known without an interval. */
    public static Estimate plain(double value) {
        return new Estimate(value, Double.NaN);
    }

    private Listing<R> with(Column<R> column) {
        return new Listing<>(
                rows, units, Stream.concat(columns.stream(), Stream.of(column)).toList());
    }

    private Stream<Column<R>> keyed() {
        return columns.stream().filter(column -> !column.key().isEmpty());
    }

    private static @Nullable Object inJson(Object value) {
        if (!(value instanceof Double number) || Double.isFinite(number)) {
            return value;
        }
        if (number.isNaN()) {
            return null;
        }
        return BigDecimal.valueOf((long) Math.signum(number)).scaleByPowerOfTen(999);
    }
}
