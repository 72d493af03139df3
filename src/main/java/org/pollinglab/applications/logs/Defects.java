package org.pollinglab.applications.logs;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.pollinglab.BadInputException;
import org.pollinglab.io.text.Table;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/**
 * Counts the rows and cells of a log that cannot be used or that contradict each other. A few of them get one warning
 * for each kind, with the first as an example. So many that the model's load would be wrong get the log refused.
 */
final class Defects {
    /** The share of a log's customers, or of its work, that a model may lack. At a load of 0.8, it is a tenth of the wait. */
    static final double MOST_LOST = 0.02;

    /** So many unreadable rows at the end of a file are a footer, and no customers. */
    private static final int FOOTER = 5;

    private static final class Tally {
        long count;
        String first = "";

        void add(String example) {
            if (count == 0) {
                first = example;
            }
            count++;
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

    private long spoiltAtEnd;
    private long strays;
    private long confirmations;
    private double checkedService;
    private double statedService;
    private double measuredService;

    Defects(LogColumns columns) {
        this.columns = columns;
    }

    /** Whether the loss of so many rows would change the load. A single one is a slip of the pen in a log of any length. */
    static boolean areTooMany(long lost, long all) {
        return lost > 1 && (double) lost > MOST_LOST * (double) all;
    }

    void soundRow() {
        spoiltAtEnd = 0;
    }

    /** Rows whose dates lie far from all others. */
    void strayRows(long count) {
        strays += count;
    }

    /** A length and the two moments around it give the same time. */
    void agreement(Role check, double length) {
        confirmations += length > 0 ? 1 : 0;
        checkedService += check == Role.END_TIME ? length : 0;
    }

    /** Whether the moments bear out the lengths in most rows that have both, which shows the unit of the lengths. */
    boolean confirmsLengths() {
        return confirmations
                > contradictions.values().stream()
                        .mapToLong(tally -> tally.count)
                        .sum();
    }

    void spoiltRow(BadInputException cause) {
        spoiltAtEnd++;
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

    /** Refuses a log that has lost so many rows that its load is in doubt. */
    void requireFew(long rows) {
        long unread = spoilt.count - Math.min(spoiltAtEnd, FOOTER);
        if (spoilt.count > 0 && rows - spoilt.count < FittedLog.LEAST_ARRIVALS) {
            throw new BadInputException(
                    spoilt.first + " (" + spoilt.of("row") + " of " + Digits.count(rows) + " cannot be read)");
        }
        long lost = unread + backwards.count + strays;
        if (areTooMany(lost, rows)) {
            throw new BadInputException(
                    firstLoss(unread) + " (" + Digits.count(lost) + " rows of " + Digits.count(rows)
                            + " cannot be read, and the load would be too low without them; correct them, or delete those that are no customers)");
        }
    }

    private String firstLoss(long unread) {
        if (unread > 0) {
            return spoilt.first;
        }
        if (backwards.count > 0) {
            return backwards.first + ": the times are missing or run backwards";
        }
        return columns.table.place() + ": some arrivals lie about a year or more from the rest";
    }

    /** Refuses a log whose two accounts of the service times give different loads, unless the user has chosen one. */
    void requireOneServiceTime() {
        if (Math.abs(statedService - measuredService) > MOST_LOST * (checkedService + statedService)
                && areTooMany(contradictions.getOrDefault(Role.END_TIME, new Tally()).count, 0)
                && !columns.isChosen(Role.SERVICE_TIME)) {
            throw columns.table.error(
                    disagreement(Role.END_TIME)
                            + "; give {column=end_time=none} to use the first, or {column=service_time=none} to use the second");
        }
    }

    private String disagreement(Role check) {
        Tally tally = requireNonNull(contradictions.get(check));
        boolean isService = check == Role.END_TIME;
        return quoted(isService ? Role.SERVICE_TIME : Role.START_TIME) + " and " + quoted(check) + " disagree on the "
                + (isService ? "service time" : "wait") + " in " + tally.of("row") + ": " + tally.first;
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
        if (strays > 0) {
            notes.warning()
                    .accept("left out " + Digits.count(strays) + (strays == 1 ? " row" : " rows")
                            + " whose arrival lies about a year or more from the rest");
        }
        unreadable.forEach((role, tally) -> notes.warning()
                .accept("did without " + tally.of("cell") + " under " + quoted(role)
                        + " that cannot be read; the first is " + tally.first));
        for (Role check : contradictions.keySet()) {
            Role used = check == Role.END_TIME ? Role.SERVICE_TIME : Role.START_TIME;
            notes.warning()
                    .accept(disagreement(check) + "; " + quoted(used) + " is used, unless you give {column=" + used
                            + "=none}");
        }
    }

    private String quoted(Role role) {
        return Spelling.quote(columns.heading(role));
    }
}
