package org.pollinglab.simulation.path;

import org.pollinglab.distribution.Sampler;
import org.pollinglab.model.Profile;

/**
 * Turns the interarrival times of a steady arrival process into those under a profile, by the inverse of the cumulative
 * rate (Çinlar, 1975).
 */
final class TimeChange {
    private final double period;
    private final double slot;
    private final double[] factors;

    /** The steady clock at the start of each slot. A period takes as long on either clock. */
    private final double[] starts;

    /** Both clocks at the last arrival, within their period. */
    private double steady;

    private double real;

    TimeChange(Profile profile, double ticksPerUnit) {
        this.period = profile.period() * ticksPerUnit;
        this.factors = profile.scaled();
        this.slot = period / factors.length;
        this.starts = new double[factors.length];
        for (int k = 1; k < starts.length; k++) {
            starts[k] = starts[k - 1] + factors[k - 1] * slot;
        }
    }

    /** The interarrival times that follow a first arrival. */
    Sampler of(Sampler interarrivals, double first) {
        after(first);
        return block -> {
            interarrivals.fill(block);
            for (int i = 0; i < block.length; i++) {
                block[i] = after(block[i]);
            }
        };
    }

    /** The real interarrival time that a steady one takes. */
    double after(double interarrival) {
        double periods = Math.floor((steady + interarrival) / period);
        steady = Math.max(0, steady + interarrival - periods * period);
        int at = 0;
        for (int step = Integer.highestOneBit(starts.length); step > 0; step >>= 1) {
            if (at + step < starts.length && starts[at + step] <= steady) {
                at += step;
            }
        }
        double before = real;
        real = Ticks.snap(at * slot + (factors[at] == 0 ? 0 : Math.min(slot, (steady - starts[at]) / factors[at])));
        return Math.max(0, periods * period + real - before);
    }
}
