package org.pollinglab.io.text;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Dates;
import org.pollinglab.support.Spelling;

/**
 * Dates with times, and lengths of time, as people and spreadsheets spell them. A pattern finds the parts among the many
 * marks that may join them, and java.time reads the parts.
 */
public final class Timestamps {
    private static final Pattern STAMP = Pattern.compile(
            "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(?<first>\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?(?<mark>[-/. ]) ?"
                    + "(?<middle>\\d{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?,?[-/. ] ?(?<last>\\d{1,4})"
                    + "(?:(?:t|,?\\s+)(?<time>\\d{1,2}[:.]\\d\\d(?:[:.]\\d\\d(?:[.,]\\d{1,9})?)?)\\s*(?<half>[ap]\\.?m\\.?)?"
                    + "\\s*(?<zone>z|utc|gmt|[+-]\\d\\d(?::?\\d\\d)?)?)?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern TIME_OF_DAY = Pattern.compile(
            "(?<time>\\d{1,2}:\\d\\d(?::\\d\\d(?:[.,]\\d{1,9})?)?)\\s*(?<half>[ap]\\.?m\\.?)?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern CLOCK =
            Pattern.compile("(?:(\\d{1,6}) days?,? )?(\\d{1,6}):([0-5]\\d):([0-5]\\d(?:[.,]\\d{1,9})?)");
    private static final Pattern BASIC = Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)T(\\d\\d)(\\d\\d)(\\d\\d)?");

    private static final DateTimeFormatter DATE = strict(new DateTimeFormatterBuilder()
            .appendValueReduced(ChronoField.YEAR, 2, 4, 2000)
            .appendPattern(" [MMMM][MMM][M] d"));
    private static final DateTimeFormatter TIME = strict(time("H"));
    private static final DateTimeFormatter TIME_IN_HALVES = strict(time("h").appendPattern("a"));

    /** A moment on the clock of its place, and whether its text gave a time zone. Without one it is taken as UTC. */
    public record Stamp(OffsetDateTime time, boolean isZoned) {}

    private Timestamps() {}

    /** The moment that {@code text} spells, if it has the form of one. The order is asked for only where it matters. */
    public static Optional<Stamp> parse(String text, Supplier<Dates> order) {
        Matcher parts = STAMP.matcher(text.indexOf('T') == 8 ? extended(text) : text.replace('\u202F', ' '));
        if (!parts.matches()) {
            return Optional.empty();
        }
        try {
            String zone = parts.group("zone");
            ZoneOffset offset = zone == null || isName(zone) ? ZoneOffset.UTC : ZoneOffset.of(zone);
            return Optional.of(new Stamp(date(parts, order).atTime(time(parts)).atOffset(offset), zone != null));
        } catch (DateTimeException impossible) {
            throw new BadInputException(Spelling.quote(text) + " is no valid date and time");
        }
    }

    /** The order that this text proves, or AUTO if it proves none. */
    public static Dates orderOf(String text) {
        Matcher parts = STAMP.matcher(text.replace('\u202F', ' '));
        if (!parts.matches() || !needsOrder(parts)) {
            return Dates.AUTO;
        }
        if (Integer.parseInt(parts.group("first")) > 12) {
            return Dates.DAY_FIRST;
        }
        return Integer.parseInt(parts.group("middle")) > 12 ? Dates.MONTH_FIRST : Dates.AUTO;
    }

    /** The seconds since midnight, if the text is a time of day such as {@code 9:30}, {@code 21:30:15} or {@code 9:30 PM}. */
    public static OptionalDouble timeOfDay(String text) {
        Matcher parts = TIME_OF_DAY.matcher(text.replace('\u202F', ' '));
        if (!parts.matches()) {
            return clockSeconds(text);
        }
        try {
            return OptionalDouble.of((double) time(parts).toNanoOfDay() / 1e9);
        } catch (DateTimeException pastMidnight) {
            return clockSeconds(text.indexOf(':') == text.lastIndexOf(':') ? text + ":00" : text);
        }
    }

    /** The seconds in {@code h:mm:ss}, {@code 2 days h:mm:ss} or ISO's {@code PT5M}, if the text has such a form. No formatter takes more than 24 hours. */
    public static OptionalDouble clockSeconds(String text) {
        if (text.startsWith("P")) {
            try {
                return seconds(Duration.parse(text));
            } catch (DateTimeException other) {
                return OptionalDouble.empty();
            }
        }
        if (text.indexOf(':') < 0) {
            return OptionalDouble.empty();
        }
        Matcher parts = CLOCK.matcher(text);
        if (!parts.matches()) {
            throw new BadInputException(
                    "expected a number, h:mm:ss, or a date and time such as 2026-03-04 08:15:00, but found "
                            + Spelling.quote(text) + "; {time-format} states another spelling of moments");
        }
        return seconds(Duration.parse("P" + Objects.requireNonNullElse(parts.group(1), "0") + "DT" + parts.group(2)
                + "H" + parts.group(3) + "M" + parts.group(4) + "S"));
    }

    /** ISO 8601's basic form, as in 20260302T004652Z, with the marks that it leaves out. */
    private static String extended(String text) {
        return BASIC.matcher(text).replaceFirst(parts -> "$1-$2-$3T$4:$5" + (parts.group(6) == null ? "" : ":$6"));
    }

    private static OptionalDouble seconds(Duration length) {
        return OptionalDouble.of((double) length.toSeconds() + length.toNanosPart() / 1e9);
    }

    private static LocalDate date(Matcher parts, Supplier<Dates> order) {
        String first = parts.group("first");
        String middle = parts.group("middle");
        String last = parts.group("last");
        if (first.length() == 4 && !isName(first)) {
            return date(first, middle, last);
        }
        boolean dayFirst = !isName(first);
        if (needsOrder(parts)) {
            if (last.length() != 4 && parts.group("mark").equals("-")) {
                throw new BadInputException(Spelling.quote(parts.group())
                        + " may start or end with its year; write the year with four digits, or give {time-format}");
            }
            if (order.get() == Dates.AUTO) {
                throw new AmbiguityException(
                        Spelling.quote(parts.group())
                                + " is ambiguous: the file does not show whether the day or the month is first; say which with {dates=day-first} or {dates=month-first}");
            }
            dayFirst = order.get() == Dates.DAY_FIRST;
        }
        return dayFirst ? date(last, middle, first) : date(last, first, middle);
    }

    private static LocalDate date(String year, String month, String day) {
        return LocalDate.parse(year + " " + (month.equalsIgnoreCase("sept") ? "sep" : month) + " " + day, DATE);
    }

    private static LocalTime time(Matcher parts) {
        String time = parts.group("time");
        if (time == null) {
            return LocalTime.MIDNIGHT;
        }
        String plain = time.replace('.', ':').replace(',', ':');
        String half = parts.group("half");
        return half == null
                ? LocalTime.parse(plain, TIME)
                : LocalTime.parse(plain + half.charAt(0) + "m", TIME_IN_HALVES);
    }

    private static DateTimeFormatterBuilder time(String hour) {
        return new DateTimeFormatterBuilder()
                .appendPattern(hour + ":mm[:ss[:")
                .appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, false)
                .optionalEnd()
                .optionalEnd();
    }

    private static DateTimeFormatter strict(DateTimeFormatterBuilder form) {
        return new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .append(form.toFormatter())
                .toFormatter(Locale.US)
                .withResolverStyle(ResolverStyle.STRICT);
    }

    private static boolean needsOrder(Matcher parts) {
        return parts.group("first").length() <= 2 && !isName(parts.group("middle"));
    }

    private static boolean isName(String text) {
        return Character.isLetter(text.charAt(0));
    }
}
