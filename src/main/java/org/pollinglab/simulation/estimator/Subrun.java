package org.pollinglab.simulation.estimator;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.simulation.path.Segment;

/** One observation for the estimator: totals over consecutive cycles. */
final class Subrun {
    final double[] served;
    final double[] lost;
    final double[] waited;
    final double[] controls;

    /** The squares of the waits. It is empty unless their distribution is recorded. */
    final double[] squared;

    /** The controls of {@link WorkloadControls}, if those are followed. */
    final double[] workloadControls;

    private Subrun(
            double[] served,
            double[] lost,
            double[] waited,
            double[] controls,
            double[] squared,
            double[] workloadControls) {
        this.workloadControls = workloadControls;
        this.lost = lost;
        this.served = served;
        this.waited = waited;
        this.controls = controls;
        this.squared = squared;
    }

    static Subrun of(Segment segment, Controls controls, double[] squared, double[] workloadControls) {
        return new Subrun(
                reals(segment.served),
                reals(segment.lost),
                segment.waited,
                controls.of(segment),
                squared,
                workloadControls);
    }

    /** Neighbours joined, so that at most {@code count} subruns of nearly equal size are left. */
    static List<Subrun> joined(List<Subrun> subruns, int count) {
        int groups = Math.min(count, subruns.size());
        return IntStream.range(0, groups)
                .mapToObj(group ->
                        subruns.subList(group * subruns.size() / groups, (group + 1) * subruns.size() / groups).stream()
                                .reduce(Subrun::plus)
                                .orElseThrow())
                .toList();
    }

    Subrun plus(Subrun other) {
        return new Subrun(
                MathArrays.ebeAdd(served, other.served),
                MathArrays.ebeAdd(lost, other.lost),
                MathArrays.ebeAdd(waited, other.waited),
                MathArrays.ebeAdd(controls, other.controls),
                MathArrays.ebeAdd(squared, other.squared),
                MathArrays.ebeAdd(workloadControls, other.workloadControls));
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
