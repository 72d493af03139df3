package org.pollinglab.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The mean time from arrival to the start of service, per queue, in the order of {@link PollingSystem#queues()}. */
public final class MeanWaits {
    private final double[] waits;

    private MeanWaits(double[] waits) {
        this.waits = waits;
    }

    /** The given waits. */
    public static MeanWaits of(double... waits) {
        return new MeanWaits(waits.clone());
    }

    /** The mean wait at a queue, by its position from 0. */
    public double get(int queue) {
        return waits[queue];
    }

    /** The number of queues. */
    public int size() {
        return waits.length;
    }

    /** A copy of the waits. */
    public double[] toArray() {
        return waits.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MeanWaits that && Arrays.equals(waits, that.waits);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(waits);
    }

    @Override
    public String toString() {
        return Arrays.toString(waits);
    }
}
