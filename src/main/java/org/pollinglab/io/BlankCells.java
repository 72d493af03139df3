package org.pollinglab.io;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.pollinglab.io.text.Table;

/**
 * Refuses a blank cell in a column that other rows fill, where it may be a figure that was forgotten. A blank keeps its meaning where the
 * column is a limit or an extra that a queue may lack, such as a buffer.
 */
final class BlankCells {
    private BlankCells() {}

    static void requireNone(Table table, List<Table.Row> rows, TableUnits units, boolean hasMatrix) {
        if (WorkbookFormulas.areIn(table)) {
            return;
        }
        require(rows, List.of("batch"), row -> true, "; give one, even if it is 1");
        require(rows, List.of(ModelColumns.GREEN), row -> !row.has("min_visit") && !row.has("max_visit"), "; give one");
        for (String move : List.of("switchover_mean", "setup_mean")) {
            // A matrix has its own check, and the lanes of a phase share one lost time.
            require(
                    rows,
                    List.of(move),
                    row -> !hasMatrix && rows.stream().noneMatch(other -> other.has(move) && sharePhase(row, other)),
                    "; give one, even if it is 0");
        }
        for (String role : ModelColumns.ROLES) {
            String mean = role + "_mean";
            boolean isOfMatrix = hasMatrix && role.matches("switchover|setup");
            require(
                    rows,
                    ModelColumns.SPREADS.stream().map(spread -> role + spread).toList(),
                    row -> isOfMatrix || row.has(role + "_rate") || (row.has(mean) && units.number(row, mean) > 0),
                    "; give the spread, which is 0 for a fixed time");
        }
    }

    /** Each row that needs it must fill one of the columns, if any row does. */
    private static void require(
            List<Table.Row> rows, List<String> columns, Predicate<Table.Row> needsIt, String remedy) {
        Optional<String> filled = columns.stream()
                .filter(column -> rows.stream().anyMatch(row -> row.has(column)))
                .findFirst();
        for (Table.Row row : rows) {
            if (filled.isPresent() && columns.stream().noneMatch(row::has) && needsIt.test(row)) {
                throw row.error(filled.get(), "the cell is blank, and other rows have a figure there" + remedy);
            }
        }
    }

    private static boolean sharePhase(Table.Row one, Table.Row other) {
        return one.has(ModelColumns.PHASE) && one.text(ModelColumns.PHASE).equals(other.text(ModelColumns.PHASE));
    }
}
