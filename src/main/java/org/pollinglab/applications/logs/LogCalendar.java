package org.pollinglab.applications.logs;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns timestamps into numbers, and remembers where those lie in the week. They count from the first timestamp that is read, which
 * keeps their nanoseconds. It also follows the offset from UTC, so that opening hours keep to the local clock in summer time.
 */
final class LogCalendar {
    private static final double HOUR = 3600;

    private final double secondsPerUnit;

    /** By the hour since the origin, how many seconds the offset from UTC is ahead of the origin's. */
    private final NavigableMap<Long, Integer> offsets = new TreeMap<>();

    private @Nullable OffsetDateTime origin;

    LogCalendar(double secondsPerUnit) {
        this.secondsPerUnit = secondsPerUnit;
    }

    /** The time since the first timestamp, in the unit of the model. */
    double since(OffsetDateTime time) {
        Duration since = Duration.between(originOr(time), time);
        return ((double) since.toSeconds() + since.toNanosPart() / 1e9) / secondsPerUnit;
    }

    void noteOffset(OffsetDateTime time) {
        int ahead =
                time.getOffset().getTotalSeconds() - originOr(time).getOffset().getTotalSeconds();
        offsets.put((long) Math.floor(since(time) * secondsPerUnit / HOUR), ahead);
    }

    /** The seconds from a Monday's midnight to the first timestamp, if one was read. */
    OptionalDouble start() {
        if (origin == null) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(Week.DAY * (origin.getDayOfWeek().getValue() - 1)
                + (double) origin.toLocalTime().toNanoOfDay() / 1e9);
    }

    /**
     * From each time on, the seconds by which the local clock is ahead of the first timestamp's. A change of offset falls midway between the rows that
     * show it. Offsets that change all the time are those of several places, and the first row's clock serves for all.
     */
    NavigableMap<Double, Integer> clockChanges() {
        NavigableMap<Double, Integer> changes = new TreeMap<>();
        offsets.forEach((hour, ahead) -> {
            Map.Entry<Long, Integer> before = offsets.lowerEntry(hour);
            if (before == null) {
                changes.put(Double.NEGATIVE_INFINITY, ahead);
            } else if (!before.getValue().equals(ahead)) {
                changes.put((double) (before.getKey() + 1 + hour) / 2 * HOUR / secondsPerUnit, ahead);
            }
        });
        if (changes.size() > 1 && changes.size() > 3 + (offsets.lastKey() - offsets.firstKey()) / (24 * 90)) {
            changes.clear();
        }
        return changes;
    }

    private OffsetDateTime originOr(OffsetDateTime first) {
        if (origin == null) {
            origin = first;
        }
        return origin;
    }
}
