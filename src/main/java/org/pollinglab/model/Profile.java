package org.pollinglab.model;

import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Digits;

/**
 * An arrival rate that repeats over time, as over a day with a rush hour. The period is cut into equal slots, and the
 * interarrival times run on a clock that goes at the slot's factor.
 *
 * @param period the time after which it repeats
 * @param factors one for each slot; only their proportions count
 */
public record Profile(double period, List<Double> factors) {
    private static final int MOST_SLOTS = 2016;

    /** Copies the list. */
    public Profile {
        if (!(period > 0 && period <= 1e30)) {
            throw new BadInputException("a profile's period must be above 0, but is " + Digits.full(period));
        }
        if (factors.size() > MOST_SLOTS
                || !factors.stream().allMatch(factor -> factor >= 0 && factor <= 1e30)
                || factors.stream().noneMatch(factor -> factor > 0)) {
            throw new BadInputException(
                    "a profile needs 1 to " + MOST_SLOTS + " factors, none below 0 and at least one above");
        }
        factors = List.copyOf(factors);
    }

    /** The factors, scaled to a mean of 1. */
    public double[] scaled() {
        return MathArrays.normalizeArray(
                factors.stream().mapToDouble(factor -> factor).toArray(), factors.size());
    }
}
