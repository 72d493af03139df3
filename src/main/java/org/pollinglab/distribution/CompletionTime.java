package org.pollinglab.distribution;

import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.pollinglab.support.Digits;

/**
 * A service with the repairs that interrupt it (Gaver, Journal of the Royal Statistical Society B 24, 1962). Work B meets a Poisson number of
 * failures at the rate α = 1/every, and each adds a repair R. So the whole has the mean E[B](1 + αE[R]), and the transform
 * B*(z + α(1 − R*(z))).
 */
record CompletionTime(Distribution work, double every, Distribution repair) implements Shape {
    double ownMean() {
        return work.mean() * (1 + repair.mean() / every);
    }

    @Override
    public String family() {
        return work.family() + " with breakdowns";
    }

    /** A model file gives the parts, each as a distribution of its own. */
    @Override
    public Map<String, Object> parameters() {
        return Map.of();
    }

    @Override
    public double scv() {
        return work.scv() + work.mean() / every * repair.secondMoment() / (ownMean() * ownMean());
    }

    @Override
    public double densityAtZero() {
        return work.normalisedDensityAtZero() * ownMean() / work.mean();
    }

    @Override
    public double tailIndex() {
        return Math.min(work.tailIndex(), repair.tailIndex());
    }

    /** Given B, the n-th cumulant is B cₙ, with cₙ = αE[Rⁿ] and 1 more for n = 1. Bell polynomials turn those into moments. */
    @Override
    public double moment(int order) {
        if (order >= tailIndex()) {
            return Double.POSITIVE_INFINITY;
        }
        double[][] bell = new double[order + 1][order + 1];
        bell[0][0] = 1;
        for (int n = 1; n <= order; n++) {
            for (int i = 1; i <= n; i++) {
                double term = CombinatoricsUtils.binomialCoefficientDouble(n - 1, i - 1) * cumulant(i);
                for (int k = 1; k <= n; k++) {
                    bell[n][k] += term * bell[n - i][k - 1];
                }
            }
        }
        return IntStream.rangeClosed(0, order)
                .mapToDouble(k -> bell[order][k] * work.normalisedMoment(k))
                .sum();
    }

    /** That of the whole over its mean, if the work has its own mean. */
    private double cumulant(int order) {
        return order == 1
                ? 1
                : work.mean() / every * repair.normalisedMoment(order) * Math.pow(repair.mean() / ownMean(), order);
    }

    @Override
    public Optional<UnaryOperator<Complex>> transformComplement(double mean) {
        double scale = mean / ownMean();
        Optional<UnaryOperator<Complex>> ofWork = work.transformComplement();
        Optional<UnaryOperator<Complex>> ofRepair = repair.transformComplement();
        if (ofWork.isEmpty() || ofRepair.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(z -> {
            Complex scaled = z.multiply(scale);
            return ofWork.get().apply(scaled.add(ofRepair.get().apply(scaled).divide(every)));
        });
    }

    /** Without a transform, the events during the work are counted. Each is an arrival, or a failure that brings those of a repair. */
    @Override
    public Optional<double[]> poissonCounts(double rate) {
        Optional<UnaryOperator<Complex>> complement = transformComplement(1);
        if (complement.isPresent()) {
            return Optional.of(PoissonCounts.ofTransform(complement.get(), rate));
        }
        double arriving = rate / ownMean();
        double all = arriving + 1 / every;
        Optional<double[]> events = work.poissonCounts(all);
        Optional<double[]> inRepair = repair.poissonCounts(arriving);
        if (events.isEmpty() || inRepair.isEmpty() || !(StatUtils.sum(events.get()) > 1 - 1e-6)) {
            return Optional.empty();
        }
        double[] perEvent = MathArrays.scale(1 - arriving / all, inRepair.get());
        perEvent[1] += arriving / all;
        return Optional.of(PoissonCounts.ofSum(events.get(), perEvent));
    }

    /** Those of its parts, of which each of its own is a sum. */
    @Override
    public DoubleStream atoms(double mean) {
        return DoubleStream.concat(work.atoms(), repair.atoms()).map(atom -> atom * (mean / ownMean()));
    }

    @Override
    public Sampler sampler(double mean, UniformRandomProvider random) {
        double scale = mean / ownMean();
        Sampler works = work.sampler(random, scale);
        DoubleSupplier repairs = oneByOne(repair.sampler(random, scale));
        DoubleSupplier lives = oneByOne(new Gamma(1).sampler(every * scale, random));
        return block -> {
            works.fill(block);
            // The time to failure has no memory, so each block may begin it afresh.
            double life = lives.getAsDouble();
            for (int i = 0; i < block.length; i++) {
                for (life -= block[i]; life < 0; life += lives.getAsDouble()) {
                    block[i] += repairs.getAsDouble();
                }
            }
        };
    }

    private static DoubleSupplier oneByOne(Sampler sampler) {
        double[] block = new double[Sampler.BLOCK];
        int[] next = {0};
        return () -> {
            if (next[0] == 0) {
                sampler.fill(block);
            }
            double draw = block[next[0]];
            next[0] = (next[0] + 1) % Sampler.BLOCK;
            return draw;
        };
    }

    @Override
    public boolean isSlowToDraw() {
        return work.isSlowToDraw() || work.mean() > 10 * every;
    }

    @Override
    public String details(double mean) {
        double scale = mean / ownMean();
        return ": work of mean " + Digits.brief(scale * work.mean()) + ", a failure every "
                + Digits.brief(scale * every) + ", and repairs that are " + repair.withMean(scale * repair.mean());
    }

    @Override
    public DoubleSupplier lengthBiased(UniformRandomProvider random) {
        throw new IllegalStateException("a model has breakdowns only in its services, and this is asked of its moves");
    }

    @Override
    public DoubleUnaryOperator excessDispersion() {
        throw new IllegalStateException(
                "a model has breakdowns only in its services, and this is asked of its arrivals");
    }
}
