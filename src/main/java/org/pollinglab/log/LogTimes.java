package org.pollinglab.log;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.pollinglab.Conventions.Dates;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Timestamps;
import org.pollinglab.support.Spelling;

/** Turns a log's cells into numbers in one unit of time. */
final class LogTimes {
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

    private final Table table;
    private final double secondsPerUnit;
    private @Nullable Dates order;
    private @Nullable Spelt moments;
    private @Nullable Instant origin;
    private boolean sawClockLengths;
    private boolean sawNumberLengths;

    LogTimes(Table table, Dates stated, double secondsPerUnit) {
        this.table = table;
        this.order = stated == Dates.AUTO ? null : stated;
        this.secondsPerUnit = secondsPerUnit;
    }

    /** A moment. Timestamps count from the first one read, which keeps their nanoseconds. */
    double moment(Table.Row row, String column) {
        String text = row.text(column);
        boolean mayBeDate = moments != Spelt.NUMBER || text.indexOf(':') >= 0;
        Optional<Timestamps.Stamp> stamp =
                mayBeDate ? row.parse(column, cell -> Timestamps.parse(cell, this::order)) : Optional.empty();
        if (stamp.isPresent()) {
            requireLikeTheRest(row, column, stamp.get().isZoned() ? Spelt.ZONED : Spelt.LOCAL);
            origin = origin == null ? stamp.get().instant() : origin;
            Duration since = Duration.between(origin, stamp.get().instant());
            return ((double) since.toSeconds() + since.toNanosPart() / 1e9) / secondsPerUnit;
        }
        OptionalDouble clock = row.parse(column, Timestamps::clockSeconds);
        double moment = clock.isPresent() ? clock.getAsDouble() / secondsPerUnit : row.number(column);
        requireLikeTheRest(row, column, clock.isPresent() ? Spelt.CLOCK : Spelt.NUMBER);
        return moment;
    }

    double length(Table.Row row, String column) {
        OptionalDouble clock = row.parse(column, Timestamps::clockSeconds);
        sawClockLengths |= clock.isPresent();
        sawNumberLengths |= clock.isEmpty();
        double length = clock.isPresent() ? clock.getAsDouble() / secondsPerUnit : row.number(column);
        if (length < 0) {
            throw row.error(column, "expected a time of at least 0, but found " + row.text(column));
        }
        return length;
    }

    /** Whether plain numbers stand beside real times, so that their unit matters. */
    boolean mixesNumbersWithTimes() {
        return (sawNumberLengths || moments == Spelt.NUMBER) && (sawClockLengths || moments != Spelt.NUMBER);
    }

    boolean lacksDates() {
        return moments == Spelt.CLOCK;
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
            table.scan(row -> {
                order = Timestamps.orderOf(row.text(CustomerLog.ARRIVAL));
                return order == Dates.AUTO;
            });
        }
        return order;
    }
}
