package org.pollinglab.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.BadInputException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PolicyLibrary;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.UnstableException;
import org.pollinglab.policy.Policy;
import org.pollinglab.simulation.estimator.Batches;
import org.pollinglab.simulation.estimator.Controls;
import org.pollinglab.simulation.estimator.ProgressListener;
import org.pollinglab.simulation.estimator.SequentialRun;
import org.pollinglab.simulation.estimator.Settling;
import org.pollinglab.simulation.estimator.StoppingRule;
import org.pollinglab.simulation.path.Magnitudes;
import org.pollinglab.simulation.stability.Recovery;
import org.pollinglab.support.Digits;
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

    private static final List<Double> USUAL_PERCENTILES = List.of(50.0, 95.0, 99.0);

    private final PollingSystem system;
    private final SimulationSettings settings;

    private Simulation(PollingSystem system, SimulationSettings settings) {
        this.system = system;
        this.settings = settings;
    }

    /** A simulation to a precision of 0.5%, with seed 1, on the fast engine and all cores. */
    public static Simulation of(PollingSystem system) {
        return new Simulation(system, new SimulationSettings());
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
            changed.isPrecisionGiven = true;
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
    public Simulation independent(int number) {
        return seed(Seeds.derive(settings.seed, -1, number));
    }

    /** The settings for one of so many replications, whose mean is to meet the goal of these. */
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
    public Simulation withinBudget() {
        return with(changed -> changed.budgeted = true);
    }

    /** Keeps the intervals of a run that has not seen enough. This is for a step of a search, or for one replication of many. */
    public Simulation provisional() {
        return with(changed -> changed.provisional = true);
    }

    /** Lets somebody follow the run, and stop it. */
    public Simulation watchedBy(ProgressListener progress) {
        return with(changed -> changed.progress = progress);
    }

    /** Makes these policies known, for a model that gives only the name of its own. */
    public Simulation knowing(Map<String, Supplier<Policy>> policies) {
        return with(changed -> {
            changed.policies = Map.copyOf(policies);
            changed.recent = new Prepared.Recent();
        });
    }

    /** The weights of the queues' waits, for a built-in policy. The default is the arrival rates. */
    public Simulation weights(double... weights) {
        return with(changed -> {
            changed.weights = weights.clone();
            changed.recent = new Prepared.Recent();
        });
    }

    /** Holds only the mean wait with these weights to the precision, and not that of every queue. */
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
        if (settings.engine == Engine.REFERENCE) {
            return ReferenceRun.of(system, settings);
        }
        PollingSystem simulated = withPolicy();
        requireMeasurable();
        StoppingRule goal = settings.stoppingRule();
        Engine engine = settings.engine;
        double affordable =
                settings.budget / CostModel.perCustomer(simulated, engine.isTunedFor(simulated), goal.spread());
        if (goal.budgeted() && !simulated.isSurelyStable() && affordable < Recovery.LEAST_CUSTOMERS) {
            throw SequentialRun.tooSlow();
        }
        boolean hasControls = Controls.areValid(simulated);
        var batches = new Batches(
                simulated,
                draws -> engine.path(draws, hasControls),
                settings.seed,
                settings.threads,
                goal.spread(),
                settings.progress);
        try {
            return SimulationResult.of(
                    new SequentialRun(simulated, goal, batches, settings.progress, affordable, settling()).run(),
                    engine,
                    settings.provisional);
        } finally {
            settings.progress.ended();
        }
    }

    /** The settings, for other kinds of run that are to follow them. */
    public SimulationSettings settings() {
        return settings;
    }

    /** The system with the code of its policy, if it only names one. */
    public PollingSystem withPolicy() {
        return settings.recent.of(system).loaded(settings.policies, weights());
    }

    /** The name of the built-in policy that the server follows, if any. A system that this policy does not cover is refused. */
    public Optional<String> builtInPolicy() {
        Optional<String> name = Prepared.builtInPolicy(system, settings.policies);
        name.ifPresent(builtIn -> PolicyLibrary.installed().require(builtIn, system, weights()));
        return name;
    }

    /**
     * The verdict on stability that every run begins with, and how slowly the system settles.
     *
     * @throws UnstableException if the system is unstable, or too near that to tell
     */
    public Settling settling() {
        return settings.recent.of(system).settling(withPolicy(), settings.progress);
    }

    /** The customers served while the system's memory fades by a factor e, as far as a formula tells. */
    public double relaxation() {
        return SequentialRun.relaxation(system);
    }

    private double[] weights() {
        return settings.weights == null ? system.arrivalRates() : settings.weights;
    }

    /** Refuses a system whose long-run waits no simulation can measure. */
    public void requireMeasurable() {
        if (!system.isRandom() && system.queues().stream().anyMatch(queue -> queue.initial() > 0)) {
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
                    "the waits are too short, beside the interarrival times, for the clock to measure");
        }
    }

    private Simulation with(Consumer<SimulationSettings> change) {
        SimulationSettings changed = settings.copy();
        change.accept(changed);
        return new Simulation(system, changed);
    }

    private static void require(boolean holds, String rule, double value) {
        if (!holds) {
            throw new BadInputException(rule + ", not " + Digits.full(value));
        }
    }
}
