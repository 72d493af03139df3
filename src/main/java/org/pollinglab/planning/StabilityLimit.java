package org.pollinglab.planning;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.UnstableException;
import org.pollinglab.optimal.BuiltInPolicies;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Internal;

/**
 * The largest factor on all arrival rates at which a system is stable. A theorem gives a factor beyond which it is not. If none says that it
 * is stable up to there, bisection on the drift of a large backlog brackets the edge.
 *
 * @param factor it is infinite if every queue is bounded, and has a half-width of 0 if it is exact
 */
@Internal
public record StabilityLimit(PollingSystem system, Estimate factor) {
    /** The share of the factor to which each end of the bracket is found. */
    private static final double RESOLUTION = 0.004;

    private static final double HARDLY_ANY = 1e-4;

    public static StabilityLimit of(Simulation settings) {
        PollingSystem system = settings.system();
        if (system.queues().stream().allMatch(queue -> queue.isBounded() || !queue.hasArrivals())
                && system.queues().stream().anyMatch(Queue::isBounded)) {
            if (system.queues().stream().allMatch(Queue::isBounded)) {
                return new StabilityLimit(system, new Estimate(Double.POSITIVE_INFINITY, 0));
            }
            throw new NotApplicableException(
                    "all its arrivals are at bounded queues, so their rate says little of the load; give a limit");
        }
        double most = byTheorem(system);
        if (system.withArrivalsScaled(most * (1 - 1e-9)).isSurelyStable()
                || BuiltInPolicies.isStableAtAnyLoad(system)) {
            return new StabilityLimit(system, new Estimate(Digits.rounded(most, 11), 0));
        }
        Map<Double, Optional<Boolean>> verdicts = new HashMap<>();
        DoubleFunction<Optional<Boolean>> recovers = factor ->
                verdicts.computeIfAbsent(factor, any -> recovers(settings.on(system.withArrivalsScaled(factor))));
        double stable = edge(factor -> recovers.apply(factor).orElse(false), most)[0];
        double unstable = edge(factor -> recovers.apply(factor).orElse(true), most)[1];
        return new StabilityLimit(system, new Estimate((stable + unstable) / 2, Math.abs(unstable - stable) / 2));
    }

    /** The factor from which a theorem says that the system is unstable. Saturation is not linear for decrementing queues, so this bisects. */
    static double byTheorem(PollingSystem system) {
        DoublePredicate isAccepted = factor ->
                LocalSearch.made(() -> system.withArrivalsScaled(factor)).isPresent();
        double refused = 1 / system.utilisation();
        while (isAccepted.test(refused) && refused < 1e12 / system.utilisation()) {
            refused *= 2;
        }
        return bisect(isAccepted, 0, refused, 1e-13)[0];
    }

    /** The last factor at which something holds and the first at which it does not. The search halves down from the top, where most rules hold. */
    private static double[] edge(DoublePredicate holds, double most) {
        double high = most;
        double low = most * (1 - 2 * RESOLUTION);
        for (; !holds.test(low); low /= 2) {
            high = low;
            if (low < HARDLY_ANY * most) {
                throw new UnstableException("it is unstable even with hardly any arrivals");
            }
        }
        return bisect(holds, low, high, RESOLUTION);
    }

    private static double[] bisect(DoublePredicate holds, double from, double to, double resolution) {
        double[] ends = {from, to};
        while (ends[1] - ends[0] > resolution * ends[1]) {
            double middle = (ends[0] + ends[1]) / 2;
            ends[holds.test(middle) ? 0 : 1] = middle;
        }
        return ends;
    }

    private static Optional<Boolean> recovers(Simulation settings) {
        try {
            return settings.recovers();
        } catch (UnstableException stalled) {
            return Optional.of(false);
        }
    }
}
