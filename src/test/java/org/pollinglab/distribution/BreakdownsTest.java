package org.pollinglab.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pollinglab.Models;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.planning.Parameter;
import org.pollinglab.simulation.Engine;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;

class BreakdownsTest {
    private static final String MODEL =
            "queues: [{name: a, arrival: {rate: 0.1}, service: {mean: 5, scv: 0, breakdowns: {every: 20, repair: 4}}}]";

    /** The whole service has the mean 6 and the second moment 44, so Pollaczek and Khinchine give a wait of 5.5. */
    @Test
    void everyMethodGivesTheWaitOfOneQueue() {
        PollingSystem system = Models.yaml(MODEL);

        assertThat(system.queue(0).service().secondMoment()).isCloseTo(44, within(1e-12));
        assertThat(List.of(Approximations.exact(), Approximations.refined(), Approximations.interpolation()))
                .allSatisfy(
                        method -> assertThat(method.meanWaits(system).get(0)).isCloseTo(5.5, within(1e-6)));
        for (Engine engine : Engine.values()) {
            Models.assertNear(Simulation.of(system).engine(engine).run()::meanWait, "5.5");
        }
    }

    /** The transform and the third moment, which give the exact spread, share no code with the sampler. */
    @Test
    void theExactSpreadIsTheSimulatedOne() {
        PollingSystem system = Models.yaml("""
                queues:
                  - {arrival: {rate: 0.1}, service: {mean: 2, scv: 0.5, breakdowns: {every: 3, repair: {mean: 1, scv: 2}}}, switchover: 1}
                  - {arrival: {rate: 0.1}, service: {mean: 1, breakdowns: {every: 50, repair: {mean: 9, scv: 0}}}, switchover: 1}
                """);
        List<Measure> measures = List.of(Measure.STANDARD_DEVIATION, Measure.percentile(95));
        SimulationResult result = Simulation.of(system)
                .measuring(measures)
                .percentilePrecision(0.01)
                .run();

        for (Measure measure : measures) {
            double[] exact = Approximations.exact().predict(system, measure);
            Models.assertNear(queue -> result.estimate(measure, queue), exact[0] + "," + exact[1]);
        }
    }

    /** The mean of N(N − 1) for N Poisson arrivals in a time T is λ²E[T²]. */
    @Test
    void arrivalsAreCountedWithoutATransform() {
        Distribution time = Distribution.lognormal(2, 0.5).withBreakdowns(3, Distribution.lognormal(1, 1));
        double[] counts = time.poissonCounts(0.2).orElseThrow();

        assertThat(IntStream.range(0, counts.length)
                        .mapToDouble(n -> n * (n - 1.0) * counts[n])
                        .sum())
                .isCloseTo(0.04 * (1.5 * 4 * 16 / 9 + 2 * 2 / 3.0), withinPercentage(0.01));
    }

    @Test
    void aModelKeepsThemWhenItIsWrittenOrVaried() {
        PollingSystem system = Models.yaml(MODEL);

        assertThat(Models.yaml(ModelFiles.yaml(system))).isEqualTo(system);
        assertThat(Parameter.named("service_mean").set(system, 4))
                .isEqualTo(Models.yaml(MODEL.replace("mean: 5", "mean: 4")));
    }

    @Test
    void onlyAServiceHasThem() {
        assertThatThrownBy(() -> Models.yaml(MODEL.replace("service:", "service: 1, setup:")))
                .hasMessageContaining("unknown key 'breakdowns'");
        assertThatThrownBy(() -> Models.yaml(MODEL.replace("every: 20", "every: 0")))
                .hasMessageContaining("every must be above 0");
        assertThatThrownBy(() -> Models.yaml(MODEL).withQueues(queue -> queue.setup(queue.service())))
                .hasMessageContaining("only a service time");
    }
}
