package org.pollinglab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.pollinglab.distribution.Distribution.deterministic;
import static org.pollinglab.distribution.Distribution.exponential;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pollinglab.NotApplicableException;
import org.pollinglab.Scratch;
import org.pollinglab.Systems;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.applications.occupancy.Occupancy;
import org.pollinglab.applications.transients.History;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.policy.QueueView;
import org.pollinglab.policy.VisitRule;

/** The reference figures are an independent simulator's, with their standard errors. */
public class RulesTest {
    static PollingSystem skipping() {
        return PollingSystem.of(
                List.of(
                        bare("a", 0.2, 1).setup(deterministic(1)),
                        bare("b", 0.1, 2).setup(deterministic(2)),
                        bare("c", 0.05, 2).setup(deterministic(4)).gated()),
                Routing.CYCLIC.skippingEmptyQueues());
    }

    static PollingSystem signal(double min, double max) {
        return PollingSystem.of(bare("a", 0.15, 2), bare("b", 0.1, 2))
                .withQueues(queue -> queue.service(deterministic(2))
                        .switchover(deterministic(4))
                        .visits(min, max));
    }

    static PollingSystem buffered() {
        return Systems.withSwitchover(
                PollingSystem.of(
                        bare("a", 0.7, 1).buffer(3), bare("b", 0.5, 1).buffer(5).gated()),
                exponential(0.5));
    }

    static PollingSystem batched() {
        return PollingSystem.of(
                Systems.poisson("a", 0.1).batches(1, 2, 6),
                Systems.poisson("b", 0.1).batches(2).gated());
    }

    static PollingSystem modulated() {
        Distribution map =
                Distribution.map(new double[][] {{-0.62, 0.02}, {0.01, -0.11}}, new double[][] {{0.6, 0}, {0, 0.1}});
        return PollingSystem.of(Systems.poisson("a", 1).arrivals(map), Systems.poisson("b", 0.3));
    }

    static Stream<Arguments> references() {
        return Stream.of(
                Arguments.of(skipping(), new double[] {5.170, 0.006, 5.609, 0.005, 8.809, 0.008}),
                Arguments.of(signal(9, 19), new double[] {8.648, 0.004, 8.305, 0.005}),
                Arguments.of(signal(19, 19), new double[] {14.094, 0.014, 10.771, 0.006}),
                Arguments.of(buffered(), new double[] {2.946, 0.001, 8.383, 0.007}),
                Arguments.of(batched(), new double[] {5.395, 0.006, 6.462, 0.013}),
                Arguments.of(modulated(), new double[] {5.577, 0.012, 5.369, 0.015}),
                Arguments.of(PollingSystem.of(bare("only", 0.8, 1).buffer(2)), new double[] {0.85246, 0}),
                Arguments.of(
                        PollingSystem.of(
                                bare("only", 0.2, 1).service(deterministic(1)).batches(4)),
                        new double[] {9.5, 0}));
    }

    @ParameterizedTest
    @MethodSource
    void references(PollingSystem system, double[] waitsAndErrors) {
        SimulationResult result = Simulation.of(system).precision(0.003).run();

        for (int queue = 0; queue < system.size(); queue++) {
            assertNear(result.meanWait(queue), waitsAndErrors[2 * queue], waitsAndErrors[2 * queue + 1]);
        }
        assertThat(result.warnings())
                .hasSize(system.queue(0).hasFixedGreen() ? 1 : 0)
                .allMatch(warning -> warning.endsWith("give a cycle"));
    }

    public static Stream<PollingSystem> everyRule() {
        return Stream.concat(
                references().map(each -> (PollingSystem) each.get()[0]),
                Stream.of(
                        Systems.symmetric(3, 0.1, Discipline.DECREMENTING),
                        Systems.withSwitchover(batched(), exponential(1e-4)),
                        PollingSystem.of(bare("only", 3, 1).buffer(40)),
                        PollingSystem.of(
                                skipping()
                                        .withQueues(queue -> queue.visits(0, 9))
                                        .queues(),
                                skipping()
                                        .routing()
                                        .route(List.of("a", "b", "a", "c"))
                                        .changeovers("b", Map.of("a", exponential(0.3))))));
    }

    @ParameterizedTest
    @MethodSource("everyRule")
    void bothEnginesGiveTheSameWaitsAndAModelReadsBack(PollingSystem system, @TempDir Path directory) {
        Simulation simulation = Simulation.of(system).customers(60_000);

        assertThat(simulation.engine(Engine.FAST).run().meanWaits().toArray())
                .containsExactly(
                        simulation.engine(Engine.EVENT).run().meanWaits().toArray(), within(1e-6));
        assertThat(ModelFiles.read(Scratch.model(directory, "model.yaml", system)))
                .isEqualTo(system);
    }

    /** In M/M/1/3 the chance of n customers is in proportion to ρⁿ. */
    @Test
    void lossesAndLengthsAreThoseOfTheory() {
        Simulation single = Simulation.of(PollingSystem.of(bare("only", 0.8, 1).buffer(2)));
        SimulationResult pair = Simulation.of(buffered()).run();
        Occupancy seen = Occupancy.of(single, 1_000_000);

        assertNear(single.run().estimate(Measure.LOSS, 0), 0.512 / 2.952, 0);
        assertNear(pair.estimate(Measure.LOSS, 0), 0.2632, 0.0002);
        assertNear(pair.estimate(Measure.LOSS, 1), 0.2838, 0.0004);
        assertNear(seen.idle(), 1 / 2.952, 0);
        assertThat(Stream.of(60, 62, 82, 84)
                        .map(percent -> seen.queueLength(0, percent).value()))
                .containsExactly(0.0, 1.0, 1.0, 2.0);
    }

    @Test
    void theMeasuredCycleAndVisitsAreThoseOfTheory() {
        Occupancy seen = Occupancy.of(Simulation.of(Systems.a()), 1_000_000);

        assertNear(seen.timeBetweenVisits(0), 10, 0);
        assertNear(seen.visitTime(2), 4.2, 0);
        assertNear(seen.switching(), 0.3, 0);
    }

    @Test
    void aRuleThatNeverBindsChangesNothing() {
        PollingSystem fixed = Systems.a()
                .withQueues(queue -> queue.service(deterministic(0.1)).switchover(exponential(0.1)))
                .withArrivalsScaled(5);

        assertThat(starts(Systems.a()
                        .withQueues(
                                queue -> queue.buffer(1_000_000).visits(0, 1e9).batches(1))))
                .isEqualTo(starts(Systems.a()));
        assertThat(starts(fixed.withQueues(queue -> queue.visits(0, 0.3))))
                .isEqualTo(starts(fixed.withQueues(queue -> queue.discipline(Discipline.limited(3)))));
        assertThat(Distribution.map(new double[][] {{-0.5}}, new double[][] {{0.5}}))
                .isEqualTo(exponential(2));
    }

    @Test
    void setUpsAndBatchesHaveExactMeans() {
        PollingSystem entering = PollingSystem.of(skipping().queues());
        PollingSystem leaving = PollingSystem.of(
                bare("a", 0.2, 1).switchover(deterministic(2)),
                bare("b", 0.1, 2).switchover(deterministic(4)),
                bare("c", 0.05, 2).switchover(deterministic(1)).gated());

        assertThat(Approximations.exact().meanWaits(entering))
                .isEqualTo(Approximations.exact().meanWaits(leaving));
        assertThat(Approximations.exact().meanWaits(batched()).toArray())
                .containsExactly(new double[] {5.395, 6.462}, within(0.03));
        assertThatThrownBy(() -> Approximations.refined().meanWaits(skipping())).hasMessageContaining("skips");
    }

    /** This one is the sum of exponentials with means 1 and, half of the time, 1/2 before that. */
    @Test
    void aPhaseTypeTimeHasItsMomentsAndItsWaits() {
        Distribution time = Distribution.phaseType(new double[] {0.5, 0.5}, new double[][] {{-2, 2}, {0, -1}});
        PollingSystem system =
                PollingSystem.of(bare("only", 0.4, 1).service(time).switchover(time.withMean(1e-3)));
        SimulationResult result = Simulation.of(system).withDistribution().run();

        assertThat(List.of(time.mean(), time.secondMoment())).containsExactly(1.25, 2.75);
        assertNear(result.meanWait(0), Approximations.exact().meanWaits(system).get(0), 0);
        assertNear(result.percentile(0, 95), Approximations.exact().predict(system, Measure.percentile(95))[0], 0);
    }

    @Test
    void staggeredMetersNeverWait() {
        PollingSystem meters = PollingSystem.of(IntStream.range(0, 3)
                .mapToObj(i -> Queue.named("m" + i)
                        .arrivals(deterministic(60))
                        .service(deterministic(5))
                        .offset(20.0 * i))
                .toList());

        assertThat(Simulation.of(meters).run().meanWaits().toArray()).containsOnly(0);
    }

    /** Cobham: with residual work 0.7, the waits are 0.7 / 0.7 and 0.7 / (0.7 × 0.3). */
    @Test
    void anExhaustiveAndAOneLimitedQueueAreTwoPriorityClasses() {
        SimulationResult result = Simulation.of(PollingSystem.of(
                        bare("urgent", 0.3, 1), bare("normal", 0.4, 1).discipline(Discipline.limited(1))))
                .run();

        assertNear(result.meanWait(0), 1, 0);
        assertNear(result.meanWait(1), 10.0 / 3, 0);
    }

    /** With both queues full, the server alternates, and so serves each once in 2 × (1 + 1) units of time. */
    @ParameterizedTest
    @CsvSource({"0.4,kept growing", "0.255,kept growing"})
    void aGrowingQueueIsNamedAndGetsNoWait(double rate, String verdict) {
        PollingSystem system = PollingSystem.of(
                Systems.symmetric(2, rate, Discipline.EXHAUSTIVE).queues().stream()
                        .map(queue -> queue.discipline(Discipline.limited(1)))
                        .toList(),
                Routing.CYCLIC.skippingEmptyQueues());

        assertThatThrownBy(() -> Simulation.of(system).run()).hasMessageContainingAll("queue 'q", "unstable", verdict);
    }

    /** A rule that states nothing of itself. With a limit of one per visit it is 1-limited service, whose wait Takagi gives. */
    @Test
    void aNewDisciplineRunsWithHonestIntervalsAndNoFormulaAnswers() {
        record OneAtATime() implements VisitRule {
            @Override
            public long quota(QueueView queue) {
                return 1;
            }
        }
        PollingSystem system = Systems.symmetric(3, 0.1, Discipline.of(new OneAtATime()));

        assertNear(Simulation.of(system).precision(0.01).run().meanWait(0), 5.75, 0);
        assertThat(system.meanCycle()).isNaN();
        assertThatThrownBy(() -> Approximations.refined().meanWaits(system)).isInstanceOf(NotApplicableException.class);
        assertThatThrownBy(() -> Simulation.of(system.withArrivalsScaled(2)).run())
                .hasMessageContaining("is unstable");
    }

    @Test
    void whatMakesNoSenseIsRefused() {
        Queue plain = Systems.poisson("a", 0.2);

        assertThatThrownBy(() -> signal(19, 19).withArrivalsScaled(1.5))
                .hasMessageContainingAll("queue 'a' is unstable", "max_visit 19");
        assertThatThrownBy(() -> plain.gated().visits(1, 2)).hasMessageContaining("min_visit needs exhaustive");
        assertThatThrownBy(() -> plain.offset(3)).hasMessageContaining("periodic");
        assertThatThrownBy(() -> PollingSystem.of(plain.setup(exponential(1)))).hasMessageContaining("not both");
        assertThatThrownBy(() -> Distribution.map(new double[][] {{-1}}, new double[][] {{2}}))
                .hasMessageContaining("no generator");
        assertThatThrownBy(() -> Distribution.phaseType(new double[] {1, 0}, new double[][] {{-1, 1}, {1, -1}}))
                .hasMessageContaining("never ends");
    }

    private static Queue bare(String name, double rate, double service) {
        return Queue.named(name).arrivals(exponential(1 / rate)).service(exponential(service));
    }

    private static List<History.Customer> starts(PollingSystem system) {
        return History.of(Simulation.of(system), 5000).customers();
    }

    /** Within four standard errors of the difference. */
    private static void assertNear(Estimate found, double expected, double standardError) {
        assertThat(found.precision()).isLessThan(0.03);
        assertThat(found.value()).isCloseTo(expected, within(4 * Math.hypot(found.halfWidth() / 2, standardError)));
    }
}
