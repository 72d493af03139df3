package org.pollinglab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Scratch;

/** A file that is meant for publishing holds no directory, and of a program only its files' names and hashes. */
@DisabledOnOs(OS.WINDOWS)
class PrivacyTest {
    private static final String[] SECRETS = {"client-x", "client x", "KEY=", "hunter2", "--token", "junit"};

    @TempDir
    Path directory;

    @Test
    void aRunAndItsReportsNameNoDirectoryAndNoToken() {
        Scratch.write(
                directory,
                "client x/client-x/model.csv",
                "name,arrival_rate,service_mean,switchover_mean\na,0.2,1,1\n");
        Path plan = Scratch.write(directory, "client x/plan.yaml", "models: [client-x/model.csv]");
        Path run = directory.resolve("client-x-run");
        Path report = directory.resolve("client-x-report");
        Cli.run("testbed", plan, "--out=" + run, "--program", program("print $1 \",\" $2 \",3\""))
                .succeeded();
        Cli.run("score", "--by-class", run, "--out", report).succeeded();
        assertPublic(run);
        assertPublic(report);
        assertThat(Scratch.read(report.resolve("report.html"))).contains("mine.awk", "plan.yaml", "model.csv");
    }

    @Test
    void whatAnEarlierReleaseStoredIsNotPassedOn() {
        Cli.run("report", "src/test/resources/released/1.3.0/reported", "--out", directory)
                .succeeded();
        assertPublic(directory);
        assertThat(Scratch.read(directory.resolve("provenance.json")))
                .contains("polling testbed small.yaml --quick --program '... mine.py ...' --out ...");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "analyze",
                "sweep --values 0.5 --method exact --chart CHART",
                "capacity --limit 9",
                "transient --at 1 --precision 20%",
                "compare OTHER --customers 2000"
            })
    void anAnswerPageNamesNoDirectory(String command) {
        String table = "name,arrival_rate,service_mean,switchover_mean,colour\na,0.2,1,1,red\n";
        Map<String, Path> places = Map.of(
                "CHART",
                directory.resolve("client-x/c.svg"),
                "OTHER",
                Scratch.write(directory, "client-x/model.csv", table));
        List<Object> line = new ArrayList<>();
        Stream.of(command.split(" ")).forEach(word -> line.add(places.containsKey(word) ? places.get(word) : word));
        line.add(1, Scratch.write(directory, "client x/model.csv", table));
        line.addAll(List.of("--format", "html"));
        assertThat(Cli.run(line.toArray()).succeeded().out())
                .contains("model.csv")
                .doesNotContain(SECRETS);
    }

    @Test
    void anAnswerPageHasNothingOfAProgramButItsFile() {
        Cli page = Cli.run(
                "analyze",
                "examples/two-queues.csv",
                "--method",
                "mine",
                "--format",
                "html",
                "--program",
                program("print $1 \",\" $2 \",3\"; print \"9,9,9\""));
        assertThat(page.succeeded().out())
                .contains("the program &#x27;... mine.awk ...&#x27;")
                .doesNotContain(SECRETS);
    }

    private String program(String row) {
        Path script = Scratch.write(
                directory, "client-x/mine.awk", "NR == 1 {print \"case,queue,mine\"} NR > 1 {" + row + "}");
        return "KEY=hunter2 awk -F, -v x=--token -f " + script;
    }

    private static void assertPublic(Path published) {
        assertThat(Scratch.contents(published).keySet())
                .filteredOn(name -> !name.endsWith(".pdf"))
                .isNotEmpty()
                .allSatisfy(name ->
                        assertThat(Scratch.read(published.resolve(name))).doesNotContain(SECRETS));
    }
}
