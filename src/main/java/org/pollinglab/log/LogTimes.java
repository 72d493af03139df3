package org.pollinglab.log;

import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Dates;
import org.pollinglab.io.text.Numbers;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Timestamps;
import org.pollinglab.io.text.Unit;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/** Turns a log's cells into numbers in one unit of time. */
final class LogTimes {
    private static final int ROWS_OF_EVIDENCE = 10_000;

    /** The years 1970 to 2099 as a spreadsheet's dates, and 2001 to 2096 as Unix times. */
    private static final double[] SERIAL_DATES = {25_569, 73_050};

    private static final double[] UNIX_TIMES = {1e9, 4e9};

    /** A clock that falls back by more than this has passed midnight. Less is a row out of order. */
    private static final double FALL = 3600;

    private enum Spelt {
        NUMBER("a number"),
        CLOCK("a time without a date"),
        LOCAL("a timestamp without a time zone"),
        ZONED("a timestamp with a time zone");

        final String description;

        Spelt(String description) {
            this.description = description;
        }
    }

    private final LogColumns columns;
    private final Role leading;
    private final LogOptions.Figures figures;
    private final double secondsPerUnit;
    private final Map<Role, Double> lengthFactors = new EnumMap<>(Role.class);
    private final Set<String> queuesSeen = new HashSet<>();
    private @Nullable Dates order;
    private @Nullable Spelt moments;
    private @Nullable OffsetDateTime origin;
    private boolean sawBareLengths;
    private boolean sawRealLengths;
    private boolean isUnix;
    private boolean countsDays;
    private int day;
    private int midnights;
    private double lastClock = Double.NaN;

    LogTimes(LogColumns columns, LogOptions options, Notes notes) {
        this.columns = columns;
        this.leading = columns.has(Role.ARRIVAL_TIME) ? Role.ARRIVAL_TIME : Role.START_TIME;
        this.order = options.conventions().dates() == Dates.AUTO
                ? null
                : options.conventions().dates();
        this.figures = options.figures() == LogOptions.Figures.AUTO ? guessFigures(notes) : options.figures();
        Duration unit = options.unit();
        this.secondsPerUnit =
                unit != null ? (double) unit.toNanos() / 1e9 : figures == LogOptions.Figures.HHMM ? 60 : 1;
        for (Role role : Role.values()) {
            if (columns.has(role) && (role.isLength() || role.toString().endsWith("_time"))) {
                BadInputException.at(columns.table.place(), () -> Unit.of(columns.heading(role)))
                        .ifPresent(given -> lengthFactors.put(role, given.in(Unit.SECOND) / secondsPerUnit));
            }
        }
        this.countsDays = !columns.has(Role.DATE) && runsForward();
    }

    /**
     * A moment, which may be {@code near} another of the same row. Timestamps count from the first one read, which keeps their
     * nanoseconds. A time of day takes the date that puts it nearest to that. */
    double moment(Table.Row row, Role role, double near) {
        String column = role.toString();
        String text = row.text(column);
        boolean mayBeDate = moments != Spelt.NUMBER || text.indexOf(':') >= 0;
        Optional<Timestamps.Stamp> stamp =
                mayBeDate ? row.parse(column, cell -> Timestamps.parse(cell, this::order)) : Optional.empty();
        if (stamp.isPresent()) {
            requireLikeTheRest(row, column, stamp.get().isZoned() ? Spelt.ZONED : Spelt.LOCAL);
            return since(stamp.get().time());
        }
        OptionalDouble clock = figures == LogOptions.Figures.HHMM && text.matches("\\d{1,4}")
                ? row.parse(
                        column,
                        cell -> Timestamps.timeOfDay(
                                Integer.parseInt(cell) / 100 + ":" + ("0" + cell).substring(cell.length() - 1)))
                : row.parse(column, Timestamps::timeOfDay);
        if (clock.isEmpty()) {
            requireLikeTheRest(row, column, Spelt.NUMBER);
            return row.number(column)
                    * (figures == LogOptions.Figures.SERIAL
                            ? Week.DAY / secondsPerUnit
                            : lengthFactors.getOrDefault(role, 1.0));
        }
        if (!Double.isNaN(near) && moments != Spelt.NUMBER) {
            double ahead = clock.getAsDouble() - week().orElseThrow().secondOfDay(near);
            return near
                    + (ahead - Week.DAY * Math.floor(ahead / Week.DAY + (role == Role.ARRIVAL_TIME ? 0.75 : 0.25)))
                            / secondsPerUnit;
        }
        if (columns.has(Role.DATE)) {
            requireLikeTheRest(row, column, Spelt.LOCAL);
            return since(row.parse(Role.DATE.toString(), this::date)) + clock.getAsDouble() / secondsPerUnit;
        }
        requireLikeTheRest(row, column, Spelt.CLOCK);
        return (clock.getAsDouble() + Week.DAY * dayOf(row, clock.getAsDouble())) / secondsPerUnit;
    }

    double length(Table.Row row, Role role) {
        String column = role.toString();
        String text = row.text(column);
        if (text.length() > 9
                && !Numbers.isNumber(text)
                && row.parse(column, cell -> Timestamps.parse(cell, () -> Dates.DAY_FIRST))
                        .isPresent()) {
            throw row.error(
                    column,
                    "a length of time is needed, but " + Spelling.quote(text)
                            + " is a moment; if it is when service ended, give --column end_time="
                            + Spelling.quote(columns.heading(role)));
        }
        OptionalDouble clock = row.parse(column, Timestamps::clockSeconds);
        boolean isReal = clock.isPresent() || lengthFactors.containsKey(role);
        sawRealLengths |= isReal;
        sawBareLengths |= !isReal;
        double length = clock.isPresent()
                ? clock.getAsDouble() / secondsPerUnit
                : row.number(column) * lengthFactors.getOrDefault(role, 1.0);
        if (length < 0) {
            throw row.error(column, "expected a time of at least 0, but found " + text);
        }
        return length;
    }

    /** Where the moments lie in the week, unless they are plain numbers. Both kinds of numbered date start on a known day. */
    Optional<Week> week() {
        if (origin != null) {
            double start = Week.DAY * (origin.getDayOfWeek().getValue() - 1)
                    + (double) origin.toLocalTime().toNanoOfDay() / 1e9;
            return Optional.of(new Week(start, secondsPerUnit, true));
        }
        if (moments == Spelt.CLOCK) {
            return Optional.of(new Week(0, secondsPerUnit, false));
        }
        boolean isSerial = figures == LogOptions.Figures.SERIAL;
        return Optional.of(new Week(Week.DAY * (isSerial ? 5 : 3), secondsPerUnit, true))
                .filter(any -> isSerial || (isUnix && secondsPerUnit == 1));
    }

    /** Says what was assumed of units and days. */
    void explain(LogOptions options, Notes notes) {
        boolean realMoments =
                moments != Spelt.NUMBER || figures == LogOptions.Figures.SERIAL || lengthFactors.containsKey(leading);
        String unit = secondsPerUnit == 60 ? "minutes" : "seconds";
        if (options.unit() == null && (sawBareLengths || !realMoments) && (sawRealLengths || realMoments)) {
            notes.warning()
                    .accept("plain numbers are taken as " + unit
                            + ", and so is the model; if they are not, give --time-unit");
        } else if (options.unit() == null && realMoments) {
            notes.note().accept("the model is in " + unit);
        }
        if (columns.has(Role.DATE) && moments == Spelt.NUMBER) {
            notes.warning()
                    .accept(
                            "the dates are ignored, since the times are plain numbers; if they are clock times such as 1530, give --numbers hhmm");
        }
        if (moments == Spelt.CLOCK) {
            notes.warning()
                    .accept("the times have no dates, so "
                            + (midnights == 0
                                    ? "all are taken to be on one day"
                                    : "a new day is taken to start wherever the clock falls back, which it does "
                                            + midnights + (midnights == 1 ? " time" : " times")));
        }
    }

    private LogOptions.Figures guessFigures(Notes notes) {
        List<String> cells =
                opening().stream().map(row -> row.text(leading.toString())).toList();
        if (cells.size() < 3 || !cells.stream().allMatch(cell -> cell.matches("\\d+([.,]\\d+)?"))) {
            return LogOptions.Figures.PLAIN;
        }
        DoubleSummaryStatistics values = cells.stream()
                .mapToDouble(cell -> Double.parseDouble(cell.replace(',', '.')))
                .summaryStatistics();
        isUnix = values.getMin() >= UNIX_TIMES[0] && values.getMax() <= UNIX_TIMES[1];
        if (cells.stream().allMatch(cell -> cell.matches("([01]?\\d|2[0-3])[0-5]\\d"))
                && (int) values.getMin() / 100 < (int) values.getMax() / 100) {
            throw columns.table.error(
                    "the times under " + Spelling.quote(columns.heading(leading)) + " run from "
                            + Digits.full(values.getMin()) + " to " + Digits.full(values.getMax())
                            + " and none ends in 60 to 99: are they clock times? Say so with --numbers hhmm, or else give --numbers plain");
        }
        if (values.getMin() >= SERIAL_DATES[0]
                && values.getMax() <= SERIAL_DATES[1]
                && values.getMax() - values.getMin() < cells.size() / 2.0
                && cells.stream().anyMatch(cell -> cell.matches(".*[.,]\\d{3,}"))) {
            notes.warning()
                    .accept(
                            "the times under " + Spelling.quote(columns.heading(leading))
                                    + " are read as spreadsheet dates, which count days; if they are not, give --numbers plain");
            return LogOptions.Figures.SERIAL;
        }
        return LogOptions.Figures.PLAIN;
    }

    /** Whether times of day are in order but for a fall now and then. In a shuffled log, half of all steps fall. */
    private boolean runsForward() {
        double[] clocks = opening().stream()
                .map(row -> row.text(leading.toString()))
                .filter(cell -> figures == LogOptions.Figures.HHMM
                        ? cell.matches("\\d{1,4}")
                        : cell.matches("\\d{1,2}:[0-5]\\d(:[0-5]\\d[.,\\d]*)?\\s*([apAP]\\.?[mM]\\.?)?"))
                .mapToDouble(cell ->
                        cell.contains(":") ? Timestamps.timeOfDay(cell).orElseThrow() : 36 * Double.parseDouble(cell))
                .toArray();
        return IntStream.range(1, clocks.length)
                        .filter(row -> clocks[row] < clocks[row - 1] - FALL)
                        .count()
                <= Math.max(1, clocks.length / 8);
    }

    /** A log that is sorted by queue starts again from its first day with each new queue. */
    private int dayOf(Table.Row row, double clock) {
        boolean isNewQueue = queuesSeen.add(row.text(Role.QUEUE.toString()));
        if (countsDays && clock < lastClock - FALL) {
            day = isNewQueue && queuesSeen.size() > 1 && lastClock - clock < 0.9 * Week.DAY ? 0 : day + 1;
            midnights = Math.max(midnights, day);
        }
        lastClock = clock;
        return day;
    }

    private List<Table.Row> opening() {
        List<Table.Row> rows = new ArrayList<>();
        columns.table.scan(row -> !(columns.admits(row) && row.has(leading.toString()))
                || (rows.add(row) && rows.size() < ROWS_OF_EVIDENCE));
        return rows;
    }

    /** Call logs write dates as 990131 or 19990131, and a spreadsheet as its count of days. */
    private OffsetDateTime date(String text) {
        if (text.matches("\\d{5}")) {
            return LocalDate.of(1899, 12, 30)
                    .plusDays(Integer.parseInt(text))
                    .atStartOfDay()
                    .atOffset(ZoneOffset.UTC);
        }
        String spelt = text.replaceFirst("^([7-9]\\d{5})$", "19$1")
                .replaceFirst("^(\\d{6})$", "20$1")
                .replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
        return Timestamps.parse(spelt, this::order)
                .map(stamp -> stamp.time().toLocalDate().atStartOfDay().atOffset(ZoneOffset.UTC))
                .orElseThrow(() ->
                        new BadInputException("expected a date such as 2026-03-04, but found " + Spelling.quote(text)));
    }

    private double since(OffsetDateTime time) {
        origin = origin == null ? time : origin;
        Duration since = Duration.between(origin, time);
        return ((double) since.toSeconds() + since.toNanosPart() / 1e9) / secondsPerUnit;
    }

    private void requireLikeTheRest(Table.Row row, String column, Spelt spelt) {
        if (moments != null && moments != spelt) {
            throw row.error(
                    column,
                    "expected " + moments.description + ", as in the rows above, but found "
                            + Spelling.quote(row.text(column)));
        }
        moments = spelt;
    }

    /** The first date that can be read in one way only decides. One that then disagrees is invalid, and is refused. */
    private Dates order() {
        if (order == null) {
            order = Dates.AUTO;
            columns.table.scan(row -> {
                order = Timestamps.orderOf(row.text(leading.toString()));
                order = order == Dates.AUTO ? Timestamps.orderOf(row.text(Role.DATE.toString())) : order;
                return order == Dates.AUTO;
            });
        }
        return order;
    }
}
