package org.pollinglab.benchmark;

import java.util.List;
import java.util.Locale;
import org.pollinglab.Systems;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Digits;

/** Measures how often the intervals of percentiles and the standard deviation hold the exact values. */
public final class SpreadCoverage {
    private SpreadCoverage() {}

    /** A run at load 0.99 needs billions of customers for 2%. At 10% it is shorter, and so harder on the intervals. */
    public static void main(String[] arguments) {
        for (double percent : new double[] {50, 95, 99, 99.9}) {
            print(0.5, percent, 0.02, 1000);
        }
        // The median of M/M/1 is exactly 0 at that load, where an interval can only miss on one side.
        print("system A", Systems.a().withArrivalsScaled(0.5 / 0.7), 50, 0.02, 1000);
        for (double percent : new double[] {50, 95, 99}) {
            print(0.9, percent, 0.02, 500);
        }
        print(0.9, 99.9, 0.05, 500);
        for (double percent : new double[] {50, 95, 99}) {
            // One queue gets no help from the swings of its workload, and three do.
            print("system A", Systems.a().withArrivalsScaled(0.99 / 0.7), percent, 0.1, 100);
        }
        print(0.99, 50, 0.1, 200);
        print(0.99, 95, 0.1, 200);
        print(0.99, 99, 0.1, 120);
    }

    private static void print(double load, double percent, double precision, int seeds) {
        print(
                "M/M/1",
                SpreadIntervals.single(load),
                percent,
                precision,
                seeds,
                SpreadIntervals.of(load, percent, precision, seeds));
    }

    private static void print(String name, PollingSystem system, double percent, double precision, int seeds) {
        Approximation exact = Approximations.exact();
        print(
                name,
                system,
                percent,
                precision,
                seeds,
                SpreadIntervals.of(
                        system,
                        exact.predict(system, Measure.STANDARD_DEVIATION),
                        exact.predict(system, Measure.percentile(percent)),
                        percent,
                        precision,
                        seeds));
    }

    private static void print(
            String name, PollingSystem system, double percent, double precision, int seeds, List<Double> covered) {
        System.out.printf(
                Locale.ROOT,
                "%s at load %.2f, %d runs to %.0f%%: standard deviation %.1f%%, p%s %.1f%%%n",
                name,
                system.load(),
                seeds,
                100 * precision,
                100 * covered.get(0),
                Digits.full(percent),
                100 * covered.get(1));
    }
}
