package org.pollinglab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pollinglab.distribution.Distribution.deterministic;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pollinglab.RandomModels;
import org.pollinglab.Scratch;
import org.pollinglab.applications.occupancy.Occupancy;
import org.pollinglab.applications.transients.History;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Profile;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;

/** What must hold for any model, whatever its numbers. */
class InvariantsTest {
    private static final int CUSTOMERS = 4000;

    static Stream<Named<PollingSystem>> models() {
        return IntStream.range(0, 150)
                .mapToObj(seed -> Named.of(
                        "seed " + seed,
                        seed % 3 == 0 ? RandomModels.withoutChance(seed) : RandomModels.withChance(seed)));
    }

    static Stream<Named<PollingSystem>> someModels() {
        return models().limit(45);
    }

    private static void assertEnginesAgree(Simulation simulation) {
        assertThat(simulation.engine(Engine.FAST).run().meanWaits().toArray())
                .containsExactly(
                        simulation.engine(Engine.EVENT).run().meanWaits().toArray(), within(1e-6));
    }

    /** All who come to a queue are served or lost. With one lane and single services, that work is all of the time spent serving. */
    @ParameterizedTest
    @MethodSource("someModels")
    @Tag("long")
    void flowIsConservedAndTheEnginesAgree(PollingSystem system) {
        Simulation simulation = Simulation.of(system).customers(10 * CUSTOMERS);
        SimulationResult result = simulation.run();
        assertEnginesAgree(simulation.customers(CUSTOMERS));
        Occupancy seen = Occupancy.of(simulation, 10 * CUSTOMERS);
        double work = 0;
        for (int position = 0; position < system.size(); position++) {
            Queue queue = system.queue(position);
            double coming = queue.arrivalRate()
                    + IntStream.range(0, system.size())
                            .mapToDouble(from -> result.throughput(from)
                                    * system.queue(from).then().getOrDefault(queue.name(), 0.0))
                            .sum();
            work += result.throughput(position)
                    * queue.service().mean()
                    / system.routing().servers();

            // Of a few thousand customers with an SCV of up to 3, 8% is over three standard errors.
            assertThat(result.throughput(position)
                            / (1 - result.estimate(Measure.LOSS, position).value()))
                    .isBetween(
                            queue.population() > 0 ? 0 : 0.92 * coming,
                            queue.population() > 0 && queue.losesCustomers()
                                    ? queue.population() / queue.arrivals().mean()
                                    : 1.08 * coming);
        }

        // The shortest jobs are served before their customers give up, so there the mean service says too little.
        if (Stream.of(Feature.PARALLEL, Feature.CYCLE, Feature.SERVICE_BATCH, Feature.SHORTEST_FIRST)
                        .noneMatch(feature -> feature.isIn(system))
                && !(Feature.TRACE.isIn(system) && system.losesCustomers())) {
            assertThat(seen.serving().value()).isCloseTo(work, withinPercentage(5));
        }
        assertThat(seen.serving().value()
                        + seen.switching().value()
                        + seen.idle().value())
                .isCloseTo(1, within(1e-3));
    }

    @ParameterizedTest
    @MethodSource("models")
    void anotherUnitOfTimeScalesTheWaits(PollingSystem system) {
        double factor = 60;
        UnaryOperator<Distribution> scaled = time -> time.withMean(factor * time.mean());
        Routing routing = system.routing();
        for (var row : system.routing().changeovers().entrySet()) {
            routing = routing.changeovers(
                    row.getKey(),
                    row.getValue().entrySet().stream()
                            .collect(Collectors.toMap(Map.Entry::getKey, to -> scaled.apply(to.getValue()))));
        }
        PollingSystem slower = PollingSystem.of(
                system.queues().stream()
                        .map(queue -> queue.arrivals(scaled.apply(queue.arrivals()))
                                .service(scaled.apply(queue.service()))
                                .switchover(scaled.apply(queue.switchover()))
                                .setup(scaled.apply(queue.setup()))
                                .offset(factor * queue.offset())
                                .visits(factor * queue.minVisit(), factor * queue.maxVisit())
                                .extension(factor * queue.extension()))
                        .map(queue -> queue.patience()
                                .map(scaled)
                                .map(queue::patience)
                                .orElse(queue))
                        .map(queue -> queue.profile()
                                .map(profile ->
                                        queue.profile(new Profile(factor * profile.period(), profile.factors())))
                                .orElse(queue))
                        .toList(),
                routing.hasCycle() ? routing.cycle(factor * routing.cycle()) : routing);

        assertThat(Arrays.stream(waits(slower)).map(wait -> wait / factor).toArray())
                .containsExactly(waits(system), within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("models")
    void aModelThatIsWrittenAndReadAgainIsTheSame(PollingSystem system, @TempDir Path directory) {
        for (String name : List.of("model.yaml", "model.json")) {
            PollingSystem read = ModelFiles.read(Scratch.model(directory, name, system));

            assertThat(read).isEqualTo(system);
            assertThat(read.times().map(Distribution::family))
                    .containsExactlyElementsOf(
                            system.times().map(Distribution::family).toList());
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void aRuleThatNeverBindsChangesNothing(PollingSystem system) {
        PollingSystem wide =
                system.withQueues(queue -> queue.patience(queue.patience().orElse(deterministic(1e6)))
                        .buffer(Math.min(queue.buffer(), 1_000_000))
                        .visits(queue.minVisit(), Math.min(queue.maxVisit(), 1e6))
                        .discipline(
                                queue.minVisit() + queue.extension() == 0
                                                && queue.discipline().equals(Discipline.EXHAUSTIVE)
                                        ? Discipline.limited(1_000_000)
                                        : queue.discipline()));

        assertThat(waits(wide)).containsExactly(waits(system), within(1e-6));
    }

    static Stream<Named<PollingSystem>> modelsWithoutChance() {
        return IntStream.range(0, 240).mapToObj(seed -> Named.of("seed " + seed, RandomModels.withoutChance(seed)));
    }

    /** The tuned loop keeps no customers, so it is held to the plain simulator through {@link #assertEnginesAgree}. */
    @ParameterizedTest
    @MethodSource("modelsWithoutChance")
    void aPlainSimulatorServesTheSameCustomersAtTheSameTimes(PollingSystem system) {
        assertThat(History.of(Simulation.of(system), 100).customers())
                .zipSatisfy(PlainSimulator.advance(system, 100), (found, expected) -> {
                    assertThat(found.queue()).isEqualTo(expected.queue());
                    assertThat(new double[] {found.arrival(), found.start(), found.service()})
                            .containsExactly(
                                    new double[] {expected.arrival(), expected.start(), expected.service()},
                                    within(1e-9));
                });
    }

    private static double[] waits(PollingSystem system) {
        return History.of(Simulation.of(system), 500).customers().stream()
                .mapToDouble(customer -> customer.start() - customer.arrival())
                .toArray();
    }
}
