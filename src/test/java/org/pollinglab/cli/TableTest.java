package org.pollinglab.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pollinglab.Scratch;

/** The command table, on a small run whose cells are worked out here from its waits.csv. */
class TableTest {
    @TempDir
    static Path directory;

    private static Path run;
    private static Path report;
    private static List<Map<String, String>> waits;

    /** The method "high" predicts 3% too much at every queue. */
    @BeforeAll
    static void runAndScore() {
        Path plan = Scratch.write(
                directory,
                "plan.yaml",
                "grid: {discipline: [exhaustive, gated], queues: [2, 3], load: [0.3, 0.7], scv_arrival: [0.75, 2], imbalance_arrival: 4}");
        run = directory.resolve("run");
        report = directory.resolve("report");
        Cli.run("testbed", plan, "--truth", "numerical", "--out", run).succeeded();
        waits = Cli.rowsOf(Scratch.read(run.resolve("waits.csv")));
        String high = waits.stream()
                .map(row -> row.get("case") + "," + row.get("queue") + "," + 1.03 * Cli.number(row, "mean_wait") + "\n")
                .collect(joining("", "case,queue,high\n", ""));
        Cli.run("score", run, Scratch.write(directory, "high.csv", high), "--out", report)
                .succeeded();
    }

    @ParameterizedTest
    @CsvSource({
        "3a, exhaustive, load, interpolation",
        "8(b), gated, scv_arrival, two-moment",
        "5a, exhaustive, load, heavy-traffic"
    })
    void aCellIsTheMeanErrorOfItsWaits(String table, String discipline, String key, String method) {
        assertThat(Cli.run("table", run, table, "--method", method, "--format", "csv")
                        .rows())
                .hasSize(4)
                .allSatisfy(cell -> {
                    double[] errors = waits.stream()
                            .filter(row -> row.get("discipline").equals(discipline)
                                    && row.get("queues").equals(cell.get("queues"))
                                    && row.get(key).equals(cell.get("column")))
                            .mapToDouble(row -> Math.abs(error(row, method)))
                            .toArray();
                    assertThat(Cli.number(cell, "value")).isCloseTo(StatUtils.mean(errors), within(1e-8));
                    assertThat(cell)
                            .containsEntry("waits", String.valueOf(errors.length))
                            .containsEntry("method", method);
                });
    }

    @Test
    void aTableOfOnesOwnTakesAnyKeyAndKeepsTheSigns() {
        assertThat(Cli.run("table", run, "--by", "discipline", "--signed", "--where", "queues=3", "--format", "csv")
                        .rows())
                .hasSize(2)
                .allSatisfy(cell -> assertThat(Cli.number(cell, "value"))
                        .isCloseTo(
                                waits.stream()
                                        .filter(row -> row.get("queues").equals("3")
                                                && row.get("discipline").equals(cell.get("column")))
                                        .mapToDouble(row -> error(row, "interpolation"))
                                        .average()
                                        .orElseThrow(),
                                within(1e-8)));
    }

    @Test
    void aMethodThatAReportKeepsGetsAnyTable() {
        assertThat(Cli.run("table", report, "2", "--method", "high", "--bins", "1,2,5", "--format", "csv")
                        .rows())
                .hasSize(8)
                .allSatisfy(cell -> assertThat(Cli.number(cell, "value"))
                        .isEqualTo(cell.get("column").equals("2-5") ? 100 : 0));
        assertThat(Cli.run("table", report, "8b", "--method", "high", "--format", "latex")
                        .succeeded()
                        .out())
                .contains("\\label{tab:high-8b}", "3.00 (", "closed form is in brackets");
        assertThat(Cli.run("table", report, "7", "--method", "high,refined", "--format", "markdown")
                        .succeeded()
                        .out())
                .contains("| high |", "| refined |", "| interpolation |");
    }

    @Test
    void aReportHasThePapersWholeSetForAUsersMethodAndExportsEveryTable() {
        String latex = Scratch.read(report.resolve("tables.tex"));
        String page = Scratch.read(report.resolve("report.html"));

        assertThat(latex)
                .contains(Stream.of("2", "3a", "3b", "3c", "7", "8a", "8b", "8c")
                        .map(id -> "{tab:high-" + id + "}")
                        .toList());
        assertThat(Scratch.read(report.resolve("tables.md"))
                        .lines()
                        .filter(line -> line.startsWith("## "))
                        .count())
                .isGreaterThanOrEqualTo(page.split("<thead>", -1).length - 1);
        assertThat(page)
                .contains(
                        "Tables 2–8",
                        "The imbalance of arrivals is",
                        "The method light-traffic is",
                        "polling analyze worst/case-");
    }

    @Test
    @Tag("long")
    void thePapersTableStandsBesideItsPublishedCells() {
        List<Map<String, String>> cells =
                Cli.run("table", "results/paper", "3a", "--format", "csv").rows();

        assertThat(cells)
                .hasSize(24)
                .filteredOn(cell -> !cell.get("column").equals("0.99"))
                .allSatisfy(cell ->
                        assertThat(Cli.number(cell, "value")).isCloseTo(Cli.number(cell, "published"), within(0.05)));
    }

    @Test
    void withoutANameItListsTheTables() {
        assertThat(Cli.run("table", run, "--format", "csv").rows())
                .extracting(row -> row.get("table"))
                .hasSize(14)
                .contains("2", "8c");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "9 | the paper has no table '9'",
                "4 | no such cases",
                "2 --method mine | unknown method",
                "--by lode | 'load'",
                "2 --bins 5,2 | must rise",
                "2 --measure p95 | its measures are"
            })
    void badInputIsRefused(String arguments, String reason) {
        Cli.run(Stream.concat(Stream.of("table", run), Stream.of(arguments.split(" ", -1)))
                        .toArray())
                .refused(reason);
    }

    private static double error(Map<String, String> row, String method) {
        return 100 * (Cli.number(row, method) / Cli.number(row, "mean_wait") - 1);
    }
}
