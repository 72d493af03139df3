package org.pollinglab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.pollinglab.Systems.a;
import static org.pollinglab.Systems.gated;
import static org.pollinglab.Systems.poisson;
import static org.pollinglab.Systems.symmetric;
import static org.pollinglab.Systems.withArrivalScv;
import static org.pollinglab.Systems.withSwitchover;
import static org.pollinglab.distribution.Distribution.ZERO;
import static org.pollinglab.distribution.Distribution.exponential;
import static org.pollinglab.distribution.Distribution.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pollinglab.KnownSystem;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;

class SimulationTest {
    static Stream<Arguments> knownSystemsOnBothEngines() {
        return KnownSystem.all().stream()
                .flatMap(known -> Arrays.stream(Engine.values()).map(engine -> arguments(known, engine)));
    }

    @ParameterizedTest
    @MethodSource("knownSystemsOnBothEngines")
    void findsTheExactMeans(KnownSystem known, Engine engine) {
        SimulationResult result = Simulation.of(known.system()).engine(engine).run();

        assertThat(result.precision()).isLessThanOrEqualTo(0.005);
        assertAgrees(result, known.waits());
    }

    /** The figures are an independent simulation's, whose standard errors are at most 0.0028. */
    @Test
    void agreesWithAnIndependentSimulationOfRenewalArrivals() {
        Simulation simulation = Simulation.of(withArrivalScv(a(), 3)).precision(0.002);

        assertAgrees(simulation.run(), MeanWaits.of(11.3154, 9.8551, 6.8287));
        assertAgrees(simulation.on(gated(simulation.system())).run(), MeanWaits.of(9.7850, 11.2715, 13.1217));
    }

    @ParameterizedTest
    @CsvSource({"FAST,1e-3,0.7", "FAST,1e-7,1", "EVENT,1e-7,0", "FAST,1e-20,4", "EVENT,1e-20,1"})
    void tinySwitchoversAreNotSpunThrough(Engine engine, double mean, double scv) {
        PollingSystem system = withSwitchover(a(), fit(mean, scv));

        assertAgrees(
                Simulation.of(system).engine(engine).precision(0.01).run(),
                Approximations.exact().meanWaits(system));
    }

    /** Here the wait is almost all residual switching, which a careless leap would distort. */
    @ParameterizedTest
    @CsvSource({"0", "0.25", "5"})
    void leapsLeaveTheServerInTheRightPlace(double scv) {
        PollingSystem system = withSwitchover(a(), fit(1, scv)).withArrivalsScaled(1e-5);

        assertAgrees(
                Simulation.of(system).precision(0.01).run(),
                Approximations.exact().meanWaits(system));
    }

    @Test
    void heavyTrafficNeedsFewCustomers() {
        SimulationResult result = Simulation.of(a().withArrivalsScaled(0.99 / 0.7))
                .customers(20_000_000)
                .run();

        assertThat(result.precision()).isLessThan(0.0015);
    }

    /** The same gaps as a general phase-type law get no controls on spells or bursts, and so check those. */
    @ParameterizedTest
    @CsvSource({"0.25", "2"})
    void renewalArrivalsInLongCyclesNeedFewCustomers(double scv) {
        PollingSystem fitted = withSwitchover(withArrivalScv(a(), scv), Distribution.deterministic(20));
        PollingSystem general = fitted.withQueues(queue -> queue.arrivals(asPhaseType(queue.arrivalRate(), scv)));

        Estimate controlled = Simulation.of(fitted).customers(2_000_000).run().meanWait(0);
        Estimate plainer = Simulation.of(general).customers(2_000_000).run().meanWait(0);

        assertAgrees(plainer, controlled.value());
        assertThat(controlled.halfWidth()).isLessThan(plainer.halfWidth() / Math.sqrt(2));
    }

    /** Erlang with four phases below an SCV of 1, and balanced means above. */
    private static Distribution asPhaseType(double rate, double scv) {
        if (scv < 1) {
            double r = 4 * rate;
            return Distribution.phaseType(
                    new double[] {1, 0, 0, 0},
                    new double[][] {{-r, r, 0, 0}, {0, -r, r, 0}, {0, 0, -r, r}, {0, 0, 0, -r}});
        }
        double p = (1 + Math.sqrt((scv - 1) / (scv + 1))) / 2;
        return Distribution.phaseType(new double[] {p, 1 - p}, new double[][] {
            {-2 * p * rate, 0}, {0, -2 * (1 - p) * rate}
        });
    }

    @Test
    void manyQueuesAreSimulatedRight() {
        PollingSystem system = symmetric(40, 0.95 / 40, Discipline.EXHAUSTIVE);

        assertAgrees(
                Simulation.of(system).precision(0.01).run(),
                Approximations.exact().meanWaits(system));
    }

    @Test
    void threadsDoNotChangeTheAnswer() {
        Simulation simulation = Simulation.of(a()).precision(0.0007).withDistribution();
        SimulationResult alone = simulation.threads(1).run();
        SimulationResult together = simulation.threads(3).run();

        assertThat(alone.customers()).as("long enough to be split").isGreaterThan(10_000_000);
        assertThat(together.meanWaits()).isEqualTo(alone.meanWaits());
        assertThat(together.percentile(0, 99)).isEqualTo(alone.percentile(0, 99));
    }

    @Test
    void aRunThatHitsItsCapSaysSo() {
        SimulationResult result =
                Simulation.of(a()).precision(1e-5).maxCustomers(500_000).run();

        assertThat(result.precisionReached()).isFalse();
        assertThat(result.customers()).isBetween(500_000L, 550_000L);
        assertThat(result.warnings())
                .singleElement()
                .asString()
                .contains("cap of 500,000 customers", "missed the precision at a, b, c");
    }

    @Test
    void aShortRunWarnsOfItsIntervals() {
        assertThat(Simulation.of(a()).customers(100).run().warnings())
                .singleElement()
                .asString()
                .contains("short");
    }

    /** Takagi's formulas for symmetric systems. */
    @ParameterizedTest
    @CsvSource({"1-limited,FAST,FAST,5.75", "1-limited,EVENT,EVENT,5.75", "decrementing,FAST,FAST,4.5813953"})
    void findsTheMeansOfOtherDisciplines(String discipline, Engine asked, Engine used, double wait) {
        SimulationResult result = Simulation.of(symmetric(3, 0.1, Discipline.parse(discipline)))
                .engine(asked)
                .precision(0.007)
                .run();

        assertThat(result.engine()).isEqualTo(used);
        assertAgrees(result, MeanWaits.of(wait, wait, wait));
    }

    /** Watson's law: Σ ρᵢ (1 − λᵢS/(1 − ρ)) Wᵢ equals the right-hand side for gated service. */
    @Test
    void anAsymmetricOneLimitedSystemSatisfiesItsPseudoConservationLaw() {
        PollingSystem system = KnownSystem.mixed()
                .withArrivalsScaled(0.35)
                .withQueues(queue -> queue.discipline(Discipline.limited(1)));
        double[] weights = system.queues().stream()
                .mapToDouble(queue -> queue.load() * (1 - queue.arrivalRate() * system.meanCycle()))
                .toArray();
        MeanWaits gatedWaits = Approximations.exact().meanWaits(gated(system));
        double law = 0;
        for (int i = 0; i < 3; i++) {
            law += system.queue(i).load()
                    * gatedWaits.get(i)
                    / Arrays.stream(weights).sum();
        }

        assertAgrees(Simulation.of(system).precision(0.002).run().weightedMeanWait(weights), law);
    }

    @Test
    void aRouteThatRepeatsOneRoundIsThatRound() {
        PollingSystem twice =
                PollingSystem.of(a().queues(), Routing.CYCLIC.route(List.of("a", "b", "c", "a", "b", "c")));

        assertAgrees(Simulation.of(twice).run(), KnownSystem.all().get(0).waits());
    }

    /** In M/M/1, P(W > t) = ρ exp(−(μ − λ) t). */
    @ParameterizedTest
    @EnumSource(names = {"FAST", "EVENT"})
    void findsTheDistributionOfTheSingleQueue(Engine engine) {
        Queue queue = poisson("only", 0.5).switchover(ZERO);
        SimulationResult result = Simulation.of(PollingSystem.of(queue))
                .engine(engine)
                .withDistribution()
                .customers(2_000_000)
                .run();

        assertThat(result.percentile(0, 40)).isEqualTo(new Estimate(0, 0));
        assertAgrees(result.percentile(0, 95), 2 * Math.log(10));
        assertAgrees(result.percentile(0, 99), 2 * Math.log(50));
        assertAgrees(result.standardDeviation(0), Math.sqrt(3));
    }

    @Test
    void namedDistributionsEnterPoissonWaitsThroughTwoMoments() {
        PollingSystem system = PollingSystem.of(
                a().queue(0).service(Distribution.lognormal(1, 0.5)).switchover(Distribution.uniform(0, 2)),
                a().queue(1).service(Distribution.weibull(1, 0.8)).switchover(Distribution.pareto(1, 7)),
                a().queue(2).service(Distribution.resample(0.5, 0.5, 2)).switchover(Distribution.gamma(1, 0.6)));

        assertAgrees(Simulation.of(system).run(), Approximations.exact().meanWaits(system));
    }

    /** Customers come at 0, 1, 2, then 10, 11, 12 and so on, and need 3, 2 and 1: they wait 0, 2 and 3. */
    @ParameterizedTest
    @EnumSource(names = {"FAST", "EVENT"})
    void tracesAreReplayedInStep(Engine engine) {
        Queue queue = Queue.named("only").arrivals(Distribution.trace(1, 1, 8)).service(Distribution.trace(3, 2, 1));

        assertThat(Simulation.of(PollingSystem.of(queue))
                        .engine(engine)
                        .run()
                        .meanWait(0)
                        .value())
                .isCloseTo(5.0 / 3, within(1e-9));
    }

    @Test
    void anInfiniteMeanWaitIsNotSimulated() {
        Queue queue = Queue.named("only").arrivals(exponential(5)).service(Distribution.pareto(1, 1.5));

        assertThatThrownBy(() -> Simulation.of(PollingSystem.of(queue)).run())
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("infinite");
    }

    private static void assertAgrees(SimulationResult result, MeanWaits truth) {
        for (int i = 0; i < truth.size(); i++) {
            assertAgrees(result.meanWait(i), truth.get(i));
        }
    }

    /** Two half-widths are four standard errors, which a right simulator passes once in 15,000 checks. */
    private static void assertAgrees(Estimate estimate, double truth) {
        assertThat(estimate.precision()).isLessThan(0.11);
        assertThat(estimate.value()).isCloseTo(truth, within(2 * estimate.halfWidth()));
    }
}
