package org.pollinglab.promises;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Scratch;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.cli.Cli;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.Measure;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.testbed.storage.StoredRuns;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Truth;

/** What a release stored opens whole. That release's jar made the samples, and they never change. */
class StoredWorkTest {

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "stored/format-1",
                "released/1.0.0/finished",
                "released/1.1.0/finished",
                "released/1.2.0/finished",
                "released/1.2.0/ranked",
                "released/1.3.0/finished",
                "released/1.3.0/ranked",
                "released/1.3.0/reported"
            })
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

    @ParameterizedTest
    @MethodSource("org.pollinglab.promises.Release#all")
    @Tag("long")
    void anUnfinishedRunKeepsItsCasesAndGoesOn(Release release) {
        Stream.of("run.json", "journal.txt")
                .forEach(name -> Scratch.write(
                        directory, name, Scratch.read(release.file("unfinished").resolve(name))));

        // Any fifth record is torn.
        List<String> stored = release.lines("unfinished/journal.txt")
                .filter(line -> !line.isEmpty())
                .limit(4)
                .map(line -> line.split(" ", -1)[0])
                .toList();
        List<Object> command =
                new ArrayList<>(List.of("testbed", release.file("plan.yaml"), "--quick", "--out", directory));
        if (Scratch.read(release.file("plan.yaml")).contains("measures")) {
            command.addAll(List.of("--percentile-precision", "5%"));
        }

        Cli result = Cli.run(command.toArray()).succeeded();

        assertThat(result.err()).contains("4 of 7 cases are already stored");
        assertThat(waits(directory)).zipSatisfy(waits(release.file("finished")), (now, then) -> {
            // The other cases are simulated by today's engine.
            double leeway = stored.contains(now.get("case")) ? 0 : 2 * Cli.number(then, "half_width") + 1e-12;
            assertThat(Cli.number(now, "mean_wait")).isCloseTo(Cli.number(then, "mean_wait"), within(leeway));
        });
    }

    @ParameterizedTest
    @MethodSource("org.pollinglab.promises.Release#all")
    @Tag("long")
    void shardsMerge(Release release) {
        Cli.run("merge", release.file("shard-1"), release.file("shard-2"), "--out", directory)
                .succeeded();

        assertThat(waits(directory))
                .zipSatisfy(
                        waits(release.file("finished")),
                        (now, then) -> Stream.of("mean_wait", "half_width", "sd_wait", "p95", "p95_half_width")
                                .filter(then::containsKey)
                                .forEach(column -> assertThat(now.get(column)).isEqualTo(then.get(column))));
    }

    static Stream<Arguments> models() {
        return Release.all()
                .flatMap(release -> Stream.of(
                                "workbook.xlsx", "fitted.yaml", "optimized.yaml", "signal.yaml", "dynamic.yaml")
                        .filter(name -> Files.exists(release.file(name)))
                        .map(name -> Arguments.of(release, name)));
    }

    @ParameterizedTest
    @MethodSource("models")
    void aModelGivesTheWaitsThatTheReleaseFound(Release release, String name) {
        List<Map<String, String>> then = Cli.rowsOf(Scratch.read(release.file(name + ".csv")));

        Path model = release.file(name);
        if (name.equals("signal.yaml") && !Scratch.read(model).contains("overrun")) {
            // It opens as it is, and the changelog's upgrade step gives the waits of its release.
            assertThat(ModelFiles.read(model).routing().resumesOverruns()).isTrue();
            model = Scratch.write(directory, name, Scratch.read(model) + "overrun: finish\n");
        }
        List<Map<String, String>> now = Cli.run(
                        "analyze", model, "--method", then.get(0).get("method"), "--format", "csv")
                .rows();

        assertThat(now).hasSameSizeAs(then);
        for (int row = 0; row < then.size(); row++) {
            assertThat(now.get(row).get("queue")).isEqualTo(then.get(row).get("queue"));
            double wait = Cli.number(then.get(row), "mean_wait");
            double leeway = then.get(row).get("half_width").isEmpty()
                    ? 1e-11 * wait
                    : 3 * Cli.number(then.get(row), "half_width");
            assertThat(Cli.number(now.get(row), "mean_wait")).isCloseTo(wait, within(leeway));
        }
    }

    @ParameterizedTest
    @MethodSource("org.pollinglab.promises.Release#all")
    @Tag("long")
    void aPlugInsSourceCompilesAndIsRanked(Release release) {
        Path source = Scratch.write(directory, "AsIfPoisson.java", Scratch.read(release.file("AsIfPoisson.java.txt")));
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
        Map<String, String> failed =
                Cli.run("score", release.file("finished"), "--plugin", directory, "--format", "csv").rows().stream()
                        .filter(row -> row.get("class").equals("all")
                                && row.getOrDefault("measure", "mean").equals("mean"))
                        .collect(Collectors.toMap(row -> row.get("method"), row -> row.get("failed")));
        assertThat(failed).containsEntry("as-if-poisson", failed.get("interpolation"));
    }

    private static List<Map<String, String>> waits(Path run) {
        return Cli.rowsOf(Scratch.read(run.resolve("waits.csv")));
    }
}
