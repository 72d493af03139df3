package org.pollinglab.applications.logs;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Dates;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.TimeFormat;
import org.pollinglab.io.text.Timestamps;
import org.pollinglab.io.text.Unit;
import org.pollinglab.support.Spelling;

/**
 * Reads single cells of a log as moments and lengths, once {@link TimeInference} has found how they are written. It keeps nothing
 * from one cell to the next: {@link LogTimes} does what depends on other rows.
 *
 * @param format the user's own pattern for the moments, if any
 * @param figures what a moment means that is written as a plain number
 * @param unixUnit the seconds in a unit of the moments if they are Unix times, and else 0
 * @param secondsPerUnit the seconds in the model's unit of time
 * @param headingFactors for each column with a unit in its heading, the factor from that unit to the model's
 * @param order whether the day or the month comes first, which is asked only where it matters
 */
record TimeCells(
        Optional<TimeFormat> format,
        LogOptions.Figures figures,
        double unixUnit,
        double secondsPerUnit,
        Map<Role, Double> headingFactors,
        Supplier<Dates> order) {
    static final Pattern DATE_IN_DIGITS = Pattern.compile("(19|20)\\d\\d(0[1-9]|1[0-2])[0-3]\\d");

    private static final Pattern CLOCK_DIGITS = Pattern.compile("\\d:\\d\\d(:\\d\\d(?:[.,](\\d+))?)?");

    /** A moment's text, in ISO form if the user's pattern reads it alone or after its date. */
    String text(Table.Row row, Role role) {
        if (format.isEmpty()) {
            return row.text(role.toString());
        }
        return row.parse(
                role.toString(),
                cell -> inIso(row.text(Role.DATE.toString()), cell).orElse(cell));
    }

    /** The text as the user's pattern reads it, alone or after its date, if it fits. */
    Optional<String> inIso(String date, String text) {
        return format.flatMap(stated -> stated.inIso(text).or(() -> stated.inIso(date + " " + text)));
    }

    /** The date and time in a cell with this text, if it has both. */
    Optional<Timestamps.Stamp> stamp(Table.Row row, Role role, String text) {
        return row.parse(role.toString(), cell -> Timestamps.parse(text, order));
    }

    /** The seconds since midnight, if a cell with this text is a time of day. */
    OptionalDouble clock(Table.Row row, Role role, String text) {
        if (figures == LogOptions.Figures.HHMM && text.matches("\\d{1,4}")) {
            return row.parse(
                    role.toString(),
                    cell -> Timestamps.timeOfDay(
                            Integer.parseInt(cell) / 100 + ":" + ("0" + cell).substring(cell.length() - 1)));
        }
        return row.parse(role.toString(), cell -> Timestamps.timeOfDay(text));
    }

    /** The midnight that starts a row's date. */
    OffsetDateTime date(Table.Row row) {
        return row.parse(Role.DATE.toString(), this::midnightOf);
    }

    /** A cell's number, in the unit of the model. */
    double number(Table.Row row, Role role) {
        return row.figure(role.toString()) * factor(row, role);
    }

    /** Whether a length has a unit: in its heading, in its cell, or by being written as h:mm:ss. */
    boolean hasUnit(Table.Row row, Role role) {
        return headingFactors.containsKey(role)
                || Unit.inCell(row.text(role.toString())).isPresent()
                || row.parse(role.toString(), Timestamps::clockSeconds).isPresent();
    }

    /** A length in the unit of the model. */
    double length(Table.Row row, Role role) {
        OptionalDouble clock = row.parse(role.toString(), Timestamps::clockSeconds);
        double length = clock.isPresent() ? clock.getAsDouble() / secondsPerUnit : number(row, role);
        if (length < 0) {
            throw row.error(role.toString(), "expected a time of at least 0, but found " + row.text(role.toString()));
        }
        return length;
    }

    /** What the last digit of a cell is worth, in the unit of the model. */
    double lastDigit(Table.Row row, Role role) {
        String text = row.text(role.toString());
        Matcher clock = CLOCK_DIGITS.matcher(text);
        if (clock.find()) {
            if (clock.group(1) == null) {
                return 60 / secondsPerUnit;
            }
            int decimals = clock.group(2) == null ? 0 : clock.group(2).length();
            return Math.pow(10, -decimals) / secondsPerUnit;
        }
        if (figures == LogOptions.Figures.HHMM && !role.isLength()) {
            return 60 / secondsPerUnit;
        }
        try {
            return new BigDecimal(Unit.figure(text).replace(',', '.')).ulp().doubleValue() * factor(row, role);
        } catch (NumberFormatException spelt) {
            return text.isEmpty() ? 0 : 1 / secondsPerUnit;
        }
    }

    /** The factor from a cell's number to the unit of the model. */
    private double factor(Table.Row row, Role role) {
        Optional<Unit> own = Unit.inCell(row.text(role.toString()));
        if (own.isPresent()) {
            return row.parse(role.toString(), cell -> own.get().in(Unit.SECOND)) / secondsPerUnit;
        }
        if (!role.isLength() && figures == LogOptions.Figures.SERIAL) {
            return Week.DAY / secondsPerUnit;
        }
        if (!role.isLength() && unixUnit > 0) {
            return unixUnit / secondsPerUnit;
        }
        return headingFactors.getOrDefault(role, 1.0);
    }

    /** Call logs write dates as 990131 or 19990131, and a spreadsheet as its count of days. */
    private OffsetDateTime midnightOf(String text) {
        String stated = inIso("", text).orElse(text);
        if (stated.matches("\\d{5}")) {
            return LocalDate.of(1899, 12, 30)
                    .plusDays(Integer.parseInt(text))
                    .atStartOfDay()
                    .atOffset(ZoneOffset.UTC);
        }
        return Timestamps.parse(withMarks(stated), order)
                .map(stamp -> stamp.time().toLocalDate().atStartOfDay().atOffset(ZoneOffset.UTC))
                .orElseThrow(() -> new BadInputException("expected a date such as 2026-03-04, but found "
                        + Spelling.quote(text) + "; {time-format} states how it is written"));
    }

    /** Eight digits have the year first or last, and a month cannot be the 19 or 20 of a year. */
    static String withMarks(String date) {
        String digits = date.replaceFirst("^([7-9]\\d{5})$", "19$1")
                .replaceFirst("^(\\d{6})$", "20$1")
                .replaceFirst("^(\\d{7})$", "0$1");
        return DATE_IN_DIGITS.matcher(digits).matches()
                ? digits.replaceFirst("^(\\d{4})(\\d\\d)", "$1-$2-")
                : digits.replaceFirst("^(\\d\\d)(\\d\\d)((19|20)\\d\\d)$", "$1/$2/$3");
    }
}
