package org.pollinglab.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pollinglab.Scratch;
import org.pollinglab.Systems;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Resources;
import org.pollinglab.testbed.storage.StoredRuns;

class TestbedTest {
    private static final String GRID =
            "grid: {discipline: [exhaustive, gated], queues: [2, 3], load: [0.3, 0.7], scv_arrival: [1, 2]}\n";

    @TempDir
    static Path shared;

    @TempDir
    Path directory;

    private static Path plan;
    private static Path reference;

    @BeforeAll
    static void runOnce() {
        Scratch.model(
                shared,
                "odd.yaml",
                Systems.withSwitchover(
                        PollingSystem.of(Systems.poisson("<b>", 0.02), Systems.poisson("a_b%", 0.6)),
                        Distribution.ZERO));
        plan = Scratch.write(
                shared,
                "plan.yaml",
                GRID + "sample: {count: 3, queues: 2, load: 0.5, scv_arrival: {min: 0.3, max: 3}}\nmodels: [odd.yaml]");
        reference = shared.resolve("reference");
        run(reference, "--threads", 2).succeeded();
    }

    @Test
    void aPlanBecomesWaitsTablesAndAReport() throws IOException {
        List<Map<String, String>> waits = Cli.rowsOf(waits(reference));

        assertThat(waits).hasSize(40 + 6 + 2);
        assertThat(waits.get(0).keySet())
                .startsWith(
                        "discipline",
                        "queues",
                        "load",
                        "scv_arrival",
                        "scv_service",
                        "scv_switchover",
                        "imbalance_arrival",
                        "imbalance_service",
                        "switchover_ratio",
                        "queue",
                        "mean_wait",
                        "half_width",
                        "interpolation");
        assertThat(waits)
                .allSatisfy(row -> assertThat(Cli.number(row, "half_width") / Cli.number(row, "mean_wait"))
                        .isBetween(
                                row.get("scv_arrival").equals("1") ? 0 : 1e-9,
                                row.get("scv_arrival").equals("1") ? 0 : 0.01));
        assertThat(Scratch.read(reference.resolve("tables.csv")))
                .startsWith("table,queues,column,value,published,half_width,method,waits\n2,2,0-5,");
        assertThat(Scratch.read(reference.resolve("report.html")))
                .contains("data:image/svg+xml", "noise floor", "&lt;b&gt;")
                .doesNotContain("<b>", "src=\"http", "href=\"http");
        try (Stream<Path> worst = Files.list(reference.resolve("worst"))) {
            assertThat(worst)
                    .isNotEmpty()
                    .allSatisfy(model ->
                            Cli.run("analyze", model, "--method", "refined").succeeded());
        }
    }

    @Test
    void theReportIsMadeAgainFromTheStoredWaits() {
        Cli.run("report", reference, "--out", directory).succeeded();

        assertThat(directory.resolve("tables.csv")).hasSameBinaryContentAs(reference.resolve("tables.csv"));
    }

    @Test
    void aCaseHasTheSameWaitsOnAnyThreadsAndInAnyPlan() {
        run(directory.resolve("one"), "--threads", 1).succeeded();
        Cli.run(
                        "testbed",
                        Scratch.write(
                                directory,
                                "one.yaml",
                                "grid: {discipline: gated, queues: 3, load: 0.7, scv_arrival: 2}"),
                        "--quick",
                        "--out",
                        directory.resolve("alone"))
                .succeeded();

        assertThat(waits(directory.resolve("one"))).isEqualTo(waits(reference));
        assertThat(waits(reference))
                .contains(Cli.rowsOf(waits(directory.resolve("alone"))).get(0).get("mean_wait"));
    }

    @Test
    @Tag("long")
    void aKilledRunWithATornRecordGoesOnToTheSameBytes() throws Exception {
        Path journal = directory.resolve("journal.txt");
        Process victim = Cli.process(
                        List.of("-XX:TieredStopAtLevel=1"),
                        Main.class,
                        "testbed",
                        plan.toString(),
                        "--quick",
                        "--threads",
                        "1",
                        "--out",
                        directory.toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        while (victim.isAlive()
                && !(Files.exists(journal) && Scratch.read(journal).lines().count() > 4)) {
            Thread.sleep(1);
        }
        victim.destroyForcibly().waitFor();
        String records = Scratch.read(journal);
        Files.writeString(journal, records.substring(0, records.length() - 15));

        assertThat(directory.resolve("waits.csv")).doesNotExist();
        Cli.run("report", directory).refused("not finished");
        assertThat(run(directory).succeeded().err()).contains("cases are already stored");
        assertThat(waits(directory)).isEqualTo(waits(reference));
    }

    /** Without its intrinsics, Java computes exp and log as another processor may. */
    @Test
    @Tag("long")
    void aCaseHasTheSameSeedOnAnotherProcessor() throws Exception {
        Path varied = Scratch.write(
                directory,
                "varied.yaml",
                "sample: {count: 16, queues: 2, load: 0.4, scv_arrival: {min: 0.3, max: 3}, scv_service: {min: 0.3, max: 3}, service_distribution: [fit, weibull, lognormal]}");
        Cli.run("testbed", varied, "--quick", "--out", directory.resolve("here"))
                .succeeded();
        Process other = Cli.process(
                        List.of(
                                "-XX:+IgnoreUnrecognizedVMOptions",
                                "-XX:+UnlockDiagnosticVMOptions",
                                "-XX:-UseLibmIntrinsic"),
                        Main.class,
                        "testbed",
                        varied.toString(),
                        "--quick",
                        "--out",
                        directory.resolve("there").toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(other.waitFor()).isZero();
        assertThat(Cli.rowsOf(waits(directory.resolve("there"))))
                .zipSatisfy(
                        Cli.rowsOf(waits(directory.resolve("here"))),
                        (there, here) -> assertThat(Cli.number(there, "mean_wait"))
                                .isCloseTo(Cli.number(here, "mean_wait"), withinPercentage(1e-4)));
    }

    @Test
    void aFailedWriteLosesNoCase() throws IOException {
        Path obstacle = Scratch.write(directory, ".waits.csv.partial/full", "");

        assertThat(run(directory).status()).isEqualTo(1);
        Files.delete(obstacle);
        Files.delete(obstacle.getParent());
        assertThat(run(directory).succeeded().err()).contains("20 of 20 cases are already stored");
        assertThat(waits(directory)).isEqualTo(waits(reference));
    }

    @Test
    void anotherRunIsReplacedOnlyWhenAsked() {
        Path small = Scratch.write(directory, "small.yaml", "grid: {queues: 2, load: 0.5}");
        Path out = directory.resolve("out");
        Cli.run("testbed", small, "--out", out).succeeded();
        String before = waits(out);

        Cli.run("testbed", small, "--out", out, "--seed", 2).refused("seed 1, not 2", "--overwrite");
        Cli.run("testbed", small, "--out", out, "--quick").refused("precision 0.25%, not 1%");
        run(out).refused("another plan");
        Cli.run("report", reference, "--out", out).refused("another plan");
        run(Scratch.write(directory, "foreign/waits.csv", "mine").getParent())
                .refused("waits.csv", "did not write this file");
        assertThat(waits(out)).isEqualTo(before);
        run(out, "--overwrite").succeeded();
        assertThat(waits(out)).isEqualTo(waits(reference));
    }

    @Test
    void aDirectoryThatAnotherRunIsWritingIsRefused() throws IOException {
        try (var channel =
                FileChannel.open(directory.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            assertThat(channel.lock().isValid()).isTrue();
            run(directory, "--overwrite").refused("another run is writing");

            Cli.run("report", reference, "--out", directory).refused("another run is writing");
            Cli.run("score", reference, "--out", directory).refused("another run is writing");
        }
    }

    @Test
    void shardsMergeToTheSameBytes() {
        List<Path> shards = IntStream.rangeClosed(1, 3)
                .mapToObj(number -> directory.resolve("s" + number))
                .toList();
        IntStream.range(0, 3)
                .forEach(i -> run(shards.get(i), "--shard", (i + 1) + "/3").succeeded());
        run(directory.resolve("other"), "--shard", "2/3", "--seed", 5).succeeded();
        Path out = directory.resolve("merged");

        Cli.run("report", shards.get(0)).refused("only shard 1/3");
        Cli.run("merge", shards.get(0), shards.get(0), "--out", out)
                .refused("repeats shard 1/3", "missing shards 2/3, 3/3");
        Cli.run("merge", shards.get(0), directory.resolve("other"), shards.get(2), "--out", out)
                .refused("other holds a run with seed 5, not 1");
        Cli.run("merge", shards.get(2), shards.get(0), shards.get(1), "--out", out)
                .succeeded();
        assertThat(waits(out)).isEqualTo(waits(reference));
        assertThat(out.resolve("run.json")).hasSameBinaryContentAs(reference.resolve("run.json"));
    }

    @Test
    void aCasesWarningsOutliveAnInterruptionAndReachTheReport() throws IOException {
        Path heavy = Scratch.write(
                directory,
                "heavy.yaml",
                "models: [{queues: [{arrival: {rate: 0.3, scv: 2}, service: {distribution: pareto, mean: 1, shape: 3}}]}]");
        Path out = directory.resolve("out");
        Path obstacle = Scratch.write(out, ".systems.csv.partial/full", "");
        assertThat(Cli.run("testbed", heavy, "--out", out, "--precision", "5%").status())
                .isEqualTo(1);
        Files.delete(obstacle);

        Cli.run("testbed", heavy, "--out", out, "--precision", "5%").succeeded();

        assertThat(Cli.run("report", out).err()).contains("because the service times at 'q1' have a heavy tail");
        assertThat(Scratch.read(out.resolve("report.html"))).contains("heavy tail", "exact by construction");
    }

    @Test
    void aRunThatAnotherVersionBeganGoesOnAndNamesBoth() throws IOException {
        Path obstacle = Scratch.write(directory, ".waits.csv.partial/full", "");
        run(directory);
        Files.delete(obstacle);
        Scratch.write(
                directory,
                "run.json",
                Scratch.read(directory.resolve("run.json")).replace(Resources.programVersion(), "0.9.0"));
        Files.delete(directory.resolve(".polling-files"));
        assertThat(run(directory).succeeded().err()).contains("20 of 20 cases are already stored");

        assertThat(StoredRuns.readWhole(directory).setup().programVersions())
                .containsExactly("0.9.0", Resources.programVersion());
    }

    @Test
    void aCappedRunSaysSo() {
        Cli result = Cli.run("testbed", plan, "--out", directory, "--precision", "0.01%", "--max-customers", "3e4")
                .succeeded();

        assertThat(result.err()).contains("the cap on customers stopped 11 cases");
    }

    @Test
    void damagedOrLaterResultsAreRefused() {
        String setup =
                Scratch.read(reference.resolve("run.json")).replace("\"format_version\": 3", "\"format_version\": 2");
        Scratch.write(directory, "run.json", setup);
        Scratch.write(directory, "waits.csv", waits(reference).lines().limit(10).collect(joining("\n")));
        Cli.run("report", directory).refused("waits.csv", "no row for case 5");

        Scratch.write(directory, "run.json", setup.replace("\"format_version\": 2", "\"format_version\": 99"));
        Cli.run("report", directory).refused("format 99 needs a later polling-lab");
    }

    @Test
    void theSpreadIsFoundStoredAndScored() {
        Path single = Scratch.write(
                directory,
                "single.yaml",
                "{measures: [sd, p95], grid: {queues: 1, load: 0.5, switchover_ratio: 0, scv_arrival: 0.5}}");
        Path out = directory.resolve("out");
        Cli.run("testbed", single, "--quick", "--out", out).succeeded();
        // In E2/M/1 at load 1/2, a wait is positive with probability sigma, and then exponential.
        double sigma = (3 - Math.sqrt(5)) / 2;
        double scale = 0.5 / (1 - sigma);
        double p95 = scale * Math.log(sigma / 0.05);
        Path mine = Scratch.write(
                directory,
                "mine.csv",
                "case,queue,p95,other:sd\n1,1," + 1.5 * p95 + "," + scale * Math.sqrt(sigma * (2 - sigma)));

        List<Map<String, String>> board =
                Cli.run("score", out, mine, "--format", "csv").rows();

        assertThat(Cli.number(Cli.rowsOf(waits(out)).get(0), "p95")).isCloseTo(p95, withinPercentage(3));
        assertThat(board)
                .filteredOn(row -> row.get("method").equals("mine"))
                .singleElement()
                .satisfies(row -> {
                    assertThat(row).containsEntry("measure", "p95");
                    assertThat(Cli.number(row, "mean_error")).isCloseTo(0.5, within(0.05));
                    assertThat(Cli.number(row, "noise_floor")).isBetween(1e-4, 0.01);
                });
        assertThat(board)
                .filteredOn(row -> row.get("method").equals("other"))
                .singleElement()
                .satisfies(row -> assertThat(Cli.number(row, "mean_error")).isLessThan(0.03));
    }

    @Test
    void aPlanThatNoFormulaCoversShowsItsWaits() {
        Path uncovered = Scratch.write(
                directory,
                "plan.yaml",
                "{unstable: skip, grid: {discipline: decrementing, queues: 3, load: [0.3, 0.9]}}");

        Cli result = Cli.run("testbed", uncovered, "--quick", "--out", directory.resolve("out"))
                .succeeded();

        assertThat(result.out().replace('\n', ' '))
                .contains("1 of the plan's 2 points are left out as unstable", "No formula covers", "True waits");
        assertThat(Scratch.read(directory.resolve("out/report.html"))).contains("True waits");
    }

    @Test
    void aClassThatNoFormulaCoversHasNoRanking() {
        Path mixed =
                Scratch.write(directory, "plan.yaml", "grid: {queues: 2, load: 0.3, buffer: [0, 5], batch: [1, 2]}");

        Cli result = Cli.run("testbed", mixed, "--quick", "--out", directory.resolve("out"))
                .succeeded();

        assertThat(result.out()).contains("cycle, Poisson, batch").doesNotContain("cycle, Poisson, buffer");
        assertThat(result.err()).contains("4 waits are left out because no method covers the system, in cases 2, 4");
    }

    private static Cli run(Path out, Object... more) {
        return Cli.run(Stream.concat(Stream.of("testbed", plan, "--quick", "--out", out), Arrays.stream(more))
                .toArray());
    }

    private static String waits(Path run) {
        return Scratch.read(run.resolve("waits.csv"));
    }
}
