package org.pollinglab.planning;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.pollinglab.Systems;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.simulation.Simulation;

class OptimizationTest {
    @Property(seed = "1", tries = 8)
    void findsWhatBruteForceFinds(@ForAll long seed) {
        PollingSystem system = withRandomChangeovers(4, seed);
        double[] weights =
                new Random(seed).doubles(4).map(share -> Math.pow(share, 4)).toArray();
        ToDoubleFunction<PollingSystem> cost = design -> MathArrays.linearCombination(
                weights, Approximations.exact().meanWaits(design).toArray());
        Optimization result = Optimization.of(
                Simulation.of(system).precision(0.02), SearchSpace.USUAL, new Objective(Measure.MEAN, weights));
        double least = bruteForce(system, List.of(), system.queues())
                .mapToDouble(cost)
                .min()
                .orElseThrow();

        assertThat(result.triedEveryDesign()).isTrue();
        assertThat(cost.applyAsDouble(result.best().system())).isCloseTo(least, withinPercentage(1e-8));
        assertThat(result.gain().value())
                .isCloseTo((cost.applyAsDouble(system) - least) / StatUtils.sum(weights), within(1e-9));
    }

    /** Equal queues stand on a ring and changeovers take the distance, so going round the ring is best. */
    @Test
    @Tag("long")
    void localSearchFindsTheWayRoundARing() {
        int[] places = {0, 5, 2, 9, 7, 1, 10, 4, 8, 3, 11, 6};
        PollingSystem system = withChangeovers(
                Systems.symmetric(12, 0.05, Discipline.GATED),
                (from, to) -> Math.min(Math.abs(places[from] - places[to]), 12 - Math.abs(places[from] - places[to])));
        Optimization result = Optimization.of(Simulation.of(system).precision(0.02));

        assertThat(result.triedEveryDesign()).isFalse();
        assertThat(result.best().system().totalSwitchover()).isEqualTo(12);
        assertThat(result.best().system().queues())
                .extracting(Queue::discipline)
                .containsOnly(Discipline.EXHAUSTIVE);
        assertThat(result.gain().value()).isGreaterThan(result.gain().halfWidth());
    }

    @Test
    void aDesignThatIsAlreadyBestGainsNothing() {
        PollingSystem system = Systems.withArrivalScv(Systems.symmetric(3, 0.2, Discipline.EXHAUSTIVE), 2);
        Optimization result = Optimization.of(Simulation.of(system).precision(0.02));

        assertThat(result.best().system()).isEqualTo(system);
        assertThat(result.gain().value()).isLessThanOrEqualTo(result.gain().halfWidth());
    }

    /** The figures are an independent exact solver's. Simulation noise would dwarf this gain. */
    @Test
    void exactValuesAreUsedWhereTheyExist() {
        Optimization result =
                Optimization.of(Simulation.of(ModelFiles.read(Path.of("src/test/resources/cases/plant.csv"))));

        assertThat(result.objective(result.present()).value()).isCloseTo(179.11, within(0.005));
        assertThat(result.objective(result.best()).value()).isCloseTo(179.08, within(0.005));
        assertThat(result.gain().halfWidth()).isZero();
    }

    /** All orders of these queues are all but equal, so noise alone picks the winner. */
    @Property(seed = "1", tries = 8)
    void aLossIsNeverAGain(@ForAll long seed) {
        PollingSystem system = Systems.withArrivalScv(Systems.a(), 1.5);

        assertThat(Optimization.of(Simulation.of(system).customers(20_000).seed(seed))
                        .gain()
                        .value())
                .isNotNegative();
    }

    @Test
    void limitsStayUnlessTheyMayBeDropped() {
        PollingSystem junction = ModelFiles.read(Path.of("src/test/resources/cases/traffic.csv"));
        Simulation simulation = Simulation.of(junction).precision(0.01);

        assertThat(Optimization.of(simulation).best().system().queues())
                .noneMatch(SearchSpace.USUAL::frees)
                .isNotEqualTo(junction.queues());
        assertThat(Optimization.of(
                                simulation,
                                new SearchSpace(0, false, true, false),
                                new Objective(Measure.MEAN, 1, 1, 1))
                        .best()
                        .system()
                        .queues())
                .isEqualTo(junction.queues());
        assertThat(Optimization.of(
                                simulation,
                                new SearchSpace(0, false, false, true),
                                new Objective(Measure.MEAN, 0, 0, 1))
                        .best()
                        .system()
                        .queues())
                .allMatch(SearchSpace.USUAL::frees);
    }

    /** The route 1, 2, 3, 1, 4, 5, 1, 6, 7 has been simulated at 10.18, against 11.59 for the cycle. */
    @Test
    @Tag("long")
    void aTableBeatsTheCycleWhereOneQueueIsBusy() {
        PollingSystem star = Systems.withSwitchover(
                PollingSystem.of(IntStream.range(0, 7)
                        .mapToObj(i -> Systems.poisson("q" + i, i == 0 ? 0.5 : 0.04))
                        .toList()),
                Distribution.deterministic(1));
        var objective = new Objective(
                Measure.MEAN,
                star.queues().stream().mapToDouble(Queue::arrivalRate).toArray());

        Optimization result = Optimization.of(Simulation.of(star), new SearchSpace(9, false, false, false), objective);

        assertThat(result.objective(result.present()).value()).isCloseTo(11.59, within(0.02));
        assertThat(result.objective(result.best()).value()).isLessThan(10.2);
    }

    /** Nine in ten vehicles come on the first approach, which has only half of the green. */
    @Test
    @Tag("long")
    void greenTimesFollowTheTraffic() {
        PollingSystem signal = Systems.withSwitchover(
                        PollingSystem.of(Systems.poisson("main", 0.36), Systems.poisson("side", 0.04)),
                        Distribution.deterministic(2))
                .withQueues(queue -> queue.visits(12, 12));

        Optimization result = Optimization.of(Simulation.of(signal).precision(0.02));

        assertThat(result.gain().value()).isGreaterThan(result.gain().halfWidth());
        assertThat(result.best().system().queue(0).minVisit())
                .isEqualTo(result.best().system().queue(0).maxVisit())
                .isGreaterThan(2 * result.best().system().queue(1).maxVisit());
    }

    private static Stream<PollingSystem> bruteForce(PollingSystem system, List<Queue> placed, List<Queue> rest) {
        if (rest.isEmpty()) {
            return Stream.of(PollingSystem.of(
                    placed.stream().sorted(comparing(Queue::name)).toList(),
                    system.routing().route(placed.stream().map(Queue::name).toList())));
        }
        return rest.stream()
                .flatMap(next -> Stream.of(next, next.gated())
                        .flatMap(choice -> bruteForce(
                                system,
                                Stream.concat(placed.stream(), Stream.of(choice))
                                        .toList(),
                                rest.stream()
                                        .filter(other -> !other.equals(next))
                                        .toList())));
    }

    private static PollingSystem withRandomChangeovers(int queues, long seed) {
        var random = new Random(seed);
        return withChangeovers(
                PollingSystem.of(IntStream.range(0, queues)
                        .mapToObj(i -> Systems.poisson("q" + i, random.nextDouble(0.05, 0.22)))
                        .toList()),
                (from, to) -> random.nextInt(1, 5));
    }

    private static PollingSystem withChangeovers(PollingSystem system, IntBinaryOperator time) {
        Routing routing = Routing.CYCLIC;
        for (int i = 0; i < system.size(); i++) {
            int from = i;
            routing = routing.changeovers(
                    system.queue(from).name(),
                    IntStream.range(0, system.size())
                            .boxed()
                            .collect(toMap(
                                    to -> system.queue(to).name(),
                                    to -> Distribution.deterministic(time.applyAsInt(from, to)))));
        }
        return PollingSystem.of(system.queues(), routing);
    }

    /** The cycle of 60 has 40 of green, 4 of lost time and 16 of red beside those. */
    @Test
    @Tag("long")
    void aNewTimingKeepsTheRedBeyondTheLostTimes() {
        PollingSystem signal = PollingSystem.of(
                Stream.of(Systems.poisson("main", 0.25), Systems.poisson("side", 0.04))
                        .map(queue ->
                                queue.switchover(Distribution.deterministic(2)).visits(20, 20))
                        .toList(),
                Routing.CYCLIC.cycle(60));

        PollingSystem best =
                Optimization.of(Simulation.of(signal).precision(0.05)).best().system();

        assertThat(best).isNotEqualTo(signal);
        assertThat(best.routing().cycle()
                        - best.queue(0).maxVisit()
                        - best.queue(1).maxVisit())
                .isCloseTo(20, within(1e-9));
    }

    /** With Poisson arrivals the formula settles every design of two queues. With regular ones it is weak, and has not the last word. */
    @Test
    @Tag("long")
    void whereTheFormulaIsWeakTheSearchGoesOnBySimulation() {
        PollingSystem poisson = Systems.withSwitchover(
                        PollingSystem.of(Systems.poisson("a", 0.2), Systems.poisson("b", 0.3)),
                        Distribution.deterministic(0.1))
                .withQueues(queue -> queue.service(Distribution.deterministic(1)));
        PollingSystem regular = Systems.withArrivalScv(poisson, 0.2);

        assertThat(Optimization.of(Simulation.of(poisson)).triedEveryDesign()).isTrue();
        assertThat(Optimization.of(Simulation.of(regular).precision(0.05)).triedEveryDesign())
                .isFalse();
    }
}
