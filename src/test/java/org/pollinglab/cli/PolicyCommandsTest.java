package org.pollinglab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Scratch;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.planning.Method;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.storage.SystemsFile;

/** Policies on the command line: as plug-ins, in sweeps and searches, and in plans. */
class PolicyCommandsTest {
    private static final String QUEUES =
            "queues: [{name: a, arrival: {rate: 0.2}, service: 1, switchover: 1}, {name: b, arrival: {rate: 0.3}, service: 1, switchover: 1%s}]\n";

    private static final String ROUND = """
            import org.pollinglab.policy.*;
            public class Round implements Policy {
                public Action decide(ServerView server) {
                    QueueView here = server.here();
                    return here.waiting() > 0 ? Action.SERVE : Action.moveTo(server.queue((here.position() + 1) % server.size()));
                }
            }
            """;

    @TempDir
    Path directory;

    /** The code is exhaustive cyclic service, whose waits are exact. A 1-limited queue has a saturation of 0.6 + 0.3 × 2. */
    @Test
    void aPlanRanksItsPoliciesAndItsRunOpensWithoutThePlugin() {
        Path plan = write("plan.yaml", """
                grid: {queues: 2, load: [0.2, 0.6]}
                policies:
                  <b>one</b>: {discipline: 1-limited}
                  gate: {discipline: gated}
                  code: {policy: Round}
                """);
        Path run = directory.resolve("run");
        Cli.run("testbed", plan, "--out", run).refused("'Round' is not loaded", "--plugin");

        Cli made = Cli.run(
                "testbed", plan, "--out", run, "--quick", "--plugin", write("Round.java", ROUND), "--format", "csv");

        List<Map<String, String>> rows = made.rows().subList(0, 3);
        assertThat(rows).extracting(row -> row.get("policy")).containsExactly("code", "gate", "<b>one</b>");
        assertThat(rows).extracting(row -> Cli.number(row, "unstable")).containsExactly(0.0, 0.0, 0.5);
        // In mean service times, Takagi's symmetric waits are 1.875 and 2.125 at load 0.2, and 3.75 and 5.25 at 0.6.
        assertThat(Cli.number(rows.get(1), "mean_excess"))
                .isCloseTo((2.125 / 1.875 + 5.25 / 3.75) / 2 - 1, within(0.015));
        assertThat(Cli.run("report", run, "--format", "csv").succeeded().out()).isEqualTo(made.out());
        assertThat(Scratch.read(run.resolve("report.html")))
                .contains("&lt;b&gt;one")
                .doesNotContain("<b>one");
        assertThat(Cli.rowsOf(Scratch.read(run.resolve("systems.csv"))))
                .extracting(row -> row.get("route"))
                .contains("", "policy Round");
        Cli.run("testbed", plan, "--out", run, "--quick", "--plugin", write("Round.java", ROUND.replace("> 0", "> 1")))
                .refused("other code for the policy 'Round'");
    }

    /** Everybody passes both queues, so the two waits count alike, although nobody comes to b from outside. */
    @Test
    void aQueueThatIsOnlyFedCountsInTheRanking() {
        write(
                "line.yaml",
                "queues: [{name: a, arrival: {rate: 0.3}, service: 1, switchover: 1, then: {b: 1}}, {name: b, service: 1, switchover: 1}]");
        Path plan = write(
                "plan.yaml",
                "{models: [line.yaml], policies: {all: {discipline: exhaustive}, gate: {discipline: gated}}}");
        Path run = directory.resolve("run");

        Map<String, String> second = Cli.run("testbed", plan, "--out", run, "--quick", "--format", "csv")
                .rows()
                .get(1);

        DoubleSummaryStatistics sums = Cli.rowsOf(Scratch.read(run.resolve("waits.csv"))).stream()
                .collect(groupingBy(
                        row -> row.get("policy"), Collectors.summingDouble(row -> Cli.number(row, "mean_wait"))))
                .values()
                .stream()
                .mapToDouble(sum -> sum)
                .summaryStatistics();
        assertThat(Cli.number(second, "mean_excess")).isCloseTo(sums.getMax() / sums.getMin() - 1, within(1e-9));
    }

    @Test
    void aBrokenSourceGetsTheCompilersErrors() {
        Path model = write("model.yaml", QUEUES.formatted(""));

        Cli.run("analyze", model, "--plugin", write("Round.java", ROUND.replace("waiting()", "wating()")))
                .refused("Round.java: does not compile", "line 5", "wating");
        Cli.run("analyze", model, "--plugin", write("Empty.java", "class Empty {}"))
                .refused("no top-level class");
    }

    @Test
    void aRuntimeWithoutACompilerSaysSo() throws Exception {
        Process process = Cli.process(
                        List.of("--limit-modules", "java.base,java.desktop,java.logging,java.sql"),
                        Main.class,
                        "analyze",
                        "examples/hysteresis.yaml",
                        "--plugin",
                        "examples/Hysteresis.java")
                .redirectErrorStream(true)
                .start();

        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).contains("has no compiler");
        assertThat(process.waitFor()).isEqualTo(2);
    }

    /** At 1 the formula is gated service, for which docs/background/exact.md works out the waits. */
    @Test
    void aSweepVariesTheModelsOwnParameter() {
        Path model = write(
                "model.yaml",
                QUEUES.formatted(", discipline: {while: 'waiting > 0 and (not gate or served < found)'}")
                        + "parameters: {gate: 0}");

        Map<String, String> row = Cli.run(
                        "sweep",
                        model,
                        "--vary",
                        "gate",
                        "--values",
                        "1",
                        "--chart",
                        directory.resolve("c.svg"),
                        "--format",
                        "csv")
                .rows()
                .get(0);

        assertThat(Cli.number(row, "mean_wait")).isCloseTo(2.77955, withinPercentage(1));
        Cli.run("sweep", model, "--vary", "gat").refused("did you mean", "gate");
        Cli.run("optimize", model, "--tune", "gat=0..1").refused("did you mean", "gate");
        Cli.run("optimize", model, "--tune", "gate=1..0").refused("LOW must be below HIGH");
    }

    /** With equal service times, exhaustive service gives the least mean wait, and is also the best static design. */
    @Test
    void tuningFindsTheKnownBestValueAndItsExactGain() {
        Path model = write(
                "model.yaml",
                QUEUES.formatted(", discipline: {while: 'waiting > 0 and (not gate or served < found)'}")
                        + "parameters: {gate: 1}");
        PollingSystem exhaustive = ModelFiles.read(write("exhaustive.yaml", QUEUES.formatted("")));
        double gain = 0.4 * 2.77955
                + 0.6 * 4.31364
                - Method.of(Approximations.exact())
                        .waits(exhaustive)
                        .overallMeanWait()
                        .value();

        Map<String, String> best = Cli.run(
                        "optimize",
                        model,
                        "--tune",
                        "gate=0..1",
                        "--customers",
                        "1e6",
                        "--out",
                        directory.resolve("best.yaml"),
                        "--format",
                        "csv")
                .rows()
                .get(1);

        assertThat(best).containsEntry("parameters", "gate=0");
        assertThat(Cli.number(best, "gain")).isCloseTo(gain, withinPercentage(3));
        assertThat(Cli.number(best, "gain_half_width")).isLessThan(0.03 * gain);
        assertThat(Cli.number(best, "gain_over_static")).isCloseTo(0, within(0.03 * gain));
    }

    @ParameterizedTest
    @ValueSource(strings = {"route: random", "route: [{priority: [b, a]}]"})
    void optimizeKeepsWhatItCannotChange(String route) {
        Path model = write("model.yaml", QUEUES.formatted(", discipline: multi-gated(2), order: lcfs") + route);
        Path best = directory.resolve("best.yaml");

        Cli.run("optimize", model, "--drop-limits", "--precision", "2%", "--out", best)
                .succeeded();

        assertThat(ModelFiles.read(best).routing())
                .isEqualTo(ModelFiles.read(model).routing());
        assertThat(ModelFiles.read(best).queue(1))
                .isEqualTo(ModelFiles.read(model).queue(1));
        Cli.run("optimize", model, "--visits", "3").refused("no plain list");
    }

    @Test
    void everyCommandThatAnswersByRefinedSaysWhereItIsWeak() {
        Path model = write(
                "model.yaml",
                QUEUES.formatted("")
                        .replace(
                                "}, service: 1, switchover: 1",
                                ", scv: 0.2}, service: {mean: 1, scv: 0.1}, switchover: 0.1"));

        assertThat(List.of(
                        Cli.run("analyze", model, "--method", "refined"),
                        Cli.run("capacity", model, "--method", "refined", "--limit", "0.4")))
                .allSatisfy(result -> assertThat(result.succeeded().err()).contains("over 10% off"));
    }

    /** Only a simulation finds out that this formula keeps an idle server waiting for the clock. */
    @Test
    void aRefusalInMidSimulationNamesTheFile() {
        Path model = Path.of("src/test/resources/cases/models/while-clock.yaml");

        Cli.run("analyze", model).refused("while-clock.yaml: the formula");
        Cli.run("analyze", model, "--log", directory.resolve("log.csv")).refused("while-clock.yaml: the formula");
    }

    @Test
    void optimizeDeclinesAPolicyInCode() {
        Cli.run("optimize", "examples/hysteresis.yaml", "--plugin", "examples/Hysteresis.java")
                .refused("--tune");
    }

    @Test
    void gridsAndSamplesTakeOrdersAndNamedRoutes() {
        String keys =
                "queues: 2, load: 0.3, discipline: bernoulli(0.5), order: [lcfs, sjf], route: [random, oldest-first]";
        Plan plan = Plan.read(write("plan.yaml", "{grid: {" + keys + "}, sample: {count: 30, " + keys + "}}"));
        List<String> kinds = Cli.rowsOf(SystemsFile.lines(plan.cases()).collect(joining())).stream()
                .filter(row -> "1".equals(row.get("queue")))
                .map(row -> row.get("order") + " " + row.get("route") + " " + row.get("other_rules"))
                .toList();

        assertThat(kinds.subList(0, 4))
                .containsExactly(
                        "lcfs random markov",
                        "sjf random markov",
                        "lcfs oldest-first other_route",
                        "sjf oldest-first other_route");
        assertThat(kinds.subList(4, 34)).hasSameElementsAs(kinds.subList(0, 4));
    }

    private Path write(String name, String text) {
        return Scratch.write(directory, name, text);
    }
}
