package org.pollinglab.cli.options;

import org.jspecify.annotations.Nullable;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Parallel;
import picocli.CommandLine.Option;

/** What every command that simulates takes. */
public class RunOptions {
    @Option(
            names = "--precision",
            paramLabel = "P",
            order = 500,
            converter = Values.Precision.class,
            description = "The 95%% half-width to reach at every queue, as a share of the mean: 1%% or 0.01.")
    @Nullable
    public Double precision;

    @Option(names = "--seed", paramLabel = "N", order = 501, description = "Picks the sample paths. The default is 1.")
    public long seed = 1;

    @Option(
            names = "--max-customers",
            paramLabel = "N",
            order = 502,
            converter = Values.Count.class,
            description = "Give up on the precision after this many customers. The default is 5e9.")
    @Nullable
    public Long maxCustomers;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 503,
            converter = Values.Count.class,
            description = "The default is all cores. Results do not depend on it.")
    private long threads = Parallel.allCores();

    @Option(
            names = "--percentile-precision",
            paramLabel = "P",
            order = 505,
            converter = Values.Precision.class,
            description = "The half-width to reach on percentiles and the standard deviation. The default is 2%%.")
    @Nullable
    Double percentilePrecision;

    public double percentilePrecision() {
        return percentilePrecision == null ? Simulation.DEFAULT_PERCENTILE_PRECISION : percentilePrecision;
    }

    public int threads() {
        return (int) Math.min(threads, 4096);
    }

    public long cap() {
        return maxCustomers == null ? Simulation.DEFAULT_MAX_CUSTOMERS : maxCustomers;
    }
}
