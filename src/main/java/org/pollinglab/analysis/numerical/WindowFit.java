package org.pollinglab.analysis.numerical;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.pollinglab.NotApplicableException;
import umontreal.ssj.util.Num;

/**
 * Least squares on the length τ of one queue's window, by sums of the exponentials exp(−rₙτ). The nodes are weighted by a rough density of the
 * window, with two wide terms for the rare long windows.
 */
final class WindowFit {
    private static final int NODES = 160;

    /** Singular values below this share of the largest are rounding. */
    private static final double RANK_THRESHOLD = 1e-14;

    /** The weight of each of the two wide terms. */
    private static final double WIDE = 0.03;

    /** A window whose mean is over so many times its dispersion is nearly fixed, and gets evenly spaced nodes. */
    private static final double NEARLY_FIXED = 50;

    /**
     * A rough picture of a window.
     *
     * @param mean μ
     * @param dispersion β, its variance over its mean
     * @param wideDispersion β′, the same for the rare long windows
     * @param switching the mean switch-over time of a cycle
     */
    record Window(double mean, double dispersion, double wideDispersion, double switching) {
        Window withMean(double other) {
            return new Window(other, dispersion, wideDispersion, switching);
        }

        /** The K rates, which start at 0 and whose steps grow geometrically. */
        double[] rates(int size) {
            double ratio = 1 + 2 / Math.sqrt(size);
            double first = (size <= 6 ? 0.2 : 0.1) / Math.max(wideDispersion, Math.sqrt(mean * wideDispersion));
            return IntStream.range(0, size)
                    .mapToDouble(n -> first * (Math.pow(ratio, n) - 1) / (ratio - 1))
                    .toArray();
        }
    }

    private final double[] nodes;

    /** The square roots of the weights. */
    private final double[] roots;

    /** After so many nodes, τ has doubled. It is 0 if the nodes are evenly spaced. */
    private final int perDoubling;

    WindowFit(Window window) {
        double mean = window.mean();
        double wide = window.wideDispersion();
        double last = mean + 20 * wide + 6 * Math.sqrt(mean * wide);
        if (mean > NEARLY_FIXED * window.dispersion()) {
            double first = Math.max(mean - 7 * Math.sqrt(mean * wide), mean / 1000);
            this.perDoubling = 0;
            this.nodes = IntStream.range(0, NODES)
                    .mapToDouble(node -> first + (last - first) * node / (NODES - 1))
                    .toArray();
        } else {
            double first = Math.min(window.switching(), window.dispersion()) / 1000;
            double doublings = Math.log(last / first) / Math.log(2);
            int steps = Math.max(4, (int) Math.round(NODES / doublings));
            this.perDoubling = steps;
            this.nodes = IntStream.rangeClosed(0, (int) (steps * doublings))
                    .mapToDouble(node -> first * Math.pow(2, (double) node / steps))
                    .toArray();
        }
        DoubleUnaryOperator density = density(window);
        this.roots = Arrays.stream(nodes)
                .map(node -> Math.sqrt(density.applyAsDouble(node) * (perDoubling == 0 ? 1 : node)))
                .toArray();
    }

    /** The matrix that turns the values of a function at the nodes into its coefficients on the exponentials with these rates. */
    DMatrixRMaj projection(double[] rates) {
        var design = new DMatrixRMaj(nodes.length, rates.length);
        for (int node = 0; node < nodes.length; node++) {
            for (int n = 0; n < rates.length; n++) {
                design.set(node, n, roots[node] * Math.exp(-rates[n] * nodes[node]));
            }
        }
        SingularValueDecomposition_F64<DMatrixRMaj> svd =
                DecompositionFactory_DDRM.svd(nodes.length, rates.length, true, true, true);
        if (!svd.decompose(design)) {
            throw new NotApplicableException("it cannot fit the windows of this system");
        }
        double[] singular = Arrays.copyOf(svd.getSingularValues(), rates.length);
        double least = RANK_THRESHOLD * StatUtils.max(singular);
        DMatrixRMaj right = svd.getV(null, false);
        CommonOps_DDRM.multCols(
                right,
                Arrays.stream(singular)
                        .map(value -> value > least ? 1 / value : 0)
                        .toArray());
        DMatrixRMaj projection = Matrices.product(right, svd.getU(null, true));
        CommonOps_DDRM.multCols(projection, roots);
        return projection;
    }

    /** The coefficients of the function τ itself. */
    double[] ofLength(double[] rates) {
        return Matrices.product(projection(rates), new DMatrixRMaj(nodes)).data;
    }

    /** exp(Qτ) − I at every node, with a row for each node. Each but the first few costs one product. */
    DMatrixRMaj exponentials(DMatrixRMaj q) {
        var values = new DMatrixRMaj[nodes.length];
        DMatrixRMaj step = Matrices.expm1(Matrices.scaled(nodes[1] - nodes[0], q));
        var rows = new DMatrixRMaj(nodes.length, q.getNumElements());
        for (int node = 0; node < nodes.length; node++) {
            if (node < Math.max(1, perDoubling)) {
                values[node] = Matrices.expm1(Matrices.scaled(nodes[node], q));
            } else if (perDoubling == 0) {
                values[node] = Matrices.expm1OfSum(values[node - 1], step);
            } else {
                values[node] = Matrices.expm1OfSum(values[node - perDoubling], values[node - perDoubling]);
            }
            System.arraycopy(values[node].data, 0, rows.data, node * rows.numCols, rows.numCols);
        }
        return rows;
    }

    private static DoubleUnaryOperator density(Window window) {
        double wide = window.wideDispersion();
        DoubleUnaryOperator bulk = gamma(window.mean() / window.dispersion(), window.dispersion());
        DoubleUnaryOperator longer = gamma(window.mean() / wide, wide);
        DoubleUnaryOperator longest = gamma(1 + window.mean() / wide, wide);
        DoubleUnaryOperator idle = gamma(1, window.switching());
        // If μ < β, most windows are just the switch-overs.
        double idleWeight = window.mean() < window.dispersion() ? 1 : 0;
        return length -> bulk.applyAsDouble(length)
                + WIDE * (longer.applyAsDouble(length) + longest.applyAsDouble(length))
                + idleWeight * idle.applyAsDouble(length);
    }

    private static DoubleUnaryOperator gamma(double shape, double scale) {
        double constant = Num.lnGamma(shape) + Math.log(scale);
        return x -> Math.exp((shape - 1) * Math.log(x / scale) - x / scale - constant);
    }
}
