package org.pollinglab.simulation.estimator;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.BlockRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Mean waits from batches. The total wait and the count are each regressed on the controls, and the mean is the ratio
 * of the two intercepts. Without controls this is the method of batch means.
 */
final class Estimator {
    /** Controls may be collinear. On their scaled Gram matrix a tiny ridge does the work of a pseudo-inverse. */
    private static final double RIDGE = 1e-11;

    private static final int LEAST_BATCHES_PER_CONTROL = 4;

    private final List<Batch> batches;

    /** Orthonormal rows that span the constant and the controls, with a column per batch. */
    private final RealMatrix basis;

    /** The intercept of any total is its sum over the batches with these weights. */
    private final double[] weights;

    private final double[] leverages;
    private final double criticalValue;

    Estimator(List<Batch> batches, boolean useControls) {
        this.batches = batches;
        RealMatrix design = design(batches, useControls);
        RealMatrix gram = design.multiply(design.transpose());
        for (int j = 1; j < gram.getRowDimension(); j++) {
            gram.addToEntry(j, j, RIDGE);
        }
        RealMatrix whitening = MatrixUtils.inverse(new CholeskyDecomposition(gram, 1e-9, 0).getL());
        this.basis = new BlockRealMatrix(whitening.getData()).multiply(design);
        this.weights = basis.preMultiply(whitening.getColumn(0));
        this.leverages = new double[batches.size()];
        for (double[] row : basis.getData()) {
            for (int b = 0; b < row.length; b++) {
                leverages[b] += row[b] * row[b];
            }
        }
        this.criticalValue = Interval.criticalValue(batches.size() - design.getRowDimension());
    }

    /** The mean of the queues' mean waits, with the given weights. */
    Interval weightedMean(double[] importance) {
        double mean = 0;
        double[] influence = new double[batches.size()];
        for (int i = 0; i < importance.length; i++) {
            if (importance[i] != 0) {
                int queue = i;
                double count = intercept(batch -> batch.served[queue]);
                double wait = intercept(batch -> batch.waited[queue]) / count;
                mean += importance[i] * wait;
                for (int b = 0; b < influence.length; b++) {
                    influence[b] +=
                            importance[i] * (batches.get(b).waited[i] - wait * batches.get(b).served[i]) / count;
                }
            }
        }
        return Double.isNaN(mean)
                ? new Interval(mean, Double.POSITIVE_INFINITY)
                : new Interval(mean, criticalValue * standardError(influence));
    }

    /** The sandwich form, in which each residual is that of a fit without its own batch (HC3). */
    private double standardError(double[] influence) {
        double[] fitted = basis.preMultiply(basis.operate(influence));
        double variance = 0;
        for (int b = 0; b < influence.length; b++) {
            double error = weights[b] * (influence[b] - fitted[b]) / Math.max(1e-3, 1 - leverages[b]);
            variance += error * error;
        }
        return Math.sqrt(variance);
    }

    private double intercept(ToDoubleFunction<Batch> total) {
        double intercept = 0;
        for (int b = 0; b < weights.length; b++) {
            intercept += weights[b] * total.applyAsDouble(batches.get(b));
        }
        return intercept;
    }

    /** A row of unit length for the constant, and one for each control that is not always zero. */
    private static RealMatrix design(List<Batch> batches, boolean useControls) {
        int offered = batches.get(0).controls.length;
        int controls = useControls && offered * LEAST_BATCHES_PER_CONTROL <= batches.size() ? offered : 0;
        double[][] rows = IntStream.range(-1, controls)
                .mapToObj(j -> batches.stream()
                        .mapToDouble(batch -> j < 0 ? 1 : batch.controls[j])
                        .toArray())
                .filter(Estimator::normalise)
                .toArray(double[][]::new);
        return new BlockRealMatrix(rows);
    }

    private static boolean normalise(double[] row) {
        double length = MatrixUtils.createRealVector(row).getNorm();
        for (int b = 0; b < row.length && length > 0; b++) {
            row[b] /= length;
        }
        return length > 0;
    }
}
