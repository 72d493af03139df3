package org.pollinglab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pollinglab.Models;
import org.pollinglab.Scratch;
import org.pollinglab.Systems;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;

class AnalyzeTest {
    @TempDir
    Path directory;

    @Test
    void byDefaultTheFormulasStandBesideTheTruth() {
        Path model = model(Systems.a());
        List<Map<String, String>> rows =
                Cli.run("analyze", model, "--format", "csv").rows();
        Map<String, String> exact = rows.get(2);

        assertThat(exact.keySet()).startsWith("model", "queue", "method", "mean_wait", "half_width");
        assertThat(rows.subList(0, 3))
                .extracting(row -> row.get("method"))
                .containsExactly("interpolation", "refined", "exact");
        assertThat(exact)
                .containsEntry("model", model.toString())
                .containsEntry("queue", "a")
                .containsEntry("half_width", "");
        assertThat(Stream.of("mean_wait", "time_in_system", "queue_length", "load", "cycle_time", "overall_mean_wait")
                        .mapToDouble(column -> Cli.number(exact, column))
                        .toArray())
                .containsExactly(
                        new double[] {
                            8.4837347,
                            9.4837347,
                            0.07 * 8.4837347,
                            0.07,
                            10,
                            0.1 * 8.4837347 + 0.3 * 7.3124454 + 0.6 * 5.3020437
                        },
                        within(1e-7));
        assertThat(Cli.number(rows.get(0), "error"))
                .isCloseTo(Cli.number(rows.get(0), "mean_wait") / 8.4837347 - 1, within(1e-7));
    }

    @Test
    void explainsTheFitAndTheConstants() {
        Cli result = Cli.run(
                        "analyze",
                        model(Systems.withArrivalScv(Systems.a(), 3)),
                        "--method",
                        "interpolation",
                        "--explain")
                .succeeded();

        assertThat(result.out()).contains("hyperexponential", "probability 0.85355", "0.11666667", "-0.066666667");
        assertThat(result.err()).contains("weak for an SCV above 2", "no bound");
    }

    @Test
    void percentilesAreSimulatedIfThatIsAskedFor() {
        Path model = model(PollingSystem.of(Systems.poisson("only", 0.5).switchover(Distribution.ZERO)));
        Map<String, String> row = Cli.run(
                        "analyze", model, "--percentiles", "95,99.9", "--method", "simulation", "--format", "csv")
                .rows()
                .get(0);

        assertThat(row).containsKeys("sd_wait", "p99.9");
        assertThat(Cli.number(row, "p95_half_width")).isLessThan(0.1);
        assertThat(Cli.number(row, "p95")).isCloseTo(2 * Math.log(10), within(2 * Cli.number(row, "p95_half_width")));
    }

    @Test
    void aMethodThatDoesNotCoverAModelSaysWhy() {
        Path limited = model(Systems.symmetric(3, 0.1, Discipline.DECREMENTING));
        Cli byDefault =
                Cli.run("analyze", limited, "--customers", "1e5", "--verbose").succeeded();

        assertThat(byDefault.out()).contains("simulation").doesNotContain("interpolation");
        assertThat(byDefault.err())
                .contains(
                        "no answer from interpolation",
                        "it needs exhaustive, gated, limited, branching or globally-gated service",
                        "decrementing");
        Cli.run("analyze", model(Systems.withArrivalScv(Systems.a(), 2)), "--method", "exact")
                .refused("needs Poisson arrivals");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --precision 1                  | ambiguous
            --precision 0%                 | above 0
            --precision 1% --customers 100 | not both
            --customers 1.5                | whole number
            --threads 0                    | whole number
            --method simulaton             | did you mean 'simulation'
            --format latex                 | only for the command table
            --format docx                  | table, csv, json, html
            --explane                      | did you mean --explain
            --percentiles 100              | below 100
            --chart waits.eps              | .svg, .pdf or .png
            absent.yaml                    | absent.yaml
            """)
    void aBadArgumentIsRefused(String arguments, String cause) {
        Cli.run(Stream.concat(Stream.of("analyze", model(Systems.a())), Arrays.stream(arguments.split(" ")))
                        .toArray())
                .refused(cause);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    @Tag("long")
    void theFormulasComeFirstAndAnInterruptGivesWhatThereIs() throws Exception {
        Process analysis = Cli.process(
                        List.of(),
                        Main.class,
                        "analyze",
                        model(Systems.withArrivalScv(Systems.a(), 2)).toString(),
                        "--precision",
                        "0.001%")
                .redirectErrorStream(true)
                .start();
        var printed = new StringBuilder();
        try (BufferedReader lines = analysis.inputReader()) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                printed.append(line).append('\n');
                if (line.endsWith(" left")) {
                    // Java treats this signal as it does Ctrl-C.
                    analysis.toHandle().destroy();
                }
            }
        }

        assertThat(printed)
                .containsSubsequence("refined", "customers, about", "was interrupted", "simulation", "Simulated");
        assertThat(analysis.waitFor()).isNotZero();
    }

    @Test
    void anInfiniteFigureIsNoMissingOne() {
        Path model = model(PollingSystem.of(Systems.poisson("a", 0.3).service(Distribution.pareto(1, 2.8))));

        assertThat(Cli.run("analyze", model, "--percentiles", 95, "--customers", "1e4", "--format", "json")
                        .out())
                .contains("\"sd_wait\": 1E+999");
    }

    @Test
    void aStackTraceNeedsDebug() {
        assertThat(Cli.run("analyze", "absent.yaml", "--debug").err()).contains("\tat org.pollinglab");
    }

    @Test
    void oddNamesStayTextInEveryFormat() {
        Path model = model(PollingSystem.of(
                Systems.poisson("=1+1", 0.1), Systems.poisson("<b>", 0.1), Systems.poisson("a_b%", 0.1)));
        Path timeline = directory.resolve("timeline.svg");
        Path tails = directory.resolve("tails.svg");

        assertThat(Cli.run(
                                "analyze",
                                model,
                                "--format",
                                "csv",
                                "--timeline",
                                timeline,
                                "--chart",
                                tails,
                                "--customers",
                                500)
                        .rows())
                .extracting(row -> row.get("queue"))
                .contains("'=1+1", "<b>", "a_b%");
        assertThat(Cli.run("analyze", model, "--format", "json").out())
                .contains("\"queue\": \"=1+1\"", "\"half_width\": null");
        assertThat(List.of(timeline, tails))
                .allSatisfy(chart ->
                        assertThat(Scratch.read(chart)).contains("&lt;b&gt;").doesNotContain("<b>"));
    }

    @Test
    void aSweepSkipsUnstablePointsAndDrawsTheRest() {
        Path chart = directory.resolve("sweep.png");
        Cli result = Cli.run(
                "sweep",
                model(Systems.a()),
                "--vary",
                "c.arrival_rate",
                "--values",
                "0.42,0.9",
                "--method",
                "exact,simulation",
                "--chart",
                chart,
                "--format",
                "csv");

        assertThat(result.rows())
                .hasSize(6)
                .allSatisfy(row -> assertThat(row.get("half_width").isEmpty())
                        .isEqualTo(row.get("method").equals("exact")));
        assertThat(result.rows().get(0).get("mean_wait")).startsWith("8.483734");
        assertThat(result.err()).contains("at c.arrival_rate 0.9", "unstable");
        assertThat(chart).isNotEmptyFile();
    }

    @Test
    void aFileThatItsUserMayHaveEditedIsNotReplacedUnasked() {
        Path mine = Scratch.write(directory, "mine.xlsx", "my work");

        Cli.run("workbook", model(Systems.a()), "--out", mine).refused("--overwrite");
        assertThat(mine).hasContent("my work");
        Cli.run("workbook", model(Systems.a()), "--out", mine, "--overwrite").succeeded();
        assertThat(ModelFiles.read(mine)).isEqualTo(Systems.a());
    }

    private Path model(PollingSystem system) {
        return Scratch.model(directory, "model.yaml", system);
    }

    /** In M/M/1, p95 is ln(20 ρ) / (1 − ρ), which is 2 ln 10 at load 1/2. */
    @Test
    void everyPlanningCommandTakesAMeasure() {
        Path single = Scratch.write(directory, "single.csv", "name,arrival_rate,service_mean\nonly,0.25,1");
        double p95 = 2 * Math.log(10);

        Map<String, String> swept = Cli.run(
                        "sweep",
                        single,
                        "--measure",
                        "p95",
                        "--values",
                        0.5,
                        "--method",
                        "exact",
                        "--chart",
                        directory.resolve("c.svg"),
                        "--format",
                        "csv")
                .rows()
                .get(0);
        Map<String, String> capacity = Cli.run(
                        "capacity", single, "--measure", "p95", "--limit", p95, "--format", "csv")
                .rows()
                .get(0);
        List<Map<String, String>> analysed = Cli.run(
                        "analyze", single, "--percentiles", 95, "--method", "exact", "--format", "csv")
                .rows();
        List<Map<String, String>> designs = Cli.run(
                        "optimize",
                        Scratch.model(directory, "gated.yaml", Systems.gated(Systems.a())),
                        "--measure",
                        "p95",
                        "--out",
                        directory.resolve("best.yaml"),
                        "--format",
                        "csv")
                .rows();

        assertThat(Cli.number(swept, "p95")).isCloseTo(p95, within(1e-3));
        assertThat(Cli.number(capacity, "factor")).isCloseTo(2, within(1e-3));
        assertThat(analysed)
                .singleElement()
                .satisfies(row -> assertThat(Cli.number(row, "p95")).isCloseTo(Math.log(5) / 0.75, within(1e-3)));
        assertThat(Cli.number(designs.get(0), "p95") - Cli.number(designs.get(1), "p95"))
                .isCloseTo(Cli.number(designs.get(1), "gain"), within(1e-9))
                .isPositive();
    }

    @Test
    void oneRefusedFileDoesNotCostTheOthersTheirResults() {
        Cli run =
                Cli.run("analyze", "missing.yaml", "examples/two-queues.csv", "--method", "refined", "--format", "csv");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("polling: missing.yaml");
        assertThat(Cli.rowsOf(run.out())).hasSize(2);
    }

    @Test
    void percentilesThatAreKnownExactlyAreNotSimulated() {
        assertThat(Cli.run(
                                "analyze",
                                Scratch.model(directory, "b.yaml", Models.b("")),
                                "--percentiles",
                                95,
                                "--format",
                                "csv")
                        .rows())
                .extracting(row -> row.get("method"))
                .contains("exact")
                .doesNotContain("simulation");
    }

    @Test
    void manyQueuesStartWithTheWorstInAReadableUnit() {
        String queue = "{arrival: {rate: 1e-5}, service: 10, switchover: {mean: 11232, scv: 0}}, ";
        Path model = Scratch.write(directory, "slow.yaml", "{unit: seconds, queues: [" + queue.repeat(5) + "]}");

        assertThat(Cli.run("analyze", model).succeeded().out())
                .startsWith("The longest mean wait is at queue 'q")
                .contains(": 7.80", " h, by exact", "mean wait (h)");
    }
}
