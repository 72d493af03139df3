package org.pollinglab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pollinglab.distribution.Distribution.deterministic;
import static org.pollinglab.distribution.Distribution.exponential;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pollinglab.Scratch;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.planning.Capacity;
import org.pollinglab.planning.Method;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;

/** Models in which one feature breaks what another part might assume. The figures are theory's or an independent simulator's. */
class EdgeCasesTest {
    private static final Path MODELS = Path.of("src/test/resources/cases/models");

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            decrementing-bursty.yaml --precision 3%    | 0 | mean_wait | 26.6   | 0.3
            even-arrivals.csv                          | 0 | mean_wait | 6      | 0
            periodic-start.yaml                        | 0 | mean_wait | 0      | 0
            trace-buffer.yaml                          | 0 | mean_wait | 1.25   | 0
            late-offset.yaml --precision 2%            | 0 | serving   | 0.8    | 0.001
            late-offset-buffer.yaml --customers 200000 | 1 | mean_wait | 3.00   | 0.005
            late-offset-buffer.yaml --customers 200000 | 1 | loss      | 0.219  | 0.0005
            buffer-fills.yaml                          | 0 | mean_wait | 39995  | 0.5
            """)
    void aSimulationGivesTheKnownAnswer(String arguments, int queue, String column, double truth, double doubt) {
        Map<String, String> row =
                analyze(MODELS + "/" + arguments + " --method simulation").get(queue);
        double halfWidth = Cli.number(row, column.equals("mean_wait") ? "half_width" : column + "_half_width");

        assertThat(halfWidth).isLessThanOrEqualTo(doubt == 0 ? 0 : 0.03 * truth);
        assertThat(Cli.number(row, column)).isCloseTo(truth, within(2 * Math.hypot(halfWidth, doubt) + 1e-9));
    }

    @Test
    void aDecrementingQueueThatOnlyPoissonArrivalsWouldKeepStableIsNamed() {
        Cli.run("analyze", MODELS.resolve("decrementing-periodic.yaml")).refused("queue 'a' is unstable");
    }

    /** One customer comes every 2, and one is served every 1 + 1. */
    @Test
    void aTimetableWithNoTimeToSpareIsStable() {
        Queue queue = Queue.named("a")
                .arrivals(deterministic(2))
                .service(deterministic(1))
                .offset(0.5)
                .switchover(deterministic(1))
                .discipline(Discipline.limited(1));

        assertThat(Simulation.of(PollingSystem.of(queue)).run().meanWait(0)).isEqualTo(new Estimate(0.5, 0));
        assertThatThrownBy(() -> PollingSystem.of(queue.switchover(exponential(1))))
                .hasMessageContaining("unstable");
    }

    @Test
    void aStartThatIsTooLongToOutlastIsSaidToBe() {
        PollingSystem late = ModelFiles.read(MODELS.resolve("late-offset.yaml"))
                .withQueues(queue -> queue.offset(1e6 * queue.offset()));
        PollingSystem endless = ModelFiles.read(MODELS.resolve("buffer-fills.yaml"))
                .withQueues(queue -> queue.buffer(1_000_000_000))
                .withArrivalsScaled(10);

        assertThat(Simulation.of(late).customers(300_000).run().warnings())
                .anyMatch(warning -> warning.contains("did not outlast"));
        assertThatThrownBy(() -> Simulation.of(endless).run()).hasMessageContaining("too large to be filled");
    }

    @Test
    void anOffsetAtOneQueueLeavesTheWarningForTheOthers() {
        PollingSystem meters = PollingSystem.of(IntStream.range(0, 3)
                .mapToObj(i -> Queue.named("m" + i)
                        .arrivals(deterministic(60))
                        .service(deterministic(5))
                        .offset(i == 0 ? 30 : 0))
                .toList());

        assertThat(Simulation.of(meters).run().warnings())
                .singleElement()
                .asString()
                .contains("'m1', 'm2' all start at time 0");
    }

    /** A wait is at most two services, whose second moment is 4/3. */
    @Test
    void aBufferKeepsTheMomentsOfTheWaitFinite() {
        Path model = MODELS.resolve("pareto-buffer.yaml");
        Path heavier =
                Scratch.write(directory, "heavier.yaml", Scratch.read(model).replace("shape: 3", "shape: 1.8"));

        assertThat(Cli.number(
                        analyze(model + " --percentiles 95 --customers 1e5").get(0), "sd_wait"))
                .isBetween(0.1, 2 * Math.sqrt(4.0 / 3));
        assertThat(Cli.number(analyze(heavier + " --customers 1e5").get(0), "mean_wait"))
                .isBetween(0.1, 2.0);
    }

    /** An overloaded queue keeps the server, and so waits less than it does now. */
    @Test
    void capacityDoesNotLeapOverLoadsAtWhichTheLimitFails() {
        Cli.run("capacity", MODELS.resolve("capacity-buffer.yaml"), "--limit", 8)
                .refused("cannot be met at the present arrival rates");
        PollingSystem light = ModelFiles.read(MODELS.resolve("capacity-buffer.yaml"))
                .withArrivalsScaled(0.5)
                .withQueues(queue -> queue.buffer(1000));

        // With vacations of 40 the wait is 20 + ρ / (1 − ρ), which is 23 at three times the load of 0.25.
        assertThat(Capacity.of(light, Map.of("a", 23.0), Method.of(Simulation.of(light)))
                        .factor()
                        .value())
                .isCloseTo(3, within(0.1));
    }

    @Test
    void aGammaWithAWholeShapeStaysAGamma() {
        List<Map<String, String>> rows = Cli.run(
                        "sweep",
                        MODELS.resolve("whole-gamma.yaml"),
                        "--vary",
                        "service_scv",
                        "--values",
                        "0.4,4",
                        "--measure",
                        "p95",
                        "--method",
                        "exact",
                        "--chart",
                        directory.resolve("c.svg"),
                        "--format",
                        "csv")
                .rows();

        assertThat(Cli.number(rows.get(1), "p95")).isCloseTo(12.080, within(0.012));
        assertThat(Stream.of(Distribution.gamma(1, 1), Distribution.weibull(1, 1), Distribution.uniform(1, 1))
                        .map(time -> time.withMean(2).withScv(0.3).family()))
                .containsExactly("gamma", "weibull", "uniform");
    }

    @Test
    void oneQueueWithoutASwitchoverHasNoUseForItsDiscipline() {
        PollingSystem gated = ModelFiles.read(MODELS.resolve("one-gated.yaml"));

        assertThat(Stream.of(Discipline.EXHAUSTIVE, Discipline.limited(2))
                        .map(rule ->
                                Approximations.refined().meanWaits(gated.withQueues(queue -> queue.discipline(rule)))))
                .containsOnly(Approximations.refined().meanWaits(gated));
        assertThat(Approximations.refined().meanWaits(gated).get(0)).isCloseTo(0.0403, withinPercentage(3));
    }

    @Test
    void aChartOfTinyTimesHasATinyAxis() {
        Cli.run("sweep", MODELS.resolve("tiny-times.yaml"), "--chart", directory.resolve("c.svg"))
                .succeeded();

        assertThat(Scratch.read(directory.resolve("c.svg"))).contains(">1e-10<").doesNotContainPattern(">-\\d");
    }

    private static List<Map<String, String>> analyze(String arguments) {
        return Cli.run((Object[]) ("analyze " + arguments + " --format csv").split(" +", -1))
                .rows();
    }
}
