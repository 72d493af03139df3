package org.pollinglab.testbed.plan;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.cli.Cli;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.Resources;
import org.pollinglab.testbed.truth.Setup;
import org.pollinglab.testbed.truth.TrueWaits;
import org.pollinglab.testbed.truth.Truth;

/** reference-waits.csv holds 200 cases of Table 1 from an independent implementation, with 2·10⁷ customers each. */
class ReferenceWaitsTest {
    private static final Map<Factors, List<Map<String, String>>> CASES =
            Cli.rowsOf(Resources.text("reference-waits.csv")).stream()
                    .collect(groupingBy(ReferenceWaitsTest::factors, LinkedHashMap::new, Collectors.toList()));

    @Test
    void exactWaitsHoldToTheirLastDigit() {
        List<Factors> poisson = CASES.keySet().stream()
                .filter(factors -> factors.scvArrival() == 1)
                .toList();

        assertThat(poisson).isNotEmpty();
        for (Factors factors : poisson) {
            MeanWaits exact = Approximations.exact().meanWaits(system(factors));
            for (Map<String, String> row : CASES.get(factors)) {
                double reference = Cli.number(row, "mean_wait");
                double tenthDigit = Math.pow(10, Math.floor(Math.log10(reference)) - 9);
                assertThat(exact.get((int) Cli.number(row, "queue") - 1))
                        .isCloseTo(reference, within(0.501 * tenthDigit));
            }
        }
    }

    @Test
    @Tag("long")
    void simulatedWaitsDifferByNoiseAlone() {
        var setup = new Setup(
                Plan.paper(),
                1,
                0.005,
                Simulation.DEFAULT_PERCENTILE_PRECISION,
                Simulation.DEFAULT_MAX_CUSTOMERS,
                Shard.WHOLE);
        var scores = new DescriptiveStatistics();
        List<Factors> renewal = CASES.keySet().stream()
                .filter(factors -> factors.scvArrival() != 1)
                .toList();
        for (Truth truth : Parallel.map(
                renewal,
                Parallel.allCores(),
                factors -> new TrueWaits(setup).of(new Case(1, factors, system(factors), ""), 1))) {
            for (Map<String, String> row : CASES.get(truth.subject().factors())) {
                Estimate ours = truth.figures(Measure.MEAN).get((int) Cli.number(row, "queue") - 1);
                scores.addValue((ours.value() - Cli.number(row, "mean_wait"))
                        / Math.hypot(ours.halfWidth() / 1.96, Cli.number(row, "standard_error")));
            }
        }

        assertThat(scores.getMean()).isBetween(-0.25, 0.25);
        assertThat(scores.getStandardDeviation()).isBetween(0.85, 1.15);
        assertThat(Math.max(scores.getMax(), -scores.getMin())).isLessThan(4.5);
    }

    private static Factors factors(Map<String, String> row) {
        double[] at = Factors.KEYS.stream()
                .skip(1)
                .mapToDouble(key -> Cli.number(row, key))
                .toArray();
        return new Factors(row.get("discipline"), (int) at[0], at[1], at[2], at[3], at[4], at[5], at[6], at[7]);
    }

    private static PollingSystem system(Factors factors) {
        return PollingSystem.of(factors.queues(Families.FIT, Families.FIT, Families.FIT));
    }
}
