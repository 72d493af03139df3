package org.pollinglab.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import umontreal.ssj.probdist.ContinuousDistribution;
import umontreal.ssj.probdist.LognormalDist;
import umontreal.ssj.probdist.ParetoDist;
import umontreal.ssj.probdist.UniformDist;
import umontreal.ssj.probdist.WeibullDist;

/** With one queue and exponential service, refined must give the wait of GI/M/1 for every family of interarrival times. */
class SingleQueueTest {
    static Stream<Arguments> arrivals() {
        double logVariance = Math.log(21);
        double[] data = IntStream.rangeClosed(1, 5000)
                .mapToDouble(i -> Math.pow(i * 7919 % 5003 / 5003.0, -0.45))
                .toArray();
        return Stream.of(
                Arguments.of(Distribution.pareto(1, 2.02), transform(new ParetoDist(2.02, 1.02 / 2.02))),
                Arguments.of(Distribution.pareto(1, 4), transform(new ParetoDist(4, 0.75))),
                Arguments.of(
                        Distribution.lognormal(1, 20),
                        transform(new LognormalDist(-logVariance / 2, Math.sqrt(logVariance)))),
                Arguments.of(Distribution.weibull(1, 0.25), transform(new WeibullDist(0.25, 24, 0))),
                Arguments.of(Distribution.uniform(0.5, 1.5), transform(new UniformDist(0.5, 1.5))),
                Arguments.of(Distribution.gamma(1, 0.125), (DoubleUnaryOperator) s -> Math.pow(1 + 8 * s, -1 / 8.0)),
                Arguments.of(Distribution.fit(1, 0), (DoubleUnaryOperator) s -> Math.exp(-s)),
                Arguments.of(Distribution.resample(data).withMean(1), (DoubleUnaryOperator) s -> {
                    double mean = StatUtils.mean(data);
                    return Arrays.stream(data)
                                    .map(value -> Math.exp(-s * value / mean))
                                    .sum()
                            / data.length;
                }));
    }

    @ParameterizedTest
    @MethodSource("arrivals")
    void refinedIsExact(Distribution interarrival, DoubleUnaryOperator transform) {
        for (double load : new double[] {0.15, 0.6, 0.9}) {
            double root = new BrentSolver(1e-12)
                    .solve(200, sigma -> transform.applyAsDouble((1 - sigma) / load) - sigma, 0, 0.9999);
            PollingSystem system =
                    PollingSystem.of(Queue.named("a").arrivals(interarrival).service(Distribution.exponential(load)));
            assertThat(Approximations.refined().meanWaits(system).get(0))
                    .isCloseTo(load * root / (1 - root), withinPercentage(0.02));
        }
    }

    /** E[exp(−sA)] is the mean of the distribution function at an exponential time of rate s, here integrated over the logarithm of that time. */
    private static DoubleUnaryOperator transform(ContinuousDistribution time) {
        return s -> IntStream.range(-30_000, 4000)
                        .mapToDouble(step -> Math.exp(step / 1000.0))
                        .map(x -> x * Math.exp(-x) * time.cdf(x / s))
                        .sum()
                / 1000;
    }
}
