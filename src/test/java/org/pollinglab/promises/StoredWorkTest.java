package org.pollinglab.promises;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Scratch;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.cli.Cli;
import org.pollinglab.model.Measure;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.testbed.Run;
import org.pollinglab.testbed.Truth;
import org.pollinglab.testbed.storage.StoredRuns;

/** What a release stored opens whole. That release's jar made the samples, and they never change. */
class StoredWorkTest {
    private static final Path RELEASE = Path.of("src/test/resources/released/1.0.0");

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"stored/format-1", "released/1.0.0/finished"})
    void aFinishedRunGivesEveryWaitAndTheSameSystems(String name) {
        Path stored = Path.of("src/test/resources", name);
        Run run = StoredRuns.readWhole(stored);
        List<Map<String, String>> rows = waits(stored);

        assertThat(rows)
                .hasSize(run.truths().stream()
                        .mapToInt(truth -> truth.subject().system().size())
                        .sum());
        assertThat(rows).allSatisfy(row -> {
            Truth truth = run.truths().get((int) Cli.number(row, "case") - 1);
            int queue = (int) Cli.number(row, "queue") - 1;
            assertThat(truth.figures(Measure.MEAN).get(queue))
                    .isEqualTo(new Estimate(Cli.number(row, "mean_wait"), Cli.number(row, "half_width")));
            if (!row.get("interpolation").isEmpty()) {
                assertThat(Approximations.interpolation()
                                .meanWaits(truth.subject().system())
                                .get(queue))
                        .isCloseTo(Cli.number(row, "interpolation"), withinPercentage(1e-9));
            }
        });
    }

    @Test
    void anUnfinishedRunKeepsItsCasesAndGoesOn() {
        Stream.of("run.json", "journal.txt")
                .forEach(name -> Scratch.write(
                        directory,
                        name,
                        Scratch.read(RELEASE.resolve("unfinished").resolve(name))));

        Cli result = Cli.run("testbed", RELEASE.resolve("plan.yaml"), "--quick", "--out", directory)
                .succeeded();

        assertThat(result.err()).contains("4 of 7 cases are already stored");
        assertThat(waits(directory)).zipSatisfy(waits(RELEASE.resolve("finished")), (now, then) -> {
            // The other cases are simulated by today's engine.
            double leeway = List.of("1", "2", "3", "6").contains(now.get("case"))
                    ? 0
                    : 2 * Cli.number(then, "half_width") + 1e-12;
            assertThat(Cli.number(now, "mean_wait")).isCloseTo(Cli.number(then, "mean_wait"), within(leeway));
        });
    }

    @Test
    void shardsMerge() {
        Cli.run("merge", RELEASE.resolve("shard-1"), RELEASE.resolve("shard-2"), "--out", directory)
                .succeeded();

        assertSameWaits(directory);
    }

    @ParameterizedTest
    @ValueSource(strings = {"workbook.xlsx", "fitted.yaml"})
    void aModelGivesTheWaitsThatTheReleaseFound(String name) {
        List<Map<String, String>> then = Cli.rowsOf(Scratch.read(RELEASE.resolve(name + ".csv")));

        List<Map<String, String>> now = Cli.run(
                        "analyze", RELEASE.resolve(name), "--method", "interpolation", "--format", "csv")
                .rows();

        assertThat(now).hasSameSizeAs(then);
        for (int row = 0; row < then.size(); row++) {
            assertThat(now.get(row).get("queue")).isEqualTo(then.get(row).get("queue"));
            assertThat(Cli.number(now.get(row), "mean_wait"))
                    .isCloseTo(Cli.number(then.get(row), "mean_wait"), withinPercentage(1e-9));
        }
    }

    @Test
    void aPlugInsSourceCompilesAndIsRanked() {
        Path source =
                Scratch.write(directory, "AsIfPoisson.java", Scratch.read(RELEASE.resolve("AsIfPoisson.java.txt")));
        Scratch.write(directory, "META-INF/services/" + Approximation.class.getName(), "example.AsIfPoisson");

        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        null,
                        "-proc:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "-d",
                        directory.toString(),
                        source.toString());

        assertThat(status).isZero();
        assertThat(Cli.run("score", RELEASE.resolve("finished"), "--plugin", directory, "--format", "csv")
                        .rows())
                .anySatisfy(row ->
                        assertThat(row).containsEntry("method", "as-if-poisson").containsEntry("failed", "0"));
    }

    private static void assertSameWaits(Path run) {
        assertThat(waits(run).stream().map(row -> row.get("mean_wait")))
                .containsExactlyElementsOf(waits(RELEASE.resolve("finished")).stream()
                        .map(row -> row.get("mean_wait"))
                        .toList());
    }

    private static List<Map<String, String>> waits(Path run) {
        return Cli.rowsOf(Scratch.read(run.resolve("waits.csv")));
    }
}
