package org.pollinglab.testbed.stress;

import java.util.Locale;

/** The direction of an error. */
public enum Side {
    ABOVE,
    BELOW;

    /** An error's size if it lies on this side, and else negative. */
    double of(double error) {
        return this == ABOVE ? error : -error;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
