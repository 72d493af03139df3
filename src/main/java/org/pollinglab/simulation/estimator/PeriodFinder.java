package org.pollinglab.simulation.estimator;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.path.Segment;

/**
 * Finds where a system without randomness starts to repeat itself, by Brent's method on its state at the end of a
 * cycle.
 */
final class PeriodFinder {
    /** The state at the end of a cycle must follow from the lags and the place in each trace. */
    static final Features SUPPORTED = Features.LOCAL.and(Feature.MIN_VISIT).without(Feature.BATCH, Feature.ORDER);

    /** A system that has not repeated itself by then gets batch means, which are as quick. */
    private static final double MOST_CUSTOMERS = 1e6;

    /** Brent's method finds a period of one or two passes within this many. */
    private static final double MOST_PASSES = 8;

    /** Lags that differ by less than this share of the time between them differ by rounding. */
    private static final double ROUNDING = 1e-12;

    private final PollingSystem system;

    // What has changed since the state that later ones are compared with.
    private final long[] served;
    private final double[] lagChange;
    private long cycles;
    private double elapsed;

    private PeriodFinder(PollingSystem system) {
        this.system = system;
        this.served = new long[system.size()];
        this.lagChange = new double[system.size()];
    }

    /** The customers in one period. If there is one, the path is left at its start. */
    static OptionalLong of(PollingSystem system, Replication path, double pass, double mostCustomers) {
        double step = Math.max(system.size(), Math.rint(pass));
        double most = Math.min(mostCustomers, Math.max(MOST_CUSTOMERS, MOST_PASSES * step));
        long done = 0;
        long steps = 0;
        for (long round = 1; ; round *= 2) {
            var since = new PeriodFinder(system);
            for (long tries = 0; tries < round; tries++) {
                done += path.advance((long) ((double) ++steps * step) - done, since::add);
                if (since.isBackAtStart()) {
                    return OptionalLong.of(Arrays.stream(since.served).sum());
                }
                if ((double) done > most) {
                    return OptionalLong.empty();
                }
            }
        }
    }

    private void add(Segment segment) {
        for (int queue = 0; queue < served.length; queue++) {
            served[queue] += segment.served[queue];
            lagChange[queue] += segment.lagChange[queue];
        }
        cycles += segment.cycles;
        elapsed += segment.elapsed;
    }

    private boolean isBackAtStart() {
        return IntStream.range(0, served.length)
                        .allMatch(queue -> served[queue] > 0
                                && Math.abs(lagChange[queue]) <= ROUNDING * elapsed
                                && isWhole(served[queue], system.queue(queue).arrivals())
                                && isWhole(served[queue], system.queue(queue).service()))
                && system.legs().stream().allMatch(leg -> isWhole(cycles, leg.switchover()));
    }

    private static boolean isWhole(long draws, Distribution time) {
        return time.scv() == 0 || draws % time.recordedValues() == 0;
    }
}
