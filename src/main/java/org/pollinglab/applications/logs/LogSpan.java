package org.pollinglab.applications.logs;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The time that a log covers, with all its queues together. It runs from the first arrival to one mean interarrival time after the
 * last, so that a queue's arrivals over this length are its rate. Replications are put one straight after another, without the time
 * in which each ran empty.
 */
final class LogSpan {
    /** From the first arrival of each replication, to the place of that arrival on the joined clock. */
    private final NavigableMap<Double, Double> starts = new TreeMap<>();

    private final double length;
    private final long customers;

    LogSpan(List<QueueLog> queues) {
        SortedMap<Integer, DoubleSummaryStatistics> runs = new TreeMap<>();
        for (QueueLog queue : queues) {
            for (int row = 0; row < queue.count(); row++) {
                runs.computeIfAbsent((int) queue.replicationOf(row), run -> new DoubleSummaryStatistics())
                        .accept(queue.arrivals.get(row));
            }
        }
        this.customers = runs.values().stream()
                .mapToLong(DoubleSummaryStatistics::getCount)
                .sum();
        double meanInterarrival = runs.values().stream()
                        .mapToDouble(run -> run.getMax() - run.getMin())
                        .sum()
                / (double) Math.max(1, customers - runs.size());
        double end = 0;
        for (DoubleSummaryStatistics run : runs.values()) {
            starts.put(run.getMin(), end);
            end += run.getMax() - run.getMin() + meanInterarrival;
        }
        this.length = end;
    }

    double length() {
        return length;
    }

    long customers() {
        return customers;
    }

    /** The time from the start of the log to one of its arrivals. */
    double sinceStart(double arrival) {
        Map.Entry<Double, Double> run = requireNonNull(starts.floorEntry(arrival));
        return arrival - run.getKey() + run.getValue();
    }
}
