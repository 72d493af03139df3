package org.pollinglab.applications.logs;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.inference.OneWayAnova;
import org.pollinglab.model.Profile;
import org.pollinglab.support.Digits;

/**
 * The rate of arrivals in each open hour of the day, if that varies. An analysis of variance compares the hours, with
 * each day as one observation, so that bursts do not pass for a pattern. Each queue then gets a factor for each hour,
 * and its interarrival times are measured on a clock that runs at those factors.
 */
final class DailyProfile {
    private static final int HOURS = 24;
    private static final double HOUR = 3600;

    /** Strict, by judgement, since a false peak would change the model. */
    private static final double SIGNIFICANCE = 1e-4;

    /** A peak must be this much above the average to matter. */
    private static final double LEAST_PEAK = 1.2;

    /** The hours with this share of the highest rate belong to the peak. */
    private static final double IN_PEAK = 0.85;

    /** A queue with fewer arrivals per hour of the day takes the shape of all queues together. */
    private static final int LEAST_PER_HOUR = 30;

    /**
     * One queue's arrivals as a steady process under a profile.
     *
     * @param steadyInterarrivals its interarrival times on the clock that goes at the profile's factors
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Fit(Profile profile, double[] steadyInterarrivals) {}

    private final String finding;
    private final Map<String, Fit> fits = new HashMap<>();

    /** The slots are the hours that are open, since closed periods are taken off the clock. */
    private DailyProfile(
            String finding,
            List<QueueLog> queues,
            Week week,
            DoubleBinaryOperator closed,
            SortedMap<Integer, SummaryStatistics> byHour,
            Function<QueueLog, SortedMap<Integer, SummaryStatistics>> ofQueue) {
        this.finding = finding;
        for (QueueLog queue : queues) {
            SortedMap<Integer, SummaryStatistics> own =
                    queue.count() >= LEAST_PER_HOUR * byHour.size() ? ofQueue.apply(queue) : byHour;
            double mean = own.values().stream()
                    .mapToDouble(SummaryStatistics::getMean)
                    .average()
                    .orElseThrow();
            double[] factors = new double[HOURS];
            own.forEach((hour, days) -> factors[hour] = mean == 0 ? 1 : Digits.rounded(days.getMean() / mean, 3));
            fits.put(
                    queue.name(),
                    new Fit(
                            new Profile(
                                    own.size() * HOUR / week.secondsPerUnit(),
                                    own.keySet().stream()
                                            .map(hour -> factors[hour])
                                            .toList()),
                            steadyInterarrivals(queue, week, closed, factors)));
        }
    }

    /** What the log showed, as a sentence. */
    String finding() {
        return finding;
    }

    Fit of(String queue) {
        return requireNonNull(fits.get(queue));
    }

    private static double[] steadyInterarrivals(
            QueueLog queue, Week week, DoubleBinaryOperator closed, double[] factors) {
        double[] times = queue.arrivals.stream().sorted().toArray();
        return IntStream.range(1, times.length)
                .mapToDouble(k -> {
                    double from = week.seconds(times[k - 1]) / HOUR;
                    double to = from + (times[k] - times[k - 1]) * week.secondsPerUnit() / HOUR;
                    double steady = 0;
                    for (long hour = (long) Math.floor(from); (double) hour < to; hour++) {
                        double start = Math.max(from, (double) hour);
                        double end = Math.min(to, hour + 1.0);
                        double shut = closed.applyAsDouble(
                                times[k - 1] + (start - from) * HOUR / week.secondsPerUnit(),
                                times[k - 1] + (end - from) * HOUR / week.secondsPerUnit());
                        steady += factors[Math.floorMod(hour, HOURS)]
                                * Math.max(0, (end - start) * HOUR / week.secondsPerUnit() - shut);
                    }
                    return steady;
                })
                .toArray();
    }

    /** The {@code closed} time between two moments does not count. */
    static Optional<DailyProfile> in(List<QueueLog> queues, Week week, DoubleBinaryOperator closed) {
        DoubleSummaryStatistics span = queues.stream()
                .flatMapToDouble(queue -> queue.arrivals.stream())
                .summaryStatistics();
        double firstHour = Math.ceil(week.seconds(span.getMin()) / HOUR);
        double hours = Math.floor(week.seconds(span.getMax()) / HOUR) - firstHour;
        if (!(hours >= HOURS && hours < 1e7)) {
            return Optional.empty();
        }
        SortedMap<Integer, SummaryStatistics> byHour = byHour(queues, week, closed, firstHour, (int) hours);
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
        double loadPerRate = queues.stream()
                        .flatMapToDouble(queue -> queue.services.stream())
                        .average()
                        .orElseThrow()
                * week.secondsPerUnit()
                / HOUR;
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
        return Optional.of(new DailyProfile(
                "the rate of arrivals varies over the day: in the peak hours " + String.join(" and ", spans)
                        + " the load is "
                        + Digits.significant(rate * loadPerRate, 2) + ", against "
                        + Digits.significant(usual * loadPerRate, 2)
                        + " on average over the " + byHour.size() + " open hours from " + byHour.firstKey()
                        + ":00, and the model varies likewise; {hours=" + spans.get(0)
                        + "} fits the peak alone",
                queues,
                week,
                closed,
                byHour,
                queue -> byHour(List.of(queue), week, closed, firstHour, (int) hours)));
    }

    /** For each hour of the day that is open on two days or more, its arrivals on each of those. */
    private static SortedMap<Integer, SummaryStatistics> byHour(
            List<QueueLog> queues, Week week, DoubleBinaryOperator closed, double firstHour, int hours) {
        double[] counts = new double[hours];
        queues.stream()
                .flatMapToDouble(queue -> queue.arrivals.stream())
                .map(time -> Math.floor(week.seconds(time) / HOUR) - firstHour)
                .filter(hour -> hour >= 0 && hour < hours)
                .forEach(hour -> counts[(int) hour]++);
        SortedMap<Integer, SummaryStatistics> byHour = new TreeMap<>();
        for (int hour = 0; hour < hours; hour++) {
            double from = week.time((firstHour + hour) * HOUR);
            double open =
                    1 - closed.applyAsDouble(from, from + HOUR / week.secondsPerUnit()) * week.secondsPerUnit() / HOUR;
            if (open > 0.7) {
                byHour.computeIfAbsent(Math.floorMod((long) firstHour + hour, HOURS), any -> new SummaryStatistics())
                        .addValue(counts[hour] / open);
            }
        }
        byHour.values().removeIf(days -> days.getN() < 2);
        return byHour;
    }

    private static boolean isSignificant(Collection<SummaryStatistics> hours) {
        return hours.stream().allMatch(days -> days.getVariance() == 0)
                || new OneWayAnova().anovaPValue(hours, false) < SIGNIFICANCE;
    }
}
