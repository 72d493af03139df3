package org.pollinglab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Models;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.estimator.ProgressListener;

class ReferenceEngineTest {
    /** Of 200 right intervals, fewer than 180 hold the truth less than once in a thousand times. */
    @ParameterizedTest
    @CsvSource({"exhaustive, 0.3", "gated, 0.7"})
    @Tag("long")
    void itsIntervalsCoverTheExactPoissonMeans(String discipline, double load) {
        PollingSystem base = Models.b("").withQueues(queue -> queue.discipline(Discipline.parse(discipline)));
        PollingSystem system = base.withArrivalsScaled(load / base.load());
        MeanWaits exact = Approximations.exact().meanWaits(system);

        assertThat(IntStream.range(0, 200)
                        .filter(seed -> reference(system)
                                .precision(0.05)
                                .seed(seed)
                                .run()
                                .meanWait(seed % 3)
                                .covers(exact.get(seed % 3)))
                        .count())
                .isGreaterThanOrEqualTo(180);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "distribution: lognormal, scv: 0.5",
                "distribution: weibull, shape: 1.5",
                "distribution: pareto, shape: 9",
                "scv: 0.02",
                "scv: 0"
            })
    void drawsEveryFamilyWithItsMoments(String family) {
        PollingSystem system = Models.yaml(
                "queues: [{arrival: {rate: 0.3}, service: {mean: 1, %s}, switchover: {mean: 0.5, %s}}, {arrival: {rate: 0.2}, service: 1, discipline: gated}]"
                        .formatted(family, family));
        MeanWaits exact = Approximations.exact().meanWaits(system);

        Models.assertNear(reference(system).precision(0.015).run()::meanWait, exact.get(0) + ", " + exact.get(1));
    }

    /** Without switch-overs no work is lost, so two equal queues wait as M/M/1 does: ρ/(1 − ρ). */
    @Test
    void waitsForAnArrivalWhereMovesTakeNoTime() {
        PollingSystem system =
                Models.yaml("queues: [{arrival: {rate: 0.25}, service: 1}, {arrival: {rate: 0.25}, service: 1}]");

        Models.assertNear(reference(system).precision(0.02).run()::meanWait, "1, 1");
    }

    @Test
    void oneSeedGivesOnePath() {
        Simulation simulation = reference(Models.b("")).customers(30_000);

        assertThat(simulation.run().meanWait(0))
                .isEqualTo(simulation.run().meanWait(0))
                .isNotEqualTo(simulation.seed(2).run().meanWait(0));
    }

    @Test
    void refusesHeavyTrafficBeforeItServesAnybody() {
        var served = new LongAdder();
        Simulation simulation = reference(Models.b("").withArrivalsScaled(0.99 / 0.5))
                .watchedBy(new ProgressListener() {
                    @Override
                    public void served(long customers) {
                        served.add(customers);
                    }
                });

        assertThatThrownBy(simulation::run)
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("would need about");
        assertThat(served.sum()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"discipline: 2-limited", "buffer: 5", ";;; route: [a, b, a, c]"})
    void declinesWhatIsNotThePapersSystem(String keys) {
        assertThatThrownBy(() -> reference(Models.b(keys)).run())
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("reference engine");
    }

    private static Simulation reference(PollingSystem system) {
        return Simulation.of(system).engine(Engine.REFERENCE);
    }
}
