package org.pollinglab.log;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.pollinglab.BadInputException;
import org.pollinglab.io.text.Table;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/** The rows and cells of a log that cannot be used or that contradict each other, counted for one warning each. */
final class Defects {
    /** More spoilt rows than this share are no accident, and what remains would be no fair sample. */
    private static final double MOST_SPOILT = 0.2;

    private static final class Tally {
        long count;
        String first = "";

        void add(String example) {
            first = count++ == 0 ? example : first;
        }

        String of(String thing) {
            return Digits.count(count) + " " + thing + (count == 1 ? "" : "s");
        }
    }

    /** A second, in the other units that logs have. */
    private static final double[] SECOND = {1e6, 1e3, 1 / 60.0, 1 / 3600.0, 1 / Week.DAY};

    private final LogColumns columns;
    private final Tally spoilt = new Tally();
    private final Tally backwards = new Tally();
    private final Map<Role, Tally> unreadable = new EnumMap<>(Role.class);
    private final Map<Role, Tally> contradictions = new EnumMap<>(Role.class);

    private double statedService;
    private double measuredService;

    Defects(LogColumns columns) {
        this.columns = columns;
    }

    void spoiltRow(BadInputException cause) {
        spoilt.add(String.valueOf(cause.getMessage()));
    }

    void backwards(String place) {
        backwards.add(place);
    }

    /** A cell that its row can do without. */
    void unreadableCell(Role role, BadInputException cause) {
        unreadable.computeIfAbsent(role, any -> new Tally()).add(String.valueOf(cause.getMessage()));
    }

    /** The time that is {@code used} is not the one that the column {@code check} gives. */
    void contradiction(Table.Row row, Role check, double used, double other) {
        if (check == Role.END_TIME) {
            statedService += used;
            measuredService += other;
        }
        Tally tally = contradictions.computeIfAbsent(check, any -> new Tally());
        tally.add(
                tally.count > 0 ? "" : row.place() + " has " + Digits.brief(used) + " against " + Digits.brief(other));
    }

    /** Whether most service times are the end less the start in another unit of time. */
    boolean hasServiceInAnotherUnit(long rows) {
        return 2 * contradictions.getOrDefault(Role.END_TIME, new Tally()).count > rows
                && DoubleStream.of(SECOND).anyMatch(unit -> Math.abs(statedService / measuredService / unit - 1) < 0.2);
    }

    /** Refuses a log that is too spoilt to fit. */
    void requireFew(long rows) {
        if (spoilt.count > 0
                && (rows - spoilt.count < FittedLog.LEAST_ARRIVALS
                        || (spoilt.count > 1 && spoilt.count > MOST_SPOILT * rows))) {
            throw new BadInputException(spoilt.first
                    + (spoilt.count > 1
                            ? " (" + spoilt.of("row") + " of " + Digits.count(rows) + " cannot be read)"
                            : ""));
        }
    }

    void report(Notes notes) {
        if (spoilt.count > 0) {
            notes.warning()
                    .accept("left out " + spoilt.of("row") + " that cannot be read; the first is " + spoilt.first);
        }
        if (backwards.count > 0) {
            notes.warning()
                    .accept("left out " + backwards.of("row")
                            + " whose times are missing or run backwards; the first is " + backwards.first);
        }
        unreadable.forEach((role, tally) -> notes.warning()
                .accept("did without " + tally.of("cell") + " under " + quoted(role)
                        + " that cannot be read; the first is " + tally.first));
        contradictions.forEach((check, tally) -> {
            boolean isService = check == Role.END_TIME;
            Role used = isService ? Role.SERVICE_TIME : Role.START_TIME;
            notes.warning()
                    .accept(quoted(used) + " and " + quoted(check) + " disagree on the "
                            + (isService ? "service time" : "wait")
                            + " in " + tally.of("row") + ": " + tally.first + "; " + quoted(used)
                            + " is used, unless you give {column=" + used + "=none}");
        });
    }

    private String quoted(Role role) {
        return Spelling.quote(columns.heading(role));
    }
}
