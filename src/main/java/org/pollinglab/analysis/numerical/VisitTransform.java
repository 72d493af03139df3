package org.pollinglab.analysis.numerical;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.pollinglab.NotApplicableException;

/**
 * Equations (1) and (2): the transform of a visit's length, jointly with the next phase, fitted as a function of the window that the visit finds.
 * The coefficients depend smoothly on the one number s, so a few fits and a Chebyshev interpolation replace a fit for each point of the grid.
 */
final class VisitTransform {

    /** G is iterated until it changes by less than this, which takes long only if the queue's own load is near 1. */
    private static final double SETTLED = 1e-13;

    private static final int MOST_ROUNDS = 200_000;

    private final Station station;
    private final WindowFit fit;
    private final DMatrixRMaj projection;

    /** The interpolation runs over log(s + shift). */
    private final double shift;

    /** The number of Chebyshev knots. More rates span a wider range of s, and so need more. */
    private final int fits;

    VisitTransform(Station station, WindowFit fit, double[] rates) {
        this.station = station;
        this.fit = fit;
        this.projection = fit.projection(rates);
        this.shift = 5 * rates[1];
        this.fits = Math.min(24, 3 * rates.length);
    }

    /** A row for each of the {@code points} s. It holds cₙ[j, j′] in the order j′, n, j. */
    DMatrixRMaj coefficients(double[] points) {
        if (points.length <= fits) {
            return fitted(points);
        }
        double low = Math.log(shift);
        double high = Math.log(shift + StatUtils.max(points));
        double[] knots = IntStream.range(0, fits)
                .mapToDouble(knot -> low + (high - low) * (1 - Math.cos(Math.PI * knot / (fits - 1))) / 2)
                .toArray();
        var weights = new DMatrixRMaj(points.length, fits);
        for (int point = 0; point < points.length; point++) {
            System.arraycopy(barycentric(knots, Math.log(shift + points[point])), 0, weights.data, point * fits, fits);
        }
        return Matrices.product(
                weights,
                fitted(Arrays.stream(knots)
                        .map(knot -> knot == low ? 0 : Math.exp(knot) - shift)
                        .toArray()));
    }

    /** The share of each Chebyshev knot in the value at x. */
    private static double[] barycentric(double[] knots, double x) {
        double[] weights = new double[knots.length];
        for (int knot = 0; knot < knots.length; knot++) {
            if (x == knots[knot]) {
                Arrays.fill(weights, 0);
                weights[knot] = 1;
                return weights;
            }
            double sign = knot % 2 == 0 ? 1 : -1;
            weights[knot] = (knot == 0 || knot == knots.length - 1 ? sign / 2 : sign) / (x - knots[knot]);
        }
        return MathArrays.normalizeArray(weights, 1);
    }

    private DMatrixRMaj fitted(double[] points) {
        int phases = station.phases();
        int size = projection.numRows;
        var rows = new DMatrixRMaj(points.length, phases * size * phases);
        for (int point = 0; point < points.length; point++) {
            DMatrixRMaj byRate =
                    Matrices.product(projection, fit.exponentials(station.inDeviations(exponent(points[point]))));
            for (int next = 0; next < phases; next++) {
                for (int n = 0; n < size; n++) {
                    for (int phase = 0; phase < phases; phase++) {
                        // The fit was of exp(Qτ) − I, and the first exponential is the constant 1.
                        double identity = n == 0 && phase == next ? 1 : 0;
                        rows.set(
                                point,
                                (next * size + n) * phases + phase,
                                byRate.get(n, phase * phases + next) + identity);
                    }
                }
            }
        }
        return rows;
    }

    /** Equation (1): Q is D₀ + B*(s)D₁ at a gated queue. At an exhaustive one it is D₀ + D₁G, where G = E[exp((D₀ + D₁G − sI)B)]. */
    private DMatrixRMaj exponent(double s) {
        if (station.isGated) {
            return Matrices.sum(station.d0, Station.transformOf(station.service).applyAsDouble(s), station.d1);
        }
        UnaryOperator<DMatrixRMaj> transform = ServiceTransform.at(station, s);
        DMatrixRMaj busyPeriod = CommonOps_DDRM.identity(station.phases());
        for (int round = 0; round < MOST_ROUNDS; round++) {
            DMatrixRMaj next = transform.apply(withBusyPeriods(busyPeriod));
            double change = CommonOps_DDRM.elementMaxAbs(Matrices.sum(next, -1, busyPeriod));
            busyPeriod = next;
            if (change < SETTLED) {
                return withBusyPeriods(busyPeriod);
            }
        }
        throw new NotApplicableException("the load of one queue is too near 1 for its busy periods to be found");
    }

    /** D₀ + D₁G. */
    private DMatrixRMaj withBusyPeriods(DMatrixRMaj busyPeriod) {
        return Matrices.sum(station.d0, 1, Matrices.product(station.d1, busyPeriod));
    }
}
