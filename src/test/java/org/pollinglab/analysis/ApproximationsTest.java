package org.pollinglab.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pollinglab.Systems.a;
import static org.pollinglab.Systems.gated;
import static org.pollinglab.Systems.withArrivalScv;
import static org.pollinglab.analysis.Approximations.exact;
import static org.pollinglab.analysis.Approximations.interpolation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pollinglab.KnownSystem;
import org.pollinglab.NotApplicableException;
import org.pollinglab.Systems;
import org.pollinglab.analysis.closedform.Interpolation;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;

class ApproximationsTest {
    @Provide
    Arbitrary<PollingSystem> systems() {
        return Systems.any();
    }

    @ParameterizedTest
    @MethodSource("org.pollinglab.KnownSystem#all")
    void exactMeansHoldToTheirLastDigit(KnownSystem known) {
        assertThat(exact().meanWaits(known.system()).toArray())
                .containsExactly(known.waits().toArray(), within(known.lastDigit() / 2));
    }

    @Test
    void theClosedFormHoldsToItsLastDigit() {
        PollingSystem bursty = withArrivalScv(a(), 3);

        assertThat(interpolation().meanWaits(bursty).toArray())
                .containsExactly(new double[] {11.36444444, 9.43123457, 6.75308642}, within(5e-9));
        assertThat(interpolation().meanWaits(gated(bursty)).toArray())
                .containsExactly(new double[] {9.08118721, 10.20534247, 12.11324201}, within(5e-9));
        assertThat(interpolation().meanWaits(KnownSystem.mixed()).toArray())
                .containsExactly(new double[] {7.7702381, 11.61403439, 6.95486772}, within(5e-9));
        assertThat(Interpolation.constants(bursty).get(0).k0()).isEqualTo(2);
        assertThat(Interpolation.constants(bursty).get(2).k1()).isCloseTo(-0.06666667, within(5e-9));
        assertThat(Interpolation.constants(gated(bursty)).get(1).k1()).isCloseTo(1.01666667, within(5e-9));
    }

    @Property(seed = "1", tries = 200)
    void poissonWaitsSatisfyThePseudoConservationLaw(@ForAll("systems") PollingSystem renewal) {
        PollingSystem system = withArrivalScv(renewal, 1);
        double load = system.load();
        double mean = system.totalSwitchover();
        double variance = system.queues().stream()
                .mapToDouble(queue -> queue.switchover().variance())
                .sum();
        double law = load * (variance + mean * mean) / (2 * mean) + mean * load * load / (2 * (1 - load));
        for (Queue queue : system.queues()) {
            double sign = queue.discipline().equals(Discipline.GATED) ? 1 : -1;
            law += (load * queue.arrivalRate() * queue.service().secondMoment()
                            + sign * mean * queue.load() * queue.load())
                    / (2 * (1 - load));
        }

        for (Approximation method : List.of(exact(), interpolation(), Approximations.pseudoConservation())) {
            MeanWaits waits = method.meanWaits(system);
            assertThat(IntStream.range(0, system.size())
                            .mapToDouble(i -> system.queue(i).load() * waits.get(i))
                            .sum())
                    .as(method.name())
                    .isCloseTo(law, withinPercentage(1e-8));
        }
    }

    @Property(seed = "2", tries = 100)
    void theClosedFormIsExactForSymmetricPoissonSystems(@ForAll("systems") PollingSystem source) {
        Queue model = source.queue(0);
        Distribution gaps = Distribution.exponential(model.service().mean() * source.size() / source.load());
        PollingSystem system = source.withQueues(queue -> Queue.named(queue.name())
                .arrivals(gaps)
                .service(model.service())
                .switchover(model.switchover())
                .discipline(model.discipline()));

        assertClose(interpolation().meanWaits(system), exact().meanWaits(system), 1, 0);
    }

    @Property(seed = "3", tries = 100)
    void waitsScaleWithTheUnitOfTime(@ForAll("systems") PollingSystem system) {
        PollingSystem inSeconds = PollingSystem.of(system.queues().stream()
                .map(queue -> queue.arrivals(seconds(queue.arrivals()))
                        .service(seconds(queue.service()))
                        .switchover(seconds(queue.switchover())))
                .toList());

        for (Approximation method : Approximations.all().subList(0, 7)) {
            assertClose(method.meanWaits(inSeconds), method.meanWaits(system), 3600, 0);
        }
    }

    @Property(seed = "4", tries = 100)
    void rotatingTheQueuesRotatesTheWaits(@ForAll("systems") PollingSystem system) {
        List<Queue> rotated = new ArrayList<>(system.queues());
        Collections.rotate(rotated, -1);

        for (Approximation method : Approximations.all().subList(0, 7)) {
            assertClose(method.meanWaits(PollingSystem.of(rotated)), method.meanWaits(system), 1, 1);
        }
    }

    @Test
    void aRouteThatRepeatsOneRoundIsThatRound() {
        PollingSystem twice =
                PollingSystem.of(a().queues(), Routing.CYCLIC.route(List.of("a", "c", "b", "a", "c", "b")));
        MeanWaits once = exact().meanWaits(PollingSystem.of(a().queue(0), a().queue(2), a().queue(1)));

        assertThat(exact().meanWaits(twice).toArray()).containsExactly(once.get(0), once.get(2), once.get(1));
    }

    @Test
    void aMethodWhoseAssumptionsFailSaysWhich() {
        assertRefused(exact(), withArrivalScv(a(), 3), "needs Poisson arrivals");
        assertRefused(
                exact(),
                a().withQueues(queue ->
                        queue.arrivals(Distribution.lognormal(queue.arrivals().mean(), 1))),
                "lognormal");
        assertRefused(interpolation(), Systems.symmetric(3, 0.1, Discipline.limited(1)), "is 1-limited");
        assertRefused(
                Approximations.pseudoConservation(),
                PollingSystem.of(a().queues(), Routing.CYCLIC.route(List.of("a", "c", "b", "c"))),
                "one visit");
        assertRefused(
                interpolation(),
                a().withQueues(queue -> queue.service(Distribution.pareto(1, 2))),
                "infinite variance");
        assertRefused(
                interpolation(),
                a().withQueues(queue -> queue.arrivals(Distribution.gamma(10, 0.5))),
                "infinite density at zero");
        assertRefused(interpolation(), a().withQueues(queue -> queue.service(Distribution.trace(1, 0.5))), "trace");
    }

    /** An independent implementation gives these. */
    @Test
    void fuhrmannAndWangsFormulaHoldsToItsLastDigit() {
        PollingSystem limited = Systems.withSwitchover(
                PollingSystem.of(
                        Systems.poisson("a", 0.1).discipline(Discipline.limited(1)),
                        Systems.poisson("b", 0.2)
                                .service(Distribution.exponential(1.5))
                                .discipline(Discipline.limited(3)),
                        Systems.poisson("c", 0.05)
                                .service(Distribution.exponential(2))
                                .discipline(Discipline.limited(2))),
                Distribution.exponential(0.3));

        assertThat(Approximations.fuhrmannWang().meanWaits(limited).toArray())
                .containsExactly(new double[] {3.503833, 2.720779, 2.632461}, within(5e-7));
        assertClose(
                Approximations.fuhrmannWang().meanWaits(a()),
                Approximations.pseudoConservation().meanWaits(a()),
                1,
                0);
    }

    @Property(seed = "5", tries = 60)
    void onATableTheClosedFormHasTheExactLimitsAndSlope(@ForAll long seed) {
        PollingSystem table = withArrivalScv(Systems.randomTable(seed), 1);
        PollingSystem light = table.withArrivalsScaled(1e-5 / table.load());
        PollingSystem heavy = table.withArrivalsScaled((1 - 1e-8) / table.load());

        assertClose(interpolation().meanWaits(light), exact().meanWaits(light), 1, 0);
        for (Approximation method : List.of(interpolation(), Approximations.heavyTraffic())) {
            for (int queue = 0; queue < table.size(); queue++) {
                assertThat(method.meanWaits(heavy).get(queue))
                        .isCloseTo(exact().meanWaits(heavy).get(queue), withinPercentage(1e-3));
            }
        }
    }

    @Property(seed = "6", tries = 20)
    void dorsmansDistributionIsExactInHeavyTraffic(@ForAll("systems") PollingSystem source) {
        PollingSystem heavy = withArrivalScv(source, 1).withArrivalsScaled((1 - 1e-6) / source.load());

        for (Measure measure : List.of(Measure.STANDARD_DEVIATION, Measure.percentile(95))) {
            assertThat(Approximations.dorsman().predict(heavy, measure)[0])
                    .isCloseTo(exact().predict(heavy, measure)[0], withinPercentage(0.1));
        }
    }

    private static void assertRefused(Approximation method, PollingSystem system, String reason) {
        assertThatThrownBy(() -> method.meanWaits(system))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining(reason);
    }

    private static void assertClose(MeanWaits actual, MeanWaits expected, double scale, int shift) {
        for (int i = 0; i < actual.size(); i++) {
            assertThat(actual.get(i))
                    .isCloseTo(scale * expected.get((i + shift) % actual.size()), withinPercentage(1e-7));
        }
    }

    private static Distribution seconds(Distribution hours) {
        return hours.withMean(3600 * hours.mean());
    }
}
