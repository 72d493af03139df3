package org.pollinglab.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pollinglab.Models;
import org.pollinglab.NotApplicableException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.PollingSystem;

class TwoMomentTest {
    /**
     * One exhaustive queue without switch-overs has K0 = 0, K1 = E[A]g(0) Bʳ and K0 + K1 + K2 = b(SCV of A + SCV of B)/2. With exponential services of
     * mean 1 at load 1/2, the wait is thus (E[A]g(0) + (SCV + 1)/2)/2.
     */
    @ParameterizedTest
    @CsvSource({
        "'scv: 0.75', 0.595703125",
        "'scv: 3', 1.75",
        "'distribution: gamma, shape: 0.5', 1.4166666666666667",
        "'distribution: weibull, scv: 2', 1.4166666666666667"
    })
    void usesWhittsDensityForEveryRenewalProcess(String arrival, double wait) {
        PollingSystem system = Models.yaml("queues: [{arrival: {rate: 0.5, " + arrival + "}, service: 1}]");

        assertThat(Approximations.twoMoment().meanWaits(system).get(0)).isCloseTo(wait, withinPercentage(1e-8));
    }

    @Test
    void takesCorrelatedArrivalsOnlyWhenItIsNamed() {
        PollingSystem correlated = Models.yaml(
                "queues: [{arrival: {distribution: map, d0: [[-0.45, 0.1], [0.05, -0.1]], d1: [[0.35, 0], [0, 0.05]]}, service: 1, switchover: 1}]");
        PollingSystem renewal = correlated.withQueues(queue -> queue.arrivals(
                Distribution.fit(queue.arrivals().mean(), queue.arrivals().scv())));
        Catalogue.Entry entry = Catalogue.named("two-moment").orElseThrow();

        assertThat(entry.whenNamed().meanWaits(correlated).get(0))
                .isCloseTo(Approximations.interpolation().meanWaits(renewal).get(0), withinPercentage(1e-9));
        assertThatThrownBy(() -> entry.method().meanWaits(correlated)).isInstanceOf(NotApplicableException.class);
    }
}
