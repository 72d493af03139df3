package org.pollinglab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pollinglab.Scratch;

/** The commands answer for junctions and shops, in the units that the sheet came with. */
class PlantCommandsTest {
    private static final Path SHEETS = Path.of("src/test/resources/cases/plants");

    @TempDir
    Path directory;

    /** Slots this long are each an M/M/1 queue, with the wait ρ/(1 − ρ). */
    @Test
    void eachSlotOfAProfileHasItsOwnWait() {
        Path model = Scratch.write(
                directory,
                "day.yaml",
                "queues: [{name: a, service: 1, arrival: {rate: 0.25, profile: {period: 60000, factors: [1, 2, 0]}}}]");
        Path chart = directory.resolve("slots.svg");

        List<Map<String, String>> rows = Cli.run(
                        "analyze",
                        model,
                        "--by-slot",
                        "--customers",
                        2_400_000,
                        "--method",
                        "simulation",
                        "--chart",
                        chart,
                        "--format",
                        "csv")
                .rows();

        assertThat(rows).extracting(row -> row.get("slot")).containsExactly("", "1", "2", "3");
        assertHolds(rows.get(1), 1 / 3.0, 0.02);
        assertHolds(rows.get(2), 1, 0.04);
        assertThat(rows.get(3).get("mean_wait")).isEmpty();
        assertThat(Scratch.read(chart)).contains("middle of the slot");
        Cli.run("analyze", SHEETS.resolve("press.csv"), "--by-slot").refused("needs an arrival with a profile");
    }

    /** Feedback makes an M/M/1 queue of load 0.4, which holds 2/3 of a customer. Little's law divides that by the rate 0.2. */
    @Test
    void theTimeInSystemCountsEveryStay() {
        Path model = Scratch.write(
                directory, "rework.yaml", "queues: [{name: a, service: 1, arrival: {rate: 0.2}, then: {a: 0.5}}]");

        Map<String, String> row = Cli.run(
                        "analyze", model, "--method", "simulation", "--precision", "1.5%", "--format", "csv")
                .rows()
                .get(0);

        assertHolds(row, 2 / 3.0, 0.011);
        assertThat(Cli.number(row, "overall_time_in_system")).isCloseTo(10 / 3.0, within(0.03));
    }

    /** By hand, with g = 26/70 and x = 0.3/g, the three terms are 19.755, 11.308 and 4.164. */
    @Test
    void websterAnswersForAFixedCycleAlone() {
        assertThat(Cli.number(
                        Cli.run("analyze", SHEETS.resolve("cycle-column.csv"), "--method", "webster", "--format", "csv")
                                .rows()
                                .get(0),
                        "mean_wait"))
                .isCloseTo(26.899, within(0.002));
        Cli.run("analyze", "examples/signal.csv", "--method", "webster").refused("needs a fixed cycle");
    }

    @Test
    void aLimitMayCarryAUnitAndTheAnswerKeepsThoseOfTheSheet() {
        Path press = SHEETS.resolve("press.csv");

        assertThat(Cli.run("capacity", press, "--limit", "4h").succeeded().out())
                .contains("rate now (pcs/h)", "mean wait (min)", "limit (min)")
                .containsPattern("Bracket +6\\.0+ ")
                .isEqualTo(Cli.run("capacity", press, "--limit", "240").out());
        Map<String, String> row = Cli.run("capacity", press, "--limit", "4h", "--format", "csv")
                .rows()
                .get(0);
        assertThat(Cli.number(row, "arrival_rate") / Cli.number(row, "factor"))
                .as("per minute")
                .isCloseTo(0.1, within(1e-6));
        Cli.run("capacity", "examples/two-queues.csv", "--limit", "4h").refused("has a unit, but the model has none");
    }

    /** An independent search found 17.66 as the least mean wait. */
    @Test
    @Tag("long")
    void aSignalGetsTheSameTimingFromAnyStartAndOnlyItsGreensChange() {
        String sheet = Scratch.read(SHEETS.resolve("two-greens.csv"));
        List<String> results = Stream.of(sheet, sheet.replace(",30", ",70").replace(",25", ",28"))
                .map(start -> {
                    Path out = directory.resolve("best.csv");
                    Map<String, String> best = Cli.run(
                                    "optimize",
                                    Scratch.write(directory, "start.csv", start),
                                    "--out",
                                    out,
                                    "--overwrite",
                                    "--precision",
                                    "1%",
                                    "--format",
                                    "csv")
                            .rows()
                            .get(1);
                    assertThat(best.get("order")).isEqualTo("North, East");
                    assertThat(Cli.number(best, "weighted_mean_wait")).isCloseTo(17.66, within(0.2));
                    return Scratch.read(out);
                })
                .toList();

        assertThat(results.get(1)).isEqualTo(results.get(0)).isNotEqualTo(sheet);
        assertThat(results.get(0).replaceAll("(?m),\\d+,1,1$", "")).isEqualTo(sheet.replaceAll("(?m),\\d+,1,1$", ""));
    }

    /** The order has no bearing on the sum of the set-ups, so only a rotation could tell the designs apart here. */
    @Test
    void aBetterDesignStartsWhereThePresentOneDoes() {
        Path model = Scratch.write(directory, "two.yaml", """
     queues:
       - {name: a, arrival: {rate: 0.3}, service: 1, setup: 1, discipline: gated}
       - {name: b, arrival: {rate: 0.3}, service: 1, setup: 1}
     route: [b, a]
     """);

        assertThat(Cli.run("optimize", model, "--out", directory.resolve("best.yaml"), "--format", "csv")
                        .rows())
                .extracting(row -> row.get("order") + "; " + row.get("gated"))
                .containsExactly("b, a; a", "b, a; ");
        Cli.run("optimize", model, "--out", directory.resolve("best.csv")).refused("its model is no table");
    }

    /** M/M/2 and M/M/3 at an offered load of 1.4, by Erlang's delay formula. */
    @Test
    void aSweepVariesTheNumberOfServers() {
        Path model = Scratch.write(
                directory, "desk.yaml", "{queues: [{name: a, service: 1, arrival: {rate: 1.4}}], servers: 2}");

        List<Map<String, String>> rows = Cli.run(
                        "sweep",
                        model,
                        "--vary",
                        "servers",
                        "--values",
                        "2,3",
                        "--precision",
                        "2%",
                        "--chart",
                        directory.resolve("desk.svg"),
                        "--format",
                        "csv")
                .rows();

        assertHolds(rows.get(0), 49 / 51.0, 0.02);
        assertHolds(rows.get(1), 0.8575 / 4.2375 / 1.6, 0.003);
        Cli.run("sweep", model, "--vary", "a.servers").refused("holds for the whole model");
    }

    @Test
    void aPlanMakesSignalsOnWhichWebsterIsRanked() {
        Path plan = Scratch.write(
                directory,
                "signals.yaml",
                "grid: {queues: 2, load: 0.6, scv_service: 0, switchover_ratio: 2, cycle: [2, 3]}");

        List<Map<String, String>> ranks = Cli.run(
                        "testbed", plan, "--out", directory.resolve("run"), "--precision", "2%", "--format", "csv")
                .rows();

        assertThat(ranks.get(0))
                .containsEntry("method", "webster")
                .containsEntry("waits", "4")
                .containsEntry("failed", "0");
        // The service times are 0.3, so S = 1.2 and the shortest cycle is 3.
        assertThat(Cli.rowsOf(Scratch.read(directory.resolve("run/systems.csv"))))
                .map(row -> Math.round(1e6 * Cli.number(row, "cycle")) / 1e6)
                .containsExactly(6.0, 6.0, 9.0, 9.0);
    }

    private static void assertHolds(Map<String, String> row, double truth, double widest) {
        double halfWidth = Cli.number(row, "half_width");
        assertThat(halfWidth).isLessThan(widest);
        assertThat(Cli.number(row, "mean_wait")).isCloseTo(truth, within(2 * halfWidth));
    }
}
