package org.pollinglab.testbed.truth;

import java.util.Locale;

/** Where a case's true mean waits come from. */
public enum Source {
    /** A formula that is exact for the system. */
    EXACT,
    /** The numerical method, whose estimate of its error is the half-width. */
    NUMERICAL,
    /** A simulation, with a 95% half-width. */
    SIMULATION;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
