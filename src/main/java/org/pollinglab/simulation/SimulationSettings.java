package org.pollinglab.simulation;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pollinglab.policy.Policy;
import org.pollinglab.simulation.estimator.ProgressListener;
import org.pollinglab.simulation.estimator.StoppingRule;
import org.pollinglab.support.Parallel;

/** What a {@link Simulation} has been told. Its fields change only between a copy and the wrapping of that copy. */
public final class SimulationSettings {
    double precision = 0.005;
    boolean isPrecisionGiven;
    List<Double> importance = List.of();
    long customers;
    long mostCustomers = Simulation.DEFAULT_MAX_CUSTOMERS;
    long seed = 1;
    int threads = Parallel.allCores();
    Engine engine = Engine.FAST;
    boolean distribution;
    List<Double> percentiles = List.of();
    double percentilePrecision = Simulation.DEFAULT_PERCENTILE_PRECISION;
    boolean budgeted;
    double budget = CostModel.BUDGET;
    boolean provisional;
    int replications = 1;
    ProgressListener progress = ProgressListener.NOBODY;
    Map<String, Supplier<Policy>> policies = Map.of();
    double @Nullable [] weights;

    /** All copies share it, as long as their policies and weights are the same. */
    Prepared.Recent recent = new Prepared.Recent();

    SimulationSettings() {}

    /** The 95% half-width to reach, as a share of the mean. */
    public double precision() {
        return precision;
    }

    /** The same if it was asked for, and otherwise another method's default. */
    public double precisionOr(double otherwise) {
        return isPrecisionGiven ? precision : otherwise;
    }

    public Engine engine() {
        return engine;
    }

    /** The fixed length of the run, or 0 if it aims at the precision. */
    public long customers() {
        return customers;
    }

    /** Where the run gives up on its precision. */
    public long mostCustomers() {
        return mostCustomers;
    }

    /** Whether it gives up sooner, within the budget of {@link CostModel}. */
    public boolean isBudgeted() {
        return budgeted;
    }

    public long seed() {
        return seed;
    }

    public int threads() {
        return threads;
    }

    public ProgressListener progress() {
        return progress;
    }

    StoppingRule stoppingRule() {
        return new StoppingRule(
                precision,
                importance,
                distribution,
                percentiles,
                percentilePrecision,
                customers,
                mostCustomers,
                budgeted && customers == 0,
                replications);
    }

    SimulationSettings copy() {
        var copy = new SimulationSettings();
        copy.precision = precision;
        copy.isPrecisionGiven = isPrecisionGiven;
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
