package org.pollinglab.log;

import static java.util.Comparator.comparingInt;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Dates;
import org.pollinglab.io.text.Numbers;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.TimeFormat;
import org.pollinglab.io.text.Timestamps;
import org.pollinglab.io.text.Unit;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/** Turns a log's cells into numbers in one unit of time. */
final class LogTimes {

    /** A budget: so many rows settle how a column is written. */
    private static final int ROWS_OF_EVIDENCE = 10_000;

    /** A few spoilt cells must not change how the rest are read. */
    private static final double NEARLY_ALL = 0.9;

    /** The years 1970 to 2099 as a spreadsheet's dates, and 2001 to 2096 as Unix times. */
    private static final double[] SERIAL_DATES = {25_569, 73_050};

    private static final double[] UNIX_TIMES = {1e9, 4e9};

    /** A clock that falls back by more than this has passed midnight. Less is a row out of order. */
    private static final double FALL = 3600;

    private static final double HOUR = 3600;
    private static final Pattern CLOCK_DIGITS = Pattern.compile("\\d:\\d\\d(:\\d\\d(?:[.,](\\d+))?)?");
    private static final Pattern DATE_IN_DIGITS = Pattern.compile("(19|20)\\d\\d(0[1-9]|1[0-2])[0-3]\\d");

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
    private final @Nullable TimeFormat format;

    /** The seconds in a unit of the moments, if they are Unix times, and else 0. */
    private final double unixUnit;

    /** By the hour since the origin, how many seconds the offset from UTC is ahead of the origin's. */
    private final NavigableMap<Long, Integer> offsets = new TreeMap<>();

    private final Map<Role, Double> lengthFactors = new EnumMap<>(Role.class);
    private final Set<String> queuesSeen = new HashSet<>();
    private @Nullable Dates order;
    private @Nullable Spelt moments;
    private @Nullable OffsetDateTime origin;
    private final Set<Role> bareLengths = EnumSet.noneOf(Role.class);
    private boolean sawRealLengths;
    private boolean formatFits;
    private boolean countsDays;
    private int day;
    private int midnights;
    private double lastClock = Double.NaN;

    LogTimes(LogColumns columns, LogOptions options) {
        this.columns = columns;
        this.leading = columns.leading();
        this.format = options.timeFormat().isEmpty() ? null : new TimeFormat(options.timeFormat());
        List<Table.Row> opening = opening();
        this.order = options.conventions().dates() == Dates.AUTO
                ? null
                : options.conventions().dates();
        double[] numbers =
                options.figures() == LogOptions.Figures.AUTO && format == null && !Unit.isIn(columns.heading(leading))
                        ? numbersIn(opening)
                        : new double[0];
        this.figures =
                options.figures() == LogOptions.Figures.AUTO ? guessFigures(numbers, opening) : options.figures();
        this.unixUnit = DoubleStream.of(1, 1e-3, 1e-6, 1e-9)
                .filter(unit ->
                        areNearlyAll(numbers, time -> time * unit >= UNIX_TIMES[0] && time * unit <= UNIX_TIMES[1]))
                .findFirst()
                .orElse(0);
        Duration unit = options.unit();
        this.secondsPerUnit = unit != null
                ? (double) unit.toNanos() / 1e9
                : figures == LogOptions.Figures.HHMM ? 60 : unixUnit > 0 ? unixUnit : 1;
        for (Role role : Role.values()) {
            if (columns.has(role) && role.isTime()) {
                BadInputException.at(columns.table.place(), () -> Unit.of(columns.heading(role)))
                        .ifPresent(given -> lengthFactors.put(role, given.in(Unit.SECOND) / secondsPerUnit));
            }
        }
        this.countsDays = !columns.has(Role.DATE) && runsForward(opening);
        settleSpelling(opening);
    }

    /** The moments are spelt as most of the first are, so that a spoilt first row does not spoil the rest. */
    private void settleSpelling(List<Table.Row> opening) {
        List<Spelt> seen = new ArrayList<>();
        for (Table.Row row : opening.subList(0, Math.min(opening.size(), 25))) {
            try {
                moments = null;
                moment(row, leading, Double.NaN);
                seen.add(moments);
            } catch (BadInputException spoilt) {
                // It is reported when its row is read.
            }
        }
        moments = seen.stream()
                .max(comparingInt(spelt -> Collections.frequency(seen, spelt)))
                .orElse(null);
        origin = null;
        offsets.clear();
        queuesSeen.clear();
        day = 0;
        midnights = 0;
        lastClock = Double.NaN;
    }

    /**
     * A moment, which may be {@code near} another of the same row. Timestamps count from the first one read, which keeps their
     * nanoseconds. A time of day takes the date that puts it nearest to that. */
    double moment(Table.Row row, Role role, double near) {
        String column = role.toString();
        String text = format == null
                ? row.text(column)
                : row.parse(column, cell -> inIso(row.text(Role.DATE.toString()), cell));
        boolean mayBeDate = moments != Spelt.NUMBER || text.indexOf(':') >= 0;
        Optional<Timestamps.Stamp> stamp =
                mayBeDate ? row.parse(column, cell -> Timestamps.parse(text, this::order)) : Optional.empty();
        if (stamp.isPresent()) {
            requireLikeTheRest(row, column, stamp.get().isZoned() ? Spelt.ZONED : Spelt.LOCAL);
            double time = since(stamp.get().time());
            if (stamp.get().isZoned() && role == leading && origin != null) {
                offsets.put(
                        (long) Math.floor(time * secondsPerUnit / HOUR),
                        stamp.get().time().getOffset().getTotalSeconds()
                                - origin.getOffset().getTotalSeconds());
            }
            return time;
        }
        OptionalDouble clock = figures == LogOptions.Figures.HHMM && text.matches("\\d{1,4}")
                ? row.parse(
                        column,
                        cell -> Timestamps.timeOfDay(
                                Integer.parseInt(cell) / 100 + ":" + ("0" + cell).substring(cell.length() - 1)))
                : row.parse(column, cell -> Timestamps.timeOfDay(text));
        if (clock.isEmpty()) {
            if (moments != Spelt.NUMBER && !Numbers.isNumber(Unit.figure(text))) {
                throw row.error(
                        column,
                        "expected a number or a moment, but found " + Spelling.quote(text)
                                + "; {time-format} states how moments are written");
            }
            requireLikeTheRest(row, column, Spelt.NUMBER);
            return number(row, role);
        }
        if (!Double.isNaN(near) && moments != Spelt.NUMBER) {
            double ahead = clock.getAsDouble() - steadyWeek().orElseThrow().secondOfDay(near);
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
                && !text.contains(" day")
                && row.parse(column, cell -> Timestamps.parse(cell, () -> Dates.DAY_FIRST))
                        .isPresent()) {
            throw row.error(
                    column,
                    "a length of time is needed, but " + Spelling.quote(text)
                            + " is a moment; if it is when service ended, give {column=end_time="
                            + Spelling.quote(columns.heading(role)) + "}");
        }
        OptionalDouble clock = row.parse(column, Timestamps::clockSeconds);
        boolean isReal = clock.isPresent()
                || lengthFactors.containsKey(role)
                || Unit.inCell(text).isPresent();
        double length = clock.isPresent() ? clock.getAsDouble() / secondsPerUnit : number(row, role);
        if (length < 0) {
            throw row.error(column, "expected a time of at least 0, but found " + text);
        }
        sawRealLengths |= isReal;
        if (!isReal && length > 0 && !columns.isCheck(role)) {
            bareLengths.add(role);
        }
        return length;
    }

    /** What the last digit of a cell is worth. */
    double lastDigit(Table.Row row, Role role) {
        String text = row.text(role.toString());
        Matcher clock = CLOCK_DIGITS.matcher(text);
        if (clock.find()) {
            return (clock.group(1) == null
                            ? 60
                            : clock.group(2) == null
                                    ? 1
                                    : Math.pow(10, -clock.group(2).length()))
                    / secondsPerUnit;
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

    private double number(Table.Row row, Role role) {
        return row.figure(role.toString()) * factor(row, role);
    }

    /** From a cell's number to the unit of the model. */
    private double factor(Table.Row row, Role role) {
        Optional<Unit> own = Unit.inCell(row.text(role.toString()));
        if (own.isPresent()) {
            return row.parse(role.toString(), any -> own.get().in(Unit.SECOND)) / secondsPerUnit;
        }
        double seconds = role.isLength() ? 0 : figures == LogOptions.Figures.SERIAL ? Week.DAY : unixUnit;
        return seconds > 0 ? seconds / secondsPerUnit : lengthFactors.getOrDefault(role, 1.0);
    }

    /** The text as the user's pattern reads it, alone or after its date. One that does not fit stays as it is. */
    private String inIso(String date, String text) {
        Optional<String> iso = Optional.ofNullable(format)
                .flatMap(stated -> stated.inIso(text).or(() -> stated.inIso(date + " " + text)));
        formatFits |= iso.isPresent();
        return iso.orElse(text);
    }

    /**
     * Where the moments lie in the week, unless they are plain numbers. A change of offset falls midway between the rows that
     * show it. Offsets that change all the time are those of several places, and the first row's clock serves for all.
     */
    Optional<Week> week() {
        NavigableMap<Double, Integer> changes = new TreeMap<>();
        offsets.forEach((hour, ahead) -> {
            Map.Entry<Long, Integer> before = offsets.lowerEntry(hour);
            if (before == null) {
                changes.put(Double.NEGATIVE_INFINITY, ahead);
            } else if (!before.getValue().equals(ahead)) {
                changes.put((double) (before.getKey() + 1 + hour) / 2 * HOUR / secondsPerUnit, ahead);
            }
        });
        if (changes.size() > 1 && changes.size() > 3 + (offsets.lastKey() - offsets.firstKey()) / (24 * 90)) {
            changes.clear();
        }
        return steadyWeek().map(week -> new Week(week.start(), secondsPerUnit, week.hasDates(), changes));
    }

    /** Both kinds of numbered date start on a known day. */
    private Optional<Week> steadyWeek() {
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
                .filter(any -> isSerial || unixUnit > 0);
    }

    /** Whether the moments are numbers that neither a calendar nor a clock anchors. */
    boolean hasPlainMoments() {
        return moments == Spelt.NUMBER && figures != LogOptions.Figures.SERIAL && unixUnit == 0;
    }

    /**
     * Refuses plain numbers beside times that have a unit, and says what was assumed of units and days.
     *
     * @param areLengthsConfirmed whether the moments bear out the plain lengths, read in the model's unit
     */
    void explain(LogOptions options, boolean areLengthsConfirmed, Notes notes) {
        boolean realMoments = !hasPlainMoments() || lengthFactors.containsKey(leading);
        String serial = "the times under " + Spelling.quote(columns.heading(leading))
                + " are read as spreadsheet dates, which count days; if they are not, give {numbers=plain}";
        boolean isSerialGuessed = figures == LogOptions.Figures.SERIAL && options.figures() == LogOptions.Figures.AUTO;
        if (options.unit() == null && !areLengthsConfirmed && (realMoments || sawRealLengths)) {
            Optional<Role> bare = realMoments ? bareLengths.stream().findFirst() : Optional.of(leading);
            if (bare.isPresent()) {
                throw columns.table.error(Spelling.quote(columns.heading(bare.get()))
                        + " holds plain numbers, but other times have a unit; give the unit of the numbers with {time-unit}, as in {time-unit=minutes}, or in their heading"
                        + (isSerialGuessed ? "; " + serial : ""));
            }
        }
        if (isSerialGuessed) {
            notes.note().accept(serial);
        }
        if (format != null && !formatFits) {
            notes.warning().accept("{time-format} fits no cell, so the moments are read without it");
        }
        if (options.unit() == null && realMoments) {
            notes.note().accept("the model is in " + unitName());
        }
        if (moments == Spelt.CLOCK) {
            notes.note().accept("the times have no dates, so " + daysAssumed());
        }
    }

    private String unitName() {
        if (secondsPerUnit == 60) {
            return "minutes";
        }
        return secondsPerUnit == 1 ? "seconds" : "units of " + Digits.full(secondsPerUnit) + " s";
    }

    private String daysAssumed() {
        if (midnights == 0) {
            return "all are taken to be on one day";
        }
        return "a new day is taken to start wherever the clock falls back, which it does " + midnights
                + (midnights == 1 ? " time" : " times");
    }

    /** The leading moments, if nearly all are numbers. */
    private double[] numbersIn(List<Table.Row> opening) {
        double[] numbers = opening.stream()
                .map(row -> row.text(leading.toString()))
                .filter(cell -> cell.matches("\\d+([.,]\\d+)?([eE]\\+?\\d+)?"))
                .mapToDouble(cell -> Double.parseDouble(cell.replace(',', '.')))
                .toArray();
        return numbers.length >= Math.max(3, NEARLY_ALL * opening.size()) ? numbers : new double[0];
    }

    private static boolean areNearlyAll(double[] numbers, DoublePredicate test) {
        return numbers.length > 0 && DoubleStream.of(numbers).filter(test).count() >= NEARLY_ALL * numbers.length;
    }

    private LogOptions.Figures guessFigures(double[] numbers, List<Table.Row> opening) {
        if (numbers.length == 0) {
            return LogOptions.Figures.PLAIN;
        }
        List<String> cells = opening.stream()
                .map(row -> row.text(leading.toString()))
                .filter(Numbers::isNumber)
                .toList();
        DoubleSummaryStatistics values = DoubleStream.of(numbers).summaryStatistics();
        if (cells.stream().allMatch(cell -> cell.matches(DATE_IN_DIGITS + "[0-2]\\d([0-5]\\d){1,2}"))) {
            throw columns.table.error(
                    "the times under " + Spelling.quote(columns.heading(leading))
                            + " look like dates and times; if they are, give a pattern such as {time-format=yyyyMMddHHmmss}, or else {numbers=plain}");
        }
        if (cells.stream().allMatch(cell -> cell.matches("([01]?\\d|2[0-3])[0-5]\\d"))
                && (int) values.getMin() / 100 < (int) values.getMax() / 100) {
            throw columns.table.error(
                    "the times under " + Spelling.quote(columns.heading(leading)) + " run from "
                            + Digits.full(values.getMin()) + " to " + Digits.full(values.getMax())
                            + " and none ends in 60 to 99: are they clock times? Say so with {numbers=hhmm}, or else give {numbers=plain}");
        }
        if (values.getMin() >= SERIAL_DATES[0]
                && values.getMax() <= SERIAL_DATES[1]
                && values.getMax() - values.getMin() < cells.size() / 2.0
                && cells.stream().anyMatch(cell -> cell.matches(".*[.,]\\d{3,}"))) {
            return LogOptions.Figures.SERIAL;
        }
        return LogOptions.Figures.PLAIN;
    }

    /** Whether times of day are in order but for a fall now and then. In a shuffled log, half of all steps fall. */
    private boolean runsForward(List<Table.Row> opening) {
        double[] clocks = opening.stream()
                .map(row -> row.parse(leading.toString(), cell -> inIso("", cell)))
                .filter(cell -> figures == LogOptions.Figures.HHMM
                        ? cell.matches("\\d{1,4}")
                        : cell.matches("\\d{1,2}:[0-5]\\d(:[0-5]\\d([.,]\\d{1,9})?)?\\s*([apAP]\\.?[mM]\\.?)?"))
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
        columns.table.scan(row -> !(columns.admits(row) && columns.has(row, leading))
                || (rows.add(row) && rows.size() < ROWS_OF_EVIDENCE));
        return rows;
    }

    /** Call logs write dates as 990131 or 19990131, and a spreadsheet as its count of days. */
    private OffsetDateTime date(String text) {
        String stated = inIso("", text);
        if (stated.matches("\\d{5}")) {
            return LocalDate.of(1899, 12, 30)
                    .plusDays(Integer.parseInt(text))
                    .atStartOfDay()
                    .atOffset(ZoneOffset.UTC);
        }
        return Timestamps.parse(withMarks(stated), this::order)
                .map(stamp -> stamp.time().toLocalDate().atStartOfDay().atOffset(ZoneOffset.UTC))
                .orElseThrow(() -> new BadInputException("expected a date such as 2026-03-04, but found "
                        + Spelling.quote(text) + "; {time-format} states how it is written"));
    }

    /** Eight digits have the year first or last, and a month cannot be the 19 or 20 of a year. */
    private static String withMarks(String date) {
        String digits = date.replaceFirst("^([7-9]\\d{5})$", "19$1")
                .replaceFirst("^(\\d{6})$", "20$1")
                .replaceFirst("^(\\d{7})$", "0$1");
        return DATE_IN_DIGITS.matcher(digits).matches()
                ? digits.replaceFirst("^(\\d{4})(\\d\\d)", "$1-$2-")
                : digits.replaceFirst("^(\\d\\d)(\\d\\d)((19|20)\\d\\d)$", "$1/$2/$3");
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
                    "expected " + moments.description + ", as in the other rows, but found "
                            + Spelling.quote(row.text(column)));
        }
        moments = spelt;
    }

    /** The first date that can be read in one way only decides. One that then disagrees is invalid. */
    private Dates order() {
        if (order == null) {
            order = Dates.AUTO;
            columns.table.scan(row -> {
                order = Timestamps.orderOf(row.text(leading.toString()));
                order = order == Dates.AUTO ? Timestamps.orderOf(withMarks(row.text(Role.DATE.toString()))) : order;
                return order == Dates.AUTO;
            });
        }
        return order;
    }
}
