package org.pollinglab.applications.logs;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Dates;
import org.pollinglab.io.text.Numbers;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.TimeFormat;
import org.pollinglab.io.text.Timestamps;
import org.pollinglab.io.text.Unit;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Lazy;
import org.pollinglab.support.Spelling;

/**
 * Finds how a log writes its times, before any customer is read. It looks at the opening rows of the column that orders the log, and
 * lets most of them decide, so that a few spoilt cells do not change how the rest are read. Where those rows allow two readings, it
 * refuses the log and names the flag that settles it.
 */
final class TimeInference {
    /** A budget: so many rows settle how a column is written. */
    private static final int ROWS_OF_EVIDENCE = 10_000;

    /** So many rows vote on the kind of the moments. */
    private static final int VOTERS = 25;

    /** A few spoilt cells must not change how the rest are read. */
    private static final double NEARLY_ALL = 0.9;

    /** The years 1970 to 2099 as a spreadsheet's dates, and 2001 to 2096 as Unix times. */
    private static final double[] SERIAL_DATES = {25_569, 73_050};

    private static final double[] UNIX_TIMES = {1e9, 4e9};

    private final LogColumns columns;
    private final Role leading;
    private final List<Table.Row> opening;
    private final TimeCells cells;

    TimeInference(LogColumns columns, LogOptions options) {
        this.columns = columns;
        this.leading = columns.leading();
        this.opening = firstRowsWith(leading);
        this.cells = findCells(options);
    }

    /** The reader of the log's cells. */
    TimeCells cells() {
        return cells;
    }

    /** The kind of most of the first moments. If the leading column has none that can be read, the start times decide. */
    MomentKind kind() {
        return commonestKind(opening, leading)
                .or(() -> commonestKind(firstRowsWith(Role.START_TIME), Role.START_TIME))
                .orElse(MomentKind.LOCAL);
    }

    /** Whether the user's pattern reads any date or moment of the opening rows. */
    boolean formatFits() {
        List<Role> roles = Stream.of(Role.values())
                .filter(role -> role == Role.DATE || (role.isTime() && !role.isLength()))
                .toList();
        return opening.stream()
                .anyMatch(row -> roles.stream()
                        .anyMatch(role -> row.parse(
                                        role.toString(), cell -> cells.inIso(row.text(Role.DATE.toString()), cell))
                                .isPresent()));
    }

    /** Whether times of day are in order but for a fall now and then. In a shuffled log, half of all steps fall. */
    boolean runsForward() {
        double[] clocks = opening.stream()
                .map(row -> row.parse(
                        leading.toString(), cell -> cells.inIso("", cell).orElse(cell)))
                .filter(cell -> cells.figures() == LogOptions.Figures.HHMM
                        ? cell.matches("\\d{1,4}")
                        : cell.matches("\\d{1,2}:[0-5]\\d(:[0-5]\\d([.,]\\d{1,9})?)?\\s*([apAP]\\.?[mM]\\.?)?"))
                .mapToDouble(cell ->
                        cell.contains(":") ? Timestamps.timeOfDay(cell).orElseThrow() : 36 * Double.parseDouble(cell))
                .toArray();
        return IntStream.range(1, clocks.length)
                        .filter(row -> clocks[row] < clocks[row - 1] - DayCounter.FALL)
                        .count()
                <= Math.max(1, clocks.length / 8);
    }

    private TimeCells findCells(LogOptions options) {
        Optional<TimeFormat> format = Optional.of(options.timeFormat())
                .filter(pattern -> !pattern.isEmpty())
                .map(TimeFormat::new);
        boolean isOpen = options.figures() == LogOptions.Figures.AUTO;
        double[] numbers =
                isOpen && format.isEmpty() && !Unit.isIn(columns.heading(leading)) ? leadingNumbers() : new double[0];
        LogOptions.Figures figures = isOpen ? guessFigures(numbers) : options.figures();
        double unixUnit = DoubleStream.of(1, 1e-3, 1e-6, 1e-9)
                .filter(unit ->
                        areNearlyAll(numbers, time -> time * unit >= UNIX_TIMES[0] && time * unit <= UNIX_TIMES[1]))
                .findFirst()
                .orElse(0);
        double secondsPerUnit = secondsPerUnit(options.unit(), figures, unixUnit);
        var order = new Lazy<>(() -> findOrder(options.conventions().dates()));
        return new TimeCells(format, figures, unixUnit, secondsPerUnit, headingFactors(secondsPerUnit), order);
    }

    private static double secondsPerUnit(@Nullable Duration stated, LogOptions.Figures figures, double unixUnit) {
        if (stated != null) {
            return (double) stated.toNanos() / 1e9;
        }
        if (figures == LogOptions.Figures.HHMM) {
            return 60;
        }
        return unixUnit > 0 ? unixUnit : 1;
    }

    private Map<Role, Double> headingFactors(double secondsPerUnit) {
        Map<Role, Double> factors = new EnumMap<>(Role.class);
        for (Role role : Role.values()) {
            if (columns.has(role) && role.isTime()) {
                BadInputException.at(columns.table.place(), () -> Unit.of(columns.heading(role)))
                        .ifPresent(given -> factors.put(role, given.in(Unit.SECOND) / secondsPerUnit));
            }
        }
        return Collections.unmodifiableMap(factors);
    }

    /** The first date that can be read in one way only decides, wherever it stands. One that then disagrees is invalid. */
    private Dates findOrder(Dates stated) {
        if (stated != Dates.AUTO) {
            return stated;
        }
        var found = new AtomicReference<>(Dates.AUTO);
        columns.table.scan(row -> {
            Dates shown = Timestamps.orderOf(row.text(leading.toString()));
            if (shown == Dates.AUTO) {
                shown = Timestamps.orderOf(TimeCells.withMarks(row.text(Role.DATE.toString())));
            }
            found.set(shown);
            return shown == Dates.AUTO;
        });
        return requireNonNull(found.get());
    }

    private Optional<MomentKind> commonestKind(List<Table.Row> rows, Role role) {
        List<MomentKind> seen = new ArrayList<>();
        for (int row = 0; row < rows.size() && (row < VOTERS || seen.isEmpty()); row++) {
            try {
                seen.add(kindOf(rows.get(row), role));
            } catch (BadInputException spoilt) {
                // It is reported when its row is read.
            }
        }
        return seen.stream().max(comparingInt(kind -> Collections.frequency(seen, kind)));
    }

    /** It throws if the cell cannot be read. */
    private MomentKind kindOf(Table.Row row, Role role) {
        String text = cells.text(row, role);
        Optional<Timestamps.Stamp> stamp = cells.stamp(row, role, text);
        if (stamp.isPresent()) {
            return MomentKind.of(stamp.get());
        }
        if (cells.clock(row, role, text).isPresent()) {
            return columns.has(Role.DATE) ? MomentKind.LOCAL : MomentKind.CLOCK;
        }
        cells.number(row, role);
        return MomentKind.NUMBER;
    }

    private List<Table.Row> firstRowsWith(Role role) {
        List<Table.Row> rows = new ArrayList<>();
        columns.table.scan(row -> {
            if (columns.admits(row) && columns.has(row, role)) {
                rows.add(row);
            }
            return rows.size() < ROWS_OF_EVIDENCE;
        });
        return rows;
    }

    /** The leading moments, if nearly all are numbers. */
    private double[] leadingNumbers() {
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

    /** Whether plain numbers are a spreadsheet's dates. It refuses those that look like clock times, or like dates without marks. */
    private LogOptions.Figures guessFigures(double[] numbers) {
        if (numbers.length == 0) {
            return LogOptions.Figures.PLAIN;
        }
        List<String> texts = opening.stream()
                .map(row -> row.text(leading.toString()))
                .filter(Numbers::isNumber)
                .toList();
        DoubleSummaryStatistics values = DoubleStream.of(numbers).summaryStatistics();
        if (texts.stream().allMatch(cell -> cell.matches(TimeCells.DATE_IN_DIGITS + "[0-2]\\d([0-5]\\d){1,2}"))) {
            throw columns.table.error(
                    "the times under " + Spelling.quote(columns.heading(leading))
                            + " look like dates and times; if they are, give a pattern such as {time-format=yyyyMMddHHmmss}, or else {numbers=plain}");
        }
        if (texts.stream().allMatch(cell -> cell.matches("([01]?\\d|2[0-3])[0-5]\\d"))
                && (int) values.getMin() / 100 < (int) values.getMax() / 100) {
            throw columns.table.error(
                    "the times under " + Spelling.quote(columns.heading(leading)) + " run from "
                            + Digits.full(values.getMin()) + " to " + Digits.full(values.getMax())
                            + " and none ends in 60 to 99: are they clock times? Say so with {numbers=hhmm}, or else give {numbers=plain}");
        }
        if (values.getMin() >= SERIAL_DATES[0]
                && values.getMax() <= SERIAL_DATES[1]
                && values.getMax() - values.getMin() < texts.size() / 2.0
                && texts.stream().anyMatch(cell -> cell.matches(".*[.,]\\d{3,}"))) {
            return LogOptions.Figures.SERIAL;
        }
        return LogOptions.Figures.PLAIN;
    }
}
