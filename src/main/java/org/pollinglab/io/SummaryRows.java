package org.pollinglab.io;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pollinglab.io.text.Numbers;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Unit;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/** Tells a table's rows of totals and averages from its queues. */
final class SummaryRows {
    private static final Pattern NAME = Pattern.compile(
            "(?iu)((grand|sub)[ -]?)?(totals?|totaal|totale|sum|summe|somme|suma|gesamt|overall|all|average|avg|mean)( queues)?[:.]?|σ");
    private static final List<String> COLUMNS =
            List.of("arrival_rate", "arrival_mean", "service_mean", "service_rate", "switchover_mean", "setup_mean");

    /** Sheets show rounded figures, and their totals are those of the unrounded ones. */
    private static final double ROUNDING = 0.02;

    private SummaryRows() {}

    /** The rows that are queues. One that is named like a summary is left out if its figures bear that out. */
    static List<Table.Row> without(List<Table.Row> rows, TableUnits units, Notes notes) {
        List<Table.Row> plain =
                rows.stream().filter(row -> !NAME.matcher(label(row)).matches()).toList();
        List<Table.Row> queues = new ArrayList<>();
        for (Table.Row row : rows) {
            if (plain.contains(row) || plain.isEmpty()) {
                queues.add(row);
            } else if (figures(row).count() < 2
                    || figures(row).anyMatch(column -> sumsUp(row, column, plain, units, true))) {
                notes.note()
                        .accept(row.place() + ": left out " + Spelling.quote(label(row))
                                + ", which sums up the other rows");
            } else {
                queues.add(row);
                notes.warning()
                        .accept(
                                row.place() + ": " + Spelling.quote(row.text("name"))
                                        + " is read as a queue, since its figures are no totals of the other rows; if it sums them up, delete it");
            }
        }
        if (queues.size() > 2) {
            Table.Row last = queues.get(queues.size() - 1);
            if (figures(last).findAny().isPresent()
                    && figures(last)
                            .allMatch(column ->
                                    sumsUp(last, column, queues.subList(0, queues.size() - 1), units, false))) {
                notes.warning()
                        .accept(
                                last.place() + ": " + Spelling.quote(last.text("name"))
                                        + " is read as a queue, but its figures are the totals of the other rows; if it sums them up, delete it");
            }
        }
        return queues;
    }

    private static Stream<String> figures(Table.Row row) {
        return COLUMNS.stream().filter(column -> Numbers.isNumber(Unit.figure(row.text(column))));
    }

    private static boolean sumsUp(
            Table.Row row, String column, List<Table.Row> others, TableUnits units, boolean mayAverage) {
        double given = units.number(row, column);
        double total = others.stream()
                .filter(other -> other.has(column))
                .mapToDouble(other -> units.number(other, column))
                .sum();
        boolean isAverage = mayAverage && row.text("name").matches("(?i)(average|avg|mean).*");
        return given > 0 && Math.abs(given - (isAverage ? total / others.size() : total)) <= ROUNDING * given;
    }

    /** The word Total may stand left of the names. */
    private static String label(Table.Row row) {
        return row.has("name") ? row.text("name") : row.firstText();
    }
}
