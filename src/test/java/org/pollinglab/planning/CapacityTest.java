package org.pollinglab.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pollinglab.Systems;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;

class CapacityTest {
    private static final Method EXACT = Method.of(Approximations.exact());

    /** In M/M/1 with unit service the wait ρ / (1 − ρ) reaches 3 at load 3/4. */
    @Test
    void findsTheCapacityOfTheSingleQueue() {
        PollingSystem single = PollingSystem.of(Systems.poisson("only", 0.25).switchover(Distribution.ZERO));

        assertThat(Capacity.of(single, Map.of("only", 3.0), EXACT).factor().value())
                .isCloseTo(3, within(1e-9));
    }

    @Test
    void namesTheQueueThatBinds() {
        Capacity capacity = Capacity.of(Systems.a(), Map.of("a", 20.0, "c", 5.3020437), EXACT);

        assertThat(capacity.factor().value()).isCloseTo(1, within(1e-7));
        assertThat(capacity.bindingQueue().map(Queue::name)).contains("c");
    }

    /** The symmetric 1-limited system waits 5.75 at a rate of 0.1. */
    @Test
    void aSimulatedCapacityHasAnInterval() {
        PollingSystem limited = Systems.symmetric(3, 0.05, Discipline.limited(1));
        Estimate factor = Capacity.of(limited, Map.of("q0", 5.75), Method.truth(Simulation.of(limited)))
                .factor();

        assertThat(factor.halfWidth()).isBetween(1e-4, 0.02);
        assertThat(factor.value()).isCloseTo(2, within(2 * factor.halfWidth()));
    }

    @Test
    void saysWhenNoLimitBindsOrNoneCanBeMet() {
        assertThat(Capacity.of(Systems.a(), Map.of("a", 1e15), EXACT).bindingQueue())
                .isEmpty();
        assertThatThrownBy(() -> Capacity.of(Systems.a(), Map.of("b", 1.5), EXACT))
                .hasMessageContainingAll("cannot be met", "queue 'b' waits 2");
    }
}
