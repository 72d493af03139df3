package org.pollinglab.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.pollinglab.distribution.Distribution.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.ParetoDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.rng.core.source32.XoShiRo128PlusPlus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Seeds;

class DistributionTest {
    static Stream<Arguments> withMeanTwo() {
        Stream<Arguments> fits = Stream.of(
                        1e-9, 0.01, 1.0 / 49, 0.1, 0.25, 0.3, 0.5, 0.75, 0.999999, 1.0, 1.000001, 2.0, 10.0)
                .map(scv -> arguments(fit(2, scv), scv));
        return Stream.concat(
                fits,
                Stream.of(
                        arguments(Distribution.erlang(2, 3), 1.0 / 3),
                        arguments(Distribution.gamma(2, 0.4), 2.5),
                        arguments(Distribution.lognormal(2, 0.8), 0.8),
                        arguments(Distribution.weibull(2, 2), 4 / Math.PI - 1),
                        arguments(Distribution.weibullWithScv(2, 5), 5.0),
                        arguments(Distribution.uniform(1, 3), 1.0 / 12),
                        arguments(Distribution.pareto(2, 6), 1.0 / 24),
                        arguments(Distribution.resample(1, 1, 4), 0.5)));
    }

    @ParameterizedTest
    @MethodSource("withMeanTwo")
    void samplesHaveTheStatedMoments(Distribution distribution, double scv) {
        double[] sample = sample(distribution, 400_000);
        double[] squaredDeviations =
                Arrays.stream(sample).map(x -> (x - 2) * (x - 2)).toArray();

        assertThat(distribution.scv()).isCloseTo(scv, within(1e-9 * scv));
        assertThat(StatUtils.mean(sample)).isCloseTo(2, within(4 * standardError(sample)));
        assertThat(StatUtils.mean(squaredDeviations)).isCloseTo(4 * scv, within(4 * standardError(squaredDeviations)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 8, 9, 40})
    void erlangSamplesFollowTheWholeDistribution(int phases) {
        var theory = new GammaDistribution(phases, 2.0 / phases);

        assertThat(new KolmogorovSmirnovTest()
                        .kolmogorovSmirnovStatistic(theory, sample(Distribution.erlang(2, phases), 250_000)))
                .as("1.95 / sqrt(n) is passed once in a thousand")
                .isLessThan(1.95 / 500);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1.001, 2.5, 31.5})
    void gammaSamplesStillFollowTheDistributionLateInALongRun(double shape) {
        double[] late = Arrays.copyOfRange(sample(Distribution.gamma(2, shape), 750_000), 500_000, 750_000);

        assertThat(new KolmogorovSmirnovTest()
                        .kolmogorovSmirnovStatistic(new GammaDistribution(shape, 2 / shape), late))
                .isLessThan(1.95 / 500);
    }

    static Stream<Arguments> namedSamplesFollowTheWholeDistribution() {
        return Stream.of(
                arguments(Distribution.gamma(2, 0.4), new GammaDistribution(0.4, 5)),
                arguments(Distribution.gamma(2, 2.5), new GammaDistribution(2.5, 0.8)),
                arguments(Distribution.lognormal(1, Math.E - 1), new LogNormalDistribution(-0.5, 1)),
                arguments(Distribution.weibull(2, 0.5), new WeibullDistribution(0.5, 1)),
                arguments(Distribution.pareto(1.5, 3), new ParetoDistribution(1, 3)),
                arguments(Distribution.uniform(1, 3), new UniformRealDistribution(1, 3)));
    }

    @ParameterizedTest
    @MethodSource
    void namedSamplesFollowTheWholeDistribution(Distribution distribution, RealDistribution theory) {
        assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(theory, sample(distribution, 250_000)))
                .isLessThan(1.95 / 500);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.6, 0.9, 1, 3})
    void theDensityAtZeroIsThatOfTheSamples(double scv) {
        double width = 0.004;
        double[] sample = sample(fit(1, scv), 2_000_000);
        double density = (double) Arrays.stream(sample).filter(x -> x < width).count() / (sample.length * width);

        assertThat(fit(1, scv).normalisedDensityAtZero()).isCloseTo(density, within(0.05));
    }

    /** The table's first and last strips, where every draw is by rejection, are too small for the test above to see. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 1.001, 2.5, 4, 31.5, 32})
    void gammaSamplesFollowTheDistributionInItsTails(double shape) {
        var theory = new GammaDistribution(null, shape, 1 / shape, 1e-15);
        double[] sample = sample(Distribution.gamma(1, shape), 4_000_000);

        for (double share : new double[] {1e-4, 5e-4, 15e-4}) {
            double low = theory.inverseCumulativeProbability(share);
            double high = theory.inverseCumulativeProbability(1 - share);
            double expected = share * sample.length;
            assertThat((double) Arrays.stream(sample).filter(x -> x < low).count())
                    .isCloseTo(expected, within(4 * Math.sqrt(expected)));
            assertThat((double) Arrays.stream(sample).filter(x -> x > high).count())
                    .isCloseTo(expected, within(4 * Math.sqrt(expected)));
        }
    }

    @Test
    void everyLaneIsTheLibrarysXoshiro() {
        int[] seeds = Seeds.stream(1).ints(4 * Sampler.BLOCK).toArray();
        var lanes = new RandomBits(Seeds.stream(1));
        int lane = 37;
        var library = new XoShiRo128PlusPlus(
                seeds[lane],
                seeds[Sampler.BLOCK + lane],
                seeds[2 * Sampler.BLOCK + lane],
                seeds[3 * Sampler.BLOCK + lane]);

        assertThat(IntStream.generate(() -> lanes.next()[lane]).limit(100).toArray())
                .isEqualTo(library.ints(100).toArray());
    }

    @Test
    void aTraceRepeatsInOrder() {
        assertThat(sample(Distribution.trace(3, 1, 2), 7)).containsExactly(3, 1, 2, 3, 1, 2, 3);
    }

    @Test
    void anScvOfOneDoesNotMakeADistributionExponential() {
        assertThat(Distribution.lognormal(1, 1).isExponential()).isFalse();
        assertThat(Distribution.weibull(1, 1).isExponential()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "-1,1,mean must be at least 0",
        "NaN,1,mean",
        "Infinity,1,mean must be at most",
        "1,-0.1,scv must be at least 0",
        "1,1e5,scv must be at most 10000"
    })
    void refusesValuesOutsideTheDomain(double mean, double scv, String message) {
        assertThatThrownBy(() -> fit(mean, scv))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private static double[] sample(Distribution distribution, int size) {
        Sampler sampler = distribution.sampler(Seeds.stream(1, Double.doubleToLongBits(distribution.scv())), 1);
        return Stream.generate(() -> new double[Sampler.BLOCK])
                .peek(sampler::fill)
                .flatMapToDouble(Arrays::stream)
                .limit(size)
                .toArray();
    }

    private static double standardError(double[] sample) {
        return Math.sqrt(StatUtils.variance(sample) / sample.length);
    }
}
