package org.pollinglab.testbed.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.cli.Cli;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.text.Documents;
import org.pollinglab.testbed.report.CaseTables;
import org.pollinglab.testbed.storage.SystemsFile;

/** The skewness and the correlation of the arrivals as keys. */
class ArrivalKeysTest {
    private static final String SAMPLE =
            "sample: {count: 20, queues: {min: 2, max: 4}, load: {min: 0.1, max: 0.9}, scv_arrival: {min: 2, max: 4}, imbalance_arrival: 3%s}";

    @Test
    void aGridSetsBothAndTheyReachTheSystemsFile() {
        List<Case> cases = cases(
                "grid: {arrival_correlation: [0, 0.2], arrival_skewness: [3, 12], arrival_scv: 3, queues: 2, load: 0.5}");
        List<Case> chosen = cases.stream()
                .filter(Selection.of(List.of("arrival_skewness=12", "arrival_correlation=0.1..")))
                .toList();

        assertThat(Cli.rowsOf(SystemsFile.lines(chosen).collect(Collectors.joining())))
                .hasSize(2)
                .allSatisfy(row -> assertThat(row)
                        .containsAllEntriesOf(
                                Map.of("arrival_scv", "3", "arrival_skewness", "12", "arrival_correlation", "0.2")));
        assertThat(CaseTables.varying(cases)).containsExactly("arrival_skewness", "arrival_correlation");
    }

    @Test
    void aNegativeSkewnessCanBeSelected() {
        assertThat(cases("grid: {arrival_skewness: [-0.5, 1], scv_arrival: 0.2, queues: 2, load: 0.5}"))
                .filteredOn(Selection.of(List.of("arrival_skewness=-0.5")))
                .hasSize(1);
    }

    @Test
    void aSkewnessThatFollowsFromTheScvIsNoKeyOfAReport() {
        assertThat(CaseTables.varying(cases("grid: {scv_arrival: [2, 3], queues: 2, load: 0.5}")))
                .containsExactly("scv_arrival");
    }

    @Test
    void aSampleDrawsThemWithinTheirRangesAndLeavesAllElse() {
        List<Case> with = cases(
                SAMPLE.formatted(", arrival_skewness: {min: 4, max: 9}, arrival_correlation: {min: 0, max: 0.2}"));

        assertThat(with)
                .extracting(each -> each.system()
                        .withQueues(queue -> queue.arrivals(Distribution.fit(
                                queue.arrivals().mean(), queue.arrivals().scv()))))
                .isEqualTo(
                        cases(SAMPLE.formatted("")).stream().map(Case::system).toList());
        List<Distribution> arrivals =
                with.stream().flatMap(each -> each.times(Families.ARRIVAL)).toList();
        assertThat(arrivals)
                .extracting(Distribution::skewness)
                .doesNotHaveDuplicates()
                .allMatch(skewness -> skewness >= 4 && skewness <= 9);
        assertThat(arrivals)
                .extracting(Distribution::correlation)
                .doesNotHaveDuplicates()
                .allMatch(correlation -> correlation >= 0 && correlation <= 0.2);
    }

    @Test
    void aSampleThatCouldDrawImpossibleArrivalsIsRefused() {
        assertThatThrownBy(() -> cases(SAMPLE.formatted(", arrival_correlation: {min: 0, max: 0.26}")))
                .hasMessageContaining("with an SCV of 2 the correlation must be from 0 to below 0.25");
    }

    @Test
    void explainShowsThem(@TempDir Path directory) throws IOException {
        Path model = Files.writeString(
                directory.resolve("model.yaml"),
                "queues: [{arrival: {mean: 4, scv: 3, skewness: 6.5, correlation: 0.125}, service: 1, switchover: 1}]");

        assertThat(Cli.run("analyze", model, "--method", "numerical", "--explain")
                        .succeeded()
                        .out())
                .contains("skewness", "6.5", "correlation", "0.125");
    }

    private static List<Case> cases(String plan) {
        return Plan.stored(Documents.parse("plan.yaml", plan, false, Decimal.POINT), Path.of("plan.yaml"))
                .cases();
    }
}
