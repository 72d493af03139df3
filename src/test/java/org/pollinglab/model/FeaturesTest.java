package org.pollinglab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pollinglab.Systems;
import org.pollinglab.distribution.Distribution;

class FeaturesTest {
    private static final Features GATED_CYCLES = Features.only(Feature.GATED);

    @Test
    void whatIsNotListedIsRefusedByName() {
        PollingSystem gated = Systems.gated(Systems.a());

        assertThat(GATED_CYCLES.cover(gated)).isTrue();
        assertThatThrownBy(() -> GATED_CYCLES.require(Systems.a()))
                .hasMessage("it needs gated service, and queue 'a' is exhaustive");
        assertThatThrownBy(() -> GATED_CYCLES.require(routed(gated, "a", "b", "a", "c")))
                .hasMessageContaining("one visit to each queue");
        assertThatThrownBy(() ->
                        GATED_CYCLES.require(gated.withQueues(queue -> queue.service(Distribution.trace(1, 0.5)))))
                .hasMessageContaining("the service time of queue 'a' replays a trace");
    }

    @Test
    void aTableThatRepeatsOneRoundIsACycle() {
        assertThat(Feature.POLLING_TABLE.isIn(routed(Systems.a(), "b", "a", "c", "b", "a", "c")))
                .isFalse();
    }

    private static PollingSystem routed(PollingSystem system, String... route) {
        return PollingSystem.of(system.queues(), Routing.CYCLIC.route(List.of(route)));
    }
}
