package org.pollinglab.simulation.path;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pollinglab.distribution.Sampler;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

/**
 * Two control variates on the first arrival after a visit: equation (5) of docs/background/estimator.md. In light
 * traffic, a wait depends mostly on where in the cycle that customer comes. In heavier traffic, the interarrival time
 * before it decides how many have the longest waits of the next visit.
 *
 * <p>Until a customer who finds the queue empty is reached, the server does what it would have done without that
 * customer. So the wait f(x) that an arrival at x would have had is known for the whole empty period. With F its
 * integral over the period, and g the density of the interarrival times, integration by parts gives f + F g′/g a mean
 * of zero. For Poisson arrivals this trades each customer's wait for a time average. The second control variate is the
 * same for f = 1.
 */
public final class EmptyPeriodControls {
    /** The server's round must not depend on an arrival before it gets there. */
    private static final Features SUPPORTED = Features.CLASSICAL.and(Feature.LIMITED, Feature.TRACE, Feature.OFFSET);

    /**
     * With more Poisson arrivals per cycle, the control variates gain little more than they cost, until traffic is
     * heavy.
     */
    private static final double MOST_POISSON_ARRIVALS_PER_CYCLE = 2;

    private final DoubleUnaryOperator score;
    private final boolean gated;

    /** Empty periods are buffered here and evaluated later, since the fast engine's loop makes no calls. */
    private final double[] interarrivals = new double[Sampler.BLOCK];

    private final double[] integrals = new double[Sampler.BLOCK];
    private final double[] lengths = new double[Sampler.BLOCK];
    private int pending;

    private double emptySince;
    private double windowStart;
    private double squaredWindows;
    private double waitControl;
    private double countControl;

    private EmptyPeriodControls(DoubleUnaryOperator score, boolean gated) {
        this.score = score;
        this.gated = gated;
    }

    /**
     * The empty periods of a queue, or null where they are not worth following. A leap would hide the cycles that F
     * needs.
     */
    public static @Nullable EmptyPeriodControls of(RandomStreams draws, int position) {
        PollingSystem system = draws.system();
        Queue queue = system.queue(position);
        if (!Segment.isPaired(system.size())
                || IdleCycleSkipper.areWorthwhile(system)
                || !SUPPORTED.cover(system)
                || (queue.arrivals().isExponential()
                        && queue.arrivalRate() * system.meanCycle() > MOST_POISSON_ARRIVALS_PER_CYCLE)) {
            return null;
        }
        return queue.arrivals()
                .score(draws.ticksPerUnit())
                .map(score -> new EmptyPeriodControls(score, queue.discipline().equals(Discipline.GATED)))
                .orElse(null);
    }

    public void polledEmpty(double now) {
        squaredWindows += (now - windowStart) * (now - windowStart);
        windowStart = now;
    }

    /** A visit whose first customer came at {@code arrival}, an {@code interarrival} time after the one before. */
    public void visited(double polled, double left, double arrival, double interarrival) {
        if (arrival > windowStart) {
            double wait = polled - arrival;
            interarrivals[pending] = interarrival;
            integrals[pending] = (squaredWindows + (polled - windowStart) * (polled - windowStart) - wait * wait) / 2;
            lengths[pending++] = arrival - emptySince;
            waitControl += wait;
        }
        squaredWindows = 0;
        windowStart = gated ? polled : left;
        emptySince = windowStart;
    }

    /** To be called at least once per block of visits. */
    public void scorePending() {
        for (int spell = 0; spell < pending; spell++) {
            double slope = score.applyAsDouble(interarrivals[spell]);
            waitControl += slope * integrals[spell];
            countControl += 1 + slope * lengths[spell];
        }
        pending = 0;
    }

    /** Hands the control variates to a segment that has ended, and moves the clock back to zero. */
    public void close(Segment segment, int queue) {
        scorePending();
        segment.emptyPeriodWaits[queue] = waitControl;
        segment.emptyPeriodCounts[queue] = countControl;
        waitControl = 0;
        countControl = 0;
        emptySince -= segment.elapsed;
        windowStart -= segment.elapsed;
    }
}
