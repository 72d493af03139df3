package org.pollinglab.applications.logs;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The runs of a simulation that share one log. Each has a clock of its own that starts near 0, so they are numbered as
 * they appear and then laid end to end. Runs that already follow each other, as a plant's do, are left as they are.
 */
final class Replications {
    /** Runs that follow each other, as a plant's do, cover the log's time once. Two replications cover it twice. */
    private static final double LEAST_COVER = 1.2;

    private final Map<String, Integer> numbers = new HashMap<>();

    /** From 0, in order of appearance. */
    int numberOf(String name) {
        return numbers.computeIfAbsent(name, any -> numbers.size());
    }

    int count() {
        return numbers.size();
    }

    /** Moves each run to after the last departure of the one before, and keeps its place in the week. False if none overlap. */
    boolean layEndToEnd(Collection<QueueLog> queues, Optional<Week> week) {
        double[] first = new double[count()];
        double[] last = new double[count()];
        Arrays.fill(first, Double.POSITIVE_INFINITY);
        Arrays.fill(last, Double.NEGATIVE_INFINITY);
        for (QueueLog queue : queues) {
            for (int row = 0; row < queue.replications.size(); row++) {
                int run = (int) queue.replications.get(row);
                double wait = Double.isNaN(queue.waits.get(row)) ? 0 : queue.waits.get(row);
                first[run] = Math.min(first[run], queue.arrivals.get(row));
                last[run] = Math.max(last[run], queue.arrivals.get(row) + wait + queue.services.get(row));
            }
        }
        double weekLength =
                week.map(dated -> 7 * Week.DAY / dated.secondsPerUnit()).orElse(0.0);
        double[] shifts = new double[count()];
        double end = StatUtils.min(first);
        double covered = 0;
        for (int run = 0; run < count(); run++) {
            if (first[run] <= last[run]) {
                shifts[run] =
                        weekLength == 0 ? end - first[run] : weekLength * Math.ceil((end - first[run]) / weekLength);
                end = last[run] + shifts[run];
                covered += last[run] - first[run];
            }
        }
        boolean overlap = count() > 1 && covered > LEAST_COVER * (StatUtils.max(last) - StatUtils.min(first));
        for (QueueLog queue : queues) {
            queue.replications.truncate(overlap ? queue.count() : 0);
            for (int row = 0; row < queue.replications.size(); row++) {
                queue.arrivals.set(row, queue.arrivals.get(row) + shifts[(int) queue.replications.get(row)]);
            }
        }
        return overlap;
    }
}
