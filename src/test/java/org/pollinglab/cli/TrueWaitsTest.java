package org.pollinglab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pollinglab.Scratch;

/** The three ways to a true wait, as a user of the commands meets them. */
class TrueWaitsTest {
    @TempDir
    Path directory;

    /** The waits are those of the worked example in docs/background/numerical.md, from a separate program. */
    @Test
    void analyzeGivesTheNumericalWaitsWithTheirError() {
        List<Map<String, String>> rows = Cli.run(
                        "analyze", "examples/two-queues.csv", "--method", "numerical", "--format", "csv")
                .rows();

        assertThat(rows).zipSatisfy(List.of(2.93606, 4.13504), (row, wait) -> {
            assertThat(Cli.number(row, "half_width")).isBetween(0.00004 * wait, 0.0005 * wait);
            assertThat(Cli.number(row, "mean_wait")).isCloseTo(wait, within(Cli.number(row, "half_width")));
        });
    }

    /** The first queue of that example waits 2.93606 at the present rates, so that limit leaves no room. */
    @Test
    void theCapacityByTheNumericalMethodHasItsError() {
        Map<String, String> row = Cli.run(
                        "capacity",
                        "examples/two-queues.csv",
                        "--limit",
                        "a=2.93606",
                        "--method",
                        "numerical",
                        "--format",
                        "csv")
                .rows()
                .get(0);
        assertThat(Cli.number(row, "factor_half_width")).isStrictlyBetween(0.0, 0.002);
        assertThat(Cli.number(row, "factor")).isCloseTo(1, within(Cli.number(row, "factor_half_width")));
    }

    @Test
    void theReferenceEngineDeclinesQuestionsBeyondMeanWaits() {
        Cli.run("transient", "examples/two-queues.csv", "--at", "5", "--engine", "reference")
                .refused("only long-run mean waits");
        Cli.run("analyze", "examples/two-queues.csv", "--deadline", "5", "--engine", "reference")
                .refused("only long-run mean waits");
    }

    @Test
    void aRunComputesWhatItCanAndSaysSo() {
        Path plan = Scratch.write(
                directory,
                "plan.yaml",
                "grid: {queues: 2, load: 0.5, scv_arrival: [1, 2], discipline: [gated, 9-limited]}");
        Cli.run("testbed", plan, "--truth", "numerical", "--quick", "--out", directory.resolve("run"))
                .succeeded();

        assertThat(rows("run/waits.csv"))
                .filteredOn(row -> row.get("queue").equals("1"))
                .extracting(row -> row.get("truth"))
                .containsExactly("exact", "numerical", "simulation", "simulation");
        assertThat(rows("run/checks.csv"))
                .extracting(row -> row.get("check"))
                .containsExactly("reference", "reference");
        assertThat(Cli.run("report", directory.resolve("run")).succeeded().out())
                .contains("1 computed numerically");
        Cli.run("testbed", plan, "--quick", "--out", directory.resolve("run")).refused("true waits by numerical");
    }

    /** The reference engine takes only one of these eight cases, and a sample of one would usually miss it. */
    @Test
    void aSmallRunOfComputedWaitsIsCheckedToo() {
        Path plan = Scratch.write(
                directory,
                "plan.yaml",
                "grid: {queues: 2, load: [0.6, 0.99], scv_arrival: 3, arrival_correlation: [0.05, 0.1, 0, 0.2]}");
        Cli.run("testbed", plan, "--truth", "numerical", "--quick", "--out", directory.resolve("run"))
                .succeeded();
        assertThat(rows("run/checks.csv")).extracting(row -> row.get("check")).contains("reference");
    }

    @Test
    void shardsMergeToTheChecksOfOneRun() {
        Path plan = Scratch.write(directory, "plan.yaml", "grid: {queues: 2, load: [0.3, 0.5], scv_arrival: [0.5, 2]}");
        Stream.of("1/2", "2/2", "1/1")
                .forEach(shard -> Cli.run(
                                "testbed",
                                plan,
                                "--quick",
                                "--shard",
                                shard,
                                "--out",
                                directory.resolve(shard.replace('/', '-')))
                        .succeeded());
        Cli.run("merge", directory.resolve("2-2"), directory.resolve("1-2"), "--out", directory.resolve("merged"))
                .succeeded();

        assertThat(rows("merged/checks.csv"))
                .isEqualTo(rows("1-1/checks.csv"))
                .extracting(row -> row.get("check"))
                .containsOnly("reference", "numerical");
        assertThat(Scratch.read(directory.resolve("merged/report.html"))).contains("How we know the true waits");
    }

    /** An unfinished run whose journal holds waits that are 2% too high is what an engine with that fault would leave. */
    @Test
    void anEngineThatIsTwoPercentWrongFailsTheRun() {
        Path plan = Scratch.write(
                directory, "plan.yaml", "grid: {queues: 2, load: 0.6, scv_arrival: 2, imbalance_arrival: 3}");
        Path run = directory.resolve("run");
        Cli.run("testbed", plan, "--out", run).succeeded();
        String record = rows("run/waits.csv").stream()
                .map(row -> 1.02 * Cli.number(row, "mean_wait") + " " + row.get("half_width"))
                .collect(joining(" ", "1 ", " "));
        var checksum = new CRC32();
        checksum.update(record.getBytes(UTF_8));
        Path faulty = directory.resolve("faulty");
        Scratch.write(faulty, "run.json", Scratch.read(run.resolve("run.json")));
        Scratch.write(faulty, "journal.txt", "\n" + record + HexFormat.of().toHexDigits((int) checksum.getValue()));

        Cli result = Cli.run("testbed", plan, "--out", faulty);

        assertThat(result.status()).as(result.err()).isEqualTo(1);
        assertThat(result.err()).contains("polling: the run fails its own check", "case 1,");
        assertThat(Scratch.read(faulty.resolve("report.html"))).contains("The run fails its own check");
    }

    private List<Map<String, String>> rows(String file) {
        return Cli.rowsOf(Scratch.read(directory.resolve(file)));
    }
}
