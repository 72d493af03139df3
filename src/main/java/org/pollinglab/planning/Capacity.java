package org.pollinglab.planning;

import static java.util.Comparator.comparingDouble;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pollinglab.BadInputException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.UnstableException;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/**
 * The factor on all arrival rates at which a limit on the mean waits, or on another measure, binds. If the limits hold now, they hold
 * from the present rates up to it. If they do not, it is the nearest factor below 1 at which they do.
 */
public final class Capacity {

    /** Shares of the factor at which the system turns unstable, near which the waits change fast. */
    private static final double[] NEAR_INSTABILITY = {0.8, 0.9, 0.95, 0.98, 0.99, 0.999, 1 - 1e-6, 1 - 1e-9};

    /** Waits need not rise with the load, so the search walks from the present rates in steps of at most this factor. */
    private static final double STEP = 1.2;

    /** Below a hundredth of the present rates, waits change little. */
    private static final double[] HARDLY_ANY = {1e-4, 1e-7};

    /** Buffers can keep a system stable at any load, so the search ends at this one. */
    private static final double HIGHEST_LOAD = 10;

    /** Nearer to instability than this share, a simulation takes minutes. */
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
    private final double[] limits;
    private final Method method;
    private final Measure measure;
    private final double unstableFactor;
    private final Trial found;
    private final double uncertainty;
    private final boolean limitBinds;

    private Capacity(PollingSystem system, double[] limits, Method method, Measure measure) {
        this.measure = measure;
        this.system = system;
        this.limits = limits;
        this.method = method;
        this.unstableFactor = unstableFactor(system);
        Trial present = decide(1 / unstableFactor);
        Trial last = present;
        Trial other = present;
        for (double share : present.holds() ? above(present.share()) : below(present.share())) {
            last = other;
            other = decide(share);
            if (other.holds() != present.holds()) {
                break;
            }
        }
        if (!present.holds() && !other.holds()) {
            throw new BadInputException("the limits cannot be met at the present arrival rates or below them: "
                    + (present.found().isPresent() ? "now " + breach(present) + ", and " : "")
                    + "with hardly any arrivals " + breach(other) + ", against a limit of "
                    + Digits.brief(limits[other.tightest()]));
        }
        this.limitBinds = other.holds() != present.holds();
        Trial holding = other.holds() ? other : last;
        double failing = (other.holds() ? last : other).share();
        this.found = limitBinds ? bisect(holding, failing) : holding;
        this.uncertainty =
                limitBinds && method.isSimulated() ? Math.min(failing - holding.share(), uncertaintyOf(found)) : 0;
    }

    private double[] above(double present) {
        return DoubleStream.concat(
                        DoubleStream.iterate(present, share -> share < NEAR_INSTABILITY[0], share -> share * STEP),
                        Arrays.stream(NEAR_INSTABILITY))
                .filter(share -> share > present && (share <= HIGHEST_SIMULATED || !method.isSimulated()))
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

    /**
     * Searches for the capacity.
     *
     * @param limits the longest acceptable mean wait, by the names of the queues that have one
     * @throws BadInputException if no factor meets the limits
     */
    public static Capacity of(PollingSystem system, Map<String, Double> limits, Method method) {
        return of(system, limits, method, Measure.MEAN);
    }

    /** The same with limits on any measure. */
    public static Capacity of(PollingSystem system, Map<String, Double> limits, Method method, Measure measure) {
        if (limits.isEmpty()) {
            throw new BadInputException("capacity needs a limit on at least one queue's " + measure.inWords());
        }
        double[] byQueue = new double[system.size()];
        Arrays.fill(byQueue, Double.POSITIVE_INFINITY);
        limits.forEach((name, limit) -> {
            if (!(limit > 0 && Double.isFinite(limit))) {
                throw new BadInputException("the limit of queue " + Spelling.quote(name) + " must be above 0, but is "
                        + Digits.full(limit));
            }
            byQueue[system.positionOf(name)] = limit;
        });
        return new Capacity(system, byQueue, method.measuring(List.of(measure)).decided(), measure);
    }

    /** The factor, with an interval if it was simulated. Below 1, the present system breaks a limit. */
    public Estimate factor() {
        return new Estimate(found.share() * unstableFactor, uncertainty * unstableFactor);
    }

    /** The queue that reaches its limit. There is none if the limits hold until the system is all but unstable. */
    public Optional<Queue> bindingQueue() {
        return limitBinds ? Optional.of(system.queue(found.tightest())) : Optional.empty();
    }

    /** The waits at that factor. */
    public Waits waits() {
        return found.waits();
    }

    /** Halves the bracket until it is closed, or until a simulation can no longer tell on which side it is. */
    private Trial bisect(Trial holding, double failing) {
        Trial low = holding;
        double high = failing;
        while (high - low.share()
                > (method.isSimulated() ? 1e-4 : measure.kind() == Measure.Kind.PERCENTILE ? 1e-6 : 1e-13) * high) {
            Trial middle = decide((low.share() + high) / 2);
            if (method.isSimulated() && middle.usage().covers(1)) {
                return middle;
            }
            low = middle.holds() ? middle : low;
            high = middle.holds() ? high : middle.share();
        }
        return low;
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
