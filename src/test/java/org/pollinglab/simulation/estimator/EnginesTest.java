package org.pollinglab.simulation.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pollinglab.Systems.a;
import static org.pollinglab.Systems.withArrivalScv;
import static org.pollinglab.Systems.withSwitchover;
import static org.pollinglab.distribution.Distribution.ZERO;
import static org.pollinglab.distribution.Distribution.deterministic;
import static org.pollinglab.distribution.Distribution.exponential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Models;
import org.pollinglab.Systems;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.benchmark.Variant;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.simulation.Engine;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.engine.FastEngine;
import org.pollinglab.simulation.engine.GeneralEngine;
import org.pollinglab.simulation.engine.PathObserver;
import org.pollinglab.simulation.engine.PathStatistics;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.SamplePath;
import org.pollinglab.simulation.path.Segment;
import org.pollinglab.simulation.path.Ticks;
import org.pollinglab.simulation.path.WaitListener;

class EnginesTest {
    @Provide
    Arbitrary<PollingSystem> systems() {
        return Systems.any();
    }

    static Stream<PollingSystem> specialModels() {
        return Stream.of(
                withSwitchover(a(), ZERO),
                withSwitchover(a(), exponential(1e-4)),
                withSwitchover(a(), Distribution.fit(1e-3, 0.001)),
                withSwitchover(a(), Distribution.lognormal(1e-4, 20)),
                withSwitchover(withArrivalScv(a(), 0), ZERO),
                a().withQueues(queue -> queue.discipline(Discipline.limited(6))),
                PollingSystem.of(
                        a().queues(),
                        Routing.CYCLIC
                                .route(List.of("c", "a", "c", "b"))
                                .changeovers("c", Map.of("a", deterministic(0.3)))),
                a().withQueues(queue ->
                        queue.service(Distribution.lognormal(1, 2)).switchover(Distribution.uniform(0, 1))),
                a().withQueues(queue -> queue.arrivals(Distribution.trace(0, 7.3, 2.1, 9))
                        .service(Distribution.resample(0.1, 0.7, 1.5))
                        .switchover(deterministic(0.2))),
                Systems.symmetric(30, 0.02, Discipline.GATED));
    }

    @Property(seed = "1", tries = 60)
    void bothEnginesFollowOneSamplePath(@ForAll("systems") PollingSystem system) {
        assertSamePath(system);
    }

    @ParameterizedTest
    @MethodSource("specialModels")
    void bothEnginesFollowOneSamplePathOnSpecialModels(PollingSystem system) {
        assertSamePath(system);
    }

    @Property(seed = "2", tries = 25)
    void everyControlHasMeanZero(@ForAll("systems") PollingSystem system) {
        double ticks = Ticks.perUnit(system);
        assertMeanZero(new FastEngine(new RandomStreams(system, ticks, 1)), new Controls(system, ticks)::of, 5000);
    }

    @ParameterizedTest
    @EnumSource(names = {"DECREMENTING", "SKIPPING", "MIN_VISIT", "MAX_VISIT", "BATCH"})
    void everyControlHasMeanZeroWhereTheServerCounts(Variant variant) {
        PollingSystem system = withArrivalScv(variant.system, 2);
        assertMeanZero(
                PathStatistics.of(new RandomStreams(system, 1, 1), false, true), new Controls(system, 1)::of, 5000);
    }

    /** The ramps lie where this system's workload is, so that each of them is used. */
    @Test
    void theControlsOfTheSwingsHaveMeanZero() {
        PollingSystem system = withArrivalScv(a().withArrivalsScaled(0.95 / 0.7), 2);
        var workloadControls = new WorkloadControls(100, 30, 20);
        var path = new Replication(
                new FastEngine(new RandomStreams(system, 1, 1)),
                new Controls(system, 1),
                null,
                workloadControls,
                ProgressListener.NOBODY);
        path.nextBatch(50_000);

        assertMeanZero(() -> path.nextBatch(50_000).workloadControls());
    }

    private static void assertMeanZero(SamplePath path, Function<Segment, double[]> controls, long customers) {
        path.advance(20_000, WaitListener.NOBODY);
        assertMeanZero(() -> controls.apply(path.advance(customers, WaitListener.NOBODY)));
    }

    private static void assertMeanZero(Supplier<double[]> batch) {
        List<double[]> batches = Stream.generate(batch).limit(200).toList();
        assertThat(batches.get(0)).isNotEmpty();
        for (int j = 0; j < batches.get(0).length; j++) {
            var control = new SummaryStatistics();
            for (double[] controls : batches) {
                control.addValue(controls[j]);
            }
            assertThat(control.getMean())
                    .as("control " + j)
                    .isCloseTo(0, within(5 * control.getStandardDeviation() / Math.sqrt(200)));
        }
    }

    /** Arrivals every 0.3 meet a server that is back after 0.1 + 0.2, which floating point makes 0.30000000000000004. */
    @ParameterizedTest
    @CsvSource({"FAST,0.3,0.1", "EVENT,0.3,0.1", "FAST,0.9,0.7", "EVENT,0.9,0.7"})
    void aCustomerWhoArrivesAtThePollingInstantIsPresent(Engine engine, double gap, double service) {
        Queue queue = Queue.named("only")
                .arrivals(deterministic(gap))
                .service(deterministic(service))
                .switchover(deterministic(0.1))
                .gated();

        assertThat(Simulation.of(PollingSystem.of(queue)).engine(engine).run().meanWait(0))
                .isEqualTo(new Estimate(0, 0));
    }

    /** All arrive together at an idle server. It stopped at the end of a cycle, so it takes them in the cycle's order. */
    @ParameterizedTest
    @EnumSource(names = {"FAST", "EVENT"})
    void arrivalsThatCoincideAreServedInTheOrderOfTheCycle(Engine engine) {
        PollingSystem system = a().withQueues(queue ->
                queue.arrivals(deterministic(10)).service(deterministic(0.7)).switchover(ZERO));

        assertThat(Simulation.of(system).engine(engine).run().meanWaits().toArray())
                .containsExactly(new double[] {0, 0.7, 1.4}, within(1e-9));
    }

    /** Regular times make an arrival coincide with the start of a service. */
    @ParameterizedTest
    @CsvSource({"1,1,1", "3,2,1", "3,2,0", "1,3,0", "1024,5,1"})
    void aBufferLosesTheSameCustomersWithoutACount(int buffer, double factor, double scv) {
        PollingSystem system = a().withQueues(queue -> queue.buffer(buffer)
                .arrivals(Distribution.fit(Math.ceil(queue.arrivals().mean() / factor), scv))
                .service(Distribution.fit(1.5, scv))
                .switchover(deterministic(1))
                .visits(0, 20));
        var draws = new RandomStreams(system, 1, 1);
        List<Double> counted = new ArrayList<>();
        new GeneralEngine(
                        draws,
                        new PathObserver() {
                            @Override
                            public void serves(int queue, double arrival, double start, double length) {
                                counted.add(start - arrival);
                            }
                        },
                        false)
                .advance(10_000);
        SamplePath path = PathStatistics.of(draws, false, false);
        DoubleStream.Builder waits = DoubleStream.builder();

        long lost = Stream.generate(() -> path.advance(1000, (queue, wait) -> waits.add(wait)))
                .limit(10)
                .flatMapToLong(segment -> Arrays.stream(segment.lost))
                .sum();

        assertThat(lost).isPositive();
        assertThat(waits.build().limit(10_000).toArray())
                .containsExactly(
                        counted.stream().limit(10_000).mapToDouble(wait -> wait).toArray(), within(1e-8));
    }

    @ParameterizedTest
    @EnumSource(names = {"BERNOULLI", "MARKOV"})
    void theSurprisesOfAPolicyHaveMeanZeroAndSomeNoise(Variant variant) {
        SamplePath path = PathStatistics.of(new RandomStreams(variant.system, 1, 1), false, true);

        assertThat(path.advance(5000, WaitListener.NOBODY).centredDraws[2]).isNotZero();
        assertMeanZero(path, segment -> segment.centredDraws, 5000);
    }

    /** Such an event never happens, so the surprises all have one sign, and are largest where the waits are. */
    @Test
    void aDrawTooRareToHappenBiasesNothing() {
        Simulation simulation = Simulation.of(a().withQueues(queue ->
                queue.discipline(Discipline.whileHolds("waiting > 0 and not (waiting > 15 and random() < 1e-12)"))));

        Estimate wait = simulation.customers(1_000_000).run().meanWait(0);

        assertThat(wait.precision()).isLessThan(0.01);
        assertThat(wait.value()).isCloseTo(Approximations.exact().meanWaits(a()).get(0), within(2 * wait.halfWidth()));
    }

    @Test
    void aHugeLimitIsExhaustiveService() {
        Simulation simulation = Simulation.of(a()).customers(100_000);

        assertThat(simulation
                        .on(a().withQueues(queue -> queue.discipline(Discipline.limited(1_000_000_000_000L))))
                        .run()
                        .meanWaits())
                .isEqualTo(simulation.run().meanWaits());
    }

    private static void assertSamePath(PollingSystem system) {
        double ticks = Ticks.perUnit(system);
        var draws = new RandomStreams(system, ticks, 7);
        var controls = new Controls(system, ticks);
        SamplePath fast = new FastEngine(draws);
        SamplePath event = PathStatistics.of(draws, true, true);
        for (int round = 0; round < 4; round++) {
            Segment expected = event.advance(1500, WaitListener.NOBODY);
            Segment actual = fast.advance(1500, WaitListener.NOBODY);

            assertThat(actual.served).isEqualTo(expected.served);
            assertThat(actual.waited).containsExactly(expected.waited, within(1e-9 * expected.elapsed));
            assertThat(controls.of(actual))
                    .containsExactly(controls.of(expected), within(1e-10 * expected.elapsed * expected.elapsed));
        }
    }

    /** Leaps draw their own times, but neither of these models has any. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "discipline: {while: 'waiting > 0 and served < 3'}",
                "discipline: two-stage-gated;;; route: random"
            })
    void passingAnEmptyQueueChangesNothing(String keys) {
        Function<Boolean, List<Double>> starts = allowsShortcuts -> {
            List<Double> seen = new ArrayList<>();
            new GeneralEngine(
                            new RandomStreams(Models.b(keys), 1, 1),
                            new PathObserver() {
                                @Override
                                public boolean allowsShortcuts() {
                                    return allowsShortcuts;
                                }

                                @Override
                                public void serves(int queue, double arrival, double start, double length) {
                                    seen.add(start);
                                }
                            },
                            false)
                    .advance(2000);
            return seen;
        };

        assertThat(starts.apply(true)).hasSizeGreaterThan(1999).isEqualTo(starts.apply(false));
    }
}
