package org.pollinglab.simulation.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Models;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.UnstableException;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;

class RecoveryTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            collapses              | is unstable: in a simulation it did not recover from a backlog of 32 at each queue
            collapses-mid-run      | is unstable
            collapses-with-buffers | two regimes
            starved-when-full      | does not recover from a backlog
            """)
    void aPolicyThatNeverRecoversGetsNoWait(String model, String reason) {
        assertThatThrownBy(() -> Simulation.of(Models.ofCase("models/" + model + ".yaml"))
                        .run())
                .isInstanceOf(UnstableException.class)
                .hasMessageContaining(reason);
    }

    /** It is 1-limited, and overloaded, only from 17 to 30,000 waiting. So it is stable, but one bad spell ends near 30,000. */
    @Test
    void aSecondRegimeIsFoundWithoutBuffersToo() {
        String rule = "discipline: {while: 'waiting > 0 and (served < 1 or others_waiting < 17 or found > 30000)'}";
        String queue = "{arrival: {rate: 0.3}, service: 1, switchover: 1, " + rule + "}";

        assertThatThrownBy(() -> Simulation.of(Models.yaml("queues: [" + queue + ", " + queue + "]"))
                        .run())
                .hasMessageContaining("two regimes");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 6, 7, 9, 14, 15, 16, 17, 22, 23, 24, 30, 31, 38})
    @Tag("long")
    void aGeneratedPolicyGetsTheVerdictThatItWasBuiltFor(int number) {
        GeneratedPolicy policy = GeneratedPolicy.numbered(number);

        assertThat(policy.refusal().isEmpty()).as(policy.toString()).isEqualTo(policy.isStable());
    }

    /** The mean customer waits for half of the 1999 others, who come 1000 apart. */
    @Test
    @Tag("long")
    void aServerThatWaitsForALargeThresholdIsStable() {
        SimulationResult result = Simulation.of(Models.ofCase("models/patient-server.yaml"))
                .customers(20_000_000)
                .run();

        assertThat(result.meanWait(1).value()).isCloseTo(999_500, withinPercentage(3));
    }

    @Test
    @Tag("long")
    void hugeBatchesAreStable() {
        PollingSystem oven =
                Models.yaml("queues: [{arrival: {rate: 50000}, service: {mean: 1, scv: 0, batch: 100000}}]");

        assertThat(Simulation.of(oven).customers(5_000_000).run().meanWait(0).value())
                .isCloseTo(0.5, withinPercentage(1));
    }

    /** Queue a is all but alone, and so waits as in M/M/1 with vacations: 1 + 0.06 / 0.4. */
    @Test
    void aRareQueueIsNoSignOfInstability() {
        SimulationResult result = Simulation.of(Models.ofCase("models/rare-queue.yaml"))
                .customers(300_000)
                .run();

        assertThat(result.meanWait(0).value()).isCloseTo(1.15, withinPercentage(3));
        assertThat(result.hasIntervals())
                .as("the run has not seen what the rare queue does to the others")
                .isFalse();
    }
}
