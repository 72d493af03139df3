package org.pollinglab.log;

import java.util.Arrays;

/** How long a log falls silent by chance, from the tail of its gaps between arrivals. */
record Silences(double threshold, double scale, double mean) {
    /** The longest gaps may be the closures that are sought, so the tail is measured below them. */
    static Silences of(double[] sortedGaps) {
        double mean = Arrays.stream(sortedGaps).average().orElse(0);
        if (sortedGaps.length == 0) {
            return new Silences(0, Double.POSITIVE_INFINITY, 0);
        }
        int from = sortedGaps.length - Math.min(sortedGaps.length, Math.max(10, (int) Math.sqrt(sortedGaps.length)));
        double excess = sortedGaps[(from + sortedGaps.length) / 2] - sortedGaps[from];
        return new Silences(sortedGaps[from], Math.max(excess / Math.log(2), sortedGaps[from] / 4), mean);
    }

    /** How unlikely a gap of this length is, as minus the logarithm of its chance among the long ones. */
    double surprise(double length) {
        return Math.max(0, length - threshold) / scale;
    }
}
