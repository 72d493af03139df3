package org.pollinglab.distribution;

import static org.apache.commons.math3.special.Gamma.logGamma;

import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import umontreal.ssj.probdist.ContinuousDistribution;
import umontreal.ssj.probdist.LognormalDist;
import umontreal.ssj.probdist.NormalDist;
import umontreal.ssj.probdist.ParetoDist;
import umontreal.ssj.probdist.UniformDist;
import umontreal.ssj.probdist.WeibullDist;
import umontreal.ssj.util.Num;

/** The shapes that SSJ provides. Inverting its distribution functions is slow, so each draws by a quicker method. */
interface Classical extends Shape {
    /** SSJ's distribution with mean 1. */
    ContinuousDistribution unit();

    /** The value that is exceeded with the probability exp(−y). Unlike SSJ's inverse, it keeps its digits in the far tail. */
    double exceededAt(double y);

    @Override
    default DoubleUnaryOperator excessDispersion() {
        return Dispersion.ofQuantiles(this::exceededAt, scv());
    }

    @Override
    default double densityAtZero() {
        return 0;
    }

    @Override
    default Optional<double[]> poissonCounts(double rate) {
        return Optional.of(PoissonCounts.ofQuantiles(unit()::inverseF, rate));
    }

    /** Turns logarithms into times. Math.exp is faster in a loop of its own than in the one that draws. */
    private static void exponentiate(double[] block, double factor) {
        for (int i = 0; i < block.length; i++) {
            block[i] = factor * Math.exp(block[i]);
        }
    }

    record Lognormal(double scv) implements Classical {
        @Override
        public double skewness() {
            return (3 + scv) * Math.sqrt(scv);
        }

        @Override
        public double moment(int order) {
            return Math.pow(1 + scv, order * (order - 1) / 2.0);
        }

        @Override
        public Sampler sampler(double mean, UniformRandomProvider random) {
            ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
            double spread = Math.sqrt(Math.log1p(scv));
            double median = mean / Math.sqrt(1 + scv);
            return block -> {
                for (int i = 0; i < block.length; i++) {
                    block[i] = spread * normal.sample();
                }
                exponentiate(block, median);
            };
        }

        @Override
        public DoubleSupplier lengthBiased(UniformRandomProvider random) {
            ContinuousDistribution unit = unit();
            return () -> (1 + scv) * unit.inverseF(random.nextDouble());
        }

        @Override
        public double exceededAt(double y) {
            double normal = y < 1 ? NormalDist.inverseF01(-Math.expm1(-y)) : -NormalDist.inverseF01(Math.exp(-y));
            return Math.exp(Math.sqrt(Math.log1p(scv)) * normal) / Math.sqrt(1 + scv);
        }

        @Override
        public String family() {
            return "lognormal";
        }

        @Override
        public Map<String, Object> parameters() {
            return Map.of("scv", scv);
        }

        @Override
        public ContinuousDistribution unit() {
            double logVariance = Math.log1p(scv);
            return new LognormalDist(-logVariance / 2, Math.sqrt(logVariance));
        }
    }

    record Weibull(double shape) implements Classical {
        /** Its SCV is just above the largest that the other families take. */
        static final double SMALLEST_SHAPE = 0.128;

        static final double LARGEST_SHAPE = 1e4;

        /** A case's seed hashes this shape, so it is found with functions that give the same bits on every processor. */
        static double shapeFor(double scv) {
            if (scv == 1) {
                return 1;
            }
            return new BrentSolver(1e-14, 1e-14)
                    .solve(1000, shape -> FastMath.log(scvOf(shape) / scv), SMALLEST_SHAPE / 2, LARGEST_SHAPE);
        }

        private static double scvOf(double shape) {
            return FastMath.expm1(logGamma(1 + 2 / shape) - 2 * logGamma(1 + 1 / shape));
        }

        @Override
        public double exceededAt(double y) {
            return Math.exp(Math.log(y) / shape - Num.lnGamma(1 + 1 / shape));
        }

        @Override
        public String family() {
            return "weibull";
        }

        @Override
        public Map<String, Object> parameters() {
            return Map.of("shape", shape);
        }

        @Override
        public double scv() {
            return scvOf(shape);
        }

        @Override
        public double skewness() {
            double thirdLessOne = FastMath.expm1(logGamma(1 + 3 / shape) - 3 * logGamma(1 + 1 / shape));
            return (thirdLessOne - 3 * scv()) / (scv() * Math.sqrt(scv()));
        }

        @Override
        public double densityAtZero() {
            return Shape.powerLawDensityAtZero(shape);
        }

        @Override
        public double moment(int order) {
            return Math.exp(Num.lnGamma(1 + order / shape) - order * Num.lnGamma(1 + 1 / shape));
        }

        @Override
        public Sampler sampler(double mean, UniformRandomProvider random) {
            Sampler exponential = GammaTable.of(1).sampler(1, random);
            double scale = mean * Math.exp(-Num.lnGamma(1 + 1 / shape));
            return block -> {
                exponential.fill(block);
                for (int i = 0; i < block.length; i++) {
                    block[i] = Math.log(block[i]) / shape;
                }
                exponentiate(block, scale);
            };
        }

        @Override
        public DoubleSupplier lengthBiased(UniformRandomProvider random) {
            DoubleSupplier power = Gamma.lengthBiased(1 / shape, 1, random);
            double scale = Math.exp(-Num.lnGamma(1 + 1 / shape));
            return () -> scale * Math.pow(power.getAsDouble(), 1 / shape);
        }

        @Override
        public ContinuousDistribution unit() {
            return new WeibullDist(shape, Math.exp(Num.lnGamma(1 + 1 / shape)), 0);
        }
    }

    record Uniform(double scv) implements Classical {
        static final double WIDEST = 1.0 / 3;

        @Override
        public double skewness() {
            return 0;
        }

        @Override
        public double exceededAt(double y) {
            return 1 + Math.sqrt(3 * scv) * (1 - 2 * Math.exp(-y));
        }

        @Override
        public String family() {
            return "uniform";
        }

        @Override
        public Map<String, Object> parameters() {
            return Map.of("scv", scv);
        }

        @Override
        public Optional<UnaryOperator<Complex>> transformComplement(double mean) {
            double half = mean * Math.sqrt(3 * scv);
            return Optional.of(z -> Transforms.uniform(z, mean - half, 2 * half));
        }

        @Override
        public double densityAtZero() {
            return scv == WIDEST ? 0.5 : 0;
        }

        @Override
        public double moment(int order) {
            double half = Math.sqrt(3 * scv);
            return IntStream.rangeClosed(0, order)
                    .mapToDouble(k -> Math.pow(1 + half, k) * Math.pow(1 - half, order - k))
                    .average()
                    .orElseThrow();
        }

        @Override
        public Sampler sampler(double mean, UniformRandomProvider random) {
            double half = mean * Math.sqrt(3 * scv);
            return block -> {
                for (int i = 0; i < block.length; i++) {
                    block[i] = mean - half + 2 * half * random.nextDouble();
                }
            };
        }

        @Override
        public DoubleSupplier lengthBiased(UniformRandomProvider random) {
            double half = Math.sqrt(3 * scv);
            return () -> Math.sqrt((1 - half) * (1 - half) + 4 * half * random.nextDouble());
        }

        @Override
        public ContinuousDistribution unit() {
            double halfRange = Math.sqrt(3 * scv);
            return new UniformDist(1 - halfRange, 1 + halfRange);
        }
    }

    record Pareto(double shape) implements Classical {
        @Override
        public double skewness() {
            return shape > 3 ? 2 * (1 + shape) / (shape - 3) * Math.sqrt(1 - 2 / shape) : Double.POSITIVE_INFINITY;
        }

        @Override
        public double exceededAt(double y) {
            return (1 - 1 / shape) * Math.exp(y / shape);
        }

        @Override
        public String family() {
            return "pareto";
        }

        @Override
        public Map<String, Object> parameters() {
            return Map.of("shape", shape);
        }

        @Override
        public double scv() {
            return shape > 2 ? 1 / (shape * (shape - 2)) : Double.POSITIVE_INFINITY;
        }

        @Override
        public double tailIndex() {
            return shape;
        }

        @Override
        public double moment(int order) {
            return order < shape ? shape / (shape - order) * Math.pow(1 - 1 / shape, order) : Double.POSITIVE_INFINITY;
        }

        @Override
        public Sampler sampler(double mean, UniformRandomProvider random) {
            Sampler logarithms = GammaTable.of(1).sampler(1 / shape, random);
            double least = mean * (1 - 1 / shape);
            return block -> {
                logarithms.fill(block);
                exponentiate(block, least);
            };
        }

        @Override
        public DoubleSupplier lengthBiased(UniformRandomProvider random) {
            return () -> (1 - 1 / shape) * Math.pow(1 - random.nextDouble(), -1 / (shape - 1));
        }

        @Override
        public ContinuousDistribution unit() {
            return new ParetoDist(shape, (shape - 1) / shape);
        }
    }
}
