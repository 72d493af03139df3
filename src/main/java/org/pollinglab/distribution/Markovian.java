package org.pollinglab.distribution;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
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
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Digits;

/**
 * The time until a Markov chain ends, which is a phase-type time. If {@code restart} gives the rates at which it ends into each
 * phase of the next time, successive times depend on each other: a Markovian arrival process (MAP).
 */
final class Markovian implements Shape {
    private static final int MOST_PHASES = ArrivalMatrices.MOST_PHASES;

    /** People type rates with a few decimals, so a row may miss its sum by this share. */
    private static final double ROUNDING = 1e-6;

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
        RealMatrix rates = rates("generator", generator, generator.length, true);
        if (initial.length != generator.length
                || !(StatUtils.min(initial) >= 0 && Math.abs(StatUtils.sum(initial) - 1) <= ROUNDING)) {
            throw new BadInputException("initial must hold a probability for each of the " + generator.length
                    + " phases, and they must add up to 1");
        }
        for (int row = 0; row < generator.length; row++) {
            if (StatUtils.sum(generator[row]) > -ROUNDING * generator[row][row]) {
                throw new BadInputException("the matrix is no generator: row " + (row + 1) + " adds up to more than 0");
            }
        }
        return new Markovian(
                named("initial", Arrays.stream(initial).boxed().toList(), "generator", rows(generator)),
                new ArrayRealVector(MathArrays.normalizeArray(initial, 1)),
                rates,
                null);
    }

    static Markovian process(double[][] d0, double[][] d1) {
        RealMatrix hidden = rates("d0", d0, d0.length, true);
        RealMatrix arriving = rates("d1", d1, d0.length, false);
        for (int row = 0; row < d0.length; row++) {
            double sum = StatUtils.sum(d0[row]) + StatUtils.sum(d1[row]);
            if (Math.abs(sum) > -ROUNDING * d0[row][row]) {
                throw new BadInputException(
                        "d0 + d1 is no generator: row " + (row + 1) + " adds up to " + Digits.brief(sum) + ", not 0");
            }
            hidden.addToEntry(row, row, -sum);
        }
        RealVector arrivals = arriving.preMultiply(stationary(hidden.add(arriving)));
        if (!(arrivals.getL1Norm() > 0)) {
            throw new BadInputException("d1 gives no arrivals in the long run");
        }
        return new Markovian(
                named("d0", rows(d0), "d1", rows(d1)),
                arrivals.map(rate -> Math.max(0, rate) / arrivals.getL1Norm()),
                hidden,
                arriving);
    }

    double ownMean() {
        return ownMean;
    }

    int phases() {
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
    public double densityAtZero() {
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
        ArrivalMatrices own =
                restart == null ? ArrivalMatrices.renewal(initial, generator) : new ArrivalMatrices(generator, restart);
        return Optional.of(own.faster(ownMean / mean));
    }

    Optional<PhaseType> asPhaseType(double mean) {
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

    private static RealMatrix rates(String name, double[][] rows, int size, boolean hasDiagonal) {
        if (size < 1
                || size > MOST_PHASES
                || rows.length != size
                || Arrays.stream(rows).anyMatch(row -> row.length != size)) {
            throw new BadInputException(name
                    + " must be a square matrix with a row for each phase, of which there may be 1 to " + MOST_PHASES);
        }
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                boolean isOutflow = hasDiagonal && row == column;
                if (!Double.isFinite(rows[row][column]) || isOutflow != (rows[row][column] < 0)) {
                    throw new BadInputException("the matrix is no generator: in " + name + ", row " + (row + 1)
                            + ", column " + (column + 1) + " must be " + (isOutflow ? "below 0" : "at least 0"));
                }
            }
        }
        return MatrixUtils.createRealMatrix(rows);
    }

    private static List<List<Double>> rows(double[][] matrix) {
        return Arrays.stream(matrix)
                .map(row -> Arrays.stream(row).boxed().toList())
                .toList();
    }

    private static Map<String, Object> named(String firstKey, Object first, String secondKey, Object second) {
        Map<String, Object> both = new LinkedHashMap<>(Map.of(firstKey, first));
        both.put(secondKey, second);
        return Collections.unmodifiableMap(both);
    }
}
