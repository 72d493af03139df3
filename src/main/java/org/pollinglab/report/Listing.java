package org.pollinglab.report;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pollinglab.io.text.Writing;
import org.pollinglab.planning.Waits;
import org.pollinglab.simulation.Estimate;

/** Results as rows of values: rounded in a table for people, and at full precision in CSV and JSON. */
public final class Listing {
    /** The ways to print results. */
    public enum Format {
        TABLE,
        CSV,
        JSON
    }

    private final List<String> columns;
    private final List<List<Object>> rows = new ArrayList<>();

    public Listing(List<String> columns) {
        this.columns = List.copyOf(columns);
    }

    public Listing(String... columns) {
        this(List.of(columns));
    }

    public List<String> columns() {
        return columns;
    }

    /** Adds a row of text and numbers, with NaN where there is no value. */
    public void add(Object... values) {
        rows.add(List.of(values));
    }

    /** The half-width of a simulated figure. A formula has none. */
    public static double halfWidth(Waits from, Estimate figure) {
        return from.simulation().isPresent() ? figure.halfWidth() : Double.NaN;
    }

    public String csv() {
        return Writing.csvLine(columns) + rows.stream().map(Writing::csvLine).collect(joining());
    }

    /** A list with an object per row. JSON has no NaN, which becomes null, and no infinity but a number too large. */
    public String json() {
        return Writing.json(rows.stream()
                .map(row -> {
                    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
                    for (int i = 0; i < columns.size(); i++) {
                        fields.put(
                                columns.get(i),
                                row.get(i) instanceof Double number && !Double.isFinite(number)
                                        ? beyondJson(number)
                                        : row.get(i));
                    }
                    return fields;
                })
                .toList());
    }

    private static @Nullable BigDecimal beyondJson(double number) {
        return Double.isNaN(number)
                ? null
                : BigDecimal.valueOf((long) Math.signum(number)).scaleByPowerOfTen(999);
    }
}
