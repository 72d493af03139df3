package org.pollinglab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pollinglab.cli.Cli.number;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pollinglab.Models;
import org.pollinglab.model.ModelWarnings;

/** Models and logs whose figures are right only with a word of warning, or were once misread. */
class WarningsTest {
    private static final String CASES = "src/test/resources/cases/";

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({"setup-never-spent, is never spent"})
    void aRuleThatDoesNotDoWhatItSeemsToIsNamed(String model, String warning) {
        assertThat(ModelWarnings.about(Models.ofCase("models/" + model + ".yaml")))
                .singleElement()
                .asString()
                .contains(warning);
    }

    @Test
    void aLimitAtTheEdgeOfItsRangeIsNamed() {
        Cli run = Cli.run(
                "optimize",
                CASES + "models/limit-at-edge.yaml",
                "--weights",
                "a=5,b=1",
                "--precision",
                "2%",
                "--format",
                "csv",
                "--out",
                directory.resolve("best.yaml"));

        assertThat(run.err()).contains("queue 'a' is at the edge of its range");
        assertThat(run.rows().get(1).get("limits")).startsWith("a: 4-limited");
    }

    @Test
    void aSweepThatWouldFlattenAMatrixIsRefused() {
        Cli.run(
                        "sweep",
                        CASES + "models/matrix.yaml",
                        "--vary",
                        "switchover_mean",
                        "--chart",
                        directory.resolve("chart.svg"))
                .refused("would replace the different times", "changeover_factor");
    }

    /** Without changeovers it is M/M/1 at load 0.5. With only the move of mean 1 left, the pseudo-conservation law gives 1 + 1 + 0.25. */
    @ParameterizedTest
    @CsvSource({"changeover_factor, 1", "setup_mean, 2.25"})
    void aMoveThatASweepMakesFreeIsNoGapInTheMatrix(String parameter, double wait) {
        var rows = Cli.run(
                        "sweep",
                        CASES + "models/factor-zero.yaml",
                        "--vary",
                        parameter,
                        "--values",
                        "0",
                        "--method",
                        "exact",
                        "--format",
                        "csv",
                        "--chart",
                        directory.resolve("chart.svg"))
                .rows();

        assertThat((Cli.number(rows.get(0), "mean_wait") + Cli.number(rows.get(1), "mean_wait")) / 2)
                .isCloseTo(wait, within(1e-9));
    }

    /** Both waits follow from the pseudo-conservation law. */
    @Test
    void aFactorScalesEveryChangeover() {
        assertThat(Cli.run(
                                "sweep",
                                CASES + "models/matrix.yaml",
                                "--vary",
                                "changeover_factor",
                                "--values",
                                "0.5,1",
                                "--method",
                                "exact",
                                "--format",
                                "csv",
                                "--chart",
                                directory.resolve("chart.svg"))
                        .rows())
                .hasSize(6)
                .allSatisfy(row -> assertThat(number(row, "mean_wait"))
                        .isCloseTo(number(row, "value") == 1 ? 37.5 : 22.5, within(1e-9)));
    }

    @Test
    void theLoadOfAPopulationAtCapacityIsThatWhichIsCarried() {
        assertThat(number(
                        Cli.run(
                                        "capacity",
                                        CASES + "models/repair-crew.yaml",
                                        "--limit",
                                        1,
                                        "--precision",
                                        "3%",
                                        "--format",
                                        "csv")
                                .rows()
                                .get(0),
                        "load"))
                .isBetween(1.7, 1.9);
    }

    @Test
    void thoseInServiceWhenALogEndsHaveArrivedToo() {
        assertThat(number(fit("cut-off.csv").get(0), "mean")).isCloseTo(18.0 / 13, within(1e-9));
    }

    @Test
    void aLogMayHaveItsOwnNamesForEvents() {
        List<Map<String, String>> times = fit(
                "own-event-names.csv",
                "--event=arrival=joins_desk",
                "--event=start=desk_begins",
                "--event=end=desk_ends");

        assertThat(List.of(number(times.get(1), "mean"), number(times.get(0), "observed_wait")))
                .containsExactly(3.0, 1.0);
    }

    @Test
    void theHoursInWhichOnlyTheServerIsClosedAreNoService() {
        Map<String, String> service = fit(
                        "orders-at-night.csv.gz",
                        "--column=queue=Material",
                        "--column=arrival_time=Released",
                        "--column=start_time=Actual Start",
                        "--column=end_time=Actual Finish",
                        "--time-unit=minutes")
                .get(1);

        assertThat(number(service, "mean")).isCloseTo(12, within(0.4));
        assertThat(number(service, "scv")).isCloseTo(0.16, within(0.02));
    }

    private List<Map<String, String>> fit(String log, String... flags) {
        return Cli.run(Stream.concat(
                                Stream.of(
                                        "fit",
                                        CASES + "logs/" + log,
                                        "--format=csv",
                                        "--out=" + directory.resolve("model.yaml")),
                                Stream.of(flags))
                        .toArray())
                .rows();
    }
}
