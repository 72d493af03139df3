package org.pollinglab.render;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.model.Units;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;

/** A table for people to read, in no particular format. */
public record Tabular(String title, List<String> headings, List<List<Cell>> rows, String note) {
    private static final Pattern FIGURE = Pattern.compile(
            "|[+-]?[\\d.,]+(e[+-]?\\d+)?(%| us)?( \\+/- \\S+| \\(no interval\\))?|\\([\\d.=]+\\)|-|Infinity");

    /** Text, perhaps with a second figure to compare it with, marked for attention, or linked to a file. */
    public record Cell(String text, String aside, boolean isMarked, String file) {
        public Cell(String text, String aside, boolean isMarked) {
            this(text, aside, isMarked, "");
        }

        public static Cell of(Object text) {
            return new Cell(text.toString(), "", false);
        }

        String plain() {
            return text + (aside.isEmpty() ? "" : " (" + aside + ")");
        }
    }

    public static List<Cell> row(Object... cells) {
        return Arrays.stream(cells)
                .map(cell -> cell instanceof Cell made ? made : Cell.of(cell))
                .toList();
    }

    /** A share as a percentage, or a dash if there is none. */
    public static String percent(double share) {
        if (Double.isNaN(share)) {
            return "-";
        }
        return Math.abs(share) < 1e4 ? Digits.percent(share) : Digits.significant(100 * share, 3) + "%";
    }

    public static String signedPercent(double share) {
        return (share >= 0.00005 ? "+" : "") + percent(share);
    }

    public static String figure(double value) {
        return Double.isNaN(value) ? "-" : Digits.significant(value, 5);
    }

    /** An estimate, with its half-width if it has one. */
    public static String interval(Estimate estimate) {
        return figure(estimate.value()) + margin(estimate, halfWidth -> Digits.significant(halfWidth, 2));
    }

    /** The same in a unit that is so many of its own. */
    static String interval(Estimate estimate, double unit) {
        return interval(new Estimate(estimate.value() / unit, estimate.halfWidth() / unit));
    }

    /** A time for a sentence, in a unit in which it is easy to read. */
    public static String time(Estimate time, Units units) {
        return time(time, units.scaleFor(time.value()));
    }

    /** The same in the unit of another time. */
    public static String time(Estimate time, Units.Scale scale) {
        return scale.units().withTime(interval(time, scale.length()));
    }

    public static String percent(Estimate share) {
        return Double.isNaN(share.value())
                ? "-"
                : Digits.significant(100 * share.value(), 4) + "%"
                        + margin(share, halfWidth -> Digits.significant(100 * halfWidth, 2) + "%");
    }

    /** A share whose half-width is in percentage points, both to two decimals. */
    public static String points(Estimate share) {
        return percent(share.value()) + margin(share, Tabular::percent);
    }

    /** What follows a figure to show its half-width, which {@code spelling} writes. It is empty if the figure is exact or missing. */
    public static String margin(Estimate estimate, DoubleFunction<String> spelling) {
        if (Double.isNaN(estimate.value()) || !(estimate.halfWidth() > 0)) {
            return "";
        }
        return estimate.hasInterval() ? " +/- " + spelling.apply(estimate.halfWidth()) : " (no interval)";
    }

    /** This table with the first so many cells blank in each row that starts as the one above it does. */
    public Tabular grouped(int cells) {
        List<List<Cell>> grouped = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            List<Cell> shown = new ArrayList<>(rows.get(row));
            if (row > 0 && shown.get(0).equals(rows.get(row - 1).get(0))) {
                Collections.fill(shown.subList(0, cells), Cell.of(""));
            }
            grouped.add(List.copyOf(shown));
        }
        return new Tabular(title, headings, List.copyOf(grouped), note);
    }

    public Tabular withoutEmptyColumns() {
        List<Integer> kept = IntStream.range(0, headings.size())
                .filter(column ->
                        rows.stream().anyMatch(row -> !row.get(column).text().matches("-?")))
                .boxed()
                .toList();
        return new Tabular(
                title,
                kept.stream().map(headings::get).toList(),
                rows.stream().map(row -> kept.stream().map(row::get).toList()).toList(),
                note);
    }

    /** The letters in a column's longest cell, or in the longest word of its heading. */
    int longestText(int column) {
        return Math.max(
                longestWord(headings.get(column)),
                rows.stream()
                        .mapToInt(row -> row.get(column).text().length())
                        .max()
                        .orElse(0));
    }

    /** The letters across the table if every cell wraps at its spaces, with one between columns. */
    int leastWidth() {
        return IntStream.range(0, headings.size())
                .map(column -> 1
                        + Stream.concat(
                                        Stream.of(headings.get(column)),
                                        rows.stream().map(row -> row.get(column).plain()))
                                .mapToInt(Tabular::longestWord)
                                .max()
                                .orElseThrow())
                .sum();
    }

    private static int longestWord(String text) {
        return Arrays.stream(text.split(" ", -1)).mapToInt(String::length).max().orElse(0);
    }

    /** Per column, whether it holds figures, which line up on the right. */
    List<Boolean> figureColumns() {
        return IntStream.range(0, headings.size())
                .mapToObj(column -> rows.stream()
                        .allMatch(row -> FIGURE.matcher(row.get(column).text()).matches()))
                .toList();
    }
}
