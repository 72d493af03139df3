package org.pollinglab.io;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Unit;

/** A cell that may bring its own unit: a number with one, as {@code 3 min}, or a spreadsheet's duration, as {@code 0:03:00}. */
final class TimeCells {
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,9}):([0-5]\\d):([0-5]\\d(\\.\\d+)?)");

    private TimeCells() {}

    static boolean isDuration(String text) {
        return CLOCK.matcher(text).matches();
    }

    static Optional<Unit> unit(String text) {
        return isDuration(text) ? Optional.of(Unit.SECOND) : Unit.inCell(text);
    }

    /** The cell's number, in its own unit if it has one. */
    static double figure(Table.Row row, String column) {
        Matcher clock = CLOCK.matcher(row.text(column));
        if (!clock.matches()) {
            return row.figure(column);
        }
        return 3600 * Double.parseDouble(clock.group(1))
                + 60 * Double.parseDouble(clock.group(2))
                + Double.parseDouble(clock.group(3));
    }
}
