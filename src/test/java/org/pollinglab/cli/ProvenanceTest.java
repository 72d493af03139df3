package org.pollinglab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pollinglab.Scratch;
import org.pollinglab.support.Resources;
import org.pollinglab.testbed.storage.Invocation;
import org.pollinglab.testbed.storage.Provenance;

/** A run keeps other people's methods, and says what made it. */
@DisabledOnOs(OS.WINDOWS)
class ProvenanceTest {
    /** Its name is one that a predictions file would take apart. */
    private static final String SCRIPT =
            "NR == 1 {print \"case,queue,=a_sd:mean\"} NR > 1 {print $1 \",\" $2 \",\" 9 * $4}";

    @TempDir
    Path directory;

    private Path plan;
    private String program;

    @BeforeEach
    void write() {
        plan = Scratch.write(directory, "plan.yaml", "grid: {queues: 2, load: [0.2, 0.4, 0.6]}");
        program = "awk -F, -f '" + Scratch.write(directory, "my script.awk", SCRIPT) + "'";
    }

    @Test
    @Tag("long")
    void mergeReportAndResumingKeepAMethodWithoutItsProgram() throws IOException {
        Path run = directory.resolve("run");
        Map<String, String> given =
                standing(Cli.run("testbed", plan, "--out", run, "--program", program, "--format", "csv"));
        String limits = Scratch.read(run.resolve("limits.csv"));
        for (int shard = 1; shard <= 2; shard++) {
            runShard(shard);
        }
        Files.delete(directory.resolve("my script.awk"));
        Files.delete(run.resolve("waits.csv"));
        Path merged = directory.resolve("merged");

        assertThat(standing(Cli.run("testbed", plan, "--out", run, "--format", "csv")))
                .isEqualTo(given);
        assertThat(standing(Cli.run(
                        "merge", directory.resolve("s1"), directory.resolve("s2"), "--out", merged, "--format", "csv")))
                .isEqualTo(given);
        assertThat(standing(Cli.run("report", merged, "--format", "csv"))).isEqualTo(given);
        assertThat(Scratch.read(merged.resolve("limits.csv"))).isEqualTo(limits).contains("deviation,kept\n'=a_sd,");
        assertThat(Provenance.in(merged).commands())
                .extracting(command -> command.command().split(" ", -1)[1])
                .containsExactly("testbed", "testbed", "merge", "report");
    }

    @Test
    void twoVersionsOfAScriptAreNotRankedAsOne() {
        for (int shard = 1; shard <= 2; shard++) {
            Scratch.write(directory, "my script.awk", SCRIPT.replace("9", "" + shard));
            runShard(shard);
        }

        Cli merged = Cli.run("merge", directory.resolve("s1"), directory.resolve("s2"), "--out", directory.resolve("m"))
                .succeeded();

        assertThat(merged.err()).contains("different versions of");
        assertThat(merged.out()).contains("refined").doesNotContain("a_sd");
    }

    @Test
    void aReportNamesItsCommandAndHasFiguresAndTablesForPrint() throws Exception {
        Path run = directory.resolve("run");
        Cli.run("testbed", plan, "--out", run, "--program", program).succeeded();

        Invocation made = Provenance.in(run).commands().get(0);
        assertThat(made.command()).isEqualTo("polling testbed plan.yaml --out ... --program '... my script.awk ...'");
        assertThat(made.version()).isEqualTo(Resources.programVersion());
        assertThat(made.hashes())
                .containsEntry(
                        "my script.awk",
                        HexFormat.of()
                                .formatHex(java.security.MessageDigest.getInstance("SHA-256")
                                        .digest(SCRIPT.getBytes(UTF_8))));
        assertThat(Files.readAllBytes(run.resolve("figures/errors-mean.pdf"))).startsWith("%PDF".getBytes(UTF_8));
        assertThat(Scratch.read(run.resolve("figures/load-mean.svg"))).containsPattern(">=a_sd</text");
        // At load 0.2 the rates are 1, so the script says 9. Takagi's wait is 1.875 service times of 0.1.
        assertThat(Cli.rowsOf(Scratch.read(run.resolve("figures/load-mean.csv"))))
                .filteredOn(row ->
                        row.get("series").endsWith("a_sd") && row.get("load").equals("0.2"))
                .singleElement()
                .satisfies(row ->
                        assertThat(Cli.number(row, "mean absolute error (%)")).isCloseTo(4700, within(1e-6)));
        assertThat(Scratch.read(run.resolve("tables.tex")))
                .containsSubsequence("{tab:a-sd-all-bins}", "2 & 4700.00 & ", "{tab:own-limits}", "{tab:paper-2}");
        byte[] figure = Files.readAllBytes(run.resolve("figures/load-mean.pdf"));
        Cli.run("report", run).succeeded();
        assertThat(run.resolve("figures/load-mean.pdf")).hasBinaryContent(figure);
        assertThat(Cli.run("testbed", plan, "--out", run, "--overwrite")
                        .succeeded()
                        .err())
                .contains("also had '=a_sd', which the new one lacks");
    }

    @Test
    void theJarHoldsEveryExampleAndPlan() throws IOException {
        List<String> listed = Cli.run("example", "--format", "csv").rows().stream()
                .map(row -> row.get("name"))
                .toList();
        Path out = directory.resolve("out");

        listed.forEach(name -> Cli.run("example", name, "--out", out).succeeded());

        try (Stream<Path> examples = Files.list(Path.of("examples"));
                Stream<Path> plans = Files.list(Path.of("testbed"))) {
            assertThat(Stream.concat(examples, plans)
                            .filter(file -> Files.isRegularFile(file)
                                    && !file.toString().matches(".*(index.txt|published.csv)")))
                    .isNotEmpty()
                    .allSatisfy(
                            file -> assertThat(out.resolve(file.getFileName())).hasSameBinaryContentAs(file));
        }
        Scratch.write(out, "shop.csv", "mine");
        Cli.run("example", "shop", "--out", out).refused("exists already");
        Cli.run("example", "treshold").refused("did you mean 'threshold'");
    }

    private void runShard(int number) {
        Path out = directory.resolve("s" + number);
        Cli.run("testbed", plan, "--shard", number + "/2", "--out", out, "--program", program)
                .succeeded();
    }

    private static Map<String, String> standing(Cli result) {
        return result.rows().stream()
                .filter(row -> row.get("method").endsWith("=a_sd"))
                .findFirst()
                .orElseThrow();
    }
}
