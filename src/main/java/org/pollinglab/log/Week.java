package org.pollinglab.log;

import java.util.Locale;

/**
 * Where a log's times lie in the week.
 *
 * @param start the seconds from a Monday's midnight to the log's time 0
 * @param hasDates whether that Monday is a real one
 */
public record Week(double start, double secondsPerUnit, boolean hasDates) {
    static final double DAY = 86_400;

    /** The seconds since that Monday's midnight. */
    double seconds(double time) {
        return start + time * secondsPerUnit;
    }

    double time(double seconds) {
        return (seconds - start) / secondsPerUnit;
    }

    double secondOfDay(double time) {
        return seconds(time) - DAY * Math.floor(seconds(time) / DAY);
    }

    static String clock(double secondOfDay) {
        long minutes = Math.round(secondOfDay / 60);
        return String.format(Locale.ROOT, "%d:%02d", minutes / 60, minutes % 60);
    }
}
