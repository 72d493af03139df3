package org.pollinglab.io.text;

import java.util.List;
import java.util.Optional;
import org.pollinglab.io.text.Cells.Line;

/**
 * Where a table begins: a row of one sheet, or of one way to split a text file. People put titles above a table and
 * several sheets in a workbook, so the header is searched for among the first rows of all of them.
 *
 * @param score the number of expected columns that the row names, or for the {@linkplain #widest widest} row its filled cells
 */
record HeaderRow(Cells source, int number, long score) {
    /** The row that names the most of these columns, and the first of equals. It is empty if no row names any. */
    static Optional<HeaderRow> naming(Columns columns, List<Cells> readings) {
        HeaderRow best = null;
        for (Cells source : readings) {
            for (Line line : source.top()) {
                long named = line.cells().stream()
                        .flatMap(cell -> columns.meantBy(cell.text()).stream())
                        .distinct()
                        .count();
                if (named > 0 && (best == null || named > best.score())) {
                    best = new HeaderRow(source, line.number(), named);
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /**
     * The row with the most filled cells. Within one reading only the first row of several cells counts, since a later
     * one may have stray delimiters. It is empty if every row is blank.
     */
    static Optional<HeaderRow> widest(List<Cells> readings) {
        HeaderRow widest = null;
        for (Cells source : readings) {
            for (Line line : source.top()) {
                long filled = line.cells().stream()
                        .filter(cell -> !cell.text().isEmpty())
                        .count();
                if (filled > 0 && (widest == null || filled > widest.score())) {
                    widest = new HeaderRow(source, line.number(), filled);
                    if (filled > 1) {
                        break;
                    }
                }
            }
        }
        return Optional.ofNullable(widest);
    }
}
