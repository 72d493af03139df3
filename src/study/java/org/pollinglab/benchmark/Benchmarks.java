package org.pollinglab.benchmark;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.pollinglab.Systems;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.model.Discipline;
import org.pollinglab.simulation.ReferenceModel;
import org.pollinglab.simulation.Simulation;

/** The short measurements of {@link Speed}. Each gives the time per customer, visit or call on one thread. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
@Fork(value = 1, jvmArgs = "-Xmx512m")
public class Benchmarks {
    private static final int BASELINE_CUSTOMERS = 500_000;
    private static final int CUSTOMERS = 10_000_000;

    /** Every queue has this many arrivals per cycle, so that a visit is the same work at any number of queues. */
    private static final int CUSTOMERS_PER_VISIT = 2;

    @State(Scope.Thread)
    public static class Events {
        final ReferenceModel model = new ReferenceModel(Systems.a(), 1);
    }

    @State(Scope.Thread)
    public static class Varied {
        @Param
        public Variant variant;
    }

    @State(Scope.Thread)
    public static class Visited {
        @Param({"5", "100"})
        public int queues;
    }

    @State(Scope.Thread)
    public static class Solved {
        @Param({"125", "500"})
        public int queues;
    }

    @Benchmark
    @OperationsPerInvocation(BASELINE_CUSTOMERS)
    public Object baseline(Events events) {
        return events.model.serve(BASELINE_CUSTOMERS);
    }

    @Benchmark
    @OperationsPerInvocation(CUSTOMERS)
    public Object customer(Varied varied) {
        return Simulation.of(varied.variant.system)
                .customers(CUSTOMERS)
                .threads(1)
                .run();
    }

    @Benchmark
    @OperationsPerInvocation(CUSTOMERS / CUSTOMERS_PER_VISIT)
    public Object visit(Visited size) {
        double load = CUSTOMERS_PER_VISIT / (CUSTOMERS_PER_VISIT + 1.0);
        return Simulation.of(Systems.symmetric(size.queues, load / size.queues, Discipline.EXHAUSTIVE))
                .customers(CUSTOMERS)
                .threads(1)
                .run();
    }

    @Benchmark
    public Object exact(Solved size) {
        return Approximations.exact()
                .meanWaits(Systems.symmetric(size.queues, 0.9 / size.queues, Discipline.EXHAUSTIVE));
    }
}
