package org.pollinglab.applications.logs;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.Conventions;

/**
 * How to read a log.
 *
 * @param unit that of plain numbers beside timestamps, and so of the model; if null, seconds
 * @param columns choices as ROLE=HEADING, where a heading may be a column's number, or {@code none}
 * @param where conditions on the rows, as HEADING=VALUE
 * @param hours the opening hours such as {@code 9:00-17:00}, or {@code all}, or empty to find them
 * @param timeFormat the pattern of the moments, or empty for the usual spellings
 * @param events the log's own names for its events, as KIND=NAME
 */
public record LogOptions(
        Conventions conventions,
        @Nullable Duration unit,
        List<String> columns,
        List<String> where,
        String hours,
        Figures figures,
        String timeFormat,
        List<String> events) {
    /** What a moment means that is written as a plain number. */
    public enum Figures {
        AUTO,
        PLAIN,
        /** 1530 is half past three. */
        HHMM,
        /** Days since 30 December 1899, as spreadsheets keep dates. */
        SERIAL
    }

    public LogOptions(Conventions conventions, @Nullable Duration unit) {
        this(conventions, unit, List.of(), List.of(), "", Figures.AUTO, "", List.of());
    }

    LogOptions without(Role role) {
        List<String> choices =
                Stream.concat(columns.stream(), Stream.of(role + "=none")).toList();
        return new LogOptions(conventions, unit, choices, where, hours, figures, timeFormat, events);
    }
}
