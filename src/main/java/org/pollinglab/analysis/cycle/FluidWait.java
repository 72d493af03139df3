package org.pollinglab.analysis.cycle;

import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The shape of a wait in heavy traffic: the wait in a fluid cycle, times a gamma variable for the length of that cycle. In
 * the fluid a wait is uniform, from 0 to the window at an exhaustive queue, and from the visit to the window at a gated one.
 */
public final class FluidWait {
    /** Beyond these the gamma variable is as good as fixed, or its percentiles underflow. */
    private static final double LARGEST_SHAPE = 1e5;

    private static final double SMALLEST_SHAPE = 0.02;

    /** Per visit, both the probability of arriving in its window and the length of that. */
    private final double[] fractions;

    /** The shortest wait, as a share of the window. A formula below divides by 1 less this. */
    private final double least;

    private final double mean;
    private final double secondMoment;

    public FluidWait(Cycle cycle, int i) {
        this.fractions = Arrays.stream(cycle.visitsTo(i))
                .mapToDouble(cycle::fraction)
                .filter(fraction -> fraction > 0)
                .toArray();
        this.least = cycle.isGated(i) ? Math.min(cycle.load(i), 1 - 1e-4) : 0;
        this.mean = (1 + least) / 2 * StatUtils.sumSq(fractions);
        this.secondMoment = (1 + least + least * least)
                / 3
                * Arrays.stream(fractions).map(part -> part * part * part).sum();
    }

    /** The SCV of the wait, for a gamma variable with this shape. */
    public double scv(double shape) {
        return secondMoment / (mean * mean) * (1 + 1 / shape) - 1;
    }

    /** A percentile of the member that has these moments, or of the nearest one. */
    public double percentile(double percent, double meanWait, double deviation) {
        double excess = (1 + Math.pow(deviation / meanWait, 2)) * mean * mean / secondMoment - 1;
        return meanWait * unitPercentile(percent, excess > 0 ? 1 / excess : LARGEST_SHAPE);
    }

    /** A percentile of the member with mean 1. */
    public double unitPercentile(double percent, double gammaShape) {
        double bounded = Math.max(SMALLEST_SHAPE, Math.min(LARGEST_SHAPE, gammaShape));
        double shape = Math.abs(bounded - 1) < 1e-6 ? 1 + 1e-6 : bounded;
        UnivariateFunction excess = logWait -> tail(Math.exp(logWait) * mean * shape, shape) - (1 - percent / 100);
        return excess.value(-200) <= 0
                ? Math.exp(-200)
                : Math.exp(new BrentSolver(1e-14, 1e-9, 0).solve(500, excess, -200, 25, 0));
    }

    private double tail(double wait, double shape) {
        double tail = 0;
        for (double part : fractions) {
            double x = wait / part;
            tail += part
                    * (uniformTail(x, shape) - (least == 0 ? 0 : least * uniformTail(x / least, shape)))
                    / (1 - least);
        }
        return tail;
    }

    /** P(UΓ &gt; x) for U uniform from 0 to 1, which is the mean of (1 − x/Γ)⁺. */
    private static double uniformTail(double x, double shape) {
        if (x > 2 * shape + 800) {
            return 0;
        }
        double beyond = Gamma.regularizedGammaQ(shape, x);
        double density = Math.exp((shape - 1) * Math.log(x) - x - Gamma.logGamma(shape));
        return beyond - x * (beyond - density) / (shape - 1);
    }
}
