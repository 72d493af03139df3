package org.pollinglab.model;

import java.util.List;
import java.util.Map;

/**
 * The units that a model came with. They label its figures, and change none of them.
 *
 * @param time the model's unit of time, spelt out in the singular, or empty if it has none
 * @param rate how its arrival rates were given, such as {@code veh/h}, or empty
 * @param ratePeriod the period of those rates, in the model's unit of time
 * @param isMixed whether its file shows times in other units too, so that a bare time could be in any of them
 * @param hoursPerDay the working hours of a day, or NaN if they are unknown
 */
public record Units(String time, String rate, double ratePeriod, boolean isMixed, double hoursPerDay) {
    public static final Units NONE = new Units("", "", 1, false, Double.NaN);

    private static final List<String> LADDER =
            List.of("nanosecond", "microsecond", "millisecond", "second", "minute", "hour");
    private static final double[] STEPS = {1000, 1000, 1000, 60, 60};
    private static final Map<String, String> SYMBOLS = Map.of(
            "nanosecond", "ns", "microsecond", "µs", "millisecond", "ms", "second", "s", "minute", "min", "hour", "h");

    /** Those of a model that has its rates per unit of time. */
    public static Units of(String time) {
        return new Units(time, "per " + symbol(time), 1, false, Double.NaN);
    }

    public Units withHoursPerDay(double hours) {
        return new Units(time, rate, ratePeriod, isMixed, hours);
    }

    /** A unit to show times in, and its length in the model's own. */
    public record Scale(Units units, double length) {}

    /** The unit in which a time is easy to read. It is never the day, whose working hours are unknown. */
    public Scale scaleFor(double value) {
        int place = LADDER.indexOf(time);
        if (place < 0 || place == STEPS.length || !(Math.abs(value) >= 5 * STEPS[place])) {
            return new Scale(this, 1);
        }
        Scale larger = of(LADDER.get(place + 1)).scaleFor(value / STEPS[place]);
        return new Scale(larger.units(), STEPS[place] * larger.length());
    }

    /** The short form of a unit of time. */
    public static String symbol(String time) {
        return SYMBOLS.getOrDefault(time, time);
    }

    /** A heading for times, with their unit if there is one. */
    public String ofTime(String heading) {
        return time.isEmpty() ? heading : heading + " (" + symbol(time) + ")";
    }

    public String ofRate(String heading) {
        return rate.isEmpty() ? heading : heading + " (" + rate + ")";
    }

    /** A time in a sentence. */
    public String withTime(String figure) {
        return time.isEmpty() ? figure : figure + " " + symbol(time);
    }
}
