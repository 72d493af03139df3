package org.pollinglab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pollinglab.BadInputException;
import org.pollinglab.Models;
import org.pollinglab.analysis.numerical.NumericalMethod;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Engine;
import org.pollinglab.simulation.Simulation;

/** Distributions as people and other tools write them. The waits come from separate programs. */
class WrittenDistributionsTest {
    @ParameterizedTest
    @CsvSource({
        "three-moments, 4.2547",
        "map-five-digits, 2.617 2.161",
        "initial-five-digits, 2.0192",
        "ph-absorbing-state, 0.33333",
        "mass-at-zero, 2.1419",
        "hyperexponential-rates, 1.56047",
        "erlang-phase-rate, 0.6"
    })
    void giveTheirWaitsAndReadBackEqual(String name, String waits) {
        PollingSystem system = Models.ofCase("phase-type/" + name + ".yaml");

        assertNumerical(system, waits);
        assertThat(Models.yaml(ModelFiles.yaml(system))).isEqualTo(system);
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({
        "three-moments, 4.2547",
        "mass-at-zero, 2.1419",
        "hyperexponential-rates, 1.56047",
        "ph-absorbing-state, 0.33333"
    })
    void giveTheirWaitsInEveryEngine(String name, String wait) {
        for (Engine engine : Engine.values()) {
            Models.assertNear(
                    Simulation.of(Models.ofCase("phase-type/" + name + ".yaml"))
                            .engine(engine)
                            .precision(0.01)
                            .run()::meanWait,
                    wait);
        }
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    skewness: 3      | 11.988 10.651 7.936
    skewness: 12     | 9.844 8.560 6.016
    correlation: 0.2 | 14.365 12.737 8.285
    """)
    void skewnessAndCorrelationMoveTheWaitsOfThePapersFirstFigure(String key, String waits) {
        PollingSystem system = Models.yaml(Stream.of(0.07, 0.21, 0.42)
                .map(rate -> "{arrival: {rate: " + rate + ", scv: 3, " + key + "}, service: 1, switchover: 1}")
                .collect(Collectors.joining(", ", "queues: [", "]")));

        assertNumerical(system, waits);
        Models.assertNear(Simulation.of(system).precision(0.003).run()::meanWait, waits.replace(' ', ','));
    }

    /** No outside value is known here, but the three ways share nothing except the distributions. */
    @Tag("long")
    @Test
    void allMethodsAgreeOnFitsOfSeveralPhasesAndOnTimesOfZero() {
        PollingSystem system = Models.yaml("""
    queues:
      - arrival: {rate: 0.3, scv: 0.6, skewness: 3}
        service: {distribution: phase-type, alpha: [0.45, 0.15], T: [[-2, 1], [0, -0.8]]}
        switchover: {distribution: phase-type, alpha: [0.5], T: [[-1]]}
      - arrival: {rate: 0.3, scv: 2, skewness: 2.2}
        service: {mean: 1, scv: 0.3, skewness: 0.2}
        switchover: {mean: 0.5, scv: 2, skewness: 5}
    """);
        MeanWaits waits = NumericalMethod.to(0.0005).solve(system).waits();

        for (Engine engine : Engine.values()) {
            Models.assertNear(
                    Simulation.of(system).engine(engine).precision(0.01).run()::meanWait,
                    waits.get(0) + "," + waits.get(1));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    moments: [4, 64, 2200]                                                                        | 4    | 3
    mean: 4, scv: 0.3, skewness: -0.2                                                             | 4    | 0.3
    rate: 0.25, scv: 3, skewness: 6, correlation: 0.1                                             | 4    | 3
    rate: 0.25, scv: 3, correlation: 0.1                                                          | 4    | 3
    moments: [0.3, 0.18, 0.162], correlation: 0                                                   | 0.3  | 1
    distribution: hyperexponential, rates: [1, 0.5], probabilities: [0.5, 0.5], correlation: 0.05 | 1.5  | 1.2222
    distribution: hyperexponential, rates: [1, 1, 0.25], probabilities: [0.3333, 0.3333, 0.3333]  | 2    | 2
    distribution: phase-type, alpha: [[1, 0]], T: [[-2, 2, 0], [0, -2, 2], [0, 0, 0]]             | 1    | 0.5
    distribution: phase-type, alpha: [0, 1, 0], T: [[0, 0, 0], [0, -2, 2.00004], [2, 0, -2]]      | 1    | 0.5
    distribution: phase-type, alpha: [1, -1e-17], T: [[-0.66666, 0.66667], [0, -0.66667]]         | 3    | 0.5
    distribution: map, D0: [[-0.3333, 0], [0, -0.3333]], D1: [[0.1667, 0.1667], [0.1667, 0.1667]] | 3    | 1
    """)
    void haveTheirMomentsAndReadBackEqual(String keys, double mean, double scv) {
        PollingSystem system = withArrival(keys);

        assertThat(system.queue(0).arrivals().mean()).isCloseTo(mean, withinPercentage(0.03));
        assertThat(system.queue(0).arrivals().scv()).isCloseTo(scv, withinPercentage(0.03));
        assertThat(Models.yaml(ModelFiles.yaml(system))).isEqualTo(system);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    mean: 4, scv: 4, skewness: 1                                                      | must be above 1.5, which is the least possible
    moments: [1, 5, 20]                                                               | least possible skewness of 1.5
    moments: [4, 3, 6]                                                                | must be at least 16
    moments: [4, 64, 2200], scv: 3                                                    | give moments or scv, not both
    mean: 4, scv: 0, skewness: 1                                                      | its skewness must be 0
    mean: 4, scv: 2, correlation: 0.25                                                | from 0 to below 0.25
    mean: 4, scv: 2, correlation: -0.1                                                | from 0 to below 0.25
    mean: 4, correlation: 0.1                                                         | needs an SCV above 1
    mean: 4, scv: 4, skewness: 2, correlation: 0.1                                    | is above 3.0625
    distribution: lognormal, mean: 4, scv: 4, correlation: 0.1                        | needs hyperexponential times
    distribution: hyperexponential, mean: 4, scv: 4, skewness: 2                      | no hyperexponential distribution
    distribution: hyperexponential, rates: [1, 2], probabilities: [0.7, 0.2]          | the sum is 0.9
    distribution: erlang, phase_rate: 5, phases: 3, rate: 1                           | give phase_rate or rate, not both
    distribution: phase-type, initial: [0.5, 0.3], generator: [[-2, 1], [0, -1]]      | add up to 0.8, but for arrivals
    distribution: phase-type, initial: [1, 0], generator: [[-2, 2.001], [0, -1]]      | row 1 adds up to 0.001
    distribution: phase-type, initial: [1, 0], generator: [[-2, 1.9], [0, 0]]         | row 1 adds up to -0.1
    distribution: map, d0: [[-1, 0], [0.043478, -0.19736]], d1: [[0, 1], [0, 0.15385]] | row 2 adds up to -0.000032
    """)
    void areRefusedWithTheCause(String keys, String cause) {
        assertThatThrownBy(() -> withArrival(keys))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aFileOfNumbersNeedsNoHeading() {
        assertThat(Models.ofCase("phase-type/bare-trace.yaml").queue(0).arrivals())
                .isEqualTo(Distribution.trace(0.5, 0.25, 3, 0.75, 0.5, 4, 1, 2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    0,5/3/1,25                                      |
    Times of run 7//time (s)/0.5/3/1.25             |
    time/"0,5"/"3,0"/"1,25"                         |
    time/0,5/3,0/1,25                               | 1
    7,0.5/8,3/9,1.25                                | 2
    0.5,7/3,8/1.25,9                                | 1
    id;time/a;0,5/b;3/c;1,25                        | 2
    Run 12/  7.0e+00  5.0e-01/  8  3/  9   1.25     | 2
    id,3,4/7,0.5,1/8,3,1/9,1.25,1                   | 3
    """)
    void aColumnIsFoundByItsNumberOrAsTheOnlyOne(String lines, @Nullable String column, @TempDir Path directory)
            throws IOException {
        assertThat(recorded(lines, column, directory)).isEqualTo(Distribution.trace(0.5, 3, 1.25));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    7,0.5/8,3/9,1.25 |   | has 2 columns
    7,5/8,3/9,1      |   | one number or several
    id,time/7,5/8,3  |   | has 2 columns
    0,1/7,0.5/8,3    | 2 | just number the columns
    about 0.5/3/1.25 |   | line 1
        0.5x/3/1.25       |   | line 1
    0.5/three/1.25   |   | line 2
    0.5/3/1.25       | 2 | no numbers in column 2
    0/3/1.25         | 0 | counted from 1
    """)
    void anUnclearColumnIsRefused(String lines, @Nullable String column, String cause, @TempDir Path directory) {
        assertThatThrownBy(() -> recorded(lines, column, directory))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    private static Distribution recorded(String lines, @Nullable String column, Path directory) throws IOException {
        Files.writeString(directory.resolve("times.txt"), lines.replace('/', '\n'));
        String model = "queues: [{arrival: {distribution: trace, file: times.txt"
                + (column == null ? "" : ", column: " + column) + "}, service: 0.01}]";
        return ModelFiles.read(Files.writeString(directory.resolve("model.yaml"), model))
                .queue(0)
                .arrivals();
    }

    private static PollingSystem withArrival(String keys) {
        return Models.yaml("queues: [{arrival: {" + keys + "}, service: 0.01}]");
    }

    private static void assertNumerical(PollingSystem system, String expected) {
        MeanWaits waits = NumericalMethod.to(0.0005).solve(system).waits();
        String[] figures = expected.split(" ", -1);
        for (int queue = 0; queue < figures.length; queue++) {
            assertThat(waits.get(queue)).isCloseTo(Double.parseDouble(figures[queue]), withinPercentage(0.07));
        }
    }
}
