package org.pollinglab.distribution;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.math3.util.Precision;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Digits;

/**
 * Checks probabilities and matrices of rates as people copy them from other tools. Those print five significant digits or four decimals, so a
 * sum may miss its value by half a unit in the last place of each term. A sum that misses it by more is refused.
 */
final class PrintedFigures {
    private static final int SIGNIFICANT_DIGITS = 5;
    private static final int DECIMALS = 4;

    /** Four decimals leave small rates few digits, so they excuse no more than this share of the largest term. */
    private static final double MOST_LOST_TO_DECIMALS = 1e-3;

    /** A row that adds up to less than this share of its diagonal moves no result, and stays as it was given. */
    private static final double NEGLIGIBLE = 1e-6;

    /** A computed 0 is often printed as a negative number of up to this share of the largest term. */
    private static final double NOISE = 1e-12;

    private PrintedFigures() {}

    /** The probabilities, scaled to add up to 1 if only their rounding keeps them from it. */
    static double[] probabilities(String name, double[] printed, boolean mayLeaveOver) {
        double[] probabilities = withoutNoise(printed);
        if (!Arrays.stream(probabilities).allMatch(probability -> probability >= 0)) {
            throw new BadInputException(name + " must hold no number below 0");
        }
        double sum = StatUtils.sum(probabilities);
        if (Math.abs(sum - 1) <= rounding(probabilities, hasFewDecimals(probabilities))) {
            return MathArrays.normalizeArray(probabilities, 1);
        }
        if (mayLeaveOver && sum > 0 && sum < 1) {
            return probabilities;
        }
        throw new BadInputException(name + " must add up to " + (mayLeaveOver ? "more than 0 and at most 1" : "1")
                + ", but the sum is " + Digits.full(Digits.rounded(sum, 9)));
    }

    /** The chain of a phase-type time, without any absorbing states that were printed with it. {@code initial} may leave those out. */
    static PhaseType phaseType(double[] initial, double[][] generator) {
        requireSquare("generator", generator, generator.length);
        int[] phases = IntStream.range(0, generator.length)
                .filter(row -> Arrays.stream(generator[row]).anyMatch(rate -> rate != 0))
                .toArray();
        if (phases.length == 0) {
            throw new BadInputException("the matrix is no generator: all its rates are 0");
        }
        if (initial.length != phases.length && initial.length != generator.length) {
            throw new BadInputException("initial must hold a probability for each of the " + phases.length
                    + " phases, but holds " + initial.length);
        }
        boolean listsEnding = phases.length < generator.length;
        boolean hasFewDecimals = hasFewDecimals(MathArrays.concatenate(generator));
        RealMatrix rates = MatrixUtils.createRealMatrix(generator);
        for (int row : phases) {
            double[] terms = rates("generator", generator, row, true);
            double sum = StatUtils.sum(terms);
            // Without an absorbing state, what a row lacks is its rate of ending.
            double excess = listsEnding ? sum : Math.max(0, sum);
            if (Math.abs(excess) > rounding(terms, hasFewDecimals)) {
                throw new BadInputException("the matrix is no generator: " + rowAndSum(row, sum)
                        + (listsEnding ? ", not 0" : ", which is above 0"));
            }
            if (Math.abs(excess) > -NEGLIGIBLE * terms[row]) {
                terms[row] -= excess;
            }
            rates.setRow(row, terms);
        }
        double[] starts = probabilities("initial", initial, true);
        if (starts.length > phases.length) {
            starts = pick(starts, phases);
        }
        if (StatUtils.sum(starts) == 0) {
            throw new BadInputException("initial starts only in the absorbing state, so the time would always be 0");
        }
        return new PhaseType(new ArrayRealVector(starts), rates.getSubMatrix(phases, phases));
    }

    /** The matrices of an arrival process, in which the diagonal of D₀ has taken up the rounding. */
    static ArrivalMatrices process(double[][] d0, double[][] d1) {
        requireSquare("d0", d0, d0.length);
        requireSquare("d1", d1, d0.length);
        boolean hasFewDecimals =
                hasFewDecimals(MathArrays.concatenate(d0)) && hasFewDecimals(MathArrays.concatenate(d1));
        double[][] hidden = new double[d0.length][];
        double[][] arriving = new double[d0.length][];
        for (int row = 0; row < d0.length; row++) {
            hidden[row] = rates("d0", d0, row, true);
            arriving[row] = rates("d1", d1, row, false);
            double sum = StatUtils.sum(hidden[row]) + StatUtils.sum(arriving[row]);
            if (Math.abs(sum) > rounding(MathArrays.concatenate(hidden[row], arriving[row]), hasFewDecimals)) {
                throw new BadInputException("d0 + d1 is no generator: " + rowAndSum(row, sum) + ", not 0");
            }
            hidden[row][row] -= sum;
        }
        return new ArrivalMatrices(MatrixUtils.createRealMatrix(hidden), MatrixUtils.createRealMatrix(arriving));
    }

    /** The most by which rounding can have moved the sum of these terms. */
    private static double rounding(double[] terms, boolean hasFewDecimals) {
        double[] sizes =
                Arrays.stream(terms).map(Math::abs).filter(size -> size > 0).toArray();
        double ofDigits = Arrays.stream(sizes)
                .map(size -> Math.pow(10, Math.floor(Math.log10(size)) + 1 - SIGNIFICANT_DIGITS) / 2)
                .sum();
        double ofDecimals = hasFewDecimals && sizes.length > 0
                ? Math.min(sizes.length * Math.pow(10, -DECIMALS) / 2, MOST_LOST_TO_DECIMALS * StatUtils.max(sizes))
                : 0;
        return Math.max(ofDigits, ofDecimals) * (1 + NEGLIGIBLE);
    }

    private static boolean hasFewDecimals(double[] figures) {
        return Arrays.stream(figures).allMatch(figure -> Precision.round(figure, DECIMALS) == figure);
    }

    private static double[] withoutNoise(double[] terms) {
        double noise = NOISE * Arrays.stream(terms).map(Math::abs).max().orElse(0);
        return Arrays.stream(terms)
                .map(term -> term < 0 && term > -noise ? 0 : term)
                .toArray();
    }

    /** A copy of one row, once its signs are known to be right. */
    private static double[] rates(String name, double[][] matrix, int row, boolean hasDiagonal) {
        double[] rates = withoutNoise(matrix[row]);
        for (int column = 0; column < rates.length; column++) {
            boolean isOutflow = hasDiagonal && row == column;
            if (!Double.isFinite(rates[column]) || isOutflow != (rates[column] < 0)) {
                throw new BadInputException("the matrix is no generator: in " + name + ", row " + (row + 1)
                        + ", column " + (column + 1) + " must be " + (isOutflow ? "below 0" : "at least 0"));
            }
        }
        return rates;
    }

    private static void requireSquare(String name, double[][] rows, int size) {
        if (size < 1
                || size > ArrivalMatrices.MOST_PHASES
                || rows.length != size
                || Arrays.stream(rows).anyMatch(row -> row.length != size)) {
            throw new BadInputException(
                    name + " must be a square matrix with a row for each phase, of which there may be 1 to "
                            + ArrivalMatrices.MOST_PHASES);
        }
    }

    private static double[] pick(double[] values, int[] places) {
        return Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
    }

    private static String rowAndSum(int row, double sum) {
        return "row " + (row + 1) + " adds up to " + Digits.brief(sum);
    }
}
