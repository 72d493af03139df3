package org.pollinglab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Scratch;
import org.pollinglab.applications.report.TimelineChart;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.render.Page;
import org.pollinglab.simulation.Simulation;

class AnswerPageTest {
    private static final String MODEL = """
            unit: minutes
            queues:
              - {name: "<script>a</script>", arrival: {rate: 0.2}, service: 1, switchover: 1}
              - {name: 'b" onload="x', arrival: {rate: 0.1}, service: 1, switchover: 1}
            """;

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "analyze @ --fill-rate 90%",
                "sweep @ --values 0.3,0.5 --chart OUT.svg",
                "capacity @ --limit 5",
                "capacity @",
                "optimize @ --out OUT.yaml",
                "optimize @ --dynamic --out OUT.yaml",
                "compare @ @",
                "transient @ --until 5"
            })
    void aPageHasItsAnswerAndModelAndKeepsNamesAsText(String command) {
        Path model = Scratch.write(directory, "model.yaml", MODEL);
        String page = Cli.run(Stream.of((command + " --precision 5% --format html").split(" ", -1))
                        .map(word -> word.replace("@", model.toString())
                                .replace("OUT", directory.resolve("out").toString()))
                        .toArray())
                .succeeded()
                .out();

        assertThat(page)
                .startsWith("<!DOCTYPE html>")
                .containsPattern("<p class=\"lead\">[A-Z][^<]{20,}\\.</p>")
                .contains("The model as it was read", "service (min)", "&lt;script&gt;a")
                .doesNotContain("<script", "onload=\"", "\"http");
    }

    @Test
    void aPageHasEveryNoteAndWarning() {
        Path sheet = Scratch.write(
                directory, "sheet.csv", "Product,Demand (per hour),Run time (min),Colour\na,4,10,red\nb,0.1,10,blue\n");

        assertThat(Cli.run("analyze", sheet, "--method", "interpolation", "--format", "html")
                        .out())
                .contains(
                        "Warning: ",
                        "two unbalanced queues",
                        "ignored the extra columns",
                        "is read as arrival_rate",
                        "data:image/svg+xml");
    }

    @Test
    void otherCommandsRefuseItBeforeTheirWork() {
        Cli.run("testbed", "--format", "html", "--out", directory.resolve("run"))
                .refused("--format html is for analyze");
        assertThat(directory.resolve("run")).doesNotExist();
    }

    /** M/M/1 with a mean service of 1 waits ρ/(1 − ρ), which is 1.5 at a load of 0.6. */
    @Test
    void aCapacityIsSaidInDemandAndDrawnAtThatDemand() {
        Path model = Scratch.write(directory, "now.yaml", "queues: [{name: a, arrival: {rate: 0.5}, service: 1}]");
        String page = Cli.run("capacity", model, "--limit", 1.5, "--format", "html")
                .succeeded()
                .out();

        PollingSystem atCapacity = ModelFiles.read(model).withArrivalsScaled(1.2);
        String expected = new Page("")
                .chart(TimelineChart.ofCycles(Simulation.of(atCapacity)).under("At capacity, with 20% more demand"))
                .html();
        assertThat(page)
                .contains("The limits hold with up to 20% more demand", "Times are in the file&#x27;s own unit");
        assertThat(textsOfChart(page))
                .contains("At capacity, with 20% more demand.")
                .isEqualTo(textsOfChart(expected));
    }

    /** The title, the labels and the ticks of a page's first chart. */
    private static List<String> textsOfChart(String page) {
        String encoded = Pattern.compile("<img [^>]*base64,([^\"]*)")
                .matcher(page)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        String svg = new String(Base64.getDecoder().decode(encoded), StandardCharsets.UTF_8);
        return Pattern.compile(">([^<>]+)</text")
                .matcher(svg)
                .results()
                .map(text -> text.group(1))
                .toList();
    }

    @Test
    void anOptimisationStartsWithTheOrderToUse() {
        Path model = Scratch.write(directory, "ring.yaml", """
       queues:
         - {name: a, arrival: {rate: 0.1}, service: 1}
         - {name: b, arrival: {rate: 0.1}, service: 1}
         - {name: c, arrival: {rate: 0.1}, service: 1}
       changeover: {a: {b: 9, c: 1}, b: {a: 1, c: 9}, c: {a: 9, b: 1}}
       """);

        assertThat(Cli.run("optimize", model, "--out", directory.resolve("best.yaml"), "--format", "html")
                        .succeeded()
                        .out())
                .contains(
                        "<p class=\"lead\">Use the order a, c, b. Against the present design, the mean wait of all customers falls",
                        "alt=\"The best design.");
    }

    @Test
    void everyBacklogIsListedAndTheSlowestComesFirst() {
        String rows = IntStream.range(0, 11)
                .mapToObj(queue -> "q" + queue + ",0.001,1,1,5\n")
                .collect(Collectors.joining());
        Path sheet = Scratch.write(
                directory, "backlogs.csv", "name,arrival_rate,service_mean,switchover_mean,initial\n" + rows);

        String text = Cli.run("transient", sheet, "--at", 300, "--customers", 10_000)
                .succeeded()
                .out();

        assertThat(text).startsWith("The backlog of 5 at queue 'q10', the slowest of 11, is first cleared");
        assertThat(text.lines().filter(line -> line.matches("q\\d+ +5 +100.00% .*")))
                .hasSize(11);
    }

    /** Under 1-limited service a queue needs ρ + λS below 1. That is 0.6 + 0.3 × 2 here, and 0.2 + 0.1 × 2 at the lower load. */
    @Test
    @Tag("long")
    void aReportOfPoliciesNamesItsWinnerWeightsAndSystems() {
        Path plan = Scratch.write(directory, "plan.yaml", """
       grid: {queues: 2, load: [0.2, 0.6], switchover_ratio: 1}
       weights: [3, 1]
       policies:
         one-each: {discipline: 1-limited}
         all: {discipline: exhaustive}
       """);
        Cli.run("testbed", plan, "--precision", "5%", "--out", directory.resolve("run"))
                .succeeded();

        assertThat(Scratch.read(directory.resolve("run/report.html")).replace("&#x27;", "'"))
                .contains(
                        "<p class=\"lead\">The policy 'all' ranks first",
                        "under 'one-each' on 1 of 2 systems",
                        "weighted by 3, 1, in the order of the queues",
                        "The systems",
                        "unstable under",
                        "All have queues 2")
                .doesNotContainIgnoringCase("the explorer");
    }
}
