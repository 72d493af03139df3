package org.pollinglab.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.io.text.Numbers;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Unit;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/**
 * Tells a table's rows of totals and averages from its queues. A row is left out if both its name and its figures say that it sums up
 * others, and refused if only one of the two does. A place in the column {@code sequence} settles that doubt.
 */
final class SummaryRows {
    private static final String WORD =
            "((grand|sub)[ -]?)?(totals?|totaal|totale|sum|summe|somme|suma|gesamt|overall|all|average|avg|mean)";
    private static final Pattern NAME = Pattern.compile("(?iu)" + WORD + "( queues| products| ?\\(.*\\))?[:.]?|σ");
    private static final Pattern IN_NAME = Pattern.compile("(?iu)\\b" + WORD + "\\b");
    private static final List<String> COLUMNS =
            List.of("arrival_rate", "arrival_mean", "service_mean", "service_rate", "switchover_mean", "setup_mean");

    /** Sheets show rounded figures, and their totals are those of the unrounded ones. */
    private static final double ROUNDING = 0.02;

    private final TableUnits units;

    private SummaryRows(TableUnits units) {
        this.units = units;
    }

    /** The rows that are queues. */
    static List<Table.Row> without(List<Table.Row> rows, TableUnits units, Notes notes) {
        var sums = new SummaryRows(units);
        List<Table.Row> plain = rows.stream()
                .filter(row -> !IN_NAME.matcher(label(row)).find() && !isNamedSummary(row))
                .toList();
        List<Table.Row> queues = new ArrayList<>();
        List<Table.Row> section = new ArrayList<>();
        for (Table.Row row : rows) {
            if (plain.contains(row) || plain.isEmpty()) {
                queues.add(row);
                section.add(row);
                continue;
            }
            boolean sumsUp =
                    figures(row).count() < 2 || sums.hasSummaryOf(row, plain) || sums.hasSummaryOf(row, section);
            if (sumsUp != isNamedSummary(row) && !hasPlace(row, rows.size())) {
                throw doubt(
                        row,
                        sumsUp
                                ? "has the totals of other rows"
                                : "is named like a row of totals, but its figures are none");
            }
            if (sumsUp && isNamedSummary(row)) {
                notes.detail()
                        .accept(row.place() + ": left out " + Spelling.quote(label(row))
                                + ", which sums up the other rows");
                section.clear();
            } else {
                queues.add(row);
                section.add(row);
            }
        }
        if (queues.size() > 2) {
            sums.requireNoTotals(queues.get(queues.size() - 1), queues.subList(0, queues.size() - 1));
            sums.requireNoTotals(queues.get(0), queues.subList(1, queues.size()));
        }
        return queues;
    }

    /** A row under any name may be a total if it has the others' demand, and each of its times is their sum or their average. */
    private void requireNoTotals(Table.Row row, List<Table.Row> others) {
        List<String> times =
                figures(row).filter(column -> !column.equals("arrival_rate")).toList();
        if (hasPlace(row, others.size() + 1) || (row.has("arrival_rate") && !isSum(row, "arrival_rate", others))) {
            return;
        }
        // A figure that all rows have is their average too, and shows nothing.
        List<String> telling = times.stream()
                .filter(column ->
                        others.stream().anyMatch(other -> !other.text(column).equals(row.text(column))))
                .toList();
        if (!telling.isEmpty()
                && telling.stream()
                        .allMatch(column -> isSum(row, column, others)
                                || (row.has("arrival_rate") && isAverage(row, column, others)))) {
            throw doubt(row, "has the totals of the other rows");
        }
    }

    /** A row of totals may sum up the column sequence too, which takes it beyond the number of rows. */
    private static boolean hasPlace(Table.Row row, int rows) {
        return isFigure(row, ModelColumns.SEQUENCE) && row.number(ModelColumns.SEQUENCE) <= rows;
    }

    private boolean hasSummaryOf(Table.Row row, List<Table.Row> others) {
        if (others.size() < (isNamedSummary(row) ? 1 : 2)) {
            return false;
        }
        boolean averages = label(row).matches("(?i).*(average|avg|mean).*");
        return figures(row).anyMatch(column -> averages ? isAverage(row, column, others) : isSum(row, column, others));
    }

    private boolean isSum(Table.Row row, String column, List<Table.Row> others) {
        return isNear(row, column, sum(others, other -> number(other, column)));
    }

    /** The plain average, or the one that is weighted by demand. */
    private boolean isAverage(Table.Row row, String column, List<Table.Row> others) {
        return isNear(row, column, sum(others, other -> number(other, column)) / others.size())
                || isNear(
                        row,
                        column,
                        sum(others, other -> number(other, column) * number(other, "arrival_rate"))
                                / sum(others, other -> number(other, "arrival_rate")));
    }

    private boolean isNear(Table.Row row, String column, double value) {
        double given = number(row, column);
        return given > 0 && Math.abs(given - value) <= ROUNDING * given;
    }

    private double number(Table.Row row, String column) {
        return isFigure(row, column) ? units.number(row, column) : 0;
    }

    private static double sum(List<Table.Row> rows, ToDoubleFunction<Table.Row> figure) {
        return rows.stream().mapToDouble(figure).sum();
    }

    private static Stream<String> figures(Table.Row row) {
        return COLUMNS.stream().filter(column -> isFigure(row, column));
    }

    private static boolean isFigure(Table.Row row, String column) {
        return Numbers.isNumber(Unit.figure(row.text(column))) || TimeCells.isDuration(row.text(column));
    }

    private static boolean isNamedSummary(Table.Row row) {
        return NAME.matcher(label(row)).matches();
    }

    private static BadInputException doubt(Table.Row row, String reason) {
        String name = Spelling.quote(label(row));
        return new BadInputException(
                row.place() + ": " + name + " " + reason + "; if it is no queue, delete it or give {ignore=" + name
                        + "}; if it is one, number the queues from 1 in a column sequence");
    }

    /** The word Total may stand left of the names. */
    static String label(Table.Row row) {
        return row.has("name") ? row.text("name") : row.firstText();
    }
}
