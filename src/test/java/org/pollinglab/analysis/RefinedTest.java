package org.pollinglab.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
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
import org.junit.jupiter.params.provider.MethodSource;
import org.pollinglab.Systems;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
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
        assertClose(
                REFINED.meanWaits(Systems.withSwitchover(system, Distribution.exponential(1e-12))),
                REFINED.meanWaits(Systems.withSwitchover(system, Distribution.ZERO)),
                1e-5);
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

    private static void assertClose(MeanWaits actual, MeanWaits expected, double share) {
        for (int queue = 0; queue < expected.size(); queue++) {
            assertThat(actual.get(queue)).isCloseTo(expected.get(queue), withinPercentage(100 * share));
        }
    }
}
