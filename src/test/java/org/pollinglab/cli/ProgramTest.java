package org.pollinglab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Scratch;
import org.pollinglab.Systems;
import org.pollinglab.model.PollingSystem;

@DisabledOnOs(OS.WINDOWS)
class ProgramTest {
    /** Every wait is twice its queue's arrival rate, and p95 six times. */
    private static final String AWK =
            "awk -F, 'NR == 1 {print \"case,queue,twice,twice:p95\"} NR > 1 {print $1 \",\" $2 \",\" 2 * $4 \",\" 6 * $4}'";

    private static final Path RUN = Path.of("src/test/resources/released/1.0.0/finished");

    @TempDir
    Path directory;

    @Test
    void aProgramAnswersInAnalyzeAndSweep() {
        Path model = Scratch.model(directory, "a.yaml", Systems.a());

        Map<String, String> first = Cli.run(
                        "analyze", model, "--program", AWK, "--method", "twice", "--percentiles", 95, "--format", "csv")
                .rows()
                .get(0);
        List<Map<String, String>> swept = Cli.run(
                        "sweep",
                        model,
                        "--program",
                        AWK,
                        "--method",
                        "twice",
                        "--values",
                        "0.35,0.7",
                        "--chart",
                        directory.resolve("c.svg"),
                        "--format",
                        "csv")
                .rows();

        assertThat(first).containsEntry("mean_wait", "0.14").containsEntry("p95", "0.42");
        assertThat(swept.stream().map(row -> row.get("mean_wait")))
                .containsExactly("0.07", "0.21", "0.42", "0.14", "0.42", "0.84");
    }

    /** Its formula is exact in an M/G/1 queue: 0.5 × 1 / (1 − 0.5). */
    @Test
    void thePythonExampleIsRankedAndHasItsLimitsTested() throws Exception {
        Assumptions.assumeTrue(
                new ProcessBuilder("sh", "-c", "command -v python3").start().waitFor() == 0);
        String example = "python3 examples/predict.py";
        Path single = Scratch.write(directory, "single.csv", "name,arrival_rate,service_mean\nonly,0.5,1");

        Cli result = Cli.run("report", RUN, "--program", example, "--out", directory, "--format", "csv");

        assertThat(result.rows())
                .anySatisfy(row -> assertThat(row)
                        .containsEntry("method", "cycle-plus-work")
                        .containsEntry("failed", "0"));
        assertThat(Scratch.read(directory.resolve("limits.csv")))
                .containsPattern("cycle-plus-work,long switch-overs,[^,]*,true");
        assertThat(Cli.run("analyze", single, "--program", example, "--method", "cycle-plus-work", "--format", "csv")
                        .rows()
                        .get(0))
                .containsEntry("mean_wait", "1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            echo broken >&2; exit 3                 | ended with status 3; it said: broken
            no-such-command                         | ended with status 127
            true                                    | wrote nothing
            echo hello                              | its output
            printf 'case,queue,mine\\n1,1,soon\\n'  | expected a number
            echo hello; echo lost >&2               | it said: lost
            sleep 0; echo thinking >&2; sleep 60    | stopped after 1 s; allow more with --program-timeout; it said: thinking
            yes                                     | far more than
            """)
    @Tag("long")
    void aProgramThatFailsLosesNothing(String command, String cause) {
        Path plan = Scratch.write(directory, "plan.yaml", "grid: {queues: 2, load: 0.5}");
        Path out = directory.resolve("out");

        Cli result = Cli.run(
                "testbed",
                plan,
                "--out",
                out,
                "--program",
                command,
                "--program-timeout",
                command.startsWith("sleep") ? 1 : 60);

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(cause, "The run is stored");
        assertThat(out.resolve("report.html")).exists();
        Cli.run("report", out, "--program", AWK).succeeded();
    }

    @Test
    void aQueuesNameNeverReachesTheShell() {
        Path trap = directory.resolve("sprung");
        Path model =
                Scratch.model(directory, "a.yaml", PollingSystem.of(Systems.poisson("$(touch " + trap + ")", 0.5)));

        Cli.run("analyze", model, "--program", AWK).succeeded();

        assertThat(trap).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"twice.p95", "twice_p95"})
    void aHeadingFromROrMatlabKeepsItsMeasure(String heading) {
        Path model = Scratch.model(directory, "a.yaml", Systems.a());

        assertThat(Cli.run(
                                "analyze",
                                model,
                                "--program",
                                AWK.replace("twice:p95", heading),
                                "--method",
                                "twice",
                                "--percentiles",
                                95,
                                "--format",
                                "csv")
                        .rows()
                        .get(0))
                .containsEntry("p95", "0.42");
    }

    @Test
    @Timeout(60)
    void aProgramEndsWithTheCommandThatStartedIt() throws Exception {
        Path model = Scratch.model(directory, "a.yaml", Systems.a());
        Path id = directory.resolve("id");
        Process command = Cli.process(
                        List.of(),
                        Main.class,
                        "analyze",
                        model.toString(),
                        "--program",
                        "echo $$ > " + id + ".new; sleep 0.2; mv " + id + ".new " + id + "; sleep 600")
                .start();
        while (!Files.exists(id)) {
            Thread.sleep(20);
        }
        ProcessHandle program =
                ProcessHandle.of(Long.parseLong(Scratch.read(id).strip())).orElseThrow();

        command.destroy();
        command.waitFor();

        assertThat(program.isAlive()).isFalse();
    }
}
