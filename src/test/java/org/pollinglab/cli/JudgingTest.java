package org.pollinglab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.pollinglab.cli.Cli.number;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pollinglab.Models;
import org.pollinglab.Scratch;
import org.pollinglab.applications.transients.Transient;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.planning.Parameter;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.testbed.plan.Plan;

/** The edge of stability, the course from a backlog, and plans that rank against the optimum. */
class JudgingTest {
    @TempDir
    Path directory;

    /** From a backlog it is 1-limited, at a saturation of 1.2. */
    @Test
    @Tag("long")
    void theEdgeOfAPolicyIsBracketed() {
        Map<String, String> row = Cli.run(
                        "capacity", "src/test/resources/cases/models/collapses.yaml", "--format", "csv")
                .rows()
                .get(0);

        assertThat(number(row, "factor_half_width")).isBetween(1e-4, 0.01 / 1.2);
        assertThat(number(row, "factor")).isCloseTo(1 / 1.2, within(number(row, "factor_half_width")));
    }

    @Test
    void theEdgeIsExactWhereATheoremGivesIt() {
        Path model = Scratch.write(
                directory,
                "over.yaml",
                "queues: [{arrival: {rate: 0.5}, service: 1, switchover: 3, discipline: 2-limited}]");
        Map<String, String> row =
                Cli.run("capacity", model, "--format", "csv").rows().get(0);

        assertThat(List.of(number(row, "factor"), number(row, "factor_half_width")))
                .containsExactly(0.8, 0.0);
        Cli.run("analyze", model).refused("unstable", "transient shows its course");
    }

    /** The lengths are from the matrix exponential of M/M/1. The 11 who wait behind the first take 11 busy periods to clear. */
    @Test
    void aBacklogClearsAsTheoryHasIt() {
        Path model =
                Scratch.write(directory, "backlog.yaml", "queues: [{arrival: {rate: 0.6}, service: 1, initial: 12}]");
        Transient course =
                Transient.of(Simulation.of(ModelFiles.read(model)).precision(0.01), new double[] {0, 5, 10, 20, 400});

        Models.assertNear(time -> course.queueLength(0, time), "12, 9.0012, 7.0736, 4.1478");
        Models.assertNear(course::timeToClear, "27.5");
    }

    /** One comes each unit of time from 0 on, and two servers each start one every four. */
    @Test
    void anOverloadedSystemHasACourse() {
        Path model = Scratch.write(
                directory,
                "over.yaml",
                "{unit: minutes, servers: 2, queues: [{arrival: {mean: 1, scv: 0}, service: {mean: 4, scv: 0}}]}");

        assertThat(Cli.run("transient", model, "--at", "2.5,1h", "--format", "csv")
                        .rows())
                .extracting(row -> number(row, "queue_length"))
                .containsExactly(1.0, 30.0);
    }

    @Test
    void aParameterReachesANamedDiscipline() {
        PollingSystem system =
                Models.b("discipline: binomial-gated(P); discipline: k-limited;; parameters: {P: 0.5, k: 3}");

        assertThat(Parameter.own("k").set(system, 5).queues())
                .extracting(queue -> queue.discipline().toString())
                .containsExactly("binomial-gated(0.5)", "5-limited", "exhaustive");
        assertThat(Models.yaml(ModelFiles.yaml(system))).isEqualTo(system);
        assertThatThrownBy(() -> Models.b("discipline: k-limited")).hasMessageContaining("none named 'k'");
    }

    /** With these weights the optimum is 1.9773. By symmetry, exhaustive service waits 2.625 whatever the weights. */
    @Test
    void aPlanRanksAgainstTheOptimum() {
        Path plan = Scratch.write(directory, "plan.yaml", """
                models: [{queues: [&queue {arrival: {rate: 0.3}, service: 1, setup: 0.5}, *queue]}]
                weights: [4, 1]
                policies:
                  best: {policy: optimal}
                  all: {discipline: exhaustive}
                  some: {discipline: k-limited, parameters: {k: [2, 9999]}}
                  tuned: {discipline: binomial-exhaustive(p), tune: {p: 0.5..1}}
                """);
        Path run = directory.resolve("run");
        Cli.run("testbed", plan, "--out", run, "--precision", "0.5%").succeeded();

        Map<String, Map<String, String>> ranks = Cli.run("report", run, "--format", "csv").rows().stream()
                .filter(row -> row.get("load").equals("all"))
                .collect(Collectors.toMap(row -> row.get("policy"), row -> row));
        assertThat(ranks).containsOnlyKeys("best", "all", "some k=2", "some k=9999", "tuned");
        assertThat(number(ranks.get("all"), "mean_excess"))
                .isCloseTo(2.625 / 1.9773 - 1, within(2 * number(ranks.get("all"), "mean_excess_half_width")));
        assertThat(Scratch.read(run.resolve("warnings.csv"))).contains("tuned to p=1");
        assertThat(Scratch.read(run.resolve("tables.tex")))
                .contains("cannot be told apart")
                .doesNotContain("interpolation");
        assertThat(run.resolve("figures/policies.pdf")).isNotEmptyFile();
    }

    @Test
    void weightsMayBeAFormulaOfAQueuesConstants() {
        Function<String, Plan> plan = weights -> Plan.read(Scratch.write(
                directory, "plan.yaml", "{grid: {queues: 2, load: 0.5}, policies: {a: {}}, weights: " + weights + "}"));

        assertThat(plan.apply("2 * load").policies().weights().of(Models.b(""))).containsExactly(0.5, 0.3, 0.2);
        assertThatThrownBy(() -> plan.apply("waiting")).hasMessageContaining("may read only");
    }

    /** An independent search finds the table a, b, a, c, which is 35% above the optimum. */
    @Test
    void theBestStaticDesignMayBeATable() {
        Path model = Scratch.write(
                directory,
                "three.yaml",
                "{route: longest-queue, queues: [{arrival: {rate: 0.3}, service: 0.5, setup: 0.5}, {arrival: {rate: 0.15}, service: 1.5, setup: 0.5}, {arrival: {rate: 0.05}, service: 3, setup: 1}]}");

        assertThat(Cli.number(
                        Cli.run(
                                        "optimize",
                                        model,
                                        "--dynamic",
                                        "--precision",
                                        "5%",
                                        "--out",
                                        directory.resolve("best.yaml"),
                                        "--format",
                                        "csv")
                                .rows()
                                .get(1),
                        "excess"))
                .isCloseTo(0.35, within(0.006));
    }
}
