package org.pollinglab.io.text;

import java.util.List;
import java.util.function.Predicate;

/** The rows of a CSV file or of a sheet, before any has been recognised as a header. */
interface Cells {
    /** One cell. A workbook's real numbers are {@code typed}, and no decimal convention applies to them. */
    record Cell(String text, boolean typed) {
        static final Cell BLANK = new Cell("", false);

        static Cell of(String text) {
            return new Cell(text.replace('\u00A0', ' ').strip(), false);
        }
    }

    /** One row, numbered from 1 as an editor or a spreadsheet shows it. */
    record Line(int number, List<Cell> cells) {}

    /** Offers each row from {@code first} on, until {@code wantsMore} says no. */
    void read(int first, Predicate<Line> wantsMore);

    /** The first rows, for finding the header. */
    List<Line> top();

    /** How errors name a row. */
    String place(int row);

    /** How errors name a cell. */
    default String place(int row, int column) {
        return place(row);
    }

    /** The character between cells, or 0 in a workbook. */
    default char delimiter() {
        return 0;
    }

    /** A quick bound on the number of rows. */
    long mostRows();
}
