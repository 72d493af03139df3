package org.pollinglab.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pollinglab.Systems;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.analysis.exact.PoissonPercentiles;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.testbed.plan.Plan;

class ExactSpreadTest {
    private static final Approximation EXACT = Approximations.exact();
    private static final List<Measure> MEASURES =
            Stream.of("mean", "sd", "p50", "p95", "p99").map(Measure::parse).toList();

    /** An independent implementation gives these. */
    @ParameterizedTest
    @CsvSource({
        "a b c,0,3.069453,4.354374,1.7039,10.523,21.840",
        "a b c,1,4.604179,6.222522,2.5269,15.750,30.708",
        "a b c,2,3.281307,4.028722,1.9495,10.803,19.611",
        "a b a c,0,2.383040,3.759923,1.2261,8.4556,18.656",
        "a b a c,1,5.232463,6.582104,3.0855,17.177,32.541",
        "a b a c,2,3.881494,4.562306,2.3666,12.633,22.086"
    })
    void referenceValuesHold(
            String route, int queue, double mean, double deviation, double p50, double p95, double p99) {
        PollingSystem system = PollingSystem.of(
                List.of(
                        Systems.poisson("a", 0.2)
                                .service(Distribution.fit(1, 0.25))
                                .switchover(Distribution.fit(0.5, 0)),
                        Systems.poisson("b", 0.1)
                                .service(Distribution.fit(2, 1))
                                .switchover(Distribution.fit(0.25, 1))
                                .gated(),
                        Systems.poisson("c", 0.05)
                                .service(Distribution.fit(2, 3))
                                .switchover(Distribution.fit(1, 0.5))),
                Routing.CYCLIC.route(List.of(route.split(" ", -1))));
        double[] expected = {mean, deviation, p50, p95, p99};

        for (int k = 0; k < expected.length; k++) {
            assertThat(EXACT.predict(system, MEASURES.get(k))[queue])
                    .isCloseTo(expected[k], within(k < 2 ? 5e-7 : 1e-3 * expected[k]));
        }
    }

    /** One queue without switch-overs is M/M/1, whichever its discipline. */
    @ParameterizedTest
    @CsvSource({"0.01,99.9", "0.01,50", "0.5,51", "0.5,99.999", "0.9,95", "0.99,2", "0.99,95", "0.99,99.9"})
    void anMm1QueueHasItsExponentialTail(double load, double percent) {
        Queue only = Systems.poisson("only", load).switchover(Distribution.ZERO);
        double percentile = Math.max(0, Math.log(100 * load / (100 - percent))) / (1 - load);

        for (Queue queue : List.of(only, only.gated())) {
            assertThat(EXACT.predict(PollingSystem.of(queue), Measure.percentile(percent))[0])
                    .isCloseTo(percentile, withinPercentage(0.1));
            assertThat(EXACT.predict(PollingSystem.of(queue), Measure.STANDARD_DEVIATION)[0])
                    .isCloseTo(Math.sqrt(load * (2 - load)) / (1 - load), withinPercentage(1e-7));
        }
    }

    /** Erlang's formula for M/D/1, at and around the kinks that the fixed service time makes. */
    @ParameterizedTest
    @CsvSource({"0.7,0.3", "0.7,0.99", "0.7,1", "0.7,1.02", "0.7,2", "0.1,0.98", "0.1,1", "0.1,1.05", "0.95,4.5"})
    void anMd1QueueHasErlangsDistribution(double load, double wait) {
        double share = (1 - load)
                * IntStream.rangeClosed(0, (int) wait)
                        .mapToDouble(k -> Math.pow(load * (k - wait), k)
                                / CombinatoricsUtils.factorial(k)
                                * Math.exp(load * (wait - k)))
                        .sum();
        PollingSystem system = PollingSystem.of(Systems.poisson("only", load)
                .service(Distribution.deterministic(1))
                .switchover(Distribution.ZERO));

        assertThat(EXACT.predict(system, Measure.percentile(100 * share))[0]).isCloseTo(wait, withinPercentage(0.1));
    }

    /** The 4.4 standard errors allow for the 300 figures that are compared. */
    @Property(seed = "1", tries = 8)
    @net.jqwik.api.Tag("long")
    void simulationAgreesOnTablesWithAndWithoutSwitchovers(@ForAll long seed) {
        PollingSystem table = Systems.withArrivalScv(Systems.randomTable(seed), 1);
        PollingSystem system = seed % 2 == 0 ? table : Systems.withSwitchover(table, Distribution.ZERO);
        SimulationResult simulated =
                Simulation.of(system).measuring(MEASURES).customers(2_000_000).run();

        for (Measure measure : MEASURES) {
            double[] exact = EXACT.predict(system, measure);
            for (int queue = 0; queue < exact.length; queue++) {
                Estimate figure = simulated.estimate(measure, queue);
                assertThat(figure.precision()).isLessThan(0.1);
                assertThat(exact[queue])
                        .as("%s", measure)
                        .isCloseTo(figure.value(), within(2.2 * figure.halfWidth() + 1e-3 * exact[queue]));
            }
        }
    }

    /** In this system, a series that is read too far beyond its period puts p99 at twice its value. */
    @Test
    void aPercentileDoesNotDependOnTheFirstGuess() {
        Cycle cycle = Cycle.of(
                Plan.read(Path.of("testbed/training/spread.yaml"))
                        .cases()
                        .get(131)
                        .system(),
                Cycle.TABLES);
        UnaryOperator<UnaryOperator<Complex>> unchanged = UnaryOperator.identity();

        DoubleSummaryStatistics found = IntStream.range(0, 200)
                .mapToDouble(step -> PoissonPercentiles.rough(cycle, 5, 99, unchanged, 100 + 0.5 * step))
                .summaryStatistics();

        assertThat(found.getMax()).isCloseTo(found.getMin(), withinPercentage(0.3));
    }

    @Test
    void aTimeWithoutATransformGivesMomentsAndAReason() {
        PollingSystem lognormal = PollingSystem.of(Systems.poisson("only", 0.5)
                .service(Distribution.lognormal(1, 1))
                .switchover(Distribution.ZERO));

        // Takács: the variance is W² + λ E[B³] / 3(1 − ρ).
        assertThat(EXACT.predict(lognormal, Measure.STANDARD_DEVIATION)[0])
                .isCloseTo(Math.sqrt(1 + 8.0 / 3), within(1e-12));
        assertThatThrownBy(() -> EXACT.predict(lognormal, Measure.percentile(95)))
                .hasMessageContainingAll("transform", "lognormal");
        assertThat(EXACT.predict(
                                lognormal.withQueues(queue -> queue.service(Distribution.pareto(1, 3))),
                                Measure.STANDARD_DEVIATION)[0])
                .isInfinite();
    }
}
