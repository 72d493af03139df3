package org.pollinglab.model;

import java.util.Map;
import org.pollinglab.support.Internal;

/**
 * The units that a model came with. They label its figures, and change none of them.
 *
 * @param time the model's unit of time, spelt out in the singular, or empty if it has none
 * @param rate how its arrival rates were given, such as {@code veh/h}, or empty
 * @param ratePeriod the period of those rates, in the model's unit of time
 */
@Internal
public record Units(String time, String rate, double ratePeriod) {
    public static final Units NONE = new Units("", "", 1);

    private static final Map<String, String> SYMBOLS = Map.of(
            "nanosecond", "ns", "microsecond", "µs", "millisecond", "ms", "second", "s", "minute", "min", "hour", "h");

    /** Those of a model that has its rates per unit of time. */
    public static Units of(String time) {
        return new Units(time, "per " + symbol(time), 1);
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
