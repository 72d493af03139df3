package org.pollinglab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pollinglab.NotApplicableException;
import org.pollinglab.Systems;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.benchmark.HeavyTails;
import org.pollinglab.benchmark.SpreadIntervals;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.estimator.ProgressListener;

/** A result holds the truth, or says why it may not. */
class HonestyTest {
    /** In M/M/1, P(W > t) = ρ exp(−(1 − ρ) t). The means alone would end this run a hundred times sooner. */
    @Test
    @Tag("long")
    void aRunGoesOnUntilItsPercentilesArePrecise() {
        SimulationResult result = Simulation.of(SpreadIntervals.single(0.99))
                .measuring(List.of(Measure.percentile(99)))
                .percentilePrecision(0.1)
                .seed(2)
                .run();

        assertThat(result.precisionReached()).isTrue();
        assertThat(result.percentile(0, 99).precision()).isLessThan(0.101);
        assertAgrees(result.percentile(0, 99), 459.512);
        assertAgrees(result.standardDeviation(0), 99.995);
    }

    /** Plain histograms need some 10⁹ customers for this. */
    @Test
    void theSwingsShortenARunForPercentilesInHeavyTraffic() {
        PollingSystem system = Systems.a().withArrivalsScaled(0.99 / 0.7);
        Measure p95 = Measure.percentile(95);

        SimulationResult result = Simulation.of(system).measuring(List.of(p95)).run();

        assertThat(result.customers()).isLessThan(200_000_000);
        for (Measure measure : List.of(p95, Measure.STANDARD_DEVIATION)) {
            double[] exact = Approximations.exact().predict(system, measure);
            IntStream.range(0, 3).forEach(queue -> assertAgrees(result.estimate(measure, queue), exact[queue]));
        }
    }

    /** Queues that are alike but periodic all start at time 0, and the server takes them in its order. */
    @Test
    void onlyQueuesThatMustWaitAlikeShareAnEstimate() {
        PollingSystem alike = Systems.symmetric(3, 0.1, Discipline.EXHAUSTIVE);
        PollingSystem periodic = Systems.withSwitchover(Systems.withArrivalScv(alike, 0), Distribution.ZERO);

        assertThat(Simulation.of(alike).run().meanWaits().toArray())
                .containsOnly(Simulation.of(alike).run().meanWait(0).value());
        assertThat(Simulation.of(periodic).customers(100_000).run().meanWaits().toArray())
                .doesNotHaveDuplicates();
    }

    /** With 300 runs, a right coverage leaves this range once in a thousand. The full study has its own command. */
    @Test
    @Tag("long")
    void intervalsOfTheSpreadCoverAsOftenAsTheyClaim() {
        assertThat(SpreadIntervals.of(0.5, 99, 0.02, 300))
                .allSatisfy(share -> assertThat(share).isBetween(0.91, 0.99));
    }

    @Test
    void aPercentileThatTheRunHasHardlySeenHasNoInterval() {
        assertThat(Simulation.of(SpreadIntervals.single(0.99))
                        .withDistribution()
                        .customers(300_000)
                        .run()
                        .percentile(0, 99.9)
                        .halfWidth())
                .isInfinite();
    }

    @Test
    void anInfiniteMomentIsInfinite() {
        PollingSystem system =
                SpreadIntervals.single(0.3).withQueues(queue -> queue.service(Distribution.pareto(1, 2.8)));

        assertThat(Simulation.of(system)
                        .withDistribution()
                        .customers(100_000)
                        .run()
                        .standardDeviation(0)
                        .value())
                .isInfinite();
    }

    static Stream<Distribution> aTailThatTheRunHasNotSeenGetsAWarning() {
        return Stream.of(
                Distribution.lognormal(1, 50), Distribution.pareto(1, 3), HeavyTails.withOutlier(200_000, 300));
    }

    @ParameterizedTest
    @MethodSource
    void aTailThatTheRunHasNotSeenGetsAWarning(Distribution time) {
        assertThat(Simulation.of(HeavyTails.system(queue -> queue.service(time)))
                        .customers(1_000_000)
                        .run()
                        .warnings())
                .anyMatch(warning -> warning.contains("service times at 'a' have a heavy tail"));
    }

    @Test
    void aRunWaitsForATailThatItCanSee() {
        PollingSystem system = HeavyTails.system(queue -> queue.service(HeavyTails.withOutlier(20_000, 100)));

        SimulationResult result = Simulation.of(system).precision(0.05).run();

        assertThat(result.warnings()).isEmpty();
        assertAgrees(
                result.meanWait(0), Approximations.exact().meanWaits(system).get(0));
    }

    /** Half of the customers come at load 0.3 and half at 0.9. The truth is Lindley's recursion over a second pass. */
    @Test
    void aTraceThatGetsBusyLateIsPlayedWhole() {
        var random = new Random(1);
        double[] gaps = IntStream.range(0, 600_000)
                .mapToDouble(i -> random.nextExponential() / (i < 300_000 ? 0.3 : 0.9))
                .toArray();
        double wait = 0;
        double total = 0;
        for (int i = 0; i < 2 * gaps.length; i++) {
            total += i < gaps.length ? 0 : wait;
            wait = Math.max(0, wait + 1 - gaps[i % gaps.length]);
        }

        SimulationResult result = Simulation.of(PollingSystem.of(
                        Queue.named("a").arrivals(Distribution.trace(gaps)).service(Distribution.deterministic(1))))
                .run();

        assertThat(result.meanWait(0).value()).isCloseTo(total / gaps.length, withinPercentage(1e-6));
        assertThat(result.meanWait(0).halfWidth()).isZero();
    }

    /** A run that began the trace anew at each extension would see too much of its quiet half. */
    @Test
    void aTraceBesideChanceIsPlayedInWholePasses() {
        double[] gaps = IntStream.range(0, 70_001)
                .mapToDouble(i -> i < 35_000 ? 4 : 1.5)
                .toArray();

        SimulationResult result = Simulation.of(PollingSystem.of(
                        Queue.named("a").arrivals(Distribution.trace(gaps)).service(Distribution.exponential(1))))
                .run();

        // In D/M/1 the wait is σ / (1 − σ), where σ = exp(−gap (1 − σ)): 0.020228 at gap 4, and 0.715820 at 1.5.
        assertAgrees(result.meanWait(0), (0.020228 + 0.715820) / 2);
    }

    @Test
    void aModelWithoutChanceHasOneAnswerAtOnce() {
        PollingSystem meters = PollingSystem.of(Stream.of("m1", "m2", "m3")
                .map(name -> Queue.named(name)
                        .arrivals(Distribution.deterministic(60))
                        .service(Distribution.deterministic(5)))
                .toList());

        SimulationResult result = Simulation.of(meters).run();

        assertThat(result.meanWaits()).isEqualTo(MeanWaits.of(0, 5, 10));
        assertThat(result.customers()).isEqualTo(3);
        assertThat(result.warnings()).singleElement().asString().contains("all start at time 0");
    }

    /** The wait is nearly all the rest of a switch-over, whose tail a leap must keep. */
    @Test
    void leapsKeepTheTailOfASwitchover() {
        PollingSystem system = Systems.withSwitchover(Systems.a(), Distribution.lognormal(1, 3))
                .withArrivalsScaled(1e-5);

        assertAgrees(
                Simulation.of(system).customers(1_000_000).run().meanWait(0),
                Approximations.exact().meanWaits(system).get(0));
    }

    @Test
    void aStoppedRunGivesWhatItHas() {
        var served = new AtomicLong();
        var progress = new ProgressListener() {
            @Override
            public void served(long customers) {
                served.addAndGet(customers);
            }

            @Override
            public boolean wantsStop() {
                return served.get() > 3_000_000;
            }
        };

        SimulationResult result = Simulation.of(Systems.a())
                .precision(1e-5)
                .threads(1)
                .watchedBy(progress)
                .run();

        assertThat(result.precisionReached()).isFalse();
        assertThat(result.warnings())
                .singleElement()
                .asString()
                .contains("interrupted", "missed the precision at a, b, c");
        assertAgrees(result.meanWait(0), 8.4837347);
    }

    @Test
    void aSystemTooSlowForTheBudgetIsRefusedAtOnce() {
        PollingSystem system = Systems.withSwitchover(Systems.a(), Distribution.exponential(1e9));

        assertThatThrownBy(() -> Simulation.of(system).withinBudget().run())
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("{customers}");
    }

    private static void assertAgrees(Estimate estimate, double truth) {
        assertThat(estimate.precision()).isLessThan(0.11);
        assertThat(estimate.value()).isCloseTo(truth, within(2 * estimate.halfWidth()));
    }
}
