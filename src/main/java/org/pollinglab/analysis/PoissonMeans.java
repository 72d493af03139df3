package org.pollinglab.analysis;

import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Exact mean waits under Poisson arrivals, in O(N³ log 1/(1 − ρ)).
 *
 * <p>A queue's window is the time over which its waiting customers have arrived: since its last visit ended if it is
 * exhaustive, or began if it is gated. A visit closes one window and lengthens the others by a multiple of it, plus
 * noise. So a whole cycle maps the windows' covariance linearly, and the steady state solves a Lyapunov equation. The
 * covariance is kept per unit of mean cycle time, which leaves it finite without switch-over times.
 */
final class PoissonMeans {
    private PoissonMeans() {}

    static double[] of(Cycle cycle) {
        double meanCycle = cycle.totalSwitchover() / (1 - cycle.load());
        double[][] covariance = steadyCovariance(cycle);
        double[] waits = new double[cycle.size()];
        for (int i = 0; i < waits.length; i++) {
            double load = cycle.load(i);
            double windowShare = cycle.isGated(i) ? 1 : 1 - load;
            double residualWindow = (covariance[i][i] / windowShare + meanCycle * windowShare) / 2;
            waits[i] = cycle.isGated(i)
                    ? (1 + load) * residualWindow
                    : residualWindow + load * cycle.residualService(i) / (1 - load);
            advance(cycle, i, covariance);
        }
        return waits;
    }

    /** Solves Σ = A Σ Aᵀ + Q for the start of a cycle, by repeated squaring. */
    private static double[][] steadyCovariance(Cycle cycle) {
        int n = cycle.size();
        double[][] oneCycle = new double[n][n];
        double[][] map = MatrixUtils.createRealIdentityMatrix(n).getData();
        for (int i = 0; i < n; i++) {
            advance(cycle, i, oneCycle);
            double[] closed = map[i];
            map[i] = new double[n];
            double[] growth = growth(cycle, i);
            for (int k = 0; k < n; k++) {
                addMultiple(map[k], growth[k], closed);
            }
        }
        RealMatrix sum = MatrixUtils.createRealMatrix(oneCycle);
        RealMatrix power = MatrixUtils.createRealMatrix(map);
        // What is left out is of the order of the norm squared.
        while (power.getFrobeniusNorm() > 1e-8) {
            sum = sum.add(power.multiply(sum).multiply(power.transpose()));
            power = power.multiply(power);
        }
        return sum.getData();
    }

    /** Moves the covariance from the start of visit i to the start of the next. */
    private static void advance(Cycle cycle, int i, double[][] covariance) {
        int n = cycle.size();
        double[] growth = growth(cycle, i);
        double[] withClosed = covariance[i].clone();
        // The noise of the visit, as the variance of a window that would cause the same.
        double closedVariance = withClosed[i] + 2 * cycle.residualService(i) / cycle.load(i);
        double switchoverNoise = cycle.switchover(i).variance() == 0
                ? 0
                : cycle.switchover(i).variance() * (1 - cycle.load()) / cycle.totalSwitchover();
        withClosed[i] = 0;
        Arrays.fill(covariance[i], 0);
        for (int k = 0; k < n; k++) {
            double[] row = covariance[k];
            row[i] = 0;
            for (int l = 0; l < n; l++) {
                row[l] += growth[k] * withClosed[l]
                        + (withClosed[k] + closedVariance * growth[k]) * growth[l]
                        + switchoverNoise;
            }
        }
    }

    /** How much visit i lengthens each window, per unit of the window that it closes. */
    private static double[] growth(Cycle cycle, int i) {
        double load = cycle.load(i);
        boolean gated = cycle.isGated(i);
        return cycle.map(k -> gated ? load : k == i ? 0 : load / (1 - load));
    }

    private static void addMultiple(double[] target, double factor, double[] source) {
        for (int l = 0; l < target.length; l++) {
            target[l] += factor * source[l];
        }
    }
}
