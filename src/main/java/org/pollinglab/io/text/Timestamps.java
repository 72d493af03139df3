package org.pollinglab.io.text;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Dates;
import org.pollinglab.support.Spelling;

/** Dates with times, and lengths of time, as people and spreadsheets spell them. */
public final class Timestamps {
    private static final String TIME =
            "(?<hour>\\d{1,2})[:.](?<minute>\\d\\d)(?:[:.](?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?\\s*(?<half>[ap]\\.?m\\.?)?";
    private static final Pattern STAMP = Pattern.compile(
            "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(?<first>\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?(?<mark>[-/. ]) ?(?<middle>\\d{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?,?[-/. ] ?(?<last>\\d{1,4})"
                    + "(?:(?:t|,?\\s+)" + TIME + "\\s*(?<zone>z|utc|gmt|[+-]\\d\\d(?::?\\d\\d)?)?)?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,6}):([0-5]\\d):([0-5]\\d)(?:[.,](\\d{1,9}))?");

    /** A moment, and whether its text gave a time zone. Without one it is taken as UTC. */
    public record Stamp(Instant instant, boolean isZoned) {}

    private Timestamps() {}

    /** The moment that {@code text} spells, if it has the form of one. The order is asked for only where it matters. */
    public static Optional<Stamp> parse(String text, Supplier<Dates> order) {
        Matcher parts = STAMP.matcher(text.replace('\u202F', ' '));
        if (!parts.matches()) {
            return Optional.empty();
        }
        try {
            String zone = parts.group("zone");
            ZoneOffset offset =
                    zone == null || Character.isLetter(zone.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(zone);
            return Optional.of(new Stamp(date(parts, order).atTime(time(parts)).toInstant(offset), zone != null));
        } catch (DateTimeException | NumberFormatException impossible) {
            throw new BadInputException(Spelling.quote(text) + " is no valid date and time");
        }
    }

    /** The order that this text proves, or AUTO if it proves none. */
    public static Dates orderOf(String text) {
        Matcher parts = STAMP.matcher(text.replace('\u202F', ' '));
        if (!parts.matches() || !needsOrder(parts)) {
            return Dates.AUTO;
        }
        return Integer.parseInt(parts.group("first")) > 12
                ? Dates.DAY_FIRST
                : Integer.parseInt(parts.group("middle")) > 12 ? Dates.MONTH_FIRST : Dates.AUTO;
    }

    /** The seconds in {@code h:mm:ss}, if the text has that form. */
    public static OptionalDouble clockSeconds(String text) {
        if (text.indexOf(':') < 0) {
            return OptionalDouble.empty();
        }
        Matcher parts = CLOCK.matcher(text);
        if (!parts.matches()) {
            throw new BadInputException(
                    "expected a number, h:mm:ss, or a date and time such as 2026-03-04 08:15:00, but found "
                            + Spelling.quote(text));
        }
        return OptionalDouble.of(3600.0 * Integer.parseInt(parts.group(1))
                + 60 * Integer.parseInt(parts.group(2))
                + Integer.parseInt(parts.group(3))
                + nanoseconds(parts.group(4)) / 1e9);
    }

    private static LocalDate date(Matcher parts, Supplier<Dates> order) {
        String first = parts.group("first");
        String middle = parts.group("middle");
        if (first.length() == 4 && !isName(first)) {
            return LocalDate.of(Integer.parseInt(first), month(middle), Integer.parseInt(parts.group("last")));
        }
        int year = Integer.parseInt(parts.group("last")) + (parts.group("last").length() == 2 ? 2000 : 0);
        boolean dayFirst = !isName(first);
        if (needsOrder(parts)) {
            if (parts.group("last").length() != 4 && parts.group("mark").equals("-")) {
                throw new BadInputException(Spelling.quote(parts.group())
                        + " may start or end with its year; write the year with four digits");
            }
            if (order.get() == Dates.AUTO) {
                throw new BadInputException(
                        Spelling.quote(parts.group())
                                + " is ambiguous: the file does not show whether the day or the month is first; say which with --dates day-first or --dates month-first");
            }
            dayFirst = order.get() == Dates.DAY_FIRST;
        }
        return LocalDate.of(year, month(dayFirst ? middle : first), Integer.parseInt(dayFirst ? first : middle));
    }

    private static LocalTime time(Matcher parts) {
        if (parts.group("hour") == null) {
            return LocalTime.MIDNIGHT;
        }
        int hour = Integer.parseInt(parts.group("hour"));
        String half = parts.group("half");
        if (half != null) {
            hour = ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12
                    + (Character.toLowerCase(half.charAt(0)) == 'p' ? 12 : 0);
        }
        int second = parts.group("second") == null ? 0 : Integer.parseInt(parts.group("second"));
        return LocalTime.of(
                hour, Integer.parseInt(parts.group("minute")), second, nanoseconds(parts.group("fraction")));
    }

    private static boolean needsOrder(Matcher parts) {
        return parts.group("first").length() <= 2 && !isName(parts.group("middle"));
    }

    private static int month(String text) {
        if (!isName(text)) {
            return Integer.parseInt(text);
        }
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> new DateTimeException(text))
                .getValue();
    }

    private static boolean isName(String text) {
        return Character.isLetter(text.charAt(0));
    }

    private static int nanoseconds(@Nullable String fraction) {
        return fraction == null ? 0 : Integer.parseInt(fraction + "0".repeat(9 - fraction.length()));
    }
}
