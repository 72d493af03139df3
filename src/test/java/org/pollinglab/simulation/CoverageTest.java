package org.pollinglab.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pollinglab.benchmark.Coverage;
import org.pollinglab.testbed.plan.Case;

class CoverageTest {
    @Test
    void intervalsCoverTheExactMeanAsOftenAsTheyClaim() {
        List<Case> cases = DoubleStream.of(0.1, 0.3, 0.5, 0.7, 0.9, 0.99)
                .mapToObj(Coverage::poissonCases)
                .flatMap(all -> IntStream.range(0, all.size())
                        .filter(index -> index % 3 == 0)
                        .mapToObj(all::get))
                .toList();

        assertThat(Coverage.ofPoissonCases(cases, 0.01).getAverage()).isBetween(0.93, 0.97);
    }
}
