package org.pollinglab.distribution;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.rng.UniformRandomProvider;
import org.pollinglab.support.Complexes;

/** Always the mean. */
record Constant() implements Shape {
    @Override
    public String family() {
        return "deterministic";
    }

    @Override
    public Map<String, Object> parameters() {
        return Map.of();
    }

    @Override
    public double scv() {
        return 0;
    }

    @Override
    public double skewness() {
        return 0;
    }

    @Override
    public double densityAtZero() {
        return 0;
    }

    @Override
    public DoubleStream atoms(double mean) {
        return DoubleStream.of(mean);
    }

    @Override
    public DoubleUnaryOperator excessDispersion() {
        return Dispersion.ofTransform(s -> -Math.expm1(-s));
    }

    @Override
    public Sampler sampler(double mean, UniformRandomProvider random) {
        return block -> Arrays.fill(block, mean);
    }

    @Override
    public double moment(int order) {
        return 1;
    }

    @Override
    public DoubleSupplier lengthBiased(UniformRandomProvider random) {
        return () -> 1;
    }

    @Override
    public Optional<UnaryOperator<Complex>> transformComplement(double mean) {
        return Optional.of(z -> Complexes.oneLessExp(z.multiply(mean)));
    }
}
