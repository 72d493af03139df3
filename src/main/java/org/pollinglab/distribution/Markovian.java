package org.pollinglab.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayFieldVector;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.FieldVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;

/**
 * The time until a Markov chain ends, which is a phase-type time. If {@code restart} gives the rates at which it ends into each
 * phase of the next time, successive times depend on each other: a Markovian arrival process (MAP).
 */
final class Markovian implements Shape {

    private final Map<String, Object> parameters;
    private final RealVector initial;
    private final RealMatrix generator;
    private final @Nullable RealMatrix restart;

    /** The expected time in each phase, by the phase that the chain is in. */
    private final RealMatrix sojourns;

    private final RealVector ones;
    private final double ownMean;
    private final double scv;

    private Markovian(
            Map<String, Object> parameters, RealVector initial, RealMatrix generator, @Nullable RealMatrix restart) {
        this.parameters = parameters;
        this.initial = initial;
        this.generator = generator;
        this.restart = restart;
        this.sojourns = inverse(generator.scalarMultiply(-1), "from some phase the time never ends");
        this.ones = new ArrayRealVector(initial.getDimension(), 1);
        this.ownMean = initial.dotProduct(sojourns.operate(ones));
        this.scv = moment(2) - 1;
    }

    static Markovian phaseType(double[] initial, double[][] generator) {
        PhaseType chain = PrintedFigures.phaseType(initial, generator);
        return new Markovian(
                Shape.named("initial", Arrays.stream(initial).boxed().toList(), "generator", rows(generator)),
                chain.initial(),
                chain.generator(),
                null);
    }

    static Markovian process(double[][] d0, double[][] d1) {
        ArrivalMatrices process = PrintedFigures.process(d0, d1);
        RealMatrix hidden = process.d0();
        RealMatrix arriving = process.d1();
        RealVector arrivals = arriving.preMultiply(stationary(hidden.add(arriving)));
        if (!(arrivals.getL1Norm() > 0)) {
            throw new BadInputException("d1 gives no arrivals in the long run");
        }
        return new Markovian(
                Shape.named("d0", rows(d0), "d1", rows(d1)),
                arrivals.map(rate -> Math.max(0, rate) / arrivals.getL1Norm()),
                hidden,
                arriving);
    }

    double ownMean() {
        return ownMean;
    }

    /** Whether it is an exponential time that is written as a matrix. */
    boolean isExponential() {
        return phases() == 1 && probabilityOfZero() == 0;
    }

    private double probabilityOfZero() {
        return new PhaseType(initial, generator).probabilityOfZero();
    }

    private int phases() {
        return initial.getDimension();
    }

    boolean isCorrelated() {
        return restart != null;
    }

    @Override
    public String family() {
        return isCorrelated() ? "map" : "phase-type";
    }

    @Override
    public Map<String, Object> parameters() {
        return parameters;
    }

    @Override
    public double scv() {
        return scv;
    }

    @Override
    public double longRunScv() {
        if (restart == null) {
            return scv;
        }
        RealVector rates = restart.operate(ones);
        return 1
                + 2
                        * ownMean
                        * restart.preMultiply(stationary(generator.add(restart)))
                                .dotProduct(deviations(restart).operate(rates));
    }

    @Override
    public double memory() {
        return restart == null ? 0 : deviations(restart).transpose().getNorm() / ownMean;
    }

    @Override
    public double correlation() {
        if (restart == null) {
            return 0;
        }
        // The mean product of two successive times is α M M D₁ M 1, where M holds the sojourns.
        double product =
                initial.dotProduct(sojourns.operate(sojourns.operate(restart.operate(sojourns.operate(ones)))));
        double correlation = (product / (ownMean * ownMean) - 1) / scv;
        return Math.abs(correlation) < 1e-12 ? 0 : correlation;
    }

    @Override
    public DoubleStream atoms(double mean) {
        return probabilityOfZero() > 0 ? DoubleStream.of(0) : DoubleStream.empty();
    }

    @Override
    public double densityAtZero() {
        if (probabilityOfZero() > 0) {
            return Double.POSITIVE_INFINITY;
        }
        return Math.max(0, -ownMean * initial.dotProduct(generator.operate(ones)));
    }

    @Override
    public double moment(int order) {
        RealVector power = ones;
        for (int k = 1; k <= order; k++) {
            power = sojourns.operate(power).mapMultiply(k / ownMean);
        }
        return initial.dotProduct(power);
    }

    @Override
    public DoubleUnaryOperator excessDispersion() {
        return Dispersion.ofTransform(s -> complement(new Complex(s / ownMean)).getReal());
    }

    @Override
    public Optional<UnaryOperator<Complex>> transformComplement(double mean) {
        return Optional.of(z -> complement(z.multiply(mean / ownMean)));
    }

    @Override
    public Optional<ArrivalMatrices> arrivalMatrices(double mean) {
        if (probabilityOfZero() > 0) {
            // Customers would come together, which these matrices cannot say.
            return Optional.empty();
        }
        ArrivalMatrices own =
                restart == null ? ArrivalMatrices.renewal(initial, generator) : new ArrivalMatrices(generator, restart);
        return Optional.of(own.faster(ownMean / mean));
    }

    @Override
    public Optional<PhaseType> phaseType(double mean) {
        return isCorrelated()
                ? Optional.empty()
                : Optional.of(new PhaseType(initial.copy(), generator.scalarMultiply(ownMean / mean)));
    }

    @Override
    public boolean isSlowToDraw() {
        return true;
    }

    @Override
    public Sampler sampler(double mean, UniformRandomProvider random) {
        var chain = new PhaseChain(initial, generator, restart, random);
        return block -> {
            for (int i = 0; i < block.length; i++) {
                block[i] = mean / ownMean * chain.nextTime();
            }
        };
    }

    /** Given the phase at a random moment, the time until the end and the time since the start are independent. */
    @Override
    public DoubleSupplier lengthBiased(UniformRandomProvider random) {
        RealVector occupancy = sojourns.preMultiply(initial).map(time -> Math.max(1e-300, time));
        RealMatrix reversed = MatrixUtils.createRealDiagonalMatrix(
                        occupancy.map(time -> 1 / time).toArray())
                .multiply(generator.transpose())
                .multiply(MatrixUtils.createRealDiagonalMatrix(occupancy.toArray()));
        DiscreteSampler phases = GuideTableDiscreteSampler.of(random, occupancy.toArray());
        var forward = new PhaseChain(initial, generator, null, random);
        var backward = new PhaseChain(initial, reversed, null, random);
        return () -> {
            int phase = phases.sample();
            return (forward.timeFrom(phase) + backward.timeFrom(phase)) / ownMean;
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Markovian that && parameters.equals(that.parameters);
    }

    @Override
    public int hashCode() {
        return parameters.hashCode();
    }

    /** z α (zI − T)⁻¹ 1. */
    private Complex complement(Complex z) {
        Complex[][] shifted = new Complex[phases()][phases()];
        for (int row = 0; row < phases(); row++) {
            for (int column = 0; column < phases(); column++) {
                shifted[row][column] = (row == column ? z : Complex.ZERO).subtract(generator.getEntry(row, column));
            }
        }
        FieldVector<Complex> times = new FieldLUDecomposition<>(MatrixUtils.createFieldMatrix(shifted))
                .getSolver()
                .solve(new ArrayFieldVector<>(phases(), Complex.ONE));
        return IntStream.range(0, phases())
                .mapToObj(phase -> times.getEntry(phase).multiply(initial.getEntry(phase)))
                .reduce(Complex.ZERO, Complex::add)
                .multiply(z);
    }

    /** The extra time in each phase that comes of starting in another, beyond its share in the long run. */
    private RealMatrix deviations(RealMatrix arriving) {
        RealMatrix chain = generator.add(arriving);
        RealMatrix limit = ones.outerProduct(stationary(chain));
        return MatrixUtils.inverse(limit.scalarMultiply(1 / ownMean).subtract(chain), 0)
                .subtract(limit.scalarMultiply(ownMean));
    }

    private static RealVector stationary(RealMatrix chain) {
        RealMatrix equations = chain.scalarMultiply(1 / Math.max(Double.MIN_NORMAL, chain.getNorm()));
        equations.setColumnVector(0, new ArrayRealVector(chain.getRowDimension(), 1));
        return inverse(equations, "the phases fall into groups that never reach each other")
                .getRowVector(0);
    }

    private static RealMatrix inverse(RealMatrix matrix, String otherwise) {
        try {
            return new LUDecomposition(matrix, 1e-13 * matrix.getNorm())
                    .getSolver()
                    .getInverse();
        } catch (SingularMatrixException singular) {
            throw new BadInputException(otherwise);
        }
    }

    private static List<List<Double>> rows(double[][] matrix) {
        return Arrays.stream(matrix)
                .map(row -> Arrays.stream(row).boxed().toList())
                .toList();
    }
}
