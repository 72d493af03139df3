package org.pollinglab.analysis.refined;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * What a limit of k does to a visit's demand Y, the number of customers that exhaustive service would serve. The visit serves
 * min(Y, k), and the rest is carried over.
 *
 * @param carried the mean of what is carried over
 * @param gain the slope of the number served against the demand, by regression
 * @param scatter the variance that this regression leaves
 */
record CarryOver(double carried, double gain, double scatter) {
    static final CarryOver NONE = new CarryOver(0, 1, 0);

    /** The recursion below takes a step per customer. A larger visit is counted in lots. */
    private static final long LARGEST_LIMIT = 2000;

    /**
     * Takes Y as a fresh demand plus what was carried over, which is nothing or a geometric number. The size of that number follows from the fresh demand's variance per cycle over many cycles, and its probability from the need to serve every customer.
     */
    static CarryOver of(long limit, double mean, double variance) {
        double dispersion = dispersion(mean, variance);
        if ((double) limit > mean + 40 * (Math.sqrt(mean * dispersion) + dispersion)) {
            return NONE;
        }
        if (limit > LARGEST_LIMIT) {
            double lot = (double) limit / LARGEST_LIMIT;
            CarryOver lots = of(LARGEST_LIMIT, mean / lot, variance / (lot * lot));
            return new CarryOver(lot * lots.carried, lots.gain, lot * lot * lots.scatter);
        }
        double size = geometricSize((double) limit, mean, dispersion);
        // The first two moments of the capacity that a fresh demand leaves unused: alone, and after a carry-over.
        double unused = 0;
        double squared = 0;
        double unusedAfter = 0;
        double squaredAfter = 0;
        // The demand is binomial, Poisson or negative binomial, whichever has its moments (Panjer's recursion).
        double logProbability = -mean * logRatio(dispersion - 1);
        double below = 0;
        for (int n = 0; n < limit; n++) {
            unusedAfter += (unused - unusedAfter) / size;
            squaredAfter += (squared - squaredAfter) / size;
            below = Math.min(1, below + Math.exp(logProbability));
            squared += 2 * unused + below;
            unused += below;
            logProbability += Math.log(Math.max(0, mean + n * (dispersion - 1)) / (dispersion * (n + 1)));
        }
        double slack = (double) limit - mean;
        if (unused - slack <= 1e-12 * (double) limit) {
            return NONE;
        }
        double probability = (unused - slack) / (unused - unusedAfter);
        double carried = probability * size;
        double servedVariance = Math.max(0, squared - probability * (squared - squaredAfter) - slack * slack);
        double covariance = servedVariance + carried * slack;
        double gain = covariance / (covariance + carried * (slack + Math.max(0, 2 * size - 1 - carried)));
        return new CarryOver(carried, gain, Math.max(0, servedVariance - gain * covariance));
    }

    /** A count cannot vary less than one that is 0 or 1. */
    private static double dispersion(double mean, double variance) {
        return Math.max(variance / mean, Math.max(0.05, 1 - mean));
    }

    /** The tail of a backlog falls by the factor 1 + x per customer, where E[(1 + x)^(demand − k)] = 1 (Cramér). */
    private static double geometricSize(double limit, double mean, double dispersion) {
        UnivariateFunction excess = logX -> {
            double x = Math.exp(logX);
            return Math.log(mean * logRatio((1 - dispersion) * x) / (limit * logRatio(x)));
        };
        double most = dispersion > 1 ? Math.min(20, Math.log((1 - 1e-9) / (dispersion - 1))) : 20;
        double logX = excess.value(most) <= 0 ? most : new BrentSolver(1e-14, 1e-11, 0).solve(500, excess, -60, most);
        return 1 + Math.exp(-logX);
    }

    /** log(1 + x) / x. */
    private static double logRatio(double x) {
        return x == 0 ? 1 : Math.log1p(x) / x;
    }
}
