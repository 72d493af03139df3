package org.pollinglab.io.text;

import java.text.Normalizer;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rows of a CSV file or of a sheet, before any has been recognised as a header. */
interface Cells {
    /** One cell. A workbook's real numbers are {@code typed}, and no decimal convention applies to them. */
    record Cell(String text, boolean typed, boolean showsPercent) {
        /** Stands in for the value of a formula that no spreadsheet has worked out. */
        static final Cell UNCALCULATED = new Cell("a formula that was saved without its value", false);

        static final Cell BLANK = new Cell("", false);

        private static final Pattern WRAP = Pattern.compile(" ?\\R\\s*");
        private static final Pattern FULL_WIDTH = Pattern.compile("[\\u3000\\uFF01-\\uFF5E]+");

        /** Padding of this length means nothing, and would take the patterns that read a cell a time of its square. */
        private static final int LONGEST_PADDING = 200;

        private static final Pattern PADDING = Pattern.compile("[\\s\\h]{" + LONGEST_PADDING + ",}");

        Cell(String text, boolean typed) {
            this(text, typed, false);
        }

        static Cell of(String padded) {
            String text = padded;
            if (padded.length() >= LONGEST_PADDING) {
                text = PADDING.matcher(padded).replaceAll(" ");
            }
            if (isPlain(text)) {
                return new Cell(text.strip(), false);
            }
            String line =
                    WRAP.matcher(text.replace('\u00A0', ' ')).replaceAll(" ").strip();
            // A name in another script keeps its own full-width marks.
            return new Cell(isPlain(narrow(line)) ? narrow(line) : line, false);
        }

        /** The text with ASCII in place of its full-width forms. */
        static String narrow(String text) {
            return FULL_WIDTH
                    .matcher(text)
                    .replaceAll(
                            wide -> Matcher.quoteReplacement(Normalizer.normalize(wide.group(), Normalizer.Form.NFKC)));
        }

        private static boolean isPlain(String text) {
            for (int i = 0; i < text.length(); i++) {
                if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                    return false;
                }
            }
            return true;
        }
    }

    /** One row, numbered from 1 as an editor or a spreadsheet shows it. The fault says why it could not be split, or is empty. */
    record Line(int number, List<Cell> cells, String fault, boolean isHidden) {
        Line(int number, List<Cell> cells, String fault) {
            this(number, cells, fault, false);
        }

        Line(int number, List<Cell> cells) {
            this(number, cells, "");
        }

        boolean isBlank() {
            for (Cell cell : cells) {
                if (!cell.text().isEmpty()) {
                    return false;
                }
            }
            return fault.isEmpty();
        }
    }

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

    /** A sheet's name. A CSV file has none. */
    default String name() {
        return "";
    }

    /** The character between cells, or 0 in a workbook. */
    default char delimiter() {
        return 0;
    }

    /** A quick bound on the number of rows. */
    long mostRows();

    /** Whether a workbook hides this sheet. */
    default boolean isHidden() {
        return false;
    }
}
