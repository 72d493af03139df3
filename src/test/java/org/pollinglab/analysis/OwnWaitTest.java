package org.pollinglab.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pollinglab.analysis.refined.OwnWait;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

/** Each time here is a hair from exponential, so that Pollaczek's integral is taken where a closed form is known. */
class OwnWaitTest {
    private static final double NEARLY_ONE = 1 + 1e-12;

    @ParameterizedTest
    @CsvSource({"0.01,3", "0.5,1.000001", "0.999,50", "0.01,0.05", "0.6,0.3", "0.999999,0.1"})
    void poissonArrivalsGiveTakacsMoments(double load, double scv) {
        Distribution service = Distribution.fit(2, scv);
        double mean = load * (1 + scv) / (1 - load);
        OwnWait wait = OwnWait.of(
                Queue.named("only")
                        .arrivals(Distribution.fit(2 / load, NEARLY_ONE))
                        .service(service),
                Double.NaN);
        assertThat(wait.mean()).isCloseTo(mean, withinPercentage(1e-3));
        assertThat(wait.variance())
                .isCloseTo(
                        mean * mean + load * 4 * service.normalisedMoment(3) / (3 * (1 - load)),
                        withinPercentage(1e-3));
    }

    /** In GI/M/1 a wait is positive with the chance σ = A*(1 − σ), and then exponential with the rate 1 − σ. No phases stand for fixed gaps. */
    @ParameterizedTest
    @CsvSource({"0,0.3,99.9", "0,0.999,99.9", "2,0.1,99", "5,0.5,95", "5,0.99,99.99"})
    void exponentialServiceGivesTheWaitOfGiM1(int phases, double load, double percent) {
        DoubleUnaryOperator gaps = s -> phases == 0 ? Math.exp(-s / load) : Math.pow(1 + s / load / phases, -phases);
        double rate = new BrentSolver(1e-13).solve(200, s -> 1 - s - gaps.applyAsDouble(s), (1 - load) / 2, 1);
        PollingSystem single = PollingSystem.of(Queue.named("only")
                .arrivals(phases == 0 ? Distribution.deterministic(1 / load) : Distribution.erlang(1 / load, phases))
                .service(Distribution.fit(1, NEARLY_ONE)));
        assertThat(Approximations.refined().predict(single, Measure.STANDARD_DEVIATION)[0])
                .isCloseTo(Math.sqrt(1 - rate * rate) / rate, withinPercentage(0.01));
        assertThat(Approximations.refined().predict(single, Measure.percentile(percent))[0])
                .isCloseTo(Math.log((1 - rate) / (1 - percent / 100)) / rate, withinPercentage(0.2));
    }
}
