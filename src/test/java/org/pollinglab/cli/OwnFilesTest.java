package org.pollinglab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Scratch;

/** A command replaces or deletes only what the product itself wrote. */
class OwnFilesTest {
    private static final Path RELEASED = Path.of("src/test/resources/released/1.3.0");
    private static final String MINE = "the user's own work\n";

    @TempDir
    static Path shared;

    @TempDir
    Path directory;

    private static Path plan;
    private static Path run;

    @BeforeAll
    static void runOnce() {
        plan = Scratch.write(shared, "plan.yaml", "grid: {queues: 2, load: [0.2, 0.6]}");
        run = shared.resolve("run");
        Cli.run("testbed", plan, "--out", run).succeeded();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"tables.tex", "report.html", "provenance.json", "figures/load-mean.pdf", "worst/case-1.yaml"})
    void aReportLeavesADirectoryWithAFileOfTheUsersAsItWas(String name) {
        Scratch.write(directory, name, MINE);
        Map<String, String> before = Scratch.contents(directory);
        Cli.run("report", run, "--out", directory).refused(name, "did not write", "--out");
        assertThat(Scratch.contents(directory)).isEqualTo(before);
    }

    @Test
    void aFileThatTheUserHasEditedIsTheirs() {
        Path tables = Scratch.copy(run, directory).resolve("tables.tex");
        String edited = Scratch.read(tables) + "% polished\n";
        Scratch.write(directory, "tables.tex", edited);
        Cli.run("report", directory).refused("tables.tex", "changed since");
        Cli.run("testbed", plan, "--out", directory, "--overwrite").refused("tables.tex");
        assertThat(tables).hasContent(edited);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void overwritingDeletesOnlyWhatTheOldRunWrote(boolean isOfEarlierRelease) {
        Scratch.copy(isOfEarlierRelease ? RELEASED.resolve("reported") : run, directory);
        List<Path> mine = Stream.of(
                        "figures/figure-3.pdf", "figures/load-data.csv", "worst/case-77.yaml", "policies.csv")
                .map(name -> Scratch.write(directory, name, MINE))
                .toList();
        Path other = Scratch.write(shared, "other.yaml", "grid: {queues: 3, load: 0.5}");
        Cli.run("testbed", other, "--out", directory, "--overwrite").succeeded();
        assertThat(mine).allSatisfy(file -> assertThat(file).hasContent(MINE));
        assertThat(Scratch.contents(directory))
                .containsKey("worst/case-1.yaml")
                .doesNotContainKeys("worst/case-2.yaml", "outside-predictions.csv");
        Cli.run("report", directory).succeeded();
    }

    @Test
    void theOldRunStaysUntilItsReplacementIsWhole() throws IOException {
        List<Path> shards = List.of(directory.resolve("a"), directory.resolve("b"));
        for (int shard = 1; shard <= 2; shard++) {
            Cli.run("testbed", plan, "--shard", shard + "/2", "--out", shards.get(shard - 1))
                    .succeeded();
        }
        Map<String, String> before = Scratch.contents(shards.get(0));
        Path obstacle = Scratch.write(shards.get(0), ".report.html.partial/full", "");
        Object[] merge = {"merge", shards.get(0), shards.get(1), "--out", shards.get(0), "--overwrite"};
        assertThat(Cli.run(merge).status()).isEqualTo(1);
        assertThat(Scratch.contents(shards.get(0))).isEqualTo(before);
        Files.delete(obstacle);
        Cli.run(merge).succeeded();
        assertThat(shards.get(0).resolve("waits.csv")).hasSameBinaryContentAs(run.resolve("waits.csv"));
    }

    @Test
    void anInterruptedRunGoesOnUnderOverwriteAndReplacesNothingWithoutIt() throws IOException {
        Scratch.copy(run, directory);
        Path obstacle = Scratch.write(directory, ".systems.csv.partial/full", "");
        assertThat(Cli.run("testbed", plan, "--seed", 2, "--out", directory, "--overwrite")
                        .status())
                .isEqualTo(1);
        Files.delete(obstacle);
        Cli.run("testbed", plan, "--seed", 2, "--out", directory).refused("seed 1, not 2");
        assertThat(Cli.run("testbed", plan, "--seed", 2, "--out", directory, "--overwrite")
                        .succeeded()
                        .err())
                .contains("2 of 2 cases are already stored");
    }

    @Test
    void aJournalOfTheUsersIsNeitherAddedToNorDeleted() {
        Path journal = Scratch.write(directory, "new/journal.txt", MINE);
        Cli.run("testbed", plan, "--out", journal.getParent()).refused("journal.txt");
        Path later = Scratch.write(Scratch.copy(run, directory.resolve("finished")), "journal.txt", MINE);
        Cli.run("testbed", plan, "--out", later.getParent()).succeeded();
        assertThat(List.of(journal, later)).allSatisfy(file -> assertThat(file).hasContent(MINE));
    }

    @Test
    void theSameCommandWorksAgainInADirectoryOfAnEarlierRelease() {
        Path reported = Scratch.copy(RELEASED.resolve("reported"), directory.resolve("reported"));
        Cli.run("testbed", RELEASED.resolve("client-x/small.yaml"), "--quick", "--out", reported)
                .succeeded();
        assertThat(Cli.run("report", reported).succeeded().out()).contains("mine");
        assertThat(reported.resolve("waits.csv")).hasSameBinaryContentAs(RELEASED.resolve("reported/waits.csv"));
    }

    @Test
    void aSearchKeepsTheUsersModelsAndGoesOnInADirectoryOfAnEarlierRelease() {
        Scratch.copy(RELEASED.resolve("stressed"), directory);
        Path mine = Scratch.write(directory, "worst/below-7.yaml", MINE);
        Object[] stress = {
            "stress",
            RELEASED.resolve("ranges.yaml"),
            "--method",
            "interpolation",
            "--screen",
            50,
            "--out",
            directory,
            "--overwrite"
        };
        Cli.run(stress).succeeded();
        assertThat(mine).hasContent(MINE);
        Scratch.write(directory, "stress.md", MINE);
        Cli.run(stress).refused("stress.md");
    }

    @Test
    void theReportOfAnotherRunKeepsItsAnswers() {
        Cli.run("report", RELEASED.resolve("reported"), "--out", directory).succeeded();
        Map<String, String> before = Scratch.contents(directory);
        Cli.run("report", run, "--out", directory).refused("the report of another run", "mine");
        assertThat(Scratch.contents(directory)).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"svg", "pdf", "png"})
    void aChartReplacesOnlyAChart(String format) throws IOException {
        Path thesis = Scratch.write(directory, "thesis." + format, MINE);
        Path earlier = Files.copy(RELEASED.resolve("chart." + format), directory.resolve("chart." + format));
        sweep(thesis, 0.5).refused("thesis." + format, "did not write");
        assertThat(thesis).hasContent(MINE);
        sweep(earlier, 0.5).succeeded();
        sweep(earlier, 0.6).succeeded();
        Files.writeString(earlier, "\n", StandardOpenOption.APPEND);
        sweep(earlier, 0.7).refused("changed since");
    }

    @Test
    void aWorkbookCanBeWrittenTwiceButNeverOverItsModel() {
        Path workbook = directory.resolve("book.xlsx");
        for (int time = 0; time < 2; time++) {
            Cli.run("workbook", "examples/two-queues.csv", "--out", workbook).succeeded();
        }
        Cli.run("workbook", workbook, "--out", workbook, "--overwrite").refused("would replace the model");
    }

    private static Cli sweep(Path chart, double load) {
        return Cli.run(
                "sweep",
                "examples/two-queues.csv",
                "--method",
                "interpolation",
                "--values",
                "0.1," + load,
                "--chart",
                chart);
    }
}
