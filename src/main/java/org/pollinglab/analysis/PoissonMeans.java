package org.pollinglab.analysis;

import java.util.Arrays;

/**
 * Exact mean waits under Poisson arrivals, in O(N²) at any load.
 *
 * <p>A queue's window is the time over which its waiting customers have arrived: since its last visit ended if it is
 * exhaustive, or began if it is gated. A visit lasts a fixed multiple of its window, plus noise, and lengthens the
 * windows that are open. So the noise of each visit and switch-over echoes through all later windows, and a window's
 * variance is the sum of the squared echoes (the descendant sets of Konheim, Levy and Srinivasan, 1994). Variances are
 * kept per unit of mean cycle time, which leaves them finite without switch-over times.
 */
final class PoissonMeans {
    /** The echoes settle to one rate of decay within some twenty cycles. This only stops rounding from prolonging that. */
    private static final int MOST_CYCLES = 100;

    private final Cycle cycle;

    /** At [j][i], the variance that a unit of variance in every visit to j puts in the window of i. */
    private final double[][] visitEchoes;

    private final double[] windowVariances;

    PoissonMeans(Cycle cycle) {
        this.cycle = cycle;
        this.visitEchoes = new double[cycle.size()][];
        this.windowVariances = new double[cycle.size()];
        double[] growth = cycle.map(i -> cycle.load(i) / windowShare(i));
        for (int j = 0; j < cycle.size(); j++) {
            visitEchoes[j] = squaredEchoes(growth, j, cycle.isGated(j));
            addVariance(visitEchoes[j], 2 * cycle.residualService(j) * visitNoise(j));
            double switchoverVariance = cycle.switchover(j).variance();
            if (switchoverVariance > 0) {
                addVariance(
                        cycle.isGated(j) ? visitEchoes[j] : squaredEchoes(growth, j, true),
                        switchoverVariance / cycle.meanCycle());
            }
        }
    }

    double[] waits() {
        return cycle.map(i -> windowWait(i) + cycle.waitAlone(i));
    }

    /** The part of the wait that the window causes: its mean residual, and at a gate the work that came before. */
    double windowWait(int i) {
        return waitPerVariance(i) * (windowVariances[i] + squaredMeanWindow(i));
    }

    /** The derivative of {@link #windowWait} at i with respect to the SCV of the service time at j. */
    double sensitivity(int i, int j) {
        return waitPerVariance(i) * visitEchoes[j][i] * cycle.queue(j).service().mean() * visitNoise(j);
    }

    /** The share of the window's second moment that is variance, from 0 for a fixed window to 1. */
    double irregularity(int i) {
        return windowVariances[i] == 0 ? 0 : windowVariances[i] / (windowVariances[i] + squaredMeanWindow(i));
    }

    private double squaredMeanWindow(int i) {
        return cycle.meanCycle() * windowShare(i) * windowShare(i);
    }

    private double waitPerVariance(int i) {
        return (cycle.isGated(i) ? 1 + cycle.load(i) : 1) / (2 * windowShare(i));
    }

    /** The variance of a visit to j, per unit of E[B²]/E[B]. */
    private double visitNoise(int j) {
        return cycle.load(j) / (windowShare(j) * windowShare(j));
    }

    private double windowShare(int i) {
        return cycle.isGated(i) ? 1 : 1 - cycle.load(i);
    }

    private void addVariance(double[] squaredEchoes, double variance) {
        for (int i = 0; i < windowVariances.length; i++) {
            windowVariances[i] += squaredEchoes[i] * variance;
        }
    }

    /** Per window, the sum over all cycles of the squared echo of a unit delay at the end of visit {@code source}. */
    private double[] squaredEchoes(double[] growth, int source, boolean inOwnWindow) {
        int n = growth.length;
        double[] sums = new double[n];
        double[] visits = new double[n];
        // A window has a part in the last round of visits and a part in this one. Adding those avoids cancellation.
        double[] windows = new double[n];
        Arrays.fill(windows, 1);
        windows[source] = inOwnWindow ? 1 : 0;
        double length = Double.NaN;
        double decay = Double.NaN;
        double negligible = 0;
        for (int round = 0; ; round++) {
            double elapsed = 0;
            for (int step = 1; step <= n; step++) {
                int i = source + step < n ? source + step : source + step - n;
                windows[i] += elapsed;
                visits[i] = growth[i] * windows[i];
                elapsed += visits[i];
            }
            double newDecay = elapsed / length;
            negligible = round == 0 ? 1e-9 * elapsed : negligible;
            boolean diedOut = elapsed <= negligible;
            boolean settled = Math.abs(newDecay - decay) < 1e-14 * newDecay || round == MOST_CYCLES;
            // Once every echo shrinks at the same rate, all that remain form a geometric series.
            double repeats = settled ? 1 / ((1 - newDecay) * (1 + newDecay)) : 1;
            double later = 0;
            for (int step = n; step >= 1; step--) {
                int i = source + step < n ? source + step : source + step - n;
                sums[i] += repeats * windows[i] * windows[i];
                windows[i] = cycle.isGated(i) ? later + visits[i] : later;
                later += visits[i];
            }
            if (settled || diedOut) {
                return sums;
            }
            length = elapsed;
            decay = newDecay;
        }
    }
}
