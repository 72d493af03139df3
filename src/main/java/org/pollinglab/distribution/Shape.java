package org.pollinglab.distribution;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.rng.UniformRandomProvider;

/** A distribution apart from its scale. Every figure here is that of the member with mean 1. */
interface Shape {
    /** The name in model files. */
    String family();

    /** What a model file gives, beside the family and the mean, to get this shape. */
    Map<String, Object> parameters();

    double scv();

    /** See {@link Distribution#skewness()}. A shape that can have a tiny SCV needs a form that keeps its digits. */
    default double skewness() {
        return (moment(3) - 3 * scv() - 1) / (scv() * Math.sqrt(scv()));
    }

    /** See {@link Distribution#correlation()}. */
    default double correlation() {
        return 0;
    }

    /** See {@link Distribution#longRunScv()}. */
    default double longRunScv() {
        return scv();
    }

    /** See {@link Distribution#memory()}. */
    default double memory() {
        return 0;
    }

    double densityAtZero();

    /** The mean of a power, which may be infinite. */
    double moment(int order);

    /** Draws the time that is under way at a random moment, which favours each value by its length. */
    DoubleSupplier lengthBiased(UniformRandomProvider random);

    /** See {@link Distribution#excessDispersion()}. */
    DoubleUnaryOperator excessDispersion();

    Sampler sampler(double mean, UniformRandomProvider random);

    /** See {@link Distribution#transformComplement()}. */
    default Optional<UnaryOperator<Complex>> transformComplement(double mean) {
        return Optional.empty();
    }

    /** See {@link Distribution#erlangBranches()}. */
    default List<ErlangBranch> erlangBranches(double mean) {
        return List.of();
    }

    /** See {@link Distribution#phaseType()}. */
    default Optional<PhaseType> phaseType(double mean) {
        return Optional.empty();
    }

    /** See {@link Distribution#arrivalMatrices()}. */
    default Optional<ArrivalMatrices> arrivalMatrices(double mean) {
        return ArrivalMatrices.ofMixture(erlangBranches(mean));
    }

    /** See {@link Distribution#poissonCounts}. */
    default Optional<double[]> poissonCounts(double rate) {
        Optional<UnaryOperator<Complex>> complement = transformComplement(1);
        if (complement.isPresent()) {
            return Optional.of(PoissonCounts.ofTransform(complement.get(), rate));
        }
        double[] values = atoms(1).toArray();
        return values.length == 0 ? Optional.empty() : Optional.of(PoissonCounts.ofValues(values, rate));
    }

    /** The derivative of the logarithm of the density, where that is smooth and cheap. */
    default Optional<DoubleUnaryOperator> score(double mean) {
        return Optional.empty();
    }

    /** The mean distance of a time from its mean, for the bursty families whose simulation gains by knowing it. */
    default OptionalDouble meanDistance() {
        return OptionalDouble.empty();
    }

    /** Whether a draw costs more than all the rest of a customer's simulation. */
    default boolean isSlowToDraw() {
        return false;
    }

    /** What follows the family, mean and SCV in an explanation. */
    default String details(double mean) {
        return "";
    }

    /** Moments of this order and above are infinite. */
    default double tailIndex() {
        return Double.POSITIVE_INFINITY;
    }

    /** The values that have a positive probability, for the given mean. */
    default DoubleStream atoms(double mean) {
        return DoubleStream.empty();
    }

    /** The density at zero of a distribution with mean 1 that starts like x^(shape − 1), as the gamma and Weibull ones do. */
    static double powerLawDensityAtZero(double shape) {
        if (shape < 1) {
            return Double.POSITIVE_INFINITY;
        }
        return shape == 1 ? 1 : 0;
    }

    /** Two parameters, in this order. */
    static Map<String, Object> named(String firstKey, Object first, String secondKey, Object second) {
        Map<String, Object> both = new LinkedHashMap<>(Map.of(firstKey, first));
        both.put(secondKey, second);
        return Collections.unmodifiableMap(both);
    }
}
