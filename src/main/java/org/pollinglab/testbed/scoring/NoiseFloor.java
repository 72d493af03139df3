package org.pollinglab.testbed.scoring;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.stat.StatUtils;
import org.pollinglab.simulation.Estimate;
import umontreal.ssj.probdist.NormalDist;

/** The errors that a perfect method would show, because the truth is simulated. */
public record NoiseFloor(double mean, double percentile95, double worst) {
    /** Takes each simulated figure's error as normal. The worst error is the median of the largest one. */
    static NoiseFloor of(List<Estimate> truths) {
        double[] deviations = truths.stream()
                .mapToDouble(truth -> truth.precision() / 1.96)
                .filter(deviation -> deviation > 0)
                .toArray();
        if (deviations.length == 0) {
            return new NoiseFloor(0, 0, 0);
        }
        double mean = Math.sqrt(2 / Math.PI) * StatUtils.sum(deviations) / truths.size();
        double reach = 10 * StatUtils.max(deviations);
        return new NoiseFloor(
                mean,
                sizeAt(Math.max(0.05 * truths.size(), Math.log(2)), deviations, reach),
                sizeAt(Math.log(2), deviations, reach));
    }

    /** The size of error that the given number of figures is expected to exceed. */
    private static double sizeAt(double exceeding, double[] deviations, double reach) {
        if (deviations.length <= exceeding) {
            return 0;
        }
        return new BrentSolver(1e-6 * reach)
                .solve(
                        200,
                        size -> Arrays.stream(deviations)
                                        .map(deviation -> 2 * NormalDist.barF01(size / deviation))
                                        .sum()
                                - exceeding,
                        0,
                        reach);
    }
}
