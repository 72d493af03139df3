package org.pollinglab.simulation.estimator;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.simulation.path.Stretch;

/** One observation for the estimator: totals over consecutive cycles. */
final class Batch {
    final double[] served;
    final double[] lost;
    final double[] waited;
    final double[] controls;

    /** The squares of the waits. It is empty unless their distribution is recorded. */
    final double[] squared;

    /** The controls of {@link Swings}, if those are followed. */
    final double[] swings;

    private Batch(
            double[] served, double[] lost, double[] waited, double[] controls, double[] squared, double[] swings) {
        this.swings = swings;
        this.lost = lost;
        this.served = served;
        this.waited = waited;
        this.controls = controls;
        this.squared = squared;
    }

    static Batch of(Stretch stretch, Controls controls, double[] squared, double[] swings) {
        return new Batch(
                reals(stretch.served), reals(stretch.lost), stretch.waited, controls.of(stretch), squared, swings);
    }

    /** Neighbours joined, so that at most {@code count} batches of nearly equal size are left. */
    static List<Batch> joined(List<Batch> batches, int count) {
        int groups = Math.min(count, batches.size());
        return IntStream.range(0, groups)
                .mapToObj(group ->
                        batches.subList(group * batches.size() / groups, (group + 1) * batches.size() / groups).stream()
                                .reduce(Batch::plus)
                                .orElseThrow())
                .toList();
    }

    Batch plus(Batch other) {
        return new Batch(
                MathArrays.ebeAdd(served, other.served),
                MathArrays.ebeAdd(lost, other.lost),
                MathArrays.ebeAdd(waited, other.waited),
                MathArrays.ebeAdd(controls, other.controls),
                MathArrays.ebeAdd(squared, other.squared),
                MathArrays.ebeAdd(swings, other.swings));
    }

    private static double[] reals(long[] counts) {
        double[] reals = new double[counts.length];
        for (int queue = 0; queue < counts.length; queue++) {
            reals[queue] = (double) counts[queue];
        }
        return reals;
    }

    long customers() {
        double customers = 0;
        for (double count : served) {
            customers += count;
        }
        return (long) customers;
    }
}
