package org.pollinglab.planning;

import static java.util.Comparator.comparingDouble;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pollinglab.BadInputException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.UnstableException;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;

/**
 * Finds a {@link Capacity}. It walks from the present arrival rates, upwards if the limits hold there and downwards if they do not,
 * until that changes. Then it bisects the last step. Rates are given as shares of those at which the system turns unstable.
 * docs/background/searches.md describes the search.
 */
final class CapacitySearch {
    /** Shares of the factor at which the system turns unstable, near which the waits change fast. */
    private static final double[] NEAR_INSTABILITY = {0.8, 0.9, 0.95, 0.98, 0.99, 0.999, 1 - 1e-6, 1 - 1e-9};
    /** Waits need not rise with the load, so the search walks from the present rates in steps of at most this factor. */
    private static final double STEP = 1.2;
    /** Below a hundredth of the present rates, waits change little. */
    private static final double[] HARDLY_ANY = {1e-4, 1e-7};
    /** Buffers can keep a system stable at any load, so the search ends at this one. */
    private static final double HIGHEST_LOAD = 10;
    /** Nearer to instability than this share, a simulation takes minutes, and the numerical method may not converge. */
    private static final double HIGHEST_SIMULATED = 0.99;
    /**
     * The waits at a share of the unstable factor, with the largest of them as a share of its limit. There are none if the
     * system turned out to be unstable already.
     */
    private record Trial(double share, Optional<Waits> found, int tightest, Estimate usage) {
        Waits waits() {
            return found.orElseThrow(
                    () -> new UnstableException("the system is unstable even with hardly any arrivals"));
        }

        boolean holds() {
            return usage.value() <= 1;
        }
    }

    private final PollingSystem system;

    /** By queue. A queue without a limit has an infinite one. */
    private final double[] limits;

    private final Method method;
    private final Measure measure;
    private final double unstableFactor;

    CapacitySearch(PollingSystem system, double[] limits, Method method, Measure measure) {
        this.system = system;
        this.limits = limits;
        this.method = method;
        this.measure = measure;
        this.unstableFactor = unstableFactor(system);
    }

    Capacity run() {
        Trial present = decide(1 / unstableFactor);
        return present.holds() ? walkUp(present) : walkDown(present);
    }

    private Capacity walkUp(Trial present) {
        Trial holding = present;
        for (double share : above(present.share())) {
            Trial next = decide(share);
            if (!next.holds()) {
                return between(holding, next);
            }
            holding = next;
        }
        return new Capacity(new Estimate(holding.share() * unstableFactor, 0), Optional.empty(), holding.waits());
    }

    private Capacity walkDown(Trial present) {
        Trial failing = present;
        for (double share : below(present.share())) {
            Trial next = decide(share);
            if (next.holds()) {
                return between(next, failing);
            }
            failing = next;
        }
        throw new BadInputException("the limits cannot be met at the present arrival rates or below them: "
                + (present.found().isPresent() ? "now " + breach(present) + ", and " : "")
                + "with hardly any arrivals " + breach(failing) + ", against a limit of "
                + Digits.brief(limits[failing.tightest()]));
    }

    private Capacity between(Trial holding, Trial failing) {
        Trial edge = bisect(holding, failing.share());
        double uncertainty = method.hasError() ? Math.min(failing.share() - holding.share(), uncertaintyOf(edge)) : 0;
        return new Capacity(
                new Estimate(edge.share() * unstableFactor, uncertainty * unstableFactor),
                Optional.of(system.queue(edge.tightest())),
                edge.waits());
    }

    /** Halves the bracket until it is closed, or until a method with an error cannot tell on which side it is. */
    private Trial bisect(Trial holding, double failing) {
        Trial low = holding;
        double high = failing;
        while (high - low.share() > resolution() * high) {
            Trial middle = decide((low.share() + high) / 2);
            if (method.hasError() && middle.usage().covers(1)) {
                return middle;
            }
            if (middle.holds()) {
                low = middle;
            } else {
                high = middle.share();
            }
        }
        return low;
    }

    /** The relative width at which a bracket is closed. */
    private double resolution() {
        if (method.hasError()) {
            return 1e-4;
        }
        return measure.kind() == Measure.Kind.PERCENTILE ? 1e-6 : 1e-13;
    }

    private double[] above(double present) {
        return DoubleStream.concat(
                        DoubleStream.iterate(present, share -> share < NEAR_INSTABILITY[0], share -> share * STEP),
                        Arrays.stream(NEAR_INSTABILITY))
                .filter(share -> share > present && (share <= HIGHEST_SIMULATED || !method.hasError()))
                .toArray();
    }

    private static double[] below(double present) {
        return DoubleStream.concat(
                        DoubleStream.iterate(1 / STEP, factor -> factor > 0.01, factor -> factor / STEP),
                        Arrays.stream(HARDLY_ANY))
                .map(factor -> factor * present)
                .toArray();
    }

    private String breach(Trial trial) {
        return system.queue(trial.tightest())
                + (measure.equals(Measure.MEAN) ? " waits " : " has a " + measure.inWords() + " of ")
                + Digits.brief(trial.waits().estimate(measure, trial.tightest()).value());
    }

    /** The slope turns what is unknown of the binding wait into what is unknown of the share. */
    private double uncertaintyOf(Trial edge) {
        Trial below = trial(edge.share() * (1 - 0.2 * (1 - edge.share())), method);
        double slope = (edge.usage().value() - below.usage().value()) / (edge.share() - below.share());
        return (edge.usage().halfWidth() + Math.abs(1 - edge.usage().value())) / Math.max(0, slope);
    }

    /** Spends full precision only where a rough look leaves doubt. */
    private Trial decide(double share) {
        Trial rough = trial(share, method.roughly());
        if (Math.abs(rough.usage().value() - 1) >= 2 * rough.usage().halfWidth()) {
            return rough;
        }
        Trial full = trial(share, method);
        if (!full.usage().hasInterval()) {
            throw new NotApplicableException("at " + Digits.brief(share * unstableFactor)
                    + " times the present arrival rates, a simulation cannot tell whether the limit holds: "
                    + String.join("; ", full.waits().warnings()));
        }
        return full;
    }

    private Trial trial(double share, Method by) {
        Waits waits;
        try {
            waits = by.waits(system.withArrivalsScaled(share * unstableFactor));
        } catch (UnstableException growing) {
            return new Trial(share, Optional.empty(), 0, new Estimate(Double.POSITIVE_INFINITY, 0));
        }
        int tightest = IntStream.range(0, limits.length)
                .boxed()
                .filter(queue -> Double.isFinite(limits[queue]))
                .max(comparingDouble(queue -> waits.estimate(measure, queue).value() / limits[queue]))
                .orElseThrow();
        Estimate wait = waits.estimate(measure, tightest);
        return new Trial(
                share,
                Optional.of(waits),
                tightest,
                new Estimate(wait.value() / limits[tightest], wait.halfWidth() / limits[tightest]));
    }

    private static double unstableFactor(PollingSystem system) {
        return Math.min(StabilityLimit.byTheorem(system), Math.max(2, HIGHEST_LOAD / system.utilisation()));
    }
}
