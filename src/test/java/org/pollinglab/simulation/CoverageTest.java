package org.pollinglab.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pollinglab.Systems;
import org.pollinglab.benchmark.MeanIntervals;
import org.pollinglab.benchmark.Variant;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Parallel;
import org.pollinglab.testbed.plan.Case;

class CoverageTest {
    @Test
    @Tag("long")
    void intervalsCoverTheExactMeanAsOftenAsTheyClaim() {
        List<Case> cases = DoubleStream.of(0.1, 0.3, 0.5, 0.7, 0.9, 0.99)
                .mapToObj(MeanIntervals::poissonCases)
                .flatMap(all -> IntStream.range(0, all.size())
                        .filter(index -> index % 3 == 0)
                        .mapToObj(all::get))
                .toList();

        assertThat(MeanIntervals.ofPoissonCases(cases, 0.01).getAverage()).isBetween(0.93, 0.97);
    }

    static Stream<PollingSystem> nearSaturation() {
        return Stream.of(Systems.twoNearTheirLimits(), Variant.DECREMENTING_AT_LOAD_85.system);
    }

    /** The scatter of 300 runs is known to 4%, so the bounds are three of those beyond what 93% to 97% coverage allows. */
    @ParameterizedTest
    @MethodSource("nearSaturation")
    @Tag("long")
    void halfWidthsMatchTheScatterOfIndependentRuns(PollingSystem system) {
        List<SimulationResult> runs = Parallel.map(
                IntStream.rangeClosed(1, 300).boxed().toList(),
                Parallel.allCores(),
                seed -> Simulation.of(system)
                        .precision(0.2)
                        .seed(seed)
                        .threads(1)
                        .run());

        for (int queue = 0; queue < system.size(); queue++) {
            var values = new SummaryStatistics();
            var halfWidths = new SummaryStatistics();
            for (SimulationResult run : runs) {
                values.addValue(run.meanWait(queue).value());
                halfWidths.addValue(run.meanWait(queue).halfWidth());
            }
            assertThat(1.96 * values.getStandardDeviation() / halfWidths.getQuadraticMean())
                    .isBetween(0.8, 1.2);
        }
    }
}
