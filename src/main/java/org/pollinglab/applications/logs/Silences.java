package org.pollinglab.applications.logs;

import java.util.Arrays;

/**
 * How long a log falls silent at random. The longest interarrival times are taken to have an exponential tail above a
 * threshold, whose scale comes from their median. A silence far out in that tail may be a closed period.
 */
record Silences(double threshold, double scale, double mean) {
    /** The longest interarrival times may be the closures that are sought, so the tail is measured below them. */
    static Silences of(double[] sorted) {
        double mean = Arrays.stream(sorted).average().orElse(0);
        if (sorted.length == 0) {
            return new Silences(0, Double.POSITIVE_INFINITY, 0);
        }
        int from = sorted.length - Math.min(sorted.length, Math.max(10, (int) Math.sqrt(sorted.length)));
        double excess = sorted[(from + sorted.length) / 2] - sorted[from];
        return new Silences(sorted[from], Math.max(excess / Math.log(2), sorted[from] / 4), mean);
    }

    /** How unlikely an interarrival time of this length is, as minus the logarithm of its probability among the long ones. */
    double surprise(double length) {
        return Math.max(0, length - threshold) / scale;
    }
}
