package org.pollinglab.io.text;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Spelling;

/**
 * The unit in a heading or a cell: of a time, as in (min), or of a rate, as in (veh/h).
 *
 * @param period the unit of time, spelt out in the singular
 * @param counted what a rate counts or what a time is per, as in (s/bottle), or else empty
 */
public record Unit(String period, boolean isRate, String counted) {
    private static final Pattern IN_HEADING = Pattern.compile("(.*?\\S)\\s*[(\\[]([^()\\[\\]]*)[)\\]]\\s*");
    private static final Pattern IN_CELL =
            Pattern.compile("([+-]?[.,]?\\d[\\d.,' ]{0,40}?) ?((?:1/|[\\p{L}/])\\D{0,40})");
    private static final Pattern MARKED_IN_TITLE =
            Pattern.compile("(?i)(?<=[(\\[]|[(\\[]in )\\p{L}+(?=\\.?[)\\]])|(?<=_)\\p{L}+$");
    private static final Pattern WORD_IN_TITLE = Pattern.compile(
            "(?i)(?<![\\p{L}\\d]|\\d[ -])(secs?|seconds|mins?|minutes|hrs?|hours|(?<=in )(days|h|s)$)(?!\\p{L})");
    private static final Pattern ABOUT_TIMES =
            Pattern.compile("(?i).*(time|change|set.?up|switch|duration|unit|value).*|(in )?\\S+");
    private static final Map<String, String> SPELLINGS = Map.ofEntries(
            Map.entry("nanosecond", "ns|nsecs?|nanoseconds?|nanos"),
            Map.entry("microsecond", "[uµμ](s|secs?)|microseconds?|micros"),
            Map.entry("millisecond", "ms|msecs?|milliseconds?|millis"),
            Map.entry("second", "s|secs?|seconds?"),
            Map.entry("minute", "mins?|minutes?"),
            Map.entry("hour", "h|hrs?|hours?"),
            Map.entry("day", "d|days?"),
            Map.entry("week", "wks?|weeks?"),
            Map.entry("shift", "shifts?"),
            Map.entry("month", "months?"),
            Map.entry("year", "yrs?|years?"));
    private static final Map<String, Double> SECONDS = Map.of(
            "nanosecond",
            1e-9,
            "microsecond",
            1e-6,
            "millisecond",
            1e-3,
            "second",
            1.0,
            "minute",
            60.0,
            "hour",
            3600.0,
            "day",
            86_400.0,
            "week",
            604_800.0);

    public static final Unit SECOND = new Unit("second", false, "");

    public static boolean isIn(String heading) {
        return IN_HEADING.matcher(heading).matches();
    }

    /** The heading less what it has in brackets at its end. */
    public static String strip(String heading) {
        Matcher parts = IN_HEADING.matcher(heading);
        return parts.matches() ? parts.group(1) : heading;
    }

    /** The unit of a heading that has brackets at its end. What is no unit there is refused, since it may change the meaning. */
    public static Optional<Unit> of(String heading) {
        Matcher parts = IN_HEADING.matcher(heading);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return Optional.of(spelt(parts.group(2))
                .orElseThrow(() -> new BadInputException("cannot tell the unit of " + Spelling.quote(heading)
                        + "; write one such as (s), (min), (h), (per hour) or (veh/h), or leave the brackets out")));
    }

    /** The unit of time that a title gives its table, as "Changeovers (h)", "changeover_min" and "Times in hours" do, and "Open 16 hours" does not. */
    public static Optional<Unit> inTitle(String title) {
        return Stream.concat(
                        MARKED_IN_TITLE.matcher(title).results(),
                        WORD_IN_TITLE
                                .matcher(ABOUT_TIMES.matcher(title).matches() ? title : "")
                                .results())
                .flatMap(word -> periodOf(word.group().toLowerCase(Locale.ROOT)).stream())
                .findFirst()
                .map(Unit::ofTime);
    }

    /** A unit of time by any of its spellings. */
    public static Unit ofTime(String name) {
        return spelt(name)
                .filter(unit -> !unit.isRate())
                .orElseThrow(() -> Spelling.unknown("unit", name, List.of("seconds", "minutes", "hours", "days")));
    }

    /** The unit of time that lasts so many seconds, if there is one. */
    public static Optional<Unit> lasting(double seconds) {
        return SECONDS.entrySet().stream()
                .filter(unit -> unit.getValue() == seconds)
                .findFirst()
                .map(unit -> ofTime(unit.getKey()));
    }

    /** The unit after a cell's number, as in {@code 3 min}. */
    public static Optional<Unit> inCell(String text) {
        if (text.isEmpty() || Character.isDigit(text.charAt(text.length() - 1))) {
            return Optional.empty();
        }
        Matcher parts = IN_CELL.matcher(Cells.Cell.narrow(text));
        return parts.matches() ? spelt(parts.group(2)) : Optional.empty();
    }

    /** A cell less any unit after its number. */
    public static String figure(String text) {
        return inCell(text).isPresent()
                ? IN_CELL.matcher(Cells.Cell.narrow(text)).replaceFirst("$1")
                : text;
    }

    /** The unit that a text such as "min", "s/bottle" or "per hour" spells, if it is one. */
    public static Optional<Unit> spelt(String unit) {
        String text = unit.strip()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^in ", "")
                .replaceFirst("^vph$", "veh/h")
                .replace(".", "");
        List<String> sides = List.of(text.split("\\s*(/|\\bper\\b)\\s*", -1));
        Optional<String> above = periodOf(sides.get(0));
        if (sides.size() == 1) {
            return above.map(period -> new Unit(period, false, ""));
        }
        Optional<String> below = periodOf(sides.get(1));
        // Exactly one side of the stroke must be a period: s/bottle is a time, and veh/h is a rate.
        if (sides.size() > 2 || above.isPresent() == below.isPresent()) {
            return Optional.empty();
        }
        if (above.isPresent()) {
            return Optional.of(new Unit(above.get(), false, thing(sides.get(1))));
        }
        return Optional.of(new Unit(below.orElseThrow(), true, thing(sides.get(0))));
    }

    /** The seconds in its period, if that has one length. */
    public OptionalDouble seconds() {
        return SECONDS.containsKey(period) ? OptionalDouble.of(SECONDS.get(period)) : OptionalDouble.empty();
    }

    /**
     * The length of this period in another, in the time for which a server works. A day then has the given hours, which are NaN if nobody
     * has said. A week has no one number of working days.
     */
    public double in(Unit other, double hoursPerDay) {
        if (period.equals(other.period)) {
            return 1;
        }
        return workingSeconds(other, hoursPerDay) / other.workingSeconds(this, hoursPerDay);
    }

    private double workingSeconds(Unit other, double hoursPerDay) {
        if (period.equals("week") || seconds().isEmpty()) {
            throw new BadInputException("a " + period + " has no one length, so it cannot be converted to "
                    + other.period + "s; give both in hours of operation");
        }
        if (period.equals("day")
                && Double.isNaN(hoursPerDay)
                && other.seconds().isPresent()
                && !other.period.equals("week")) {
            throw new BadInputException("a day may have any number of working hours, so it cannot be converted to "
                    + other.period + "s; say how many, as in {hours-per-day=8}, or give both in hours of operation");
        }
        return period.equals("day") ? 3600 * hoursPerDay : seconds().orElseThrow();
    }

    /** The length of this period in another, by the clock. */
    public double in(Unit other) {
        if (period.equals(other.period)) {
            return 1;
        }
        Unit vague = seconds().isEmpty() ? this : other;
        if (vague.seconds().isEmpty()) {
            throw new BadInputException("a " + vague.period + " has no one length, so " + period
                    + "s cannot be converted to " + other.period + "s; give both in hours of operation");
        }
        return seconds().orElseThrow() / other.seconds().orElseThrow();
    }

    private static Optional<String> periodOf(String text) {
        return SPELLINGS.entrySet().stream()
                .filter(spelling -> text.matches(spelling.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static String thing(String text) {
        return text.equals("1")
                ? ""
                : text.replaceFirst("(?<=ch|x)es$|s$", "")
                        .replaceFirst("^(vehicle|car)$", "veh")
                        .replaceFirst("^(piece|pce|unit|item|part|each|ea)$", "pc");
    }
}
