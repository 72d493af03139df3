package org.pollinglab.applications.optimal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Models;
import org.pollinglab.NotApplicableException;
import org.pollinglab.Scratch;
import org.pollinglab.cli.Cli;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.policy.CodedPolicy;
import org.pollinglab.policy.Names;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.estimator.ProgressListener;
import org.pollinglab.simulation.stability.Recovery;

class OptimumTest {
    @TempDir
    Path directory;

    /** The optima are from an independent program, and larger caps changed none by over 0.01%. The last is the cμ rule, by Cobham's formula. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.4 0.15      | 0.25; 4                                 | 0.3; 0.3                                 | 0.4 0.15      | 5.6095
            0.3 0.3       | 1; 1                                    | 1; 1                                     | 1 1           | 3.2088
            0.3 0.3       | 1; 1                                    | 0.5; 0.5                                 | 4 1           | 1.9773
            0.2 0.45      | {mean: 1, scv: 0}; {mean: 1, scv: 0.5}  | {mean: 2, scv: 0}; {mean: 0.5, scv: 0}   | 3 1           | 3.5399
            0.3 0.15 0.05 | 0.5; 1.5; 3                             | 0.5; 0.5; 1                              | 0.3 0.15 0.05 | 2.5949
            0.3 0.3       | 1; 1                                    | 0; 0                                     | 4 1           | 1.114286
            """)
    void theBoundIsJustBelowTheOptimum(String rates, String services, String setups, String weights, double optimum) {
        assertThat(solve(system(rates, services, setups), numbers(weights)).lowerBound())
                .isBetween(0.999 * optimum, 1.0001 * optimum);
    }

    /** Without set-ups the cμ rule is optimal, and Cobham's formula needs only two moments. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "scv: 3",
                "distribution: lognormal, scv: 2",
                "distribution: gamma, scv: 2",
                "distribution: uniform, scv: 0.3",
                "distribution: pareto, shape: 4",
                "distribution: resample, values: [1, 2, 9]"
            })
    @Tag("long")
    void anyServiceTimeIsCovered(String family) {
        PollingSystem system = system("0.3 0.2", "{mean: 1, " + family + "}; 1", "0; 0");
        double residual = (0.3 * system.queue(0).service().secondMoment() + 0.2 * 2) / 2;
        double optimum = (4 * residual / 0.7 + residual / 0.7 / 0.5) / 5;

        assertThat(solve(system, 4, 1).lowerBound()).isBetween(0.998 * optimum, 1.0001 * optimum);
    }

    @Test
    @Tag("long")
    void thePolicyIsWrittenAsAModelThatMeetsTheBound() {
        Path model = directory.resolve("best.yaml");
        List<Map<String, String>> designs = Cli.run(
                        "optimize",
                        "examples/threshold.yaml",
                        "--dynamic",
                        "--out",
                        model,
                        "--precision",
                        "1%",
                        "--format",
                        "csv")
                .rows();

        assertThat(designs).extracting(row -> row.get("design")).containsExactly("present", "static", "optimal");
        assertThat(Cli.number(designs.get(1), "excess")).isCloseTo(0.27, within(0.01));
        Models.assertNear(
                any -> Simulation.of(ModelFiles.read(model)).run().weightedMeanWait(0.4, 0.15), "5.6095 ± 0.005");
        assertThat(directory.resolve("best-policy.svg")).isNotEmptyFile();
    }

    @Test
    void aTableIsStableWhateverItSays() {
        Scratch.write(
                directory,
                "lazy.csv",
                "server_at,waiting at a,waiting at b,waiting at c,action\na,0..2,0..2,0..2,wait\nb,0..2,0..2,0..2,wait\nc,0..2,0..2,0..2,wait\n");
        Path model = Scratch.model(
                directory, "model.yaml", Models.b(";;; policy: lazy.csv").withArrivalsScaled(1.8));

        assertThat(Recovery.drainsBacklogs(ModelFiles.read(model), ProgressListener.NOBODY))
                .contains(true);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,0..1,serve                | nobody waits there
            a,1,serve                   | there is no action for the server at 'a' while [0] wait
            a,0..1,wait;a,1,serve       | has an action for some of these numbers already
            a,x,wait                    | expected a number or a range
            a,0,go to a                 | expected serve, wait, or go to
            """)
    void aMistakeInATableIsNamed(String rows, String reason) {
        Path table = Scratch.write(directory, "table.csv", "server_at,waiting at a,action\n" + rows.replace(';', '\n'));

        assertThatThrownBy(() -> DecisionFile.read(table, new Names(List.of("a"), Map.of())))
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ;;; servers: 2 | one server
            buffer: 4      | unlimited waiting room
            order: sjf     | ignores service times
            """)
    void whatItDoesNotCoverIsDeclined(String keys, String reason) {
        assertThatThrownBy(() -> solve(Models.b(keys), 1, 1, 1))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void tooManyStatesAreDeclined() {
        assertThatThrownBy(() -> solve(Models.b("").withArrivalsScaled(1.98), 1, 1, 1))
                .hasMessageContaining("states, and the limit is");
    }

    /** An independent simulation of the rule put it 16% above the optimum here. */
    @Test
    void theRewardRateRuleIsFurtherFromTheOptimumThanTheFittedOne() {
        PollingSystem system = system("0.4 0.15", "0.25; 4", "0.3; 0.3");
        ToDoubleFunction<String> excess = name -> Simulation.of(system.following(new CodedPolicy(name, null)))
                                .run()
                                .weightedMeanWait(0.4, 0.15)
                                .value()
                        / 5.6095
                - 1;

        assertThat(excess.applyAsDouble("reward-rate")).isCloseTo(0.16, within(0.01));
        assertThat(excess.applyAsDouble("reward-rate-fitted")).isBetween(-0.005, 0.1);
    }

    private static Optimum solve(PollingSystem system, double... weights) {
        return Optimum.of(system.following(new CodedPolicy("any", null)), weights, (step, states, gap) -> {});
    }

    private static PollingSystem system(String rates, String services, String setups) {
        return Models.yaml(IntStream.range(0, numbers(rates).length)
                .mapToObj(queue -> "{arrival: {rate: %s}, service: %s, setup: %s}"
                        .formatted(numbers(rates)[queue], services.split(";", -1)[queue], setups.split(";", -1)[queue]))
                .collect(Collectors.joining(", ", "queues: [", "]")));
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
