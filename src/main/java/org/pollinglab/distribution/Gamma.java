package org.pollinglab.distribution;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.pollinglab.support.Digits;

/** The gamma distribution: exponential at shape 1, and Erlang at any whole shape. */
record Gamma(double shape) implements Shape {
    /** A table takes about as long to build as this many blocks take without one. */
    private static final int BLOCKS_THAT_REPAY_A_TABLE = 1024;

    @Override
    public String family() {
        if (shape == 1) {
            return "exponential";
        }
        return isErlang() ? "erlang" : "gamma";
    }

    @Override
    public Map<String, Object> parameters() {
        if (shape == 1) {
            return Map.of();
        }
        return Map.of(isErlang() ? "phases" : "shape", shape);
    }

    @Override
    public double scv() {
        return 1 / shape;
    }

    @Override
    public double skewness() {
        return 2 / Math.sqrt(shape);
    }

    @Override
    public double densityAtZero() {
        return Shape.powerLawDensityAtZero(shape);
    }

    @Override
    public DoubleUnaryOperator excessDispersion() {
        return Dispersion.ofTransform(s -> Dispersion.gammaComplement(s, shape, 1 / shape));
    }

    @Override
    public Optional<UnaryOperator<Complex>> transformComplement(double mean) {
        double scale = mean / shape;
        return Optional.of(z -> Transforms.gamma(z, shape, scale));
    }

    @Override
    public List<ErlangBranch> erlangBranches(double mean) {
        return isErlang() ? List.of(new ErlangBranch(1, (long) shape, mean / shape)) : List.of();
    }

    @Override
    public Optional<DoubleUnaryOperator> score(double mean) {
        double rate = shape / mean;
        return Optional.of(x -> (shape - 1) / x - rate);
    }

    @Override
    public Sampler sampler(double mean, UniformRandomProvider random) {
        double scale = mean / shape;
        if (isErlang() && shape <= GammaTable.LARGEST_SHAPE) {
            return GammaTable.of(shape).sampler(scale, random);
        }
        if (shape < 1) {
            return fromOneMore(scale, random);
        }
        ContinuousSampler gamma = AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, scale);
        Sampler byRejection = block -> {
            for (int i = 0; i < block.length; i++) {
                block[i] = gamma.sample();
            }
        };
        return shape > GammaTable.LARGEST_SHAPE ? byRejection : thenFromTable(byRejection, scale, random);
    }

    /** Unlike a whole shape, this one may be met only once, so only a long run builds its table. */
    private Sampler thenFromTable(Sampler first, double scale, UniformRandomProvider random) {
        return new Sampler() {
            private Sampler current = first;
            private long blocks;

            @Override
            public void fill(double[] block) {
                if (blocks++ == BLOCKS_THAT_REPAY_A_TABLE) {
                    current = GammaTable.of(shape).sampler(scale, random);
                }
                current.fill(block);
            }
        };
    }

    /** A gamma time with one more in its shape, times a uniform to the power 1/shape. */
    private Sampler fromOneMore(double scale, UniformRandomProvider random) {
        Sampler larger = new Gamma(shape + 1).sampler(scale * (shape + 1), random);
        Sampler logarithms = GammaTable.of(1).sampler(1 / shape, random);
        double[] shrinking = new double[Sampler.BLOCK];
        return block -> {
            larger.fill(block);
            logarithms.fill(shrinking);
            for (int i = 0; i < block.length; i++) {
                block[i] *= Math.exp(-shrinking[i]);
            }
        };
    }

    @Override
    public double moment(int order) {
        return moment(order, shape, 1 / shape);
    }

    static double moment(int order, double shape, double scale) {
        return IntStream.range(0, order).mapToDouble(k -> (shape + k) * scale).reduce(1, (a, b) -> a * b);
    }

    @Override
    public DoubleSupplier lengthBiased(UniformRandomProvider random) {
        return lengthBiased(shape, 1 / shape, random);
    }

    static DoubleSupplier lengthBiased(double shape, double scale, UniformRandomProvider random) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape + 1, scale)::sample;
    }

    @Override
    public String details(double mean) {
        return isErlang() && shape > 1
                ? ": " + Digits.full(shape) + " phases of mean " + Digits.brief(mean / shape)
                : "";
    }

    private boolean isErlang() {
        return shape == Math.rint(shape);
    }
}
