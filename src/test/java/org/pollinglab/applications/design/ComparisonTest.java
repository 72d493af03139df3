package org.pollinglab.applications.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.pollinglab.Systems;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.ParameterRange;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.planning.Waits;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;

class ComparisonTest {
    private static final PollingSystem EXHAUSTIVE =
            PollingSystem.of(Systems.poisson("a", 0.2), Systems.poisson("b", 0.3));
    private static final PollingSystem GATED = Systems.gated(EXHAUSTIVE);

    /** With 100 intervals that each hold at 95%, fewer than 88 do so once in 700 times. */
    @Test
    @Tag("long")
    void theIntervalsHoldTheExactDifference() {
        double exact = Approximations.exact().meanWaits(GATED).get(1)
                - Approximations.exact().meanWaits(EXHAUSTIVE).get(1);
        List<Estimate> differences = IntStream.range(0, 100)
                .mapToObj(seed -> compare(EXHAUSTIVE, GATED, seed).difference(1, 0, waits -> waits.meanWait(1)))
                .toList();

        assertThat(differences).allMatch(difference -> difference.halfWidth() < 0.1 * exact);
        assertThat(differences.stream()
                        .filter(difference -> difference.covers(exact))
                        .count())
                .isGreaterThanOrEqualTo(88);
    }

    /** Two queues have only one cyclic order, and with fixed moves only the customers are left to chance. */
    @Test
    void aModelThatListsItsQueuesInAnotherOrderGetsTheSameCustomers() {
        PollingSystem fixed = Systems.withSwitchover(GATED, Distribution.deterministic(1));
        Comparison comparison = compare(fixed, PollingSystem.of(fixed.queue(1), fixed.queue(0)), 1);
        Function<Waits, Estimate> atB = waits -> waits.meanWait(waits.system().positionOf("b"));

        assertThat(comparison.difference(1, 0, atB).halfWidth())
                .isLessThan(comparison.estimate(0, atB).halfWidth() / 3);
        assertThat(Math.abs(comparison.difference(1, 0, atB).value()))
                .isLessThan(comparison.estimate(0, atB).halfWidth() / 3);
    }

    @Test
    void modelsWithOtherQueuesAreRefused() {
        assertThatThrownBy(() -> compare(EXHAUSTIVE, Systems.a(), 1))
                .hasMessageContaining("second has the queues a, b, c");
    }

    @Test
    void theSearchFindsTheMinimumOfABowlAndKeepsWholeNumbersWhole() {
        var search = ParameterSearch.run(
                List.of(ParameterRange.parse("k=1..100"), ParameterRange.parse("p=0..1.0")),
                List.of(500.0, 0.5),
                point -> point.get(0) < 10
                        ? Double.POSITIVE_INFINITY
                        : Math.pow((point.get(0) - 37.2) / 100, 2) + Math.pow(point.get(1) - 0.63, 2));

        assertThat(search.best().orElseThrow().get(0)).isEqualTo(37);
        assertThat(search.best().orElseThrow().get(1)).isCloseTo(0.63, within(0.01));
    }

    private static Comparison compare(PollingSystem first, PollingSystem second, int seed) {
        return Comparison.of(
                List.of(new Comparison.Named("first", first), new Comparison.Named("second", second)),
                Simulation.of(first).customers(110_000).seed(seed).threads(1),
                List.of());
    }
}
