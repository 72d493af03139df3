package org.pollinglab.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.support.Seeds;

class BeyondTwoMomentsTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.1, 0.25, 0.5, 0.6, 0.9, 1, 1.001, 1.5, 3, 50})
    void theFitHasTheThreeMomentsFromNearTheLeastSkewnessOn(double scv) {
        for (double above : new double[] {0.1, 0.5, 1, 1.5, 2, 3, 7, 10, 100}) {
            double skewness = (scv - 1) / Math.sqrt(scv) + above;
            Distribution fit = Distribution.fit(4, scv, skewness);

            assertThat(fit.normalisedMoment(1)).isCloseTo(1, within(1e-9));
            assertThat(fit.normalisedMoment(2)).isCloseTo(1 + scv, withinPercentage(1e-7));
            assertThat(fit.normalisedMoment(3))
                    .isCloseTo(1 + 3 * scv + skewness * Math.pow(scv, 1.5), withinPercentage(1e-7));
        }
    }

    /** The manual of BuTools gives these bounds for the moments 1.9 and 5: three phases reach from 16.577 to 17.081, and four from 16.079 on. */
    @ParameterizedTest
    @CsvSource({
        "1.9,5,16.58,3",
        "1.9,5,17.08,3",
        "1.9,5,16.57,4",
        "1.9,5,17.09,4",
        "1.9,5,16.08,4",
        "1.9,5,16.07,5",
        "10,125,8400,6"
    })
    void theFitHasTheFewestPhases(double mean, double second, double third, int phases) {
        double variance = second - mean * mean;
        double skewness = (third - 3 * mean * variance - mean * mean * mean) / Math.pow(variance, 1.5);

        assertThat(Distribution.fit(mean, variance / (mean * mean), skewness)
                        .arrivalMatrices()
                        .orElseThrow()
                        .phases())
                .isEqualTo(phases);
    }

    @Test
    void theMomentsOfAnErlangTimeGiveThatTime() {
        assertThat(Distribution.fit(2, 1, 2)).isEqualTo(Distribution.exponential(2));
        assertThat(Distribution.fit(2, 0.25, 1)).isEqualTo(Distribution.erlang(2, 4));
    }

    static Stream<Distribution> shapes() {
        return Stream.of(
                Distribution.fit(2, 3, 3),
                Distribution.fit(2, 3, 12),
                Distribution.fit(2, 3, 2),
                Distribution.fit(2, 0.3, 0.2),
                Distribution.fit(2, 0.3, 3),
                Distribution.hyperexponential(new double[] {5, 1, 0.3}, new double[] {0.5, 0.3, 0.2}),
                Distribution.phaseType(new double[] {0.45, 0.15}, new double[][] {{-2, 1}, {0, -0.8}}));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void drawsHaveTheMomentsAndTheTransform(Distribution time) {
        double[] draws = draws(time);
        DoubleSupplier underWay = time.lengthBiased(Seeds.stream(2), 1);

        assertMean(Arrays.stream(draws), time.mean());
        assertMean(Arrays.stream(draws).map(x -> x * x), time.secondMoment());
        assertMean(
                Arrays.stream(draws).map(x -> -Math.expm1(-x)),
                time.transformComplement().orElseThrow().apply(Complex.ONE).getReal());
        assertMean(DoubleStream.generate(underWay).limit(50_000), time.secondMoment() / time.mean());
    }

    /** Integration by parts gives E[X g′(X)/g(X)] = −1 for a density g. */
    @Test
    void whatTheControlVariatesKnowOfAMixtureIsTrue() {
        Distribution time = Distribution.hyperexponential(new double[] {5, 1, 0.3}, new double[] {0.5, 0.3, 0.2});
        var score = time.score(1).orElseThrow();

        assertMean(Arrays.stream(draws(time)).map(x -> x * score.applyAsDouble(x)), -1);
        assertMean(
                Arrays.stream(draws(time)).map(x -> Math.abs(x / time.mean() - 1)),
                time.meanDistance().orElseThrow());
    }

    static Stream<Distribution> correlated() {
        return Stream.of(
                        Distribution.fit(1, 3),
                        Distribution.fit(1, 3, 3),
                        Distribution.hyperexponential(new double[] {5, 1, 0.3}, new double[] {0.5, 0.3, 0.2})
                                .withMean(1))
                .map(time -> time.withCorrelation(0.2));
    }

    @ParameterizedTest
    @MethodSource("correlated")
    void correlatedDrawsAndMatricesHaveTheCorrelation(Distribution time) {
        double[] draws = draws(time);
        ArrivalMatrices matrices = time.arrivalMatrices().orElseThrow();
        Distribution map =
                Distribution.map(matrices.d0().getData(), matrices.d1().getData());

        // Pairs that lie this far apart are as good as independent.
        assertMean(IntStream.range(0, draws.length / 16).mapToDouble(i -> draws[16 * i]), 1);
        assertMean(
                IntStream.range(0, draws.length / 16).mapToDouble(i -> draws[16 * i] * draws[16 * i + 1]),
                1 + 0.2 * time.scv());
        assertThat(map.correlation()).isCloseTo(0.2, within(1e-9));
        assertThat(map.skewness()).isCloseTo(time.skewness(), within(1e-9));
        assertThat(map.longRunScv()).isCloseTo(time.longRunScv(), within(1e-9));
    }

    @Test
    void settingOneKeepsTheOthersInAnyOrder() {
        Distribution all = Distribution.fit(2, 3, 6).withCorrelation(0.2);

        assertThat(Distribution.fit(2, 3).withCorrelation(0.2).withSkewness(6)).isEqualTo(all);
        assertThat(Distribution.fit(2, 2).withSkewness(6).withCorrelation(0.2).withScv(3))
                .isEqualTo(all);
        assertThat(Distribution.fit(2, 3).withCorrelation(0.2).withCorrelation(0))
                .isEqualTo(Distribution.fit(2, 3));
    }

    @Test
    void everyFamilyHasItsSkewness() {
        Stream.of(
                        Distribution.fit(1, 0.4),
                        Distribution.fit(1, 0.75),
                        Distribution.gamma(1, 0.4),
                        Distribution.lognormal(1, 2),
                        Distribution.weibull(1, 2),
                        Distribution.uniform(1, 3),
                        Distribution.pareto(1, 5),
                        Distribution.resample(1, 1, 4))
                .forEach(time -> assertThat(time.skewness())
                        .isCloseTo(
                                (time.normalisedMoment(3) - 3 * time.scv() - 1) / Math.pow(time.scv(), 1.5),
                                within(1e-9)));
        assertThat(Distribution.fit(1, 3).skewness()).isCloseTo(5.0037, within(1e-4));
        assertThat(Distribution.pareto(1, 1.5).skewness()).isInfinite();
        assertThat(Distribution.trace(1, 3).correlation()).isEqualTo(-1);
    }

    private static double[] draws(Distribution time) {
        Sampler sampler = time.sampler(Seeds.stream(1), 1);
        return Stream.generate(() -> new double[Sampler.BLOCK])
                .peek(sampler::fill)
                .flatMapToDouble(Arrays::stream)
                .limit(400_000)
                .toArray();
    }

    private static void assertMean(DoubleStream values, double expected) {
        double[] sample = values.toArray();
        assertThat(StatUtils.mean(sample))
                .isCloseTo(expected, within(4 * Math.sqrt(StatUtils.variance(sample) / sample.length)));
    }
}
