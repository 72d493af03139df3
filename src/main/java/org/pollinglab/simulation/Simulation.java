package org.pollinglab.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.optimal.BuiltInPolicies;
import org.pollinglab.policy.Policy;
import org.pollinglab.simulation.estimator.Controls;
import org.pollinglab.simulation.estimator.ProgressListener;
import org.pollinglab.simulation.estimator.SequentialRun;
import org.pollinglab.simulation.estimator.Settling;
import org.pollinglab.simulation.estimator.StoppingRule;
import org.pollinglab.simulation.estimator.Subruns;
import org.pollinglab.simulation.estimator.TimeAverages;
import org.pollinglab.simulation.path.Magnitudes;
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

    /** The precision of percentiles and the standard deviation, unless told otherwise. */
    public static final double DEFAULT_PERCENTILE_PRECISION = 0.02;

    /** Over the squared precision, this is the number of customers. The default precision makes 10⁷, who give a fill rate of 95% to about 0.1 points at moderate loads. */
    private static final double WATCHED_PER_PRECISION = 250;

    private static final List<Double> USUAL_PERCENTILES = List.of(50.0, 95.0, 99.0);

    /** The settings, which change only between a copy and its wrapping. */
    private static final class Settings {
        double precision = 0.005;
        List<Double> importance = List.of();
        long customers;
        long mostCustomers = DEFAULT_MAX_CUSTOMERS;
        long seed = 1;
        int threads = Parallel.allCores();
        Engine engine = Engine.FAST;
        boolean distribution;
        List<Double> percentiles = List.of();
        double percentilePrecision = DEFAULT_PERCENTILE_PRECISION;
        boolean budgeted;
        boolean provisional;
        int replications = 1;
        double budget = CostModel.BUDGET;
        ProgressListener progress = ProgressListener.NOBODY;
        Map<String, Supplier<Policy>> policies = Map.of();

        double @Nullable [] weights;

        /** All copies share it, as long as their policies and weights are the same. */
        Prepared.Recent recent = new Prepared.Recent();

        Settings copy() {
            var copy = new Settings();
            copy.precision = precision;
            copy.importance = importance;
            copy.customers = customers;
            copy.mostCustomers = mostCustomers;
            copy.seed = seed;
            copy.threads = threads;
            copy.engine = engine;
            copy.distribution = distribution;
            copy.percentiles = percentiles;
            copy.percentilePrecision = percentilePrecision;
            copy.budgeted = budgeted;
            copy.provisional = provisional;
            copy.replications = replications;
            copy.budget = budget;
            copy.progress = progress;
            copy.policies = policies;
            copy.weights = weights;
            copy.recent = recent;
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

    /** Serves this many customers after the warm-up, rounded to whole cycles and passes of any trace, instead of aiming at a precision. */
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

    /** The settings for one of so many replications, whose mean is to meet the goal of these. */
    @Internal
    public Simulation oneOf(int replications) {
        return with(changed -> {
            changed.precision = Math.min(0.5, settings.precision * Math.sqrt(replications));
            changed.percentilePrecision = Math.min(0.5, settings.percentilePrecision * Math.sqrt(replications));
            changed.customers = (settings.customers + replications - 1) / replications;
            changed.mostCustomers = Math.max(1, settings.mostCustomers / replications);
            changed.budget = settings.budget / replications;
            changed.replications = replications;
        });
    }

    /** The results of a job for each item, which share the threads and are followed as one run of so many customers. */
    @Internal
    public <T, R> List<R> sideBySide(List<T> items, double customers, BiFunction<Simulation, T, R> job) {
        Simulation single = threads(1).watchedBy(new ProgressListener() {
            @Override
            public void served(long count) {
                settings.progress.served(count);
            }
        });
        settings.progress.expects(customers, false);
        try {
            return Parallel.map(items, settings.threads, item -> job.apply(single, item));
        } finally {
            settings.progress.ended();
        }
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

    /** Also records the distribution of the waits, and runs until its standard deviation, p50, p95 and p99 are precise. */
    public Simulation withDistribution() {
        return settings.distribution ? this : withPercentiles(USUAL_PERCENTILES);
    }

    private Simulation withPercentiles(List<Double> percents) {

        return with(changed -> {
            changed.distribution = true;
            changed.percentiles = List.copyOf(percents);
        });
    }

    /**
     * Also finds these measures. With a percentile or the standard deviation among them, it records the distribution of the
     * waits, and runs until those have their {@linkplain #percentilePrecision precision} too.
     */
    public Simulation measuring(List<Measure> measures) {
        return measures.stream().noneMatch(Measure::isSpread)
                ? this
                : withPercentiles(Stream.concat(
                                settings.percentiles.stream(),
                                measures.stream()
                                        .filter(measure -> measure.kind() == Measure.Kind.PERCENTILE)
                                        .map(Measure::percent))
                        .distinct()
                        .toList());
    }

    /** The 95% half-width to reach on percentiles and the standard deviation, as a share of them. The default is 2%. */
    public Simulation percentilePrecision(double share) {
        require(share > 0 && share < 1, "precision must be above 0 and below 1", share);
        return with(changed -> changed.percentilePrecision = share);
    }

    /** Gives up on the precision within about a minute of CPU time, counted in steps so that the result is reproducible. */
    @Internal
    public Simulation withinBudget() {
        return with(changed -> changed.budgeted = true);
    }

    /** Keeps the intervals of a run that has not seen enough. This is for a step of a search, or for one replication of many. */
    @Internal
    public Simulation provisional() {
        return with(changed -> changed.provisional = true);
    }

    /** Lets somebody follow the run, and stop it. */
    @Internal
    public Simulation watchedBy(ProgressListener progress) {
        return with(changed -> changed.progress = progress);
    }

    /** Makes these policies known, for a model that gives only the name of its own. */
    @Internal
    public Simulation knowing(Map<String, Supplier<Policy>> policies) {
        return with(changed -> {
            changed.policies = Map.copyOf(policies);
            changed.recent = new Prepared.Recent();
        });
    }

    /** The weights of the queues' waits, for a built-in policy. The default is the arrival rates. */
    @Internal
    public Simulation weights(double... weights) {
        return with(changed -> {
            changed.weights = weights.clone();
            changed.recent = new Prepared.Recent();
        });
    }

    /** Holds only the mean wait with these weights to the precision, and not that of every queue. */
    @Internal
    public Simulation aimingAt(double... weights) {
        return with(changed -> changed.importance =
                Arrays.stream(MathArrays.normalizeArray(weights, 1)).boxed().toList());
    }

    /** The system that this simulates. */
    public PollingSystem system() {
        return system;
    }

    /**
     * Runs the simulation.
     *
     * @throws NotApplicableException if the mean wait is infinite, or too small for the clock to measure
     * @throws BadInputException if a queue turns out to be unstable
     */
    public SimulationResult run() {
        PollingSystem played = played();
        return on(played).simulate(() -> settling(played));
    }

    private SimulationResult simulate(Supplier<Settling> settling) {
        requireMeasurable();
        Engine engine = settings.engine;
        boolean hasControls = Controls.areValid(system);
        var goal = new StoppingRule(
                settings.precision,
                settings.importance,
                settings.distribution,
                settings.percentiles,
                settings.percentilePrecision,
                settings.customers,
                settings.mostCustomers,
                settings.budgeted && settings.customers == 0,
                settings.replications);
        var batches = new Subruns(
                system,
                draws -> engine.path(draws, hasControls),
                settings.seed,
                settings.threads,
                goal.spread(),
                settings.progress);
        double affordable = settings.budget / CostModel.perCustomer(system, engine.isTunedFor(system), goal.spread());
        if (goal.budgeted() && !system.isSurelyStable() && affordable < Pilot.LEAST_CUSTOMERS) {
            throw SequentialRun.tooSlow();
        }
        try {
            return new SimulationResult(
                    new SequentialRun(system, goal, batches, settings.progress, affordable, settling.get()).run(),
                    engine,
                    settings.provisional);
        } finally {
            settings.progress.ended();
        }
    }

    /** The customers served while the system's memory fades by a factor e, as far as a formula tells. */
    @Internal
    public double relaxation() {
        return SequentialRun.relaxation(system);
    }

    /** Watches the server and the lengths of the queues in a run of its own, with about so many customers. */
    public Occupancy occupancy(long customers) {
        require(customers > 0, "customers must be at least 1", (double) customers);
        requireMeasurable();
        PollingSystem played = played();
        long served = Math.min(customers, (long) (CostModel.BUDGET / 20 / CostModel.perCustomer(played, false, true)));
        return new Occupancy(
                played,
                Seeds.derive(settings.seed, -2),
                served,
                served,
                settling(played),
                Occupancy.Questions.NONE,
                ProgressListener.NOBODY);
    }

    /** The same for figures that are the answer. The run is long enough for the system's memory, and longer for a finer precision. */
    @Internal
    public Occupancy occupancy(Occupancy.Questions questions) {
        requireMeasurable();
        PollingSystem played = played();
        Settling settling = settling(played);
        double most = settings.customers > 0
                ? (double) settings.customers
                : Math.min(
                        (double) settings.mostCustomers,
                        settings.budgeted
                                ? CostModel.BUDGET / 10 / CostModel.perCustomer(played, false, true)
                                : Double.MAX_VALUE);
        double wanted = settings.customers > 0
                ? most
                : Math.max(
                        WATCHED_PER_PRECISION / (settings.precision * settings.precision),
                        TimeAverages.enoughCustomers(played, settling));
        try {
            return new Occupancy(
                    played,
                    Seeds.derive(settings.seed, -2),
                    (long) Math.min(wanted, most),
                    (long) most,
                    settling,
                    questions,
                    settings.progress);
        } finally {
            settings.progress.ended();
        }
    }

    /** Follows the first {@code customers} customers and the server, from an empty system and without a warm-up. */
    public History history(int customers) {
        require(
                customers > 0 && customers <= History.MOST_CUSTOMERS,
                "a history holds 1 to " + History.MOST_CUSTOMERS + " customers",
                customers);
        return History.record(played(), settings.seed, customers);
    }

    /** The mean numbers waiting at these times, which rise, from the system's own start. The system may be unstable. */
    @Internal
    public Transient course(double[] times) {
        return new Transient(
                played(),
                times,
                settings.seed,
                settings.precision,
                settings.customers > 0
                        ? settings.customers
                        : Math.min(settings.mostCustomers, settings.budgeted ? Transient.BUDGET : Long.MAX_VALUE),
                settings.customers > 0,
                settings.threads,
                settings.progress);
    }

    /** Whether large backlogs drain, which is empty if the runs cannot tell. This is the quick first step of {@link #requireStable}. */
    @Internal
    public Optional<Boolean> recovers() {
        return Recovery.drainsBacklogs(played(), settings.progress);
    }

    /**
     * The verdict on stability that every run begins with.
     *
     * @throws UnstableException if the system is unstable, or too near that to tell
     */
    @Internal
    public void requireStable() {
        settling(played());
    }

    /** Whether the server follows the built-in optimal policy, which is stable at any load below 1. A model that it does not cover is refused. */
    @Internal
    public boolean followsOptimalPolicy() {
        Optional<String> builtIn = Prepared.builtInPolicy(system, settings.policies);
        builtIn.ifPresent(name -> BuiltInPolicies.require(name, system, weights()));
        return builtIn.equals(Optional.of(BuiltInPolicies.OPTIMAL));
    }

    private double[] weights() {
        return settings.weights == null ? system.arrivalRates() : settings.weights;
    }

    private Settling settling(PollingSystem played) {
        return settings.recent.of(system).settling(played, settings.progress);
    }

    private PollingSystem played() {
        return settings.recent.of(system).loaded(settings.policies, weights());
    }

    private void requireMeasurable() {
        if (!system.hasChance() && system.queues().stream().anyMatch(queue -> queue.initial() > 0)) {
            throw new NotApplicableException(
                    "without randomness the long-run waits can depend on the initial customers, and a long run starts empty; follow the backlog with the command transient, or leave out initial");
        }
        for (int queue = 0; queue < system.size(); queue++) {
            if (system.tailIndexOfWait(queue) <= 1) {
                throw new NotApplicableException("the mean wait at " + system.queue(queue)
                        + (Feature.SERVERS.isIn(system) || Feature.CYCLE.isIn(system) ? " may be" : " is")
                        + " infinite, because a service or switch-over time has an infinite variance");
            }
        }
        if (system.load() + Magnitudes.cycle(system) * system.arrivalRate() < 1e-9) {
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
