package org.pollinglab.applications.logs;

import java.util.HashSet;
import java.util.Set;

/**
 * Gives a day to each row of a log that has clock times and no dates. A new day starts wherever the clock falls back. A log that is
 * sorted by queue starts again from its first day with each new queue.
 */
final class DayCounter {
    /** A clock that falls back by more than so many seconds has passed midnight. Less is a row out of order. */
    static final double FALL = 3600;

    private final boolean rowsAreInOrder;
    private final Set<String> queuesSeen = new HashSet<>();
    private int day;
    private int midnights;
    private double lastClock = Double.NaN;

    /** If the rows are in no order of time, all are on the first day. */
    DayCounter(boolean rowsAreInOrder) {
        this.rowsAreInOrder = rowsAreInOrder;
    }

    /** The day of the next row, from 0, given its queue and its seconds since midnight. */
    int dayOf(String queue, double clock) {
        boolean isNewQueue = queuesSeen.add(queue) && queuesSeen.size() > 1;
        if (rowsAreInOrder && clock < lastClock - FALL) {
            boolean startsAgain = isNewQueue && lastClock - clock < 0.9 * Week.DAY;
            day = startsAgain ? 0 : day + 1;
            midnights = Math.max(midnights, day);
        }
        lastClock = clock;
        return day;
    }

    /** What was assumed of the days, as a clause. */
    String assumption() {
        if (midnights == 0) {
            return "all are taken to be on one day";
        }
        return "a new day is taken to start wherever the clock falls back, which it does " + midnights
                + (midnights == 1 ? " time" : " times");
    }
}
