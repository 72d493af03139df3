package org.pollinglab.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pollinglab.Scratch;
import org.pollinglab.Systems;
import org.pollinglab.io.text.Writing;

class ScoreTest {
    @TempDir
    static Path run;

    @TempDir
    Path directory;

    @BeforeAll
    static void runOnce(@TempDir Path plans) {
        Cli.run(
                        "testbed",
                        Scratch.write(
                                plans,
                                "plan.yaml",
                                "grid: {queues: 2, load: [0.3, 0.7], scv_arrival: [1, 2], imbalance_arrival: 3}"),
                        "--quick",
                        "--out",
                        run)
                .succeeded();
    }

    @Test
    void predictionsAreScoredByTheirRelativeErrors() {
        Map<String, String> mine = standing(Cli.run("score", run, predictions(rows()), "--format", "csv"), "mine");

        assertThat(Cli.number(mine, "mean_error")).isCloseTo(0.15, within(1e-12));
        assertThat(Cli.number(mine, "worst_error")).isCloseTo(0.2, within(1e-12));
        assertThat(Cli.number(mine, "bias")).isCloseTo(-0.05, within(1e-12));
        assertThat(mine).containsEntry("waits", "8").containsEntry("failed", "0");
    }

    @Test
    void aColumnOfRemarksIsNoMethodButOneThatAlwaysFailsIs() {
        Path file = Scratch.write(
                directory,
                "remarks.csv",
                "case,queue,mine,remarks,broken\n" + String.join(",checked,NaN\n", rows()) + ",,NaN\n");
        Cli result = Cli.run("score", run, file, "--format", "csv");

        assertThat(result.err()).contains("ignored the column 'remarks'");
        assertThat(Cli.number(standing(result, "mine"), "mean_error")).isCloseTo(0.15, within(1e-12));
        assertThat(standing(result, "broken")).containsEntry("failed", "8");
    }

    @Test
    void theNoiseFloorIsTheMeanSizeOfNormalErrors() {
        double expected = Cli.rowsOf(Scratch.read(run.resolve("waits.csv"))).stream()
                .mapToDouble(row -> 0.4071 * Cli.number(row, "half_width") / Cli.number(row, "mean_wait"))
                .average()
                .orElseThrow();

        assertThat(Cli.number(standing(Cli.run("score", run, "--format", "csv"), "refined"), "noise_floor"))
                .isCloseTo(expected, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|no prediction for 1 of the 8 waits, in case 1",
                "1,1,|no prediction for 1 of the 8 waits, in case 1",
                "1,1,NaN|not a finite number for 1 of",
                "1,1,-inf|not a finite number for 1 of",
                "1,1,1e999|not a finite number for 1 of",
                "1,1,2;1,1,3|more than one prediction for 1 of",
                "9,1,2|ignored 1 rows"
            })
    void anUnusablePredictionIsReportedAndForfeitsTheScore(String firstRow, String report) {
        List<String> rows = new ArrayList<>(rows());
        rows.set(0, firstRow.replace(';', '\n'));
        Cli result = Cli.run("score", run, predictions(rows), "--format", "csv");

        assertThat(result.err()).contains(report);
        assertThat(standing(result, "mine"))
                .containsEntry("rank", "")
                .containsEntry("mean_error", "")
                .containsEntry("failed", "1");
        assertThat(result.rows().get(result.rows().size() - 1)).containsEntry("method", "mine");
    }

    @Test
    void theExamplePlugInIsRankedAndAnalyses() throws IOException {
        Path jar = plugin(Scratch.read(Path.of("examples/plugin/src/main/java/example/AsIfPoisson.java")));

        assertThat(standing(Cli.run("score", run, "--plugin", jar, "--format", "csv"), "as-if-poisson"))
                .containsEntry("failed", "0");
        assertThat(Cli.run(
                                "analyze",
                                Scratch.model(directory, "a.yaml", Systems.a()),
                                "--plugin",
                                jar,
                                "--method",
                                "as-if-poisson",
                                "--format",
                                "csv")
                        .rows()
                        .get(0)
                        .get("mean_wait"))
                .startsWith("8.483734");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "throw new ArithmeticException(\"oops\");|oops",
                "return meanWaits(system);|StackOverflowError",
                "return null;|exception",
                "return MeanWaits.of(1);|wrong number of queues"
            })
    void aPlugInThatFailsIsCounted(String failure, String report) throws IOException {
        Path jar = plugin(Scratch.read(Path.of("examples/plugin/src/main/java/example/AsIfPoisson.java"))
                .replace("return Approximations", "if (system.load() > 0.5) {" + failure + "} return Approximations"));
        Cli result = Cli.run("score", run, "--plugin", jar, "--format", "csv");

        assertThat(standing(result, "as-if-poisson")).containsEntry("rank", "").containsEntry("failed", "4");
        assertThat(result.err()).contains(report);
    }

    @Test
    void unusableFilesAreRefused() {
        Cli.run("score", run, "--plugin", Scratch.write(directory, "no.jar", "text"))
                .refused("no.jar", "holds no approximation");
        Cli.run("score", run, predictions(List.of("1,1,soon"))).refused("line 2", "expected a number");
        Cli.run("score", run, Scratch.write(directory, "p.csv", "case,queue,refined\n1,1,2"))
                .refused("two methods are named 'refined'");
        Cli.run("score", directory).refused("holds no run");
    }

    @Test
    void aPartialMethodIsRankedWhereItCoversAll() {
        Path light = predictions(rows().subList(0, 4));
        Path poisson = Scratch.write(
                directory,
                "poisson.csv",
                "case,queue,mine\n"
                        + String.join("\n", List.of(rows().get(0), rows().get(1), rows().get(4), rows().get(5))));

        assertThat(standing(Cli.run("score", run, light, "--format", "csv"), "mine"))
                .containsEntry("rank", "");
        assertThat(Cli.number(
                        standing(Cli.run("score", run, light, "--where", "load=0.3", "--format", "csv"), "mine"),
                        "mean_error"))
                .isCloseTo(0.15, within(1e-12));
        assertThat(standing(Cli.run("score", run, poisson, "--by-class", "--format", "csv"), "mine"))
                .containsEntry("class", "exhaustive, cycle, Poisson")
                .containsEntry("failed", "0");
        assertThat(Cli.run("score", run, poisson).out()).contains("within each class");
        Cli.run("score", run, "--where", "load=0.5").refused("no case has 'load=0.5'", "0.3, 0.7");
        Cli.run("score", run, "--where", "lod=0.3").refused("did you mean 'load'");
    }

    /** The gaps per system are 1, 2, 3 and 6 times one amount. Then t = 2.7775 on 3 degrees of freedom. */
    @Test
    void neighboursAreComparedSystemBySystem() {
        double[] gaps = {1e-6, 2e-6, 3e-6, 6e-6};
        String rows = Cli.rowsOf(Scratch.read(run.resolve("waits.csv"))).stream()
                .map(row -> Writing.csvLine(List.of(
                        row.get("case"),
                        row.get("queue"),
                        Cli.number(row, "mean_wait"),
                        Cli.number(row, "mean_wait") * (1 + gaps[(int) Cli.number(row, "case") - 1]))))
                .collect(joining());
        Path pair = Scratch.write(directory, "pair.csv", "case,queue,first,second\n" + rows);

        assertThat(Cli.number(standing(Cli.run("score", run, pair, "--format", "csv"), "first"), "p_against_next"))
                .isCloseTo(0.0691, within(1e-4));
        assertThat(Cli.run("score", run, pair).out()).contains("Ranks 1 and 2");
    }

    /** 10% too high at the first queue, and 20% too low at the second. */
    private static List<String> rows() {
        return Cli.rowsOf(Scratch.read(run.resolve("waits.csv"))).stream()
                .map(row -> row.get("case") + "," + row.get("queue") + ","
                        + Cli.number(row, "mean_wait") * (row.get("queue").equals("1") ? 1.1 : 0.8))
                .toList();
    }

    private Path predictions(List<String> rows) {
        return Scratch.write(directory, "predictions.csv", "case,queue,mine\n" + String.join("\n", rows));
    }

    private static Map<String, String> standing(Cli result, String method) {
        return result.rows().stream()
                .filter(row -> row.get("method").equals(method))
                .findFirst()
                .orElseThrow();
    }

    private Path plugin(String source) throws IOException {
        Path classes = Files.createDirectories(directory.resolve("classes"));
        Path jar = directory.resolve("plugin.jar");
        String file = Scratch.write(directory, "AsIfPoisson.java", source).toString();
        assertThat(tool(
                        "javac",
                        "-proc:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "-d",
                        classes.toString(),
                        file))
                .isZero();
        assertThat(tool(
                        "jar",
                        "cf",
                        jar.toString(),
                        "-C",
                        classes.toString(),
                        ".",
                        "-C",
                        "examples/plugin/src/main/resources",
                        "."))
                .isZero();
        return jar;
    }

    private static int tool(String name, String... arguments) {
        return ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments);
    }
}
