package org.pollinglab.simulation.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.simulation.path.Segment;

/**
 * A batch of the method of batch means: totals over consecutive cycles, which are one observation for the estimator.
 *
 * @param waitedInVain how long those who gave up had waited
 * @param centredDraws the control variates on a policy's own draws: each outcome, 1 or 0, less its probability
 * @param squared the squares of the waits; it is empty unless their distribution is recorded
 * @param workloadControls those of {@link WorkloadControls}, if they are used
 * @param whole what belongs to no one queue: the time, the exits, and their times in the system
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and its arrays never change.
record Batch(
        double[] served,
        double[] lost,
        double[] waited,
        double[] waitedInVain,
        double[] controls,
        double[] centredDraws,
        double[] squared,
        double[] workloadControls,
        double[] whole) {
    static Batch of(Segment segment, Controls controls, double[] squared, double[] workloadControls) {
        return new Batch(
                reals(segment.served),
                reals(segment.lost),
                segment.waited,
                segment.waitedInVain,
                controls.of(segment),
                segment.centredDraws,
                squared,
                workloadControls,
                new double[] {segment.elapsed, (double) segment.exits, segment.timeInSystem});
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

    /**
     * Each batch's control variates, with as many sums of centred draws as there is room for. One that seldom takes
     * either sign is left out: an event that is too rare to have happened would leave it a mean far from zero.
     */
    static List<double[]> controlsOf(List<Batch> batches, int most) {
        int[] usual = IntStream.range(0, batches.get(0).centredDraws.length)
                .filter(index -> oftenHasSign(batches, index, 1) && oftenHasSign(batches, index, -1))
                .limit(most - batches.get(0).controls.length)
                .toArray();
        return batches.stream()
                .map(batch -> MathArrays.concatenate(
                        batch.controls,
                        Arrays.stream(usual)
                                .mapToDouble(index -> batch.centredDraws[index])
                                .toArray()))
                .toList();
    }

    /** Whether a sum of centred draws has this sign in an eighth of the batches or more. */
    private static boolean oftenHasSign(List<Batch> batches, int index, int sign) {
        long count = batches.stream()
                .filter(batch -> sign * batch.centredDraws[index] > 0)
                .count();
        return 8 * count >= batches.size();
    }

    Batch plus(Batch other) {
        Function<Function<Batch, double[]>, double[]> sum =
                part -> MathArrays.ebeAdd(part.apply(this), part.apply(other));
        return new Batch(
                sum.apply(Batch::served),
                sum.apply(Batch::lost),
                sum.apply(Batch::waited),
                sum.apply(Batch::waitedInVain),
                sum.apply(Batch::controls),
                sum.apply(Batch::centredDraws),
                sum.apply(Batch::squared),
                sum.apply(Batch::workloadControls),
                sum.apply(Batch::whole));
    }

    long customers() {
        return (long) StatUtils.sum(served);
    }

    double elapsed() {
        return whole[0];
    }

    double exits() {
        return whole[1];
    }

    double timeInSystem() {
        return whole[2];
    }

    private static double[] reals(long[] counts) {
        double[] reals = new double[counts.length];
        Arrays.setAll(reals, queue -> (double) counts[queue]);
        return reals;
    }
}
