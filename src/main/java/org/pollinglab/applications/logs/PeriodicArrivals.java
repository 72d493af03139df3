package org.pollinglab.applications.logs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pollinglab.support.Digits;

/**
 * Arrivals that keep to a timetable. A queue has one if no arrival strays far from a multiple of the mean interarrival
 * time. Where several queues have one, their waits depend on the offsets between them, so the model keeps those.
 */
record PeriodicArrivals(double period, double offset) {
    /** How far apart, in periods, the earliest and the latest arrival may lie from their due times. It allows for rounding. */
    private static final double MOST_JITTER = 0.1;

    private static final int DIGITS = 9;

    /** The timetables by queue, if two or more have one. The offsets count from the first such arrival. */
    static Map<String, PeriodicArrivals> in(List<QueueLog> logs) {
        Map<String, PeriodicArrivals> found = new LinkedHashMap<>();
        List<Double> periods = new ArrayList<>();
        for (QueueLog log : logs) {
            double[] times = log.interarrivalsWithinReplications();
            if (times.length < 2) {
                continue;
            }
            Arrays.parallelPrefix(times, Double::sum);
            double mean = times[times.length - 1] / times.length;
            DoubleSummaryStatistics late = lateness(times, mean);
            double jitter = late.getMax() - late.getMin();
            // Random interarrival times stray further as they add up, but a few of them may pass for a timetable.
            if (mean > 0 && jitter <= mean * (times.length < RenewalCheck.LEAST_INTERARRIVALS ? 1e-6 : MOST_JITTER)) {
                // Periods that differ in their last digits would drift through every offset.
                double period = DoubleStream.concat(
                                periods.stream().mapToDouble(known -> known),
                                IntStream.rangeClosed(1, 17).mapToDouble(digits -> Digits.rounded(mean, digits)))
                        .filter(simple -> Math.abs(simple - mean) * times.length <= jitter + 1e-7 * mean)
                        .findFirst()
                        .orElse(mean);
                periods.add(period);
                found.put(
                        log.name(),
                        new PeriodicArrivals(
                                period,
                                log.span().getMin() + lateness(times, period).getAverage()));
            }
        }
        double start = found.values().stream()
                .mapToDouble(PeriodicArrivals::offset)
                .min()
                .orElse(0);
        found.replaceAll((name, own) -> own.from(start));
        return found.size() > 1 ? found : Map.of();
    }

    private PeriodicArrivals from(double start) {
        double phase = (offset - start) % period;
        boolean isOnTheBeat = Math.min(phase, period - phase) < 1e-7 * period;
        return new PeriodicArrivals(period, isOnTheBeat ? 0 : Digits.rounded(phase, DIGITS));
    }

    /** The times are those since the first arrival, which is due at 0. */
    private static DoubleSummaryStatistics lateness(double[] times, double period) {
        return IntStream.rangeClosed(0, times.length)
                .mapToDouble(k -> k == 0 ? 0 : times[k - 1] - k * period)
                .summaryStatistics();
    }
}
