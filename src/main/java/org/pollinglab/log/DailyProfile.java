package org.pollinglab.log;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.inference.OneWayAnova;
import org.pollinglab.support.Digits;

/** Whether arrivals follow the time of day. Each day is one observation, so bursts do not pass for a pattern. */
final class DailyProfile {
    private static final int HOURS = 24;
    private static final double HOUR = 3600;
    private static final double SIGNIFICANCE = 1e-4;

    /** A peak must be this much above the average to matter. */
    private static final double LEAST_PEAK = 1.2;

    /** The hours with this share of the highest rate belong to the peak. */
    private static final double IN_PEAK = 0.85;

    private DailyProfile() {}

    /** The {@code closed} time between two moments does not count. */
    static Optional<String> warning(List<QueueLog> queues, Week week, DoubleBinaryOperator closed) {
        DoubleSummaryStatistics span = queues.stream()
                .flatMapToDouble(queue -> queue.arrivals.stream())
                .summaryStatistics();
        double firstHour = Math.ceil(week.seconds(span.getMin()) / HOUR);
        double hours = Math.floor(week.seconds(span.getMax()) / HOUR) - firstHour;
        if (!(hours >= HOURS && hours < 1e7)) {
            return Optional.empty();
        }
        double[] counts = new double[(int) hours];
        double work = 0;
        for (QueueLog queue : queues) {
            for (int row = 0; row < queue.count(); row++) {
                double hour = Math.floor(week.seconds(queue.arrivals.get(row)) / HOUR) - firstHour;
                if (hour >= 0 && hour < hours) {
                    counts[(int) hour]++;
                    work += queue.services.get(row);
                }
            }
        }
        SortedMap<Integer, SummaryStatistics> byHour = new TreeMap<>();
        for (int hour = 0; hour < counts.length; hour++) {
            double from = week.time((firstHour + hour) * HOUR);
            double open =
                    1 - closed.applyAsDouble(from, from + HOUR / week.secondsPerUnit()) * week.secondsPerUnit() / HOUR;
            if (open > 0.7) {
                byHour.computeIfAbsent(Math.floorMod((long) firstHour + hour, HOURS), any -> new SummaryStatistics())
                        .addValue(counts[hour] / open);
            }
        }
        byHour.values().removeIf(days -> days.getN() < 2);
        double usual = byHour.values().stream()
                .mapToDouble(SummaryStatistics::getMean)
                .average()
                .orElse(0);
        double highest = byHour.values().stream()
                .mapToDouble(SummaryStatistics::getMean)
                .max()
                .orElse(0);
        if (byHour.size() < 2 || highest <= LEAST_PEAK * usual || !isSignificant(byHour.values())) {
            return Optional.empty();
        }
        List<Integer> peak = byHour.entrySet().stream()
                .filter(hour -> hour.getValue().getMean() >= IN_PEAK * highest)
                .map(Map.Entry::getKey)
                .toList();
        double rate = peak.stream()
                .mapToDouble(hour -> requireNonNull(byHour.get(hour)).getMean())
                .average()
                .orElseThrow();
        double loadPerRate = work / StatUtils.sum(counts) * week.secondsPerUnit() / HOUR;
        List<String> spans = new ArrayList<>();
        for (int hour : peak) {
            if (!peak.contains(hour - 1)) {
                spans.add(hour + ":00-"
                        + IntStream.iterate(hour, next -> next + 1)
                                .filter(next -> !peak.contains(next))
                                .findFirst()
                                .orElseThrow()
                        + ":00");
            }
        }
        return Optional.of("the rate of arrivals varies over the day: in the peak hours " + String.join(" and ", spans)
                + " the load is "
                + Digits.significant(rate * loadPerRate, 2) + ", against " + Digits.significant(usual * loadPerRate, 2)
                + " on average, so one steady rate misleads; fit the peak with {hours=" + spans.get(0) + "}");
    }

    private static boolean isSignificant(Collection<SummaryStatistics> hours) {
        return hours.stream().allMatch(days -> days.getVariance() == 0)
                || new OneWayAnova().anovaPValue(hours, false) < SIGNIFICANCE;
    }
}
