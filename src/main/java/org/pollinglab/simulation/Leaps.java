package org.pollinglab.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.pollinglab.model.PollingSystem;

/**
 * Passes over the empty cycles of an idle system in one step, when switch-overs are tiny beside the gaps between
 * arrivals.
 *
 * <p>Only the server's place in its cycle at the next arrival matters. A leap therefore stops well short of that
 * arrival, and the last cycles are played out. Its length is a gamma draw with the mean and variance of the cycles that
 * it replaces, which is exact for deterministic switch-overs and for equal Erlang ones.
 */
final class Leaps {
    /** A step of the clock, with the mean and second moment that it had before it was drawn. */
    record Leap(double length, double mean, double secondMoment) {
        static final Leap NONE = certain(0);

        static Leap certain(double length) {
            return new Leap(length, length, length * length);
        }
    }

    private static final double SAFE_DEVIATIONS = 8;

    private final double cycle;
    private final double scv;
    private final double cyclesPlayedOut;
    private final boolean worthwhile;
    private final UniformRandomProvider random;

    Leaps(Draws draws) {
        PollingSystem system = draws.system();
        double switching = system.totalSwitchover();
        double variance = system.legs().stream()
                .mapToDouble(leg -> leg.switchover().variance())
                .sum();
        this.cycle = switching * draws.ticksPerUnit();
        this.scv = variance == 0 ? 0 : variance / (switching * switching);
        this.cyclesPlayedOut = 2 + 16 * scv;
        this.worthwhile = 1 / system.arrivalRate() > 8 * (cyclesPlayedOut + 16 * scv) * switching;
        this.random = draws.leaps();
    }

    /** Whether engines should ask for a leap after each cycle that served nobody. */
    boolean areWorthwhile() {
        return worthwhile;
    }

    /** The leap from {@code now}, the end of a cycle, towards the earliest unserved arrival. */
    Leap towards(double arrival, double now) {
        double gap = arrival - now;
        if (gap <= 0) {
            return Leap.NONE;
        }
        if (cycle < 64 * Math.ulp(arrival)) {
            // Switching takes no time that the clock can show, so the server is there when the customer comes.
            return Leap.certain(gap);
        }
        double ahead = gap / cycle;
        double cycles = Math.floor(ahead - cyclesPlayedOut - SAFE_DEVIATIONS * Math.sqrt(ahead * scv));
        if (cycles < 1 + 16 * scv) {
            return Leap.NONE;
        }
        double mean = cycles * cycle;
        if (scv == 0) {
            return Leap.certain(Ticks.snap(mean));
        }
        double length = AhrensDieterMarsagliaTsangGammaSampler.of(random, cycles / scv, cycle * scv)
                .sample();
        return new Leap(length, mean, mean * mean * (1 + scv / cycles));
    }
}
