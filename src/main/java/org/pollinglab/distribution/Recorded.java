package org.pollinglab.distribution;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.jspecify.annotations.Nullable;
import org.pollinglab.support.Complexes;

/** Measured times: drawn at random with replacement, or replayed in order, over and over. */
final class Recorded implements Shape {
    /** With more values, a sum over them at every step would cost more than a simulation. */
    private static final int MOST_IN_TRANSFORM = 16;

    private final double[] values;
    private final boolean replayed;
    private final double ownMean;
    private final double scv;

    Recorded(double[] values, boolean replayed) {
        this.values = values.clone();
        this.replayed = replayed;
        this.ownMean = StatUtils.mean(values);
        this.scv = StatUtils.populationVariance(values, ownMean) / (ownMean * ownMean);
    }

    double ownMean() {
        return ownMean;
    }

    boolean isReplayed() {
        return replayed;
    }

    @Override
    public String family() {
        return replayed ? "trace" : "resample";
    }

    @Override
    public Map<String, Object> parameters() {
        return Map.of("values", Arrays.stream(values).boxed().toList());
    }

    int length() {
        return values.length;
    }

    /** Whether no value is below the one before, and the last is above the first. */
    boolean onlyRises() {
        return values[values.length - 1] > values[0]
                && IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1]);
    }

    @Override
    public double moment(int order) {
        return Arrays.stream(values)
                        .map(value -> FastMath.pow(value / ownMean, order))
                        .sum()
                / values.length;
    }

    @Override
    public DoubleSupplier lengthBiased(UniformRandomProvider random) {
        DiscreteSampler byLength = GuideTableDiscreteSampler.of(random, values);
        return () -> values[byLength.sample()] / ownMean;
    }

    @Override
    public double scv() {
        return scv;
    }

    @Override
    public double skewness() {
        if (scv == 0) {
            return 0;
        }
        double third = Arrays.stream(values)
                        .map(value -> FastMath.pow(value / ownMean - 1, 3))
                        .sum()
                / values.length;
        return third / (scv * Math.sqrt(scv));
    }

    /** A trace starts again after its last value, so that one is followed by the first. */
    @Override
    public double correlation() {
        if (!replayed || scv == 0) {
            return 0;
        }
        double products = IntStream.range(0, values.length)
                .mapToDouble(i -> (values[i] / ownMean - 1) * (values[(i + 1) % values.length] / ownMean - 1))
                .sum();
        return products / values.length / scv;
    }

    /** Data have no density, so this is that of the two-moment fit, unless zero itself has weight. */
    @Override
    public double densityAtZero() {
        return StatUtils.min(values) == 0
                ? Double.POSITIVE_INFINITY
                : Distribution.fittedShape(scv).densityAtZero();
    }

    @Override
    public Optional<UnaryOperator<Complex>> transformComplement(double mean) {
        return values.length > MOST_IN_TRANSFORM
                ? Optional.empty()
                : Optional.of(z -> atoms(mean)
                        .mapToObj(value -> Complexes.oneLessExp(z.multiply(value)))
                        .reduce(Complex.ZERO, Complex::add)
                        .divide(values.length));
    }

    @Override
    public DoubleStream atoms(double mean) {
        return Arrays.stream(values).map(value -> value * (mean / ownMean));
    }

    @Override
    public DoubleUnaryOperator excessDispersion() {
        return Dispersion.ofValues(values);
    }

    @Override
    public Sampler sampler(double mean, UniformRandomProvider random) {
        double scale = mean / ownMean;
        return new Sampler() {
            private int position = -1;

            @Override
            public void fill(double[] block) {
                for (int i = 0; i < block.length; i++) {
                    position = replayed ? (position + 1) % values.length : random.nextInt(values.length);
                    block[i] = scale * values[position];
                }
            }
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Recorded that && replayed == that.replayed && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(replayed, Arrays.hashCode(values));
    }
}
