package org.pollinglab.io.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Spelling;

/**
 * The user's own spelling of moments, as a pattern of {@link DateTimeFormatter}. It translates a cell into ISO form,
 * so that {@link Timestamps} reads it like any other.
 */
public final class TimeFormat {
    private final DateTimeFormatter formatter;

    public TimeFormat(String pattern) {
        try {
            if (pattern.contains("%")) {
                throw new IllegalArgumentException("it takes letters without %");
            }
            this.formatter = new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .parseDefaulting(ChronoField.ERA, 1)
                    .toFormatter(Locale.US)
                    .withResolverStyle(ResolverStyle.STRICT);
        } catch (IllegalArgumentException invalid) {
            throw new BadInputException("{time-format} takes a pattern such as 'dd.MM.yyyy HH:mm:ss', but found "
                    + Spelling.quote(pattern) + ": " + invalid.getMessage());
        }
    }

    /** The text in the ISO form that {@link Timestamps} reads, if it fits the pattern: a date, a time of day or both. */
    public Optional<String> inIso(String text) {
        TemporalAccessor parts;
        try {
            parts = formatter.parse(text);
        } catch (DateTimeException other) {
            return Optional.empty();
        }
        LocalDate date = parts.query(TemporalQueries.localDate());
        LocalTime time = parts.query(TemporalQueries.localTime());
        ZoneId zone = parts.query(TemporalQueries.zone());
        // What is left unresolved would be dropped in silence.
        if ((date == null && (time == null || parts.isSupported(ChronoField.DAY_OF_MONTH)))
                || (time == null
                        && (parts.isSupported(ChronoField.MINUTE_OF_HOUR)
                                || parts.isSupported(ChronoField.HOUR_OF_AMPM)))) {
            throw new AmbiguityException(
                    "{time-format} gives no whole date or time of day; a date needs yyyy, MM and dd, and a time needs HH, or hh with a");
        }
        if (date == null) {
            return Optional.of(String.valueOf(time));
        }
        String local = date + "T" + Objects.requireNonNullElse(time, LocalTime.MIDNIGHT);
        if (zone == null) {
            return Optional.of(local);
        }
        return Optional.of(local
                + (time == null ? ZoneOffset.UTC : ZonedDateTime.from(parts).getOffset()));
    }
}
