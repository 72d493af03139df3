package org.pollinglab.applications.logs;

import org.pollinglab.support.Digits;

/**
 * How many of the server's decisions a rule explains. A rule is convincing if it explains nine in ten of at least ten
 * decisions, and it beats a rival that misses more than twice as many.
 */
record Evidence(int explained, int decisions) {
    static final Evidence NONE = new Evidence(0, 0);

    /** A wrong rule explains so many decisions in a row once in a thousand times, if each is a toss-up. */
    private static final int LEAST_DECISIONS = 10;

    /** Real servers break their rule now and then. */
    private static final double LEAST_SHARE = 0.9;

    Evidence and(boolean isExplained) {
        return new Evidence(explained + (isExplained ? 1 : 0), decisions + 1);
    }

    boolean isConvincing() {
        return decisions >= LEAST_DECISIONS && explained >= LEAST_SHARE * decisions;
    }

    int misses() {
        return decisions - explained;
    }

    /** Whether it is convincing, and a rival rule that misses so many decisions is clearly worse. */
    boolean beats(int rivalMisses) {
        return isConvincing() && rivalMisses >= 2 * misses() + LEAST_DECISIONS;
    }

    @Override
    public String toString() {
        return "fits " + Digits.count(explained) + " of " + Digits.count(decisions) + " decisions";
    }
}
