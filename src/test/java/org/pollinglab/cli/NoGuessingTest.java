package org.pollinglab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Conventions;
import org.pollinglab.Models;
import org.pollinglab.Scratch;
import org.pollinglab.applications.transients.History;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.io.TableChoices;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.planning.StabilityLimit;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Notes;
import org.pollinglab.testbed.storage.StoredRuns;
import org.pollinglab.testbed.truth.Run;

/** Models on which a short cut gives a wrong answer. Each gets the right one, or a refusal that names the cause. */
class NoGuessingTest {
    private static final Path MODELS = Path.of("src/test/resources/cases/models");

    @TempDir
    Path directory;

    /**
     * The limits of the last two are 1/(ρ + λS), by flow balance. Those of the first two come from long runs of a separate plain simulator from a
     * backlog. In the second, the work of a backlog drifts by −0.00134 per unit of time at the factor 1.480, and by +0.00107 at 1.484.
     */
    @ParameterizedTest
    @CsvSource({
        "longest-queue-limited, 1.446",
        "chosen-route, 1.4822",
        "capacity-nine, 1.2987",
        "capacity-ten-random, 1.1628"
    })
    @Tag("long")
    void theIntervalOfTheCapacityHoldsTheLimit(String model, double limit) {
        Estimate factor = StabilityLimit.of(Simulation.of(Models.ofCase("models/" + model + ".yaml")))
                .factor();
        assertThat(factor.covers(limit)).as(factor.toString()).isTrue();
        assertThat(factor.precision()).isLessThan(0.02);
    }

    @Test
    @Tag("long")
    void aNinthQueueThatGrowsIsFound() {
        Cli.run("analyze", MODELS.resolve("threshold-nine.yaml")).refused("queue 'k' is unstable");
    }

    @Test
    void capacityRefusesAPolicyThatDoesNotApply() {
        Cli.run("capacity", MODELS.resolve("optimal-not-applicable.yaml")).refused("'optimal' does not apply");
    }

    /** A green of 11 carries 5.5 cars of 2 each, and 5.55 come in a cycle. If the last service is finished, it carries 6. */
    @ParameterizedTest
    @CsvSource({"'', 5.5", "'overrun: resume', 5.5", "'overrun: finish', 6"})
    void aGreenCarriesWhatItsRuleForOverrunsSays(String rule, double cars) {
        Path model =
                Scratch.write(directory, "signal.yaml", Scratch.read(MODELS.resolve("overrun.yaml")) + rule + "\n");
        PollingSystem system =
                ModelFiles.readEvenIfUnstable(model, TableChoices.of(Conventions.Decimal.AUTO), Notes.to(note -> {}));
        assertThat(system.saturation()).isCloseTo(5.55 / cars, withinPercentage(1e-7));
    }

    /**
     * In light traffic a car arrives at a uniform moment of the cycle of 10. Its service of 3 overruns the green of 4 if it comes in the last 3 of those,
     * and then pauses for the red of 6. So it is in service for 3 + 0.3 × 6 on average.
     */
    @Test
    void theTimeInSystemCountsThePauseOfAServiceThatResumes() {
        Path model = Scratch.write(
                directory,
                "signal.yaml",
                "{queues: [{arrival: {rate: 0.0005}, service: {mean: 3, scv: 0}, switchover: 1, min_visit: 4, max_visit: 4}], cycle: 10}");
        Map<String, String> row = Cli.run(
                        "analyze", model, "--method", "simulation", "--customers", "10000", "--format", "csv")
                .rows()
                .get(0);
        assertThat(Cli.number(row, "time_in_system") - Cli.number(row, "mean_wait"))
                .isCloseTo(4.8, within(0.12));
        assertThat(Cli.number(row, "overall_time_in_system"))
                .isCloseTo(Cli.number(row, "time_in_system"), within(1e-9));
    }

    @Test
    void aWrittenSignalStatesItsRuleForOverruns() {
        String signal =
                "{queues: [{arrival: {rate: 0.1}, service: 2, switchover: 4, min_visit: 11, max_visit: 11}], cycle: 30";
        assertThat(Models.yaml(signal + "}"))
                .isEqualTo(Models.yaml(signal + ", overrun: resume}"))
                .isNotEqualTo(Models.yaml(signal + ", overrun: finish}"));
        assertThat(Scratch.read(Scratch.model(directory, "written.yaml", Models.yaml(signal + "}"))))
                .contains("overrun: resume");
    }

    @Test
    void aRunOfAnEarlierReleaseKeepsItsOverruns() {
        Run run = StoredRuns.readWhole(Path.of("src/test/resources/released/1.2.0/finished"));
        assertThat(run.cases().get(6).system().routing())
                .satisfies(routing -> assertThat(routing.hasCycle() && !routing.resumesOverruns())
                        .isTrue());
    }

    @Test
    void aRunThatMissesAHeavyTailHasNoIntervalAndJudgesNoFormula() {
        List<Map<String, String>> rows = Cli.run(
                        "analyze",
                        MODELS.resolve("heavy-tail.yaml"),
                        "--customers",
                        "300000",
                        "--method",
                        "refined,simulation",
                        "--format",
                        "csv")
                .rows();
        assertThat(rows).allSatisfy(row -> assertThat(row.get("error")).isEmpty());
        assertThat(rows)
                .filteredOn(row -> row.get("method").equals("simulation"))
                .hasSize(2)
                .allSatisfy(row -> assertThat(row.get("half_width")).isEqualTo("Infinity"));
    }

    @Test
    void aRunThatSawNoBreakdownGivesNoShareThatIsLate() {
        Cli result = Cli.run(
                "analyze",
                MODELS.resolve("rare-breakdown.yaml"),
                "--deadline",
                "100",
                "--customers",
                "100000",
                "--format",
                "csv");
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("no share that is late");
        assertThat(Cli.rowsOf(result.out()))
                .singleElement()
                .satisfies(row -> assertThat(row.get("late")).isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"moments-as-gaps, only ever rise", "initial-ignored, can depend on the initial customers"})
    void aModelThatWouldGetAWrongWaitIsRefused(String model, String reason) {
        Cli.run("analyze", MODELS.resolve(model + ".yaml")).refused(reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "discipline: {while: 'elapsed < 5 or waiting > 0'}",
                "discipline: {while: 'waiting > 0 or (served > 0 and elapsed < 5)'}",
                "discipline: {while: 'waiting > 0 or b.oldest < 5'}",
                ";;; route: {choose: waiting, if: 'oldest > 5'}"
            })
    void aFormulaThatWaitsForTheClockIsRefused(String keys) {
        assertThatThrownBy(() -> History.of(Simulation.of(Models.b(keys)), 1000))
                .hasMessageContaining("waiting for a time to pass");
    }

    @Test
    void aFormulaMayReadTheClockWhileItServes() {
        PollingSystem system =
                Models.b("discipline: {while: 'elapsed < 5 and waiting > 0 or waiting + others_waiting == 0'}");
        assertThatCode(() -> History.of(Simulation.of(system), 1000)).doesNotThrowAnyException();
    }
}
