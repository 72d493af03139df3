package org.pollinglab.simulation;

import java.util.Locale;

/** The two simulators. From the same seed they follow the same sample path. */
public enum Engine {
    /** Keeps no event list, and stores customers only where a rule counts them. */
    FAST,

    /** The model as its events, on SSJ's event list. */
    EVENT;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
