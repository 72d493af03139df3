package org.pollinglab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pollinglab.cli.Cli.number;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pollinglab.Models;
import org.pollinglab.Scratch;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.model.Measure;
import org.pollinglab.support.Digits;

/** Distributions, stock, deadlines and signals, against theory and independent programs. */
class StockTest {
    private static final String MM1 = "queues: [{name: a, arrival: {rate: 0.6}, service: 1}]";

    @TempDir
    Path directory;

    /** In M/M/1 the number in the system is geometric, and the time in it is exponential with the rate 1 − ρ. */
    @Test
    void oneQueueHasItsGeometricLaw() {
        Map<String, String> row = simulated(MM1, "--fill-rate", "95%", "--deadline", "5", "--distributions", file())
                .get(0);

        assertThat(row.get("base_stock")).isEqualTo("6");
        assertNear(row, "fill_rate", 1 - Math.pow(0.6, 6));
        assertNear(row, "late", Math.exp(-0.4 * 5));
        assertThat(number(row, "stock_on_hand")).isCloseTo(6 - 1.5 * (1 - Math.pow(0.6, 6)), withinPercentage(1));
        assertLaw("a", "in_system_at_arrival", count -> 0.4 * Math.pow(0.6, count));
        assertLaw("a", "waiting", count -> count == 0 ? 1 - 0.36 : 0.4 * Math.pow(0.6, count + 1));
        assertThat(law("a", "waiting_at_visit")).isEmpty();
    }

    /** Under first come, first served, those who wait are the Poisson arrivals in a wait. So E[L] = λE[W] and E[L(L − 1)] = λ²E[W²]. */
    @Test
    void theNumberWaitingObeysTheDistributionalFormOfLittlesLaw() {
        String model =
                "queues: [{name: a, arrival: {rate: 0.2}, service: 1, switchover: 1}, {name: b, arrival: {rate: 0.3}, service: 1, switchover: 1, discipline: gated}]";
        Map<String, String> row = simulated(model, "--distributions", file()).get(1);
        double wait = Approximations.exact().predict(Models.yaml(model), Measure.MEAN)[1];
        double deviation = Approximations.exact().predict(Models.yaml(model), Measure.STANDARD_DEVIATION)[1];

        assertThat(moment("b", "waiting", count -> count)).isCloseTo(0.3 * wait, withinPercentage(1.5));
        assertThat(moment("b", "waiting", count -> count * (count - 1.0)))
                .isCloseTo(0.09 * (wait * wait + deviation * deviation), withinPercentage(3));
        // A gate finds the arrivals of a cycle, which lasts 4 on average.
        assertThat(moment("b", "waiting_at_visit", count -> count)).isCloseTo(1.2, withinPercentage(1));
        assertNear(row, "served_per_visit", 1.2);
        assertThat(moment("b", "waiting_at_visit", count -> count * (count - 1.0)))
                .isCloseTo(0.09 * (16 + Math.pow(number(row, "time_between_visits_sd"), 2)), withinPercentage(2));
    }

    /** Arrivals that are turned away see the time averages too, which in M/M/1/3 fall by the load. */
    @Test
    void thoseWhoAreLostAlsoFindTheQueue() {
        simulated("queues: [{name: a, arrival: {rate: 0.5}, service: 1, buffer: 2}]", "--distributions", file());

        assertLaw("a", "in_system_at_arrival", count -> Math.pow(0.5, count) / 1.875);
    }

    /** M/M/2 at the load 1 is empty with the probability 1/3, and the services of two servers overlap. */
    @Test
    void severalServersHaveErlangsLaw() {
        simulated("{servers: 2, queues: [{name: a, arrival: {rate: 1}, service: 1}]}", "--distributions", file());

        assertLaw("a", "in_system_at_arrival", count -> count == 0 ? 1 / 3.0 : Math.pow(0.5, count - 1) / 3);
    }

    /** The figures are those of an independent simulator. */
    @Test
    void batchesNeedTheirKnownStocks() {
        String queue =
                "{name: %s, arrival: {rate: %s, batch: %s}, service: {mean: %s, scv: 0}, setup: {mean: %s, scv: 0}}";
        List<Map<String, String>> rows = Cli.run(
                        "analyze",
                        model("queues: [" + queue.formatted("a", 0.05, 4, 1, 6) + ", "
                                + queue.formatted("b", 0.02, 10, 1, 6) + ", " + queue.formatted("c", 0.1, 1, 2, 3)
                                + "]"),
                        "--method",
                        "simulation",
                        "--fill-rate",
                        "0.95",
                        "--distributions",
                        file(),
                        "--format",
                        "csv")
                .rows();

        assertThat(rows).extracting(row -> row.get("base_stock")).containsExactly("17", "26", "7");
        assertThat(rows)
                .zipSatisfy(
                        List.of(0.951, 0.955, 0.957),
                        (row, rate) -> assertThat(number(row, "fill_rate")).isCloseTo(rate, within(0.0015)));
        assertThat(List.of("a", "b", "c"))
                .zipSatisfy(
                        List.of(5.9, 9.3, 2.1),
                        (name, mean) -> assertThat(moment(name, "in_system_at_arrival", count -> count))
                                .isCloseTo(mean, within(0.07)));
    }

    /** Two levels of M/M/1 at load 0.5 fill exactly 75%, so no run can be sure of that. */
    @Test
    void aLevelInDoubtGivesWayToTheHigher() {
        Cli result = Cli.run(
                "analyze",
                model(MM1.replace("0.6", "0.5")),
                "--method",
                "simulation",
                "--fill-rate",
                "75%",
                "--customers",
                "1e5",
                "--format",
                "csv");

        assertThat(result.rows().get(0).get("base_stock")).isEqualTo("3");
        assertThat(result.err()).contains("cannot tell the stock of 'a' from a lower one");
    }

    @Test
    void whatARunHasNotSeenIsNotRuledOut() {
        Cli result = Cli.run(
                "analyze",
                model(MM1),
                "--method",
                "simulation",
                "--fill-rate",
                "99.99999%",
                "--deadline",
                "40",
                "--customers",
                "1e5",
                "--format",
                "csv");

        assertNear(result.rows().get(0), "late", Math.exp(-0.4 * 40));
        assertThat(result.rows().get(0).get("base_stock")).isEmpty();
        assertThat(result.err()).contains("warning", "too few shortages");
    }

    /** One service of 3 in each cycle of 10 pauses for 8 after a green of 2. It leaves 11 after it came. */
    @ParameterizedTest
    @CsvSource({"10.9,1", "11,0"})
    void aServiceThatPausesIsLateByItsEnd(String deadline, double late) {
        String model =
                "{cycle: 10, overrun: resume, queues: [{arrival: {mean: 20, scv: 0}, service: {mean: 3, scv: 0}, min_visit: 2, max_visit: 2}]}";

        assertThat(number(simulated(model, "--deadline", deadline).get(0), "late"))
                .isEqualTo(late);
    }

    @Test
    void aDeadlineTakesAUnit() {
        assertNear(simulated("unit: minutes\n" + MM1, "--deadline", "300s").get(0), "late", Math.exp(-2));
        Cli.run("analyze", model(MM1), "--deadline", "2h").refused("--deadline", "the model has none");
        Cli.run("analyze", model(MM1), "--fill-rate", "95").refused("95%");
        Cli.run("analyze", model(MM1.replace("}]", ", buffer: 3}]")), "--fill-rate", "95%")
                .refused("loses orders");
    }

    /** The queues are those of an independent simulator. */
    @ParameterizedTest
    @CsvSource({"720,1800,23,50,7.4,15", "300,1700,13,44,2.7,6"})
    void aSignalHasItsSaturationAndItsQueueAtTheEndOfRed(
            int flow, int saturationFlow, int green, int cycle, double mean, String p95) {
        Path sheet = Scratch.write(
                directory,
                "signal.csv",
                "Arm,Flow (veh/h),Saturation flow (veh/h),Green time (s),Cycle time (s)\na,%d,%d,%d,%d\n"
                        .formatted(flow, saturationFlow, green, cycle));
        Map<String, String> row = Cli.run(
                        "analyze",
                        sheet,
                        "--method",
                        "simulation",
                        "--customers",
                        "2e6",
                        "--distributions",
                        file(),
                        "--format",
                        "csv")
                .rows()
                .get(0);
        double degree = (double) flow * cycle / saturationFlow / green;

        assertThat(number(row, "degree_of_saturation")).isCloseTo(degree, within(1e-12));
        assertThat(row.get("queue_at_visit_p95")).isEqualTo(p95);
        assertThat(row.get("time_between_visits_sd")).isEqualTo("0");
        assertThat(moment("a", "waiting_at_visit", count -> count)).isCloseTo(mean, within(0.1));
        assertThat(Cli.run("analyze", sheet, "--customers", "1e5").out())
                .startsWith("The worst degree of saturation is " + Digits.fixed(degree, 3))
                .contains("reaches further")
                .doesNotContain("load");
    }

    @Test
    void aSweepGivesTheStockAtEachValue() {
        assertThat(Cli.run(
                                "sweep",
                                model(MM1),
                                "--values",
                                "0.5,0.6",
                                "--method",
                                "exact",
                                "--fill-rate",
                                "95%",
                                "--precision",
                                "2%",
                                "--chart",
                                directory.resolve("sweep.svg"),
                                "--format",
                                "csv")
                        .rows())
                .extracting(row -> row.get("base_stock"))
                .containsExactly("5", "6");
    }

    private List<Map<String, String>> simulated(String model, Object... flags) {
        return Cli.run(Stream.concat(
                                Stream.of(
                                        "analyze",
                                        model(model),
                                        "--method",
                                        "simulation",
                                        "--customers",
                                        "1e6",
                                        "--format",
                                        "csv"),
                                Stream.of(flags))
                        .toArray())
                .rows();
    }

    private Path model(String text) {
        return Scratch.write(directory, "model.yaml", text);
    }

    private Path file() {
        return directory.resolve("distributions.csv");
    }

    private List<Map<String, String>> law(String queue, String quantity) {
        return Cli.rowsOf(Scratch.read(file())).stream()
                .filter(row ->
                        row.get("queue").equals(queue) && row.get("quantity").equals(quantity))
                .toList();
    }

    private double moment(String queue, String quantity, IntToDoubleFunction of) {
        return law(queue, quantity).stream()
                .mapToDouble(row -> number(row, "probability") * of.applyAsDouble((int) number(row, "value")))
                .sum();
    }

    private void assertLaw(String queue, String quantity, IntToDoubleFunction truth) {
        assertThat(moment(queue, quantity, any -> 1)).isCloseTo(1, within(1e-9));
        assertThat(law(queue, quantity))
                .allSatisfy(row -> assertThat(number(row, "probability"))
                        .isCloseTo(
                                truth.applyAsDouble((int) number(row, "value")),
                                within(2 * number(row, "half_width"))));
    }

    /** Within about four standard errors, and precise enough to tell. */
    private static void assertNear(Map<String, String> row, String column, double truth) {
        double halfWidth = number(row, column + "_half_width");
        assertThat(halfWidth).isLessThan(0.01);
        assertThat(number(row, column)).isCloseTo(truth, within(2 * halfWidth));
    }
}
