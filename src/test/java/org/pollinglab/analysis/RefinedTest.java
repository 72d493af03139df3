package org.pollinglab.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Systems;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Feature;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;

class RefinedTest {
    private static final Approximation REFINED = Approximations.refined();

    @Provide
    Arbitrary<PollingSystem> systems() {
        return Systems.any();
    }

    @Property(seed = "1", tries = 50)
    void isExactForPoissonArrivals(@ForAll("systems") PollingSystem system) {
        PollingSystem poisson = Systems.withArrivalScv(system, 1);

        assertClose(REFINED.meanWaits(poisson), Approximations.exact().meanWaits(poisson), 1e-12);
    }

    @Property(seed = "2", tries = 100)
    void reachesTheHeavyTrafficLimit(@ForAll("systems") PollingSystem system) {
        PollingSystem heavy = system.withArrivalsScaled((1 - 1e-7) / system.load());

        assertClose(REFINED.meanWaits(heavy), Approximations.heavyTraffic().meanWaits(heavy), 1e-3);
    }

    @Property(seed = "3", tries = 100)
    void reachesTheLimitForLongSwitchovers(@ForAll("systems") PollingSystem system) {
        PollingSystem slow = Systems.withSwitchover(system, Distribution.deterministic(1e8));

        assertClose(REFINED.meanWaits(slow), Approximations.largeSwitchover().meanWaits(slow), 1e-5);
    }

    /** The SCVs at which the fitted distribution changes its form. */
    @Property(seed = "4", tries = 40)
    void isContinuousInTheArrivalScv(@ForAll("systems") PollingSystem system) {
        for (double scv : new double[] {0, 1.0 / 3, 0.5, 1}) {
            MeanWaits at = REFINED.meanWaits(Systems.withArrivalScv(system, scv));
            assertClose(REFINED.meanWaits(Systems.withArrivalScv(system, scv + 1e-10)), at, 1e-3);
            assertClose(REFINED.meanWaits(Systems.withArrivalScv(system, scv * (1 - 1e-10))), at, 1e-3);
        }
    }

    @Property(seed = "5", tries = 100)
    void isContinuousAtZeroSwitchover(@ForAll("systems") PollingSystem system) {
        MeanWaits nearly = REFINED.meanWaits(Systems.withSwitchover(system, Distribution.exponential(1e-12)));
        MeanWaits without = REFINED.meanWaits(Systems.withSwitchover(system, Distribution.ZERO));

        if (system.size() == 1 && Feature.GATED.isIn(system)) {
            // Its memory is a difference quotient with a step of a thousandth, and bears on a correction as large as
            // the Poisson wait.
            double poisson =
                    REFINED.meanWaits(Systems.withArrivalScv(system, 1)).get(0);
            assertThat(nearly.get(0)).isCloseTo(without.get(0), within(1e-3 * poisson));
        } else {
            assertClose(nearly, without, 1e-5);
        }
    }

    @Property(seed = "6", tries = 2000)
    void isPositiveAndFiniteAtTheExtremes(@ForAll long seed) {
        var random = new Random(seed);
        DoubleSupplier scv = () -> new double[] {0, 0, 1e-9, 0.3, 1, 7, 1e4}[random.nextInt(7)];
        DoubleSupplier size = () -> Math.pow(10, random.nextInt(-5, 6));
        double[] shares = MathArrays.normalizeArray(
                DoubleStream.generate(size).limit(1 + random.nextInt(4)).toArray(),
                new double[] {1e-9, 0.01, 0.5, 0.9, 1 - 1e-9}[random.nextInt(5)]);
        boolean switches = random.nextBoolean();
        PollingSystem system = PollingSystem.of(IntStream.range(0, shares.length)
                .mapToObj(i -> {
                    double service = size.getAsDouble();
                    return Queue.named("q" + i)
                            .arrivals(Distribution.fit(service / shares[i], scv.getAsDouble()))
                            .service(Distribution.fit(service, scv.getAsDouble()))
                            .switchover(Distribution.fit(switches ? size.getAsDouble() : 0, scv.getAsDouble()))
                            .discipline(random.nextBoolean() ? Discipline.GATED : Discipline.EXHAUSTIVE);
                })
                .toList());

        assertThat(Arrays.stream(REFINED.meanWaits(system).toArray()))
                .allSatisfy(wait -> assertThat(wait).isPositive().isFinite());
    }

    /** In E2/M/1 at load 1/2, σ = (2 − σ)⁻² gives σ = (3 − √5)/2, and the wait is σ / (1 − σ). */
    @Test
    void isExactForOneQueueWithExponentialService() {
        Queue queue = Queue.named("only").arrivals(Distribution.erlang(2, 2)).service(Distribution.exponential(1));

        assertThat(REFINED.meanWaits(PollingSystem.of(queue)).get(0)).isCloseTo((Math.sqrt(5) - 1) / 2, within(1e-9));
    }

    static Stream<PollingSystem> unlikeTheTrainingPlan() {
        return Stream.concat(
                Stream.of(
                                Distribution.lognormal(1, 3),
                                Distribution.gamma(1, 0.5),
                                Distribution.weibull(1, 2),
                                Distribution.uniform(0, 2),
                                Distribution.resample(0, 1, 1, 2, 7))
                        .map(gaps -> Systems.a()
                                .withQueues(queue -> queue.arrivals(
                                        gaps.withMean(queue.arrivals().mean())))),
                Stream.of(Systems.withArrivalScv(Systems.symmetric(60, 0.01, Discipline.GATED), 3)));
    }

    /** The bound is the worst error that the method is held to on the paper's test bed. */
    @ParameterizedTest
    @MethodSource
    void unlikeTheTrainingPlan(PollingSystem system) {
        assertClose(
                REFINED.meanWaits(system),
                Simulation.of(system).precision(0.01).run().meanWaits(),
                0.05);
    }

    @Property(seed = "7", tries = 15)
    void theSpreadTendsToDorsmansLimitInHeavyTraffic(@ForAll("systems") PollingSystem system) {
        PollingSystem heavy = system.withArrivalsScaled((1 - 1e-7) / system.load());

        for (Measure measure : List.of(Measure.STANDARD_DEVIATION, Measure.percentile(95))) {
            assertThat(REFINED.predict(heavy, measure)[0])
                    .isCloseTo(Approximations.dorsman().predict(heavy, measure)[0], withinPercentage(0.5));
        }
    }

    /** In E2/M/1 at load 1/2, a wait is positive with probability σ, and then exponential. */
    @Test
    void theSpreadIsExactForOneQueueWithExponentialService() {
        PollingSystem single = PollingSystem.of(
                Queue.named("only").arrivals(Distribution.erlang(2, 2)).service(Distribution.exponential(1)));
        double sigma = (3 - Math.sqrt(5)) / 2;

        assertThat(REFINED.predict(single, Measure.STANDARD_DEVIATION)[0])
                .isCloseTo(Math.sqrt(sigma * (2 - sigma)) / (1 - sigma), within(1e-9));
        assertThat(REFINED.predict(single, Measure.percentile(95))[0])
                .isCloseTo(Math.log(sigma / 0.05) / (1 - sigma), withinPercentage(0.2));
    }

    /** Such customers seldom meet one of their own, so most of the Poisson variance is gone. */
    @Test
    void theSpreadHoldsForRegularArrivalsAtAGateInLightTraffic() {
        Distribution switchover = Distribution.fit(0.1, 0.1);
        PollingSystem system = PollingSystem.of(
                Queue.named("regular")
                        .arrivals(Distribution.fit(17, 0.2))
                        .service(Distribution.fit(1.7, 1.4))
                        .gated()
                        .switchover(switchover),
                Queue.named("rare")
                        .arrivals(Distribution.fit(90, 4))
                        .service(Distribution.fit(0.3, 1.4))
                        .switchover(switchover));
        double simulated = Simulation.of(system)
                .withDistribution()
                .customers(2_000_000)
                .run()
                .standardDeviation(0)
                .value();

        assertThat(REFINED.predict(system, Measure.STANDARD_DEVIATION)[0]).isCloseTo(simulated, withinPercentage(12));
    }

    @Property(seed = "8", tries = 30)
    void aHugeLimitIsExhaustiveService(@ForAll("systems") PollingSystem system) {
        PollingSystem exhaustive = system.withQueues(queue -> queue.discipline(Discipline.EXHAUSTIVE));

        assertClose(
                REFINED.meanWaits(system.withQueues(queue -> queue.discipline(Discipline.limited(1_000_000)))),
                REFINED.meanWaits(exhaustive),
                1e-9);
    }

    /** Takagi's formula, for three 1-limited queues whose times are exponential with mean 1. */
    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.1, 0.16, 0.1666})
    void symmetricOneLimitedQueuesHaveTheirExactWait(double rate) {
        double exact = 0.5 + (3 + 12 * rate) / (2 * (1 - 6 * rate));

        assertThat(REFINED.meanWaits(Systems.symmetric(3, rate, Discipline.limited(1)))
                        .get(0))
                .isCloseTo(exact, withinPercentage(3));
    }

    @Property(seed = "9", tries = 150)
    void limitedWaitsArePositiveAndFiniteAtTheExtremes(@ForAll long seed) {
        var random = new Random(seed);
        PollingSystem light = Systems.withSwitchover(
                        Systems.random(seed), Distribution.fit(random.nextInt(4) * random.nextInt(3), 0.5))
                .withArrivalsScaled(1e-4)
                .withQueues(queue -> random.nextInt(4) == 0
                        ? queue
                        : queue.discipline(Discipline.limited(1L << random.nextInt(13))));
        PollingSystem system = light.withArrivalsScaled(
                new double[] {1e-6, 0.3, 0.9, 0.999, 1 - 1e-7}[random.nextInt(5)] / light.saturation());

        assertThat(Arrays.stream(REFINED.meanWaits(system).toArray()))
                .allSatisfy(wait -> assertThat(wait).isPositive().isFinite());
    }

    /** The bounds are those that the method is held to. */
    @Test
    void theWeakCornerOfTwoRegularQueuesHolds() {
        BiFunction<Double, Double, Queue> queue = (rate, service) -> Queue.named("q" + rate)
                .arrivals(Distribution.fit(1 / rate, 0.2))
                .service(Distribution.fit(service, 0.1))
                .switchover(Distribution.fit(0.7, 0.1));
        PollingSystem corner = PollingSystem.of(queue.apply(0.049, 6.0).gated(), queue.apply(0.008, 1.0));

        assertClose(
                REFINED.meanWaits(corner),
                Simulation.of(corner).precision(0.01).run().meanWaits(),
                0.12);
    }

    private static void assertClose(MeanWaits actual, MeanWaits expected, double share) {
        for (int queue = 0; queue < expected.size(); queue++) {
            assertThat(actual.get(queue)).isCloseTo(expected.get(queue), withinPercentage(100 * share));
        }
    }

    /** Such a wait is a small remainder of the Poisson one, and its p95 lies just where the long waits begin. */
    @ParameterizedTest
    @CsvSource({"6.1,0.32,mean,10", "11.7,3,p95,50"})
    void aRegularGatedQueueThatWaitsForItselfIsCloseAndIsWarnedOf(double gap, double scv, String name, double percent) {
        PollingSystem system = Systems.withSwitchover(
                PollingSystem.of(
                        Queue.named("main")
                                .arrivals(Distribution.fit(gap, 0.2))
                                .service(Distribution.fit(1.71, scv))
                                .gated(),
                        Queue.named("rare")
                                .arrivals(Distribution.fit(6 * gap, 0.2))
                                .service(Distribution.fit(0.29, 0.1))
                                .gated()),
                Distribution.fit(0.1, 0.1));
        Measure measure = Measure.parse(name);

        Estimate truth = Simulation.of(system)
                .measuring(List.of(measure))
                .customers(500_000)
                .run()
                .estimate(measure, 0);

        assertThat(REFINED.predict(system, measure)[0]).isCloseTo(truth.value(), withinPercentage(percent));
        assertThat(REFINED.warnings(system, Set.of(measure))).anyMatch(warning -> warning.contains("over 10% off"));
    }

    @Test
    void anOrdinarySystemIsNotWarnedOfAndOneWithStrainedLimitsIs() {
        PollingSystem bursty = Systems.withArrivalScv(Systems.a(), 2);
        PollingSystem limited = Systems.withSwitchover(bursty, Distribution.exponential(0.1))
                .withQueues(queue -> queue.discipline(Discipline.limited(2)));

        assertThat(REFINED.warnings(bursty, Set.of(Measure.MEAN))).isEmpty();
        assertThat(REFINED.warnings(limited, Set.of(Measure.MEAN))).anyMatch(warning -> warning.contains("limited"));
    }
}
