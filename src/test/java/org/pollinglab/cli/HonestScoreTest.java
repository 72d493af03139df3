package org.pollinglab.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Scratch;

/** A stored run is what was computed, and a score on it cannot flatter. */
@DisabledOnOs(OS.WINDOWS)
class HonestScoreTest {
    private static final Path RELEASED = Path.of("src/test/resources/released/1.3.0/reported");
    private static final String CONSTANT = "NR == 1 {print \"case,queue,mine\"} NR > 1 {print $1 \",\" $2 \",3\"}";

    @TempDir
    static Path shared;

    @TempDir
    Path directory;

    private static Path plan;
    private static Path run;

    @BeforeAll
    static void runOnce() {
        plan = Scratch.write(shared, "plan.yaml", "grid: {queues: 2, load: [0.2, 0.6], scv_switchover: [0, 1]}");
        run = shared.resolve("run");
        Cli.run("testbed", plan, "--out", run, "--program", "awk -F, -f " + Scratch.write(shared, "mine.awk", CONSTANT))
                .succeeded();
    }

    @ParameterizedTest
    @CsvSource({
        "waits.csv, 0.1375, 0.1376",
        "run.json, '\"seed\": 1', '\"seed\": 2'",
        "systems.csv, exponential, erlang",
        "outside-predictions.csv, '4,2,3', '4,2,1'",
        "outside-limits.csv, mine, yours"
    })
    void anEditedRunIsRefused(String name, String stored, String edited) {
        change(run, name, text -> text.replace(stored, edited));
        Cli.run("score", directory).refused(name, "changed");
    }

    @Test
    void aCheckoutOnWindowsOpensAndCanBeReportedAgain() {
        Scratch.contents(Scratch.copy(run, directory)).keySet().stream()
                .filter(name -> !name.endsWith(".pdf"))
                .forEach(name -> Scratch.write(
                        directory, name, Scratch.read(directory.resolve(name)).replace("\n", "\r\n")));
        assertThat(Cli.run("report", directory).succeeded().out()).contains("mine");
    }

    @Test
    void aRunWithoutChecksumsIsCheckedAgainstItsPlan() {
        change(RELEASED, "run.json", text -> text.replace("\"scv_service\": [ 1.0 ]", "\"scv_service\": [ 4.0 ]"));
        Cli.run("score", directory).refused("waits.csv", "scv_service", "does not match the plan");
        change(RELEASED, "outside-predictions.csv", text -> text.substring(0, text.lastIndexOf("mine")));
        Cli.run("score", directory).refused("outside-predictions.csv", "cut short");
    }

    @Test
    void aRunWithoutChecksumsMayHaveDecimalCommas() {
        change(RELEASED, "waits.csv", text -> text.replace(',', ';').replace('.', ','));
        assertThat(standing(Cli.run("score", directory, "--where", "scv_arrival=1", "--format", "csv"), "refined"))
                .satisfies(row -> assertThat(Cli.number(row, "worst_error")).isLessThan(1e-9));
    }

    @Test
    void readingAFinishedRunNeedsNoLock() throws IOException {
        try (var channel = FileChannel.open(run.resolve(".lock"), StandardOpenOption.WRITE)) {
            assertThat(channel.lock().isValid()).isTrue();
            Cli.run("score", run).succeeded();
        }
    }

    @Test
    void aMethodThatLeavesOutWaitsHasNoRankAndNoCellEvenWhenItIsShownAlone() {
        Path easy = Scratch.write(
                directory, "easy.csv", "case,queue,easy\n1,1,0.1375\n1,2,0.1375\n2,1,0.1875\n2,2,0.1875\n3,1,NaN\n");
        Path out = directory.resolve("out");
        Cli score = Cli.run("score", run, easy, "--only", "easy", "--out", out, "--format", "csv");
        assertThat(standing(score, "easy"))
                .containsEntry("rank", "")
                .containsEntry("failed", "4")
                .containsEntry("mean_error", "");
        assertThat(score.err())
                .contains(
                        "easy is not ranked: it gave a prediction that is not a finite number for 1 of the 8 waits, in case 3; it gave no prediction for 3 of the 8 waits, in cases 3, 4");
        assertThat(Cli.rowsOf(Scratch.read(out.resolve("tables.csv"))))
                .filteredOn(cell -> cell.get("table").startsWith("easy")
                        && !cell.get("value").isEmpty())
                .extracting(cell -> cell.get("column"))
                .containsOnly("0.2");
        assertThat(Scratch.read(out.resolve("tables.tex"))).doesNotContain("limits");
    }

    @Test
    void theOnlyMethodForSomeSystemsCannotChooseAmongThem() {
        Path uncovered = Scratch.write(directory, "plan.yaml", "grid: {queues: 1, load: [0.2, 0.4], buffer: 5}");
        Path out = directory.resolve("out");
        Cli.run("testbed", uncovered, "--precision", "5%", "--out", out).succeeded();
        Cli score = Cli.run(
                "score", out, Scratch.write(directory, "easy.csv", "case,queue,easy\n1,1,0.25\n"), "--format", "csv");
        assertThat(standing(score, "easy")).containsEntry("rank", "").containsEntry("failed", "1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"BEGIN {exit 1}", "NR == 1 {print \"case,queue,renamed\"}"})
    void theAnswersOfCodeThatHasChangedAreDropped(String script) {
        Path copy = Scratch.copy(run, directory.resolve("run"));
        Cli.run(
                "testbed",
                plan,
                "--out",
                copy,
                "--program",
                "awk -F, -f " + Scratch.write(directory, "mine.awk", script));
        assertThat(Cli.run("report", copy, "--format", "csv").rows())
                .extracting(row -> row.get("method"))
                .contains("refined")
                .doesNotContain("mine");
    }

    @Test
    void aFamilyThatSystemsCsvShowsCanBeSelected() {
        assertThat(standing(
                        Cli.run(
                                "score",
                                RELEASED,
                                "--where",
                                "arrival_distribution=hyperexponential",
                                "--format",
                                "csv"),
                        "refined"))
                .containsEntry("waits", "4");
    }

    @Test
    void whatIsTooLargeIsRefusedBeforeAnyWork() {
        Cli.run(
                        "testbed",
                        Scratch.write(directory, "many.yaml", "sample: {count: 100000, queues: 1000, load: 0.5}"),
                        "--check")
                .refused("at most 100,000 systems");
        Cli.run(
                        "testbed",
                        Scratch.write(
                                directory, "heap.yaml", "sample: {count: 5000, queues: 100, load: 0.5, route: random}"),
                        "--check")
                .refused("MB of memory");
        Cli.run("stress", plan, "--method", "refined", "--screen", 2_000_000_000)
                .refused("--screen takes at most");
        String columns =
                IntStream.range(0, 5000).mapToObj(column -> "m" + column).collect(joining(","));
        Cli.run("score", run, Scratch.write(directory, "wide.csv", "case,queue," + columns + "\n"))
                .refused("limit");
    }

    /** Lays a copy of a run in the test's directory, with one file changed. */
    private void change(Path source, String name, UnaryOperator<String> edit) {
        String stored = Scratch.read(Scratch.copy(source, directory).resolve(name));
        assertThat(edit.apply(stored)).isNotEqualTo(stored);
        Scratch.write(directory, name, edit.apply(stored));
    }

    private static Map<String, String> standing(Cli result, String method) {
        return result.rows().stream()
                .filter(row -> row.get("method").equals(method))
                .findFirst()
                .orElseThrow();
    }
}
