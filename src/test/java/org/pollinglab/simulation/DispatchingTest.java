package org.pollinglab.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.pollinglab.Models;
import org.pollinglab.model.MeanWaits;

class DispatchingTest {
    @Test
    void anIdleServerAtASharedStopIsAtAllOfItsQueues() {
        assertThat(Simulation.of(Models.ofCase("models/second-lane.yaml")).run().meanWaits())
                .isEqualTo(MeanWaits.of(0, 0, 0));
    }

    @Test
    void aServerTakesItsOwnReworkBeforeAnotherSetsOutForIt() {
        assertThat(Simulation.of(Models.ofCase("models/then-calls-a-server.yaml"))
                        .customers(10_000)
                        .run()
                        .meanWait(1)
                        .value())
                .isZero();
    }

    /** The figure is from an independent simulator, to its three digits. */
    @Test
    void aGateInASharedStopClosesWhenTheRoundBeforeEnds() {
        SimulationResult result =
                Simulation.of(Models.ofCase("models/multi-gated-in-stop.yaml")).run();

        Models.assertNear(queue -> result.meanWait(1), "7.05 ± 0.01");
    }

    @Test
    void theOrderOfAMapOfChancesDoesNotChangeThePath() {
        Function<String, MeanWaits> waits = then -> Simulation.of(Models.b("then: {" + then + "}"))
                .customers(5000)
                .run()
                .meanWaits();

        assertThat(waits.apply("c: 0.2, b: 0.1")).isEqualTo(waits.apply("b: 0.1, c: 0.2"));
    }
}
