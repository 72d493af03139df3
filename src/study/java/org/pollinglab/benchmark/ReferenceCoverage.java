package org.pollinglab.benchmark;

import java.util.IntSummaryStatistics;
import java.util.Locale;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.simulation.Engine;
import org.pollinglab.simulation.Simulation;

/** Measures how often the reference engine's 95% intervals hold the exact mean waits of the paper's Poisson systems. */
public final class ReferenceCoverage {
    private static final double PRECISION = 0.05;

    private ReferenceCoverage() {}

    public static void main(String[] arguments) {
        for (double load : new double[] {0.3, 0.5, 0.7}) {
            IntSummaryStatistics hits = MeanIntervals.count(
                    MeanIntervals.poissonCases(load),
                    each -> MeanIntervals.covered(
                            Simulation.of(each.system())
                                    .engine(Engine.REFERENCE)
                                    .precision(PRECISION)
                                    .seed(each.number()),
                            Approximations.exact().meanWaits(each.system())));
            System.out.printf(
                    Locale.ROOT, "load %.1f: %.1f%% of %d intervals%n", load, 100 * hits.getAverage(), hits.getCount());
        }
    }
}
