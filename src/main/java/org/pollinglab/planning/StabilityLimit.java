package org.pollinglab.planning;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import org.pollinglab.NotApplicableException;
import org.pollinglab.applications.optimal.BuiltInPolicies;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.UnstableException;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.stability.Recovery;
import org.pollinglab.support.Digits;

/**
 * The largest factor on all arrival rates at which a system is stable. A theorem gives a factor beyond which it is not. If none says that it
 * is stable up to there, bisection on whether large backlogs drain brackets the edge. The lower end of
 * the bracket must then pass the whole verdict that a simulation begins with.
 * docs/background/stability.md describes the theorems and that verdict.
 *
 * @param factor it is infinite if every queue is bounded, and has a half-width of 0 if it is exact
 */
public record StabilityLimit(PollingSystem system, Estimate factor) {
    /** The share of the factor to which each end of the bracket is found. */
    private static final double RESOLUTION = 0.004;

    private static final double HARDLY_ANY = 1e-4;

    public static StabilityLimit of(Simulation settings) {
        PollingSystem system = settings.system();

        if (system.queues().stream().allMatch(Queue::isBounded)) {
            // This refuses a built-in policy that does not cover the model.
            settings.builtInPolicy();
            return new StabilityLimit(system, new Estimate(Double.POSITIVE_INFINITY, 0));
        }
        if (system.queues().stream().allMatch(queue -> queue.isBounded() || !queue.hasArrivals())) {
            throw new NotApplicableException(
                    "all its arrivals are at bounded queues, so their rate says little of the load; give a limit");
        }
        double most = byTheorem(system);
        // Whether the optimal policy covers a model is asked at a light load, where its number of states is no
        // obstacle.
        boolean isOptimal = settings.on(system.withArrivalsScaled(most / 10))
                .builtInPolicy()
                .equals(Optional.of(BuiltInPolicies.OPTIMAL));
        if (isOptimal || system.withArrivalsScaled(most * (1 - 1e-9)).isSurelyStable()) {
            return new StabilityLimit(system, new Estimate(Digits.rounded(most, 11), 0));
        }
        return bySimulation(settings, most);
    }

    /** Brackets the edge below the factor {@code most}. Where a backlog gives no verdict, the bracket is widened to both sides. */
    private static StabilityLimit bySimulation(Simulation settings, double most) {
        PollingSystem system = settings.system();
        Map<Double, Optional<Boolean>> verdicts = new HashMap<>();
        DoubleFunction<Optional<Boolean>> recovers = factor ->
                verdicts.computeIfAbsent(factor, untried -> recovers(settings.on(system.withArrivalsScaled(untried))));
        double draining = edge(factor -> recovers.apply(factor).orElse(false), most)[0];
        double unstable = edge(factor -> recovers.apply(factor).orElse(true), most)[1];
        double stable = highestPassing(
                factor -> isStable(settings.on(system.withArrivalsScaled(factor))), Math.min(draining, unstable));
        return new StabilityLimit(system, new Estimate((stable + unstable) / 2, (unstable - stable) / 2));
    }

    /** Steps down from a factor until the verdict passes, in steps that double, and then bisects the last step. */
    private static double highestPassing(DoublePredicate passes, double from) {
        double low = from;
        double high = from;
        for (double step = RESOLUTION; !passes.test(low); step = Math.min(0.5, 2 * step)) {
            high = low;
            low *= 1 - step;
            if (low < HARDLY_ANY * from) {
                throw new UnstableException("it is unstable even with hardly any arrivals");
            }
        }
        return bisect(passes, low, high, 2 * RESOLUTION)[0];
    }

    /** A system that settles too slowly to simulate has still recovered from its backlogs. */
    private static boolean isStable(Simulation settings) {
        try {
            settings.settling();
            return true;
        } catch (UnstableException refused) {
            return false;
        } catch (NotApplicableException slow) {
            return true;
        }
    }

    /** The factor from which a theorem says that the system is unstable. Saturation is not linear for decrementing queues, so this bisects. */
    static double byTheorem(PollingSystem system) {
        DoublePredicate isAccepted = factor ->
                DesignScores.ifPossible(() -> system.withArrivalsScaled(factor)).isPresent();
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
            return Recovery.drainsBacklogs(
                    settings.withPolicy(), settings.settings().progress());
        } catch (UnstableException stalled) {
            return Optional.of(false);
        }
    }
}
