package org.pollinglab.analysis.cycle;

/** Tells when a linear recursion, taken a cycle at a time, has died out or has settled to one rate of decay. */
public final class GeometricTail {
    /** It settles within some twenty cycles. This only stops rounding from prolonging that. */
    private static final int MOST_CYCLES = 200;

    private int cycles;
    private double first;
    private double size = Double.NaN;
    private double rate = Double.NaN;

    /** Takes the size after another cycle, and says whether all that remains is a geometric series. */
    public boolean hasSettledAt(double next) {
        double newRate = next / size;
        first = cycles++ == 0 ? next : first;
        boolean diedOut = next <= 1e-9 * first;
        boolean settled = diedOut || Math.abs(newRate - rate) < 1e-14 * newRate || cycles == MOST_CYCLES;
        size = next;
        rate = diedOut ? 0 : newRate;
        return settled;
    }

    /** The rate to the given power. */
    public double rate(int power) {
        double product = 1;
        for (int k = 0; k < power; k++) {
            product *= rate;
        }
        return product;
    }

    /** 1 / (1 − rateᵖ): the last term of such a series and all after it, in last terms. At load 1 it is merely huge. */
    public double repeats(int power) {
        double powers = 0;
        for (int k = 0; k < power; k++) {
            powers += rate(k);
        }
        return 1 / (Math.max(1e-16, 1 - rate) * powers);
    }
}
