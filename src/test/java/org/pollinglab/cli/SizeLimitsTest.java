package org.pollinglab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pollinglab.Scratch;
import org.pollinglab.io.ModelFiles;

/** The limits of size in docs/reference/commands.md. */
class SizeLimitsTest {
    private static final Path CASES = Path.of("src/test/resources/limits");

    @TempDir
    Path directory;

    @Test
    void aLongCommentIsRefusedButALongLineOfShortWordsIsRead() {
        Cli.run("analyze", model(2, "#" + "x".repeat(70_000))).refused("line 4", "limit of 65,536 characters");

        Path spaced = model(2, "route: [" + ("q0, q1," + " ".repeat(1000)).repeat(100) + "]");
        assertThat(ModelFiles.read(spaced).legs()).hasSize(200);
    }

    @Test
    void aGzippedLogWithAnEndlessLineIsRefused() throws IOException {
        Path log = directory.resolve("log.csv.gz");
        try (var zipped = new GZIPOutputStream(Files.newOutputStream(log))) {
            zipped.write(("queue,arrival,service\n" + "x".repeat(9 << 20)).getBytes(UTF_8));
        }
        Cli.run("fit", log).refused("a line is longer than the limit of 8 MB");
    }

    @Test
    void aLongCellIsRefusedAndLongPaddingMeansNothing() {
        String header = "name,arrival_rate,service_mean" + " ".repeat(60_000) + "(min)\n";
        Cli.run("analyze", Scratch.write(directory, "long.csv", header + "a,0.5," + "1".repeat(200_000)))
                .refused("line 2", "limit of 65,536 characters");

        Path padded = Scratch.write(directory, "padded.csv", header.replace("_rate", "_rate (1/min)") + "a,0.5,1");
        assertThat(ModelFiles.read(padded).load()).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void aWorkbookWithTooManyTabsIsRefused() throws IOException {
        Path workbook = directory.resolve("tabs.xlsx");
        try (var archive = new ZipOutputStream(Files.newOutputStream(workbook))) {
            for (int tab = 0; tab <= 1000; tab++) {
                archive.putNextEntry(new ZipEntry("xl/worksheets/sheet" + tab + ".xml"));
            }
        }
        Cli.run("analyze", workbook).refused("1,001 tabs", "limit is 1,000");
    }

    @Test
    void aRouteHasALimitAndItsExactPercentilesALowerOne() {
        Cli.run("analyze", model(2, "route: [" + "q0, q1, ".repeat(2000) + "]")).refused("1 to 2000 visits");

        Path table = model(2, "route: [" + "q0, q1, ".repeat(100) + "q0]");
        Cli percentiles = Cli.run("analyze", table, "--percentiles", 95, "--precision", "5%", "--format", "csv");
        assertThat(percentiles.rows())
                .filteredOn(row -> !"".equals(row.get("p95")))
                .extracting(row -> row.get("method"))
                .contains("simulation")
                .doesNotContain("exact");
    }

    @Test
    void everyListOnTheCommandLineHasALimit() {
        Path model = model(2, "");
        Cli.run("analyze", model, "--percentiles", upTo(101)).refused("--percentiles has 101 values", "limit is 100");
        Cli.run("sweep", model, "--values", upTo(10_001)).refused("--values has 10,001 values", "limit is 10,000");
        Cli.run("transient", model, "--at", upTo(10_001)).refused("--at has 10,001 values");
        Cli.run("capacity", model, "--limit", upTo(10_001)).refused("--limit has 10,001 values");
    }

    @Test
    void theQueuesTimesTheValuesHaveALimit() {
        Path model = model(11, "");
        Cli.run("transient", model, "--at", upTo(10_000)).refused("limit of 100,000 figures");
        Cli.run("sweep", model, "--values", upTo(10_000)).refused("limit of 100,000 waits");
    }

    @Test
    void theMovesOfAnIdleServerCountInATransient() {
        Path idle = CASES.resolve("transient-idle.yaml");
        Cli.run("transient", idle, "--until", 100_000).refused("limit of 10,000,000 times");

        // Each replication makes about 10,000 moves, so this cap pays for fewer than 100 of them.
        assertThat(Cli.run("transient", idle, "--at", 10, "--max-customers", "1e6")
                        .succeeded()
                        .out())
                .containsPattern("From \\d\\d replications");
    }

    @Test
    void timeScalesThatValueIterationCannotBridgeAreRefused() {
        Cli.run("optimize", CASES.resolve("dynamic-scales.yaml"), "--dynamic", "--out", directory.resolve("best.yaml"))
                .refused("time scales are too far apart", "queue 'b'");
    }

    /** The server rests at a, and only the customers of b wait, for its set-up of 1. They are 3 in 13. */
    @Test
    @Tag("long")
    void inLightTrafficOnlyTheWeightedWaitNeedsThePrecision() {
        Cli result = Cli.run(
                "optimize",
                CASES.resolve("dynamic-light.yaml"),
                "--dynamic",
                "--precision=1%",
                "--max-customers=1e6",
                "--format=csv",
                "--out",
                directory.resolve("best.yaml"));
        List<Map<String, String>> designs = result.rows();

        assertThat(Cli.number(designs.get(designs.size() - 1), "weighted_mean_wait"))
                .isCloseTo(3.0 / 13, within(0.003));
        assertThat(result.err()).doesNotContain("missed the precision");
    }

    private Path model(int queues, String rest) {
        return Scratch.write(
                directory,
                "model.yaml",
                IntStream.range(0, queues)
                        .mapToObj(queue ->
                                "  - {name: q" + queue + ", arrival: {rate: 0.05}, service: 1, switchover: 1}\n")
                        .collect(joining("", "queues:\n", rest)));
    }

    private static String upTo(int last) {
        return IntStream.rangeClosed(1, last).mapToObj(String::valueOf).collect(joining(","));
    }
}
