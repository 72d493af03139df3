package org.pollinglab.applications.logs;

import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;

/**
 * Where a log's times lie in the week.
 *
 * @param start the seconds from a Monday's midnight to the log's time 0
 * @param hasDates whether that Monday is a real one
 * @param clockChanges from each time on, the seconds by which the local clock is ahead of that at time 0
 */
record Week(double start, double secondsPerUnit, boolean hasDates, NavigableMap<Double, Integer> clockChanges) {
    static final double DAY = 86_400;

    Week(double start, double secondsPerUnit, boolean hasDates) {
        this(start, secondsPerUnit, hasDates, Collections.emptyNavigableMap());
    }

    /** The seconds on the local clock since that Monday's midnight. */
    double seconds(double time) {
        return start + time * secondsPerUnit + ahead(time);
    }

    double time(double seconds) {
        return (seconds - start - ahead((seconds - start) / secondsPerUnit)) / secondsPerUnit;
    }

    double secondOfDay(double time) {
        return seconds(time) - DAY * Math.floor(seconds(time) / DAY);
    }

    private int ahead(double time) {
        Map.Entry<Double, Integer> change = clockChanges.floorEntry(time);
        return change == null ? 0 : change.getValue();
    }

    static String clock(double secondOfDay) {
        long minutes = Math.round(secondOfDay / 60);
        return String.format(Locale.ROOT, "%d:%02d", minutes / 60, minutes % 60);
    }
}
