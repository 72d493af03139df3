package org.pollinglab.io.text;

import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Cells.Cell;

/**
 * Counts the cells of a table that prove a decimal mark, as 0,25 and 1,234.5 do. Their verdict settles a number such as
 * 1,234, which could be read in two ways.
 */
final class DecimalEvidence {
    /** One decimal mark among so many of the other is a slip. */
    private static final int MARKS_PER_SLIP = 20;

    private int points;
    private int commas;

    /** A workbook's real numbers prove nothing about its text. */
    void count(Cell cell) {
        if (cell.typed()) {
            return;
        }
        Decimal mark = Numbers.markOf(Unit.figure(cell.text()));
        if (mark == Decimal.POINT) {
            points++;
        } else if (mark == Decimal.COMMA) {
            commas++;
        }
    }

    boolean isEmpty() {
        return points + commas == 0;
    }

    /** The table's decimal mark, or AUTO if it is in doubt. Without evidence it is a point, unless semicolons suggest a comma. */
    Decimal verdict(char delimiter) {
        if (isEmpty()) {
            return delimiter == ';' ? Decimal.AUTO : Decimal.POINT;
        }
        if (points > MARKS_PER_SLIP * commas) {
            return Decimal.POINT;
        }
        return commas > MARKS_PER_SLIP * points ? Decimal.COMMA : Decimal.AUTO;
    }
}
