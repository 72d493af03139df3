package org.pollinglab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pollinglab.BadInputException;
import org.pollinglab.Models;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.applications.occupancy.Occupancy;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;

/** The figures are theory's, or an independent simulator's with their standard errors. */
public class PlantsTest {
    private static final String LANE = "service: {mean: 2, scv: 0}, switchover: {mean: 4, scv: 0}";

    public static Stream<Arguments> knownWaits() {
        String actuated = LANE + ", min_visit: 5, max_visit: 40, extension: 4";
        String looms = "arrival: {mean: 3, population: 1}, service: 1, setup: 0.005, discipline: 1-limited";
        return Stream.of(
                known(
                        "parallel",
                        "7.284 ± 0.011, 6.265 ± 0.012, 8.569 ± 0.011, 7.067 ± 0.016",
                        "route: [{parallel: [q1, q2]}, {parallel: [q3, q4]}]",
                        rate(0.15) + LANE,
                        rate(0.1) + LANE,
                        rate(0.12) + LANE,
                        rate(0.05) + LANE),
                known(
                        "extension",
                        "6.768 ± 0.004, 7.880 ± 0.010",
                        "",
                        rate(1.0 / 6) + actuated,
                        rate(1.0 / 18) + actuated),
                known(
                        "servers",
                        "1.828 ± 0.006, 2.095 ± 0.005, 2.259 ± 0.009",
                        "servers: 2",
                        rate(0.6) + "service: 1, setup: 0.5",
                        rate(0.4) + "service: 1, setup: 0.5",
                        rate(0.3) + "service: 1, setup: 0.5"),
                known("M/M/2", "" + 49.0 / 51, "servers: 2", rate(1.4) + "service: 1"),
                known(
                        "M/M/2 by skipping",
                        49.0 / 51 + "," + 49.0 / 51,
                        "servers: 2, empty_queues: skip",
                        rate(0.7) + "service: 1",
                        rate(0.7) + "service: 1"),
                known(
                        "M/M/2 by choosing",
                        49.0 / 51 + "," + 49.0 / 51,
                        "servers: 2, route: {choose: oldest, if: waiting >= 1}",
                        rate(1) + "service: 1, discipline: 1-limited",
                        rate(0.4) + "service: 1, discipline: 1-limited"),
                known(
                        "patience",
                        "1.193 ± 0.001, 1.239 ± 0.002, 1.257 ± 0.002",
                        "",
                        rate(0.25) + "service: 1, switchover: 0.5, patience: 4",
                        rate(0.15) + "service: 1, switchover: 0.5, patience: 4",
                        rate(0.1) + "service: 1, switchover: 0.5, patience: 4"),
                known("repairman", "" + 10.0 / 17, "", "arrival: {mean: 3, population: 3}, service: 1"),
                known("Ibe and Trivedi", "0.60194359, 0.60194359, 0.60194359", "", looms, looms, looms),
                known(
                        "then",
                        "2.052 ± 0.006, 3.287 ± 0.013",
                        "",
                        rate(0.2) + "service: 1, switchover: 0.5, then: {q1: 0.1, q2: 0.5}",
                        rate(0.1) + "service: 1.5, switchover: 0.5, discipline: gated"),
                known(
                        "service batch",
                        "2.639 ± 0.007, 8.321 ± 0.034",
                        "",
                        rate(0.8) + "service: {mean: 2, batch: 4}, switchover: 1",
                        rate(0.1) + "service: 1, switchover: 1"),
                known(
                        "profile",
                        "4.090 ± 0.026, 4.158 ± 0.027",
                        "",
                        "arrival: {rate: 0.3, profile: {period: 600, factors: [1, 3, 1, 1]}}, service: 1, switchover: 0.5",
                        rate(0.3) + "service: 1, switchover: 0.5"));
    }

    @ParameterizedTest
    @MethodSource
    @Tag("long")
    void knownWaits(PollingSystem system, String waits) {
        SimulationResult result = Simulation.of(system).precision(0.01).run();

        Models.assertNear(result::meanWait, waits);
        assertThat(result.warnings()).isEmpty();
        assertThatThrownBy(() -> Approximations.refined().meanWaits(system)).isInstanceOf(NotApplicableException.class);
    }

    /** Erlang's C formula gives a chance of waiting of 0.086953. */
    @Test
    @Tag("long")
    void fiftyServersWaitAsInTheory() {
        Models.assertNear(
                Simulation.of(model("servers: 50", rate(40) + "service: 1"))
                        .precision(0.029)
                        .run()::meanWait,
                "0.0086953");
    }

    /** With all means 1 the number present is Poisson with mean 1, so 1/e wait on average and 1/e are lost. */
    @Test
    void thoseWhoGiveUpAreLostAndCountInTheQueue() {
        SimulationResult result =
                Simulation.of(model("", rate(1) + "service: 1, patience: 1")).run();

        Models.assertNear(queue -> result.estimate(Measure.LOSS, queue), "" + Math.exp(-1));
        assertThat(result.queueLength(0)).isCloseTo(Math.exp(-1), withinPercentage(2));
    }

    /** Half come back, so a customer is as in M/M/1 with service at the rate 1/2. */
    @Test
    void theTimeInTheSystemIsFromEntryToExit() {
        SimulationResult result = Simulation.of(model("", rate(0.3) + "service: 1, then: {q1: 0.5}"))
                .run();

        Models.assertNear(queue -> result.timeInSystem(), "" + 1 / (0.5 - 0.3));
    }

    /** In each quarter of a long period the queue is M/M/1 at that quarter's load. */
    @Test
    void eachSlotHasItsOwnWait() {
        Occupancy seen = Occupancy.of(
                Simulation.of(model(
                        "", "arrival: {rate: 0.25, profile: {period: 40000, factors: [1, 2, 0, 1]}}, service: 1")),
                2_000_000);

        Models.assertNear(slot -> seen.slotWait(0, slot), "0.333333 ± 0.001, 1 ± 0.003");
        assertThat(seen.slotWait(0, 2).value()).isNaN();
    }

    @Test
    void theServersTimeIsSharedOutWithLanesAndServers() {
        Occupancy servers = Occupancy.of(Simulation.of(model("servers: 2", rate(1.4) + "service: 1")), 500_000);
        Occupancy signal = Occupancy.of(
                Simulation.of(model(
                        "cycle: 60, route: [{parallel: [q1, q2]}]",
                        rate(0.1) + LANE + ", min_visit: 30, max_visit: 30",
                        rate(0.1) + LANE + ", min_visit: 20, max_visit: 20")),
                100_000);

        Models.assertNear(any -> servers.serving(), "0.7");
        Models.assertNear(any -> servers.idle(), "0.3");
        assertThat(signal.timeBetweenVisits(1).value()).isCloseTo(60, within(1e-6));
        assertThat(signal.serving().value()).isBetween(0.2, 0.4);
        assertThat(signal.serving().value()
                        + signal.switching().value()
                        + signal.idle().value())
                .isCloseTo(1, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            servers: 2       | arrival: {rate: 2.1}, service: 1                                                | per server
            ''               | arrival: {rate: 0.6}, service: 1, then: {q1: 0.5}                               | is 1.2
            ''               | arrival: {rate: 0.1}, service: 1, then: {q1: 1}                                 | never leave
            ''               | arrival: {rate: 1.5}, service: {mean: 2, batch: 4}, discipline: 1-limited, switchover: 1 | kept growing
            cycle: 60        | arrival: {rate: 0.2}, service: {mean: 2, scv: 0}, min_visit: 20, max_visit: 20  | unstable with a green of 20
            cycle: 60        | arrival: {rate: 0.2}, service: 1                                                | needs a fixed green
            cycle: 10        | arrival: {rate: 0.2}, service: 1, min_visit: 20, max_visit: 20                  | more than the cycle
            ''               | arrival: {mean: 3, population: 2, batch: 2}, service: 1                         | no batch
            servers: 2       | arrival: {rate: 1}, service: 1, discipline: gated, order: lcfs                  | gate of its own
            'route: {choose: 1, if: waiting > 2}' | arrival: {mean: 3, population: 2}, service: 1              | never serves
            """)
    void whatCannotWorkIsNamed(String keys, String queue, String message) {
        assertThatThrownBy(() -> Simulation.of(model(keys, queue)).run())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private static String rate(double rate) {
        return "arrival: {rate: " + rate + "}, ";
    }

    private static Arguments known(String name, String waits, String keys, String... queues) {
        return Arguments.of(Named.of(name, model(keys, queues)), waits);
    }

    private static PollingSystem model(String keys, String... queues) {
        return Models.yaml("{queues: [{" + String.join("}, {", queues) + "}], " + keys + "}");
    }
}
