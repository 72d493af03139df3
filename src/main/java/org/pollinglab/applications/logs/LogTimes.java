package org.pollinglab.applications.logs;

import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.pollinglab.Conventions.Dates;
import org.pollinglab.io.text.Numbers;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Timestamps;
import org.pollinglab.io.text.Unit;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/**
 * Puts the times of a log's rows on one clock, in one unit. {@link TimeInference} says how they are written, and {@link TimeCells} reads
 * each cell. A timestamp then goes through the {@link LogCalendar}, and a time of day takes its day from another moment of its row, from
 * the column of dates, or from the {@link DayCounter}. The manual lists the spellings under "Times" on its page about logs.
 */
final class LogTimes {
    private final LogColumns columns;
    private final TimeCells cells;
    private final MomentKind kind;
    private final boolean ignoresFormat;
    private final LogCalendar calendar;
    private final DayCounter days;

    /** The columns in which a length without a unit was used. */
    private final Set<Role> plainLengths = EnumSet.noneOf(Role.class);

    private boolean sawLengthWithUnit;

    LogTimes(LogColumns columns, LogOptions options) {
        var inference = new TimeInference(columns, options);
        this.columns = columns;
        this.cells = inference.cells();
        this.kind = inference.kind();
        this.ignoresFormat = cells.format().isPresent() && !inference.formatFits();
        this.calendar = new LogCalendar(cells.secondsPerUnit());
        this.days = new DayCounter(!columns.has(Role.DATE) && inference.runsForward());
    }

    /** A moment. If it is a time of day, it takes the date that puts it {@code near} another moment of its row, unless that is NaN. */
    double moment(Table.Row row, Role role, double near) {
        String text = cells.text(row, role);
        boolean mayBeDate = kind != MomentKind.NUMBER || text.indexOf(':') >= 0;
        Optional<Timestamps.Stamp> stamp = mayBeDate ? cells.stamp(row, role, text) : Optional.empty();
        if (stamp.isPresent()) {
            requireLikeTheRest(row, role, MomentKind.of(stamp.get()));
            if (stamp.get().isZoned() && role == columns.leading()) {
                calendar.noteOffset(stamp.get().time());
            }
            return calendar.since(stamp.get().time());
        }
        OptionalDouble clock = cells.clock(row, role, text);
        if (clock.isPresent()) {
            return onItsDay(row, role, clock.getAsDouble(), near);
        }
        if (kind != MomentKind.NUMBER && !Numbers.isNumber(Unit.figure(text))) {
            throw row.error(
                    role.toString(),
                    "expected a number or a moment, but found " + Spelling.quote(text)
                            + "; {time-format} states how moments are written");
        }
        requireLikeTheRest(row, role, MomentKind.NUMBER);
        return cells.number(row, role);
    }

    private double onItsDay(Table.Row row, Role role, double clock, double near) {
        if (!Double.isNaN(near) && kind != MomentKind.NUMBER) {
            // An arrival lies mostly before the other moments of its row, and they lie mostly after it.
            double daysBefore = role == Role.ARRIVAL_TIME ? 0.75 : 0.25;
            double ahead = clock - steadyWeek().orElseThrow().secondOfDay(near);
            return near + (ahead - Week.DAY * Math.floor(ahead / Week.DAY + daysBefore)) / cells.secondsPerUnit();
        }
        if (columns.has(Role.DATE)) {
            requireLikeTheRest(row, role, MomentKind.LOCAL);
            return calendar.since(cells.date(row)) + clock / cells.secondsPerUnit();
        }
        requireLikeTheRest(row, role, MomentKind.CLOCK);
        return (clock + Week.DAY * days.dayOf(row.text(Role.QUEUE.toString()), clock)) / cells.secondsPerUnit();
    }

    /** A length of time. */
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
        double length = cells.length(row, role);
        if (cells.hasUnit(row, role)) {
            sawLengthWithUnit = true;
        } else if (length > 0 && !columns.isCheck(role)) {
            plainLengths.add(role);
        }
        return length;
    }

    /** What the last digit of a cell is worth. */
    double lastDigit(Table.Row row, Role role) {
        return cells.lastDigit(row, role);
    }

    /** Where the moments lie in the week, unless they are plain numbers. */
    Optional<Week> week() {
        return steadyWeek()
                .map(week -> new Week(week.start(), week.secondsPerUnit(), week.hasDates(), calendar.clockChanges()));
    }

    /** The same without summer time. A spreadsheet's dates start on a Saturday, and Unix times on a Thursday. */
    private Optional<Week> steadyWeek() {
        double unit = cells.secondsPerUnit();
        OptionalDouble start = calendar.start();
        if (start.isPresent()) {
            return Optional.of(new Week(start.getAsDouble(), unit, true));
        }
        if (kind == MomentKind.CLOCK) {
            return Optional.of(new Week(0, unit, false));
        }
        if (cells.figures() == LogOptions.Figures.SERIAL) {
            return Optional.of(new Week(5 * Week.DAY, unit, true));
        }
        return cells.unixUnit() > 0 ? Optional.of(new Week(3 * Week.DAY, unit, true)) : Optional.empty();
    }

    /** Whether the moments are numbers that neither a calendar nor a clock anchors. */
    boolean hasPlainMoments() {
        return kind == MomentKind.NUMBER && cells.figures() != LogOptions.Figures.SERIAL && cells.unixUnit() == 0;
    }

    /**
     * Refuses plain numbers beside times that have a unit, and says what was assumed of units and days.
     *
     * @param areLengthsConfirmed whether the moments bear out the plain lengths, read in the model's unit
     */
    void explain(LogOptions options, boolean areLengthsConfirmed, Notes notes) {
        boolean momentsHaveUnit = !hasPlainMoments() || cells.headingFactors().containsKey(columns.leading());
        String serial = "the times under " + Spelling.quote(columns.heading(columns.leading()))
                + " are read as spreadsheet dates, which count days; if they are not, give {numbers=plain}";
        boolean isSerialGuessed =
                cells.figures() == LogOptions.Figures.SERIAL && options.figures() == LogOptions.Figures.AUTO;
        if (options.unit() == null && !areLengthsConfirmed && (momentsHaveUnit || sawLengthWithUnit)) {
            Optional<Role> bare = momentsHaveUnit ? plainLengths.stream().findFirst() : Optional.of(columns.leading());
            if (bare.isPresent()) {
                throw columns.table.error(Spelling.quote(columns.heading(bare.get()))
                        + " holds plain numbers, but other times have a unit; give the unit of the numbers with {time-unit}, as in {time-unit=minutes}, or in their heading"
                        + (isSerialGuessed ? "; " + serial : ""));
            }
        }
        if (isSerialGuessed) {
            notes.note().accept(serial);
        }
        if (ignoresFormat) {
            notes.warning().accept("{time-format} fits no cell, so the moments are read without it");
        }
        if (options.unit() == null && momentsHaveUnit) {
            notes.note().accept("the model is in " + unitName());
        }
        if (kind == MomentKind.CLOCK) {
            notes.note().accept("the times have no dates, so " + days.assumption());
        }
    }

    private String unitName() {
        if (cells.secondsPerUnit() == 60) {
            return "minutes";
        }
        return cells.secondsPerUnit() == 1 ? "seconds" : "units of " + Digits.full(cells.secondsPerUnit()) + " s";
    }

    private void requireLikeTheRest(Table.Row row, Role role, MomentKind found) {
        if (found != kind) {
            throw row.error(
                    role.toString(),
                    "expected " + kind.description + ", as in the other rows, but found "
                            + Spelling.quote(row.text(role.toString())));
        }
    }
}
