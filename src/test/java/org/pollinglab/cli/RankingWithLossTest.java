package org.pollinglab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pollinglab.Scratch;
import org.pollinglab.applications.ranking.PolicyTables;
import org.pollinglab.model.Measure;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.plan.Selection;
import org.pollinglab.testbed.plan.Shard;
import org.pollinglab.testbed.report.OtherRanking;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Setup;
import org.pollinglab.testbed.truth.Truth;

/** No policy wins a test bed by losing customers. */
class RankingWithLossTest {
    @TempDir
    Path directory;

    @Test
    void aPlanThatDoesNotMeasureTheLossIsRefusedBeforeItRuns() {
        Path run = directory.resolve("run");

        Cli.run("testbed", limitsAtAFullQueue(""), "--out", run).refused("plan.yaml", "measures: [loss]");

        assertThat(run).doesNotExist();
    }

    /** Only a has a weight. The lower limit at b brings the server back to it sooner, and turns more of b's customers away. */
    @Test
    @Tag("long")
    void aSystemOnWhichLosingPaysRanksNobody() {
        Cli made = Cli.run(
                "testbed", limitsAtAFullQueue("measures: [loss]"), "--out", directory.resolve("run"), "--quick");

        assertThat(made.succeeded().out().replaceAll("\\s+", " "))
                .contains("No policy is ranked", "loses more customers")
                .doesNotContain("ranks first");
    }

    /** Such a buffer is never full, so Takagi's symmetric waits hold: 1.875 and 2.125 mean service times. */
    @Test
    @Tag("long")
    void policiesThatLoseAlikeAreRankedByTheirWaits() {
        Path plan = Scratch.write(directory, "plan.yaml", """
        grid: {queues: 2, load: 0.2, buffer: 100}
        measures: [loss]
        policies: {gate: {discipline: gated}, all: {discipline: exhaustive}}
        """);

        Map<String, String> second = Cli.run("testbed", plan, "--out", directory.resolve("run"), "--format", "csv")
                .rows()
                .get(1);

        assertThat(second).containsEntry("policy", "gate");
        assertThat(Cli.number(second, "mean_excess")).isCloseTo(2.125 / 1.875 - 1, within(0.015));
    }

    /** A stored run need not have measured the loss. */
    @Test
    void aRunWithoutLossesIsReportedAndRanksNobody() {
        var setup = new Setup(Plan.read(limitsAtAFullQueue("")), 1, 0.01, 0.01, 1000, Shard.WHOLE);
        List<Truth> truths = setup.cases().stream()
                .map(each -> Truth.of(
                        each, List.of(Measure.MEAN), (measure, queue) -> new Estimate(each.number(), 0.01), List.of()))
                .toList();

        OtherRanking ranking = PolicyTables.of(new Run(setup, truths, List.of()), Selection.of(List.of()))
                .orElseThrow();

        assertThat(ranking.verdict()).contains("No policy is ranked", "measures: [loss]");
        assertThat(ranking.tables()).isEmpty();
    }

    private Path limitsAtAFullQueue(String measures) {
        Scratch.write(directory, "model.yaml", """
        queues:
          - {name: a, arrival: {rate: 0.4}, service: 0.5, switchover: 0.2}
          - {name: b, arrival: {rate: 0.25}, service: 3, switchover: 0.2, buffer: 3}
        """);
        return Scratch.write(directory, "plan.yaml", """
        models: [model.yaml]
        weights: [1, 0]
        policies:
          limit: {parameters: {k: [1, 3]}, discipline: {while: "waiting > 0 and (a.here or served < k)"}}
        """ + measures);
    }
}
