package org.pollinglab.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class LatestTest {
    private final Latest<String, Integer> latest = Latest.empty();

    @Test
    void keepsOnlyTheValueOfTheLastKey() {
        assertThat(latest.get("a", () -> 1)).isEqualTo(1);
        assertThat(latest.get("a", () -> 2)).isEqualTo(1);
        assertThat(latest.get("b", () -> 3)).isEqualTo(3);
        assertThat(latest.get("a", () -> 4)).isEqualTo(4);
    }

    @Test
    void keepsNothingOfAFailure() {
        latest.get("a", () -> 1);
        assertThatThrownBy(() -> latest.get("b", () -> {
                    throw new IllegalStateException();
                }))
                .isInstanceOf(IllegalStateException.class);
        assertThat(latest.get("b", () -> 2)).isEqualTo(2);
    }

    @Test
    void makesRoomForAnotherJob() {
        latest.get("a", () -> 1);
        assertThatThrownBy(() -> Memory.require(Long.MAX_VALUE / 2, "these rows"))
                .hasMessageContaining("MB of memory");
        assertThat(latest.get("a", () -> 2)).isEqualTo(2);
    }
}
