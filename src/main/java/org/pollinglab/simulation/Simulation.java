package org.pollinglab.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.pollinglab.BadInputException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.Leg;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Internal;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.Seeds;

/**
 * How to simulate a system. Each setting returns a new value, and the same settings always give the same result:
 *
 * <pre>{@code
 * SimulationResult result = Simulation.of(system).precision(0.005).seed(1).run();
 * }</pre>
 */
public final class Simulation {
    /** Where a run gives up on its precision, unless told otherwise. */
    public static final long DEFAULT_MAX_CUSTOMERS = 5_000_000_000L;

    private static final int BATCHES = 512;

    /** Batch means need long batches more than they need many. */
    private static final int PLAIN_BATCHES = 32;

    /** The settings, which change only between a copy and its wrapping. */
    private static final class Settings {
        double precision = 0.005;
        long customers;
        long mostCustomers = DEFAULT_MAX_CUSTOMERS;
        long seed = 1;
        int threads = Parallel.allCores();
        Engine engine = Engine.FAST;
        boolean distribution;

        Settings copy() {
            var copy = new Settings();
            copy.precision = precision;
            copy.customers = customers;
            copy.mostCustomers = mostCustomers;
            copy.seed = seed;
            copy.threads = threads;
            copy.engine = engine;
            copy.distribution = distribution;
            return copy;
        }
    }

    private final PollingSystem system;
    private final Settings settings;

    private Simulation(PollingSystem system, Settings settings) {
        this.system = system;
        this.settings = settings;
    }

    /** A simulation to a precision of 0.5%, with seed 1, on the fast engine and all cores. */
    public static Simulation of(PollingSystem system) {
        return new Simulation(system, new Settings());
    }

    /** The same settings for another system. */
    public Simulation on(PollingSystem other) {
        return new Simulation(other, settings);
    }

    /** Runs until every queue's 95% half-width is at most this share of its mean wait. */
    public Simulation precision(double share) {
        require(share > 0 && share < 1, "precision must be above 0 and below 1", share);
        return with(changed -> {
            changed.precision = share;
            changed.customers = 0;
        });
    }

    /** Serves this many customers after the warm-up, rounded up to whole cycles, instead of aiming at a precision. */
    public Simulation customers(long count) {
        require(count > 0, "customers must be at least 1", (double) count);
        return with(changed -> changed.customers = count);
    }

    /** Gives up on the precision after about this many customers.  */
    public Simulation maxCustomers(long count) {
        require(count > 0, "the cap on customers must be at least 1", (double) count);
        return with(changed -> changed.mostCustomers = count);
    }

    /** Picks the sample path. */
    public Simulation seed(long seed) {
        return with(changed -> changed.seed = seed);
    }

    /** The same settings on another sample path, which the seed and {@code number} pick together. */
    @Internal
    public Simulation independent(int number) {
        return seed(Seeds.derive(settings.seed, -1, number));
    }

    /** Limits the threads. The result does not depend on them. */
    public Simulation threads(int count) {
        require(count > 0, "threads must be at least 1", count);
        return with(changed -> changed.threads = count);
    }

    /** Picks the engine. */
    public Simulation engine(Engine engine) {
        return with(changed -> changed.engine = engine);
    }

    /** Also records the distribution of the waits, for percentiles and the standard deviation. */
    public Simulation withDistribution() {
        return with(changed -> changed.distribution = true);
    }

    /** The system that this simulates. */
    public PollingSystem system() {
        return system;
    }

    /**
     * Runs the simulation.
     *
     * @throws NotApplicableException if the mean wait is infinite, or too small for the clock to measure
     */
    public SimulationResult run() {
        requireMeasurable();
        boolean controlled = Controls.areValid(system);
        int batches = controlled ? BATCHES : PLAIN_BATCHES;
        RunLength length = RunLength.of(system, batches);
        boolean fixed = settings.customers > 0;
        double first =
                fixed ? (double) settings.customers : Math.min(length.shortest(), (double) settings.mostCustomers);
        // A run too short for the regression falls back on a few plain batches.
        boolean regress = controlled && first >= BATCHES * Math.max(40, system.arrivalRate() * system.meanCycle());
        Engine engine = FastEngine.covers(system) ? settings.engine : Engine.EVENT;
        WaitHistograms histograms = settings.distribution ? new WaitHistograms(system) : null;
        long warmUp = Math.min(length.warmUp(), (long) Math.max(first, 1e6));
        var run = new Run(system, engine, settings.seed, settings.threads, warmUp, histograms);
        run.start(regress ? BATCHES : PLAIN_BATCHES, first);
        while (true) {
            var result = new SimulationResult(system, run, regress, engine, histograms);
            double excess = result.precision() / settings.precision;
            boolean reached = fixed || excess <= 1;
            if (reached || result.customers() >= settings.mostCustomers) {
                return result.concluded(reached, warnings(result, reached, length));
            }
            double wanted = (double) result.customers() * Math.min(1.03 * excess * excess, 256);
            run.extendTo(Math.min(wanted, (double) settings.mostCustomers), 2 * (regress ? BATCHES : PLAIN_BATCHES));
        }
    }

    /** Follows the first {@code customers} customers and the server, from an empty system and without a warm-up. */
    public History history(int customers) {
        require(
                customers > 0 && customers <= History.MOST_CUSTOMERS,
                "a history holds 1 to " + History.MOST_CUSTOMERS + " customers",
                customers);
        return History.record(system, settings.seed, customers);
    }

    private List<String> warnings(SimulationResult result, boolean reached, RunLength length) {
        List<String> warnings = new ArrayList<>();
        if (!reached) {
            warnings.add("the simulation stopped at its cap of " + Digits.count(settings.mostCustomers)
                    + " customers, at a precision of " + Digits.percent(result.precision()) + " instead of "
                    + Digits.percent(settings.precision));
        }
        if ((double) result.customers() < length.shortest() / 2) {
            warnings.add("the run is short for this system, so its intervals may be too narrow; it needs about "
                    + Digits.count((long) Digits.rounded(length.shortest(), 2)) + " customers");
        }
        if (system.times().anyMatch(time -> time.tailIndex() <= 4)) {
            warnings.add(
                    "a Pareto time with a shape of 4 or less has so heavy a tail that the intervals may be too narrow");
        }
        if (system.times().anyMatch(time -> time.isTrace())) {
            warnings.add(
                    "traces start again when they end, so the intervals say nothing of how well a trace stands for the real system");
        }
        return warnings;
    }

    private void requireMeasurable() {
        for (Leg leg : system.legs()) {
            if (Double.isInfinite(
                    leg.switchover().scv() + system.queue(leg.queue()).service().scv())) {
                throw new NotApplicableException(
                        "the mean waits are infinite, because the service or switch-over time of "
                                + system.queue(leg.queue()) + " has an infinite variance");
            }
        }
        if (system.load() + system.totalSwitchover() * system.arrivalRate() < 1e-9) {
            throw new NotApplicableException(
                    "the waits are too short, beside the gaps between arrivals, for the clock to measure");
        }
    }

    private Simulation with(Consumer<Settings> change) {
        Settings changed = settings.copy();
        change.accept(changed);
        return new Simulation(system, changed);
    }

    private static void require(boolean holds, String rule, double value) {
        if (!holds) {
            throw new BadInputException(rule + ", not " + Digits.full(value));
        }
    }
}
