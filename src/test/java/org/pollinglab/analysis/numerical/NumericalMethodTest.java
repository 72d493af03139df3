package org.pollinglab.analysis.numerical;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.Models;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.analysis.numerical.NumericalMethod.Solution;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.text.Documents;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.Engine;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.testbed.plan.Factors;
import org.pollinglab.testbed.plan.Plan;

class NumericalMethodTest {
    private static final NumericalMethod FINE = NumericalMethod.to(0.0001);

    /** These waits come from a separate program of the same method, to about 0.005%. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        exhaustive | 2 | 0.7  | 0.25 | 1    | 1    | 5 | 1 | 1 | 0.99123 2.23952
        exhaustive | 2 | 0.7  | 2    | 1    | 1    | 5 | 1 | 1 | 1.60317 3.60920
        gated      | 2 | 0.7  | 0.25 | 1    | 1    | 5 | 1 | 1 | 2.43468 1.70194
        gated      | 2 | 0.7  | 2    | 1    | 1    | 5 | 1 | 1 | 3.42461 2.45373
        gated      | 2 | 0.1  | 2    | 1    | 0.25 | 5 | 5 | 1 | 0.13421 0.13878
        exhaustive | 2 | 0.99 | 0.25 | 1    | 1    | 5 | 1 | 1 | 27.390 132.320
        gated      | 2 | 0.99 | 2    | 1    | 1    | 5 | 1 | 1 | 169.051 108.093
        gated      | 3 | 0.5  | 0.25 | 0.25 | 0.25 | 5 | 1 | 5 | 3.27937 3.00179 2.70880
        exhaustive | 4 | 0.7  | 2    | 1    | 1    | 5 | 5 | 1 | 2.2878 2.1039 2.1024 2.3154
        """)
    void givesTheWaitsOfAnIndependentProgram(ArgumentsAccessor row) {
        String grid = IntStream.range(0, Factors.KEYS.size())
                .mapToObj(key -> Factors.KEYS.get(key) + ": " + row.getString(key))
                .collect(joining(", ", "grid: {", "}"));
        PollingSystem system = Plan.stored(
                        Documents.parse("plan.yaml", grid, false, Decimal.POINT), Path.of("plan.yaml"))
                .cases()
                .get(0)
                .system();

        assertNear(
                FINE.solve(system),
                0.0001,
                Stream.of(row.getString(9).split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }

    /** In E₂/M/1 at load 1/2, the root is σ = (3 − √5)/2 and the wait is σ/(1 − σ). Exponential vacations add their mean (Tian, Zhang and Cao, 1989). */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.2, 3})
    void givesTheWaitOfGiM1(double vacation) {
        Queue queue = Queue.named("a")
                .arrivals(Distribution.erlang(2, 2))
                .service(Distribution.exponential(1))
                .switchover(Distribution.exponential(vacation));
        double root = (3 - Math.sqrt(5)) / 2;

        assertNear(FINE.solve(PollingSystem.of(queue)), 0, root / (1 - root) + vacation);
    }

    /** A chain whose two phases both end at one rate is a Poisson process in disguise, so step 1 runs and must change nothing. */
    @Property(tries = 10, seed = "1")
    void givesTheExactPoissonMeans(@ForAll long seed) {
        PollingSystem poisson = RandomPhaseTypeSystems.numbered(seed)
                .withQueues(queue ->
                        queue.arrivals(Distribution.exponential(queue.arrivals().mean())));
        Distribution disguised =
                Distribution.map(new double[][] {{-3, 2}, {1, -2}}, new double[][] {{0.5, 0.5}, {0, 1}});
        double[] exact = Approximations.exact().meanWaits(poisson).toArray();

        assertNear(FINE.solve(poisson), 0, exact);
        assertNear(
                FINE.solve(poisson.withQueues(queue ->
                        queue.arrivals(disguised.withMean(queue.arrivals().mean())))),
                0,
                exact);
    }

    @Test
    void agreesWithATruncatedMarkovChain() {
        double[][][] bursts = {{{-0.45, 0.1}, {0.05, -0.1}}, {{0.35, 0}, {0, 0.05}}};
        double[][][] erlang = {{{-0.4, 0.4}, {0, -0.4}}, {{0, 0}, {0.4, 0}}};
        Distribution one = Distribution.exponential(1);
        PollingSystem system = PollingSystem.of(
                Queue.named("a")
                        .arrivals(Distribution.map(bursts[0], bursts[1]))
                        .service(one)
                        .switchover(one),
                Queue.named("b")
                        .arrivals(Distribution.erlang(5, 2))
                        .service(one)
                        .switchover(one)
                        .gated());
        double[] waiting = TruncatedChain.meanWaiting(bursts, erlang);

        // The rates are 0.15 and 0.2, and Little's law gives the waits.
        assertNear(FINE.solve(system), 1e-5, waiting[0] / 0.15, waiting[1] / 0.2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{distribution: deterministic, mean: 1}",
                "{distribution: gamma, mean: 1, shape: 0.7}",
                "{distribution: uniform, min: 0, max: 2}",
                "{distribution: resample, values: [0.2, 0.4, 2.4]}",
                "{distribution: phase-type, initial: [0.8, 0.2], generator: [[-3, 1], [0, -1]]}",
                "{mean: 0.8, scv: 0.5, breakdowns: {every: 8, repair: 2}}"
            })
    void agreesWithBothSimulatorsForAnyServiceWithATransform(String service) {
        PollingSystem system = Models.yaml(
                "queues: [{arrival: {rate: 0.3, scv: 3}, service: %s, switchover: {distribution: uniform, min: 0, max: 1}}, {arrival: {rate: 0.2, scv: 0.4}, service: %s, switchover: 0.5, discipline: gated}]"
                        .formatted(service, service));
        Solution solution = NumericalMethod.to(0.0005).solve(system);

        for (Engine engine : List.of(Engine.FAST, Engine.REFERENCE)) {
            Models.assertNear(
                    Simulation.of(system).engine(engine).precision(0.015).run()::meanWait,
                    solution.waits().get(0) + ", " + solution.waits().get(1));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        2  | {rate: 0.01, distribution: lognormal, scv: 2} | 1 | it needs phase-type or Markovian arrivals
        2  | {rate: 0.01, scv: 0}                          | 1 | it needs phase-type or Markovian arrivals
        2  | {rate: 0.01, scv: 2}                          | 0 | it needs switch-over times
        12 | {rate: 0.01, scv: 2}                          | 1 | more than fit in its memory
        """)
    void declinesWithTheReason(int queues, String arrival, double switchover, String reason) {
        PollingSystem system = Models.yaml("queues: "
                + Collections.nCopies(
                        queues, "{arrival: " + arrival + ", service: 1, switchover: " + switchover + "}"));

        assertThatThrownBy(() -> FINE.solve(system))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void givesNoFigureWhereItDoesNotConverge() {
        PollingSystem system = Models.yaml("queues: "
                + Collections.nCopies(2, "{arrival: {rate: 0.3, scv: 5000}, service: 1, switchover: 0.001}"));

        assertThatThrownBy(() -> FINE.solve(system))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("converge");
    }

    /** The solution lies within its own estimate of the error, and that of the expected waits. */
    private static void assertNear(Solution solution, double ofExpected, double... expected) {
        assertThat(solution.error()).isBetween(NumericalMethod.LEAST_ERROR, 0.0001);
        for (int queue = 0; queue < expected.length; queue++) {
            assertThat(solution.waits().get(queue))
                    .isCloseTo(expected[queue], withinPercentage(100 * (solution.error() + ofExpected)));
        }
    }
}
