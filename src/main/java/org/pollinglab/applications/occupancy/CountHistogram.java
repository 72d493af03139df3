package org.pollinglab.applications.occupancy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pollinglab.simulation.Estimate;

/** The distribution of a count, such as a queue's length, with a histogram for each batch. Intervals are by batch means. */
public final class CountHistogram {
    /** For each batch and count, the weight of that count and all below it. */
    private final List<double[]> batches = new ArrayList<>();

    private double[] current = new double[4];
    private int largest;

    void add(int count, double weight) {
        if (count >= current.length) {
            current = Arrays.copyOf(current, 2 * count);
        }
        current[count] += weight;
    }

    void endBatch(boolean isKept) {
        int last = current.length - 1;
        while (last > 0 && current[last] == 0) {
            last--;
        }
        if (isKept) {
            double[] sums = Arrays.copyOf(current, last + 1);
            for (int count = 1; count <= last; count++) {
                sums[count] += sums[count - 1];
            }
            batches.add(sums);
            largest = Math.max(largest, last);
        }
        Arrays.fill(current, 0);
    }

    /** The largest count that the run has seen. */
    public int largest() {
        return largest;
    }

    /** The probability of a count from {@code least} to {@code most}. See {@link Ratio#share} for {@code unseen}. */
    public Estimate probability(int least, int most, double unseen) {
        return Ratio.share(each(sums -> upTo(sums, most) - upTo(sums, least - 1)), totals(), unseen);
    }

    /** The mean of max(0, level − count). */
    public Estimate meanBelow(int level) {
        return Ratio.of(
                each(sums -> IntStream.range(0, level)
                        .mapToDouble(count -> upTo(sums, count))
                        .sum()),
                totals());
    }

    public Estimate mean() {
        Estimate below = meanBelow(largest);
        return new Estimate(largest - below.value(), below.halfWidth());
    }

    /** The half-width reaches to the furthest count that could be the percentile. */
    public Estimate percentile(double percent) {
        int lowest = -1;
        int value = -1;
        for (int count = 0; count <= largest; count++) {
            Estimate share = probability(0, count, 0);
            double beyond = share.value() - percent / 100 * (1 - 1e-9);
            if (lowest < 0 && beyond + share.halfWidth() >= 0) {
                lowest = count;
            }
            if (value < 0 && beyond >= 0) {
                value = count;
            }
            if (beyond - share.halfWidth() >= 0) {
                return new Estimate(value, Math.max(count - value, value - lowest));
            }
        }
        return Estimate.UNKNOWN;
    }

    private double[] totals() {
        return each(sums -> upTo(sums, largest));
    }

    private double[] each(ToDoubleFunction<double[]> figure) {
        return batches.stream().mapToDouble(figure).toArray();
    }

    private static double upTo(double[] sums, int count) {
        return count < 0 ? 0 : sums[Math.min(count, sums.length - 1)];
    }
}
