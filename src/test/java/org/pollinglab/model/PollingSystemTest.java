package org.pollinglab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.pollinglab.Systems.a;
import static org.pollinglab.Systems.poisson;
import static org.pollinglab.Systems.symmetric;
import static org.pollinglab.distribution.Distribution.ZERO;
import static org.pollinglab.distribution.Distribution.deterministic;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pollinglab.Systems;

class PollingSystemTest {
    @Test
    void anOverloadIsRefusedWithEachQueuesShare() {
        assertThatThrownBy(() -> PollingSystem.of(poisson("a", 0.4), poisson("b", 0.7)))
                .hasMessageContainingAll("unstable", "1.1", "b 0.7, a 0.4");
    }

    @Test
    void aLoadOfOneIsRefusedDespiteRounding() {
        assertThatThrownBy(() -> symmetric(49, 1.0 / 49, Discipline.GATED)).hasMessageContaining("unstable");
    }

    @Test
    void limitedAndDecrementingQueuesHaveTheirOwnStabilityConditions() {
        // 0.7 + 0.42 * 3 / k, and 0.7 + 0.42 * 0.58 * 3.
        assertThatThrownBy(() -> withLast(Discipline.limited(4), Routing.CYCLIC))
                .hasMessageContainingAll("queue 'c'", "1.015");
        assertThatThrownBy(() -> withLast(Discipline.DECREMENTING, Routing.CYCLIC))
                .hasMessageContainingAll("queue 'c'", "1.4308");
        assertThat(withLast(Discipline.limited(5), Routing.CYCLIC).saturation()).isCloseTo(0.952, within(1e-12));
    }

    @Test
    void aSecondVisitCanMakeALimitedQueueStable() {
        Routing twice = Routing.CYCLIC.route(List.of("a", "c", "b", "c"));

        assertThat(withLast(Discipline.limited(4), twice).saturation()).isCloseTo(0.7 + 0.42 * 4 / 8, within(1e-12));
    }

    @Test
    void aRouteMustNameEveryQueueAndNoOther() {
        assertThatThrownBy(() -> PollingSystem.of(a().queues(), Routing.CYCLIC.route(List.of("a", "b"))))
                .hasMessageContaining("leaves out c");
        assertThatThrownBy(() -> PollingSystem.of(a().queues(), Routing.CYCLIC.route(List.of("a", "b", "cc"))))
                .hasMessageContaining("'cc'; did you mean 'c'");
    }

    @Test
    void aChangeoverReplacesTheQueuesOwnSwitchover() {
        Routing routing = Routing.CYCLIC.changeovers("a", Map.of("b", deterministic(5), "c", deterministic(9)));

        assertThat(PollingSystem.of(a().queues(), routing).totalSwitchover()).isEqualTo(7);
        assertThatThrownBy(
                        () -> PollingSystem.of(Systems.withSwitchover(a(), ZERO).queues(), routing))
                .hasMessageContaining("no time from queue 'b' to queue 'c'");
    }

    @Test
    void refusesRepeatedNamesAndZeroGaps() {
        assertThatThrownBy(() -> PollingSystem.of(poisson("a", 0.1), poisson("a", 0.2)))
                .hasMessageContaining("two queues are named 'a'");
        assertThatThrownBy(() -> poisson("a", 0.1).arrivals(ZERO))
                .hasMessageContaining("between arrivals must be above 0");
    }

    private static PollingSystem withLast(Discipline discipline, Routing routing) {
        return PollingSystem.of(List.of(a().queue(0), a().queue(1), a().queue(2).discipline(discipline)), routing);
    }
}
