package org.pollinglab.applications.logs;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/**
 * Finds the nights, weekends and other times at which a log's system was closed, and takes them off the clock. A
 * silence counts as closed only if it recurs, since a burst of arrivals may be followed by a silence of any length.
 * {@link QuietSlots} tests the parts of the day, and {@link Silences} finds the single long silences, such as days
 * off. The manual describes this under "Closed periods" on its page about logs.
 */
final class ClosedPeriods {
    private static final double SLOT = Week.DAY / QuietSlots.PER_DAY;

    /** How seldom randomness must give a quiet part of the day. A log with a single night cannot show more than the second. */
    private static final double SIGNIFICANCE = 0.003;

    private static final double SIGNIFICANCE_OF_ONE_NIGHT = 0.05;

    /** So many arrivals, evenly picked, show any part of the day that is closed. */
    private static final int MOST_SHUFFLED = 4000;

    /** Randomness gives so surprising a silence once in three million long interarrival times. */
    private static final double SURPRISE = 15;

    /** Fewer are too few to tell a closed period from randomness, by judgement. */
    private static final int LEAST_ARRIVALS = 30;

    private static final Pattern HOURS =
            Pattern.compile("(\\d{1,2})(?::([0-5]\\d))?\\s*-\\s*(\\d{1,2})(?::([0-5]\\d))?");

    /** A part of each day, in seconds since midnight. It may run on into the next day. */
    private record Daily(double from, double length) {}

    /** From the start of each closed period to its end. */
    private final NavigableMap<Double, Double> periods = new TreeMap<>();

    private final double day;
    private final double[] arrivals;
    private final List<Daily> nights = new ArrayList<>();

    /** Whether the silences are those of the starts of service, which then stand in for the arrivals. */
    private final boolean isOfServer;

    private boolean hasSilences;

    private ClosedPeriods(List<QueueLog> queues, Optional<Week> week, boolean isOfServer) {
        this.isOfServer = isOfServer;
        day = week.map(dated -> Week.DAY / dated.secondsPerUnit()).orElse(Double.POSITIVE_INFINITY);
        arrivals = new double[queues.stream().mapToInt(QueueLog::count).sum()];
        int filled = 0;
        for (QueueLog queue : queues) {
            for (int row = 0; row < queue.count(); row++) {
                arrivals[filled++] = queue.arrivals.get(row) + (isOfServer ? queue.waits.get(row) : 0);
            }
        }
        Arrays.sort(arrivals);
    }

    /** What the log showed of its days. Silences are long stretches without arrivals that follow no pattern, and stay on the clock. */
    record Findings(boolean wasClosed, boolean hasSilences, Optional<DailyProfile> profile) {}

    /** Takes the closed periods out of the queues' times, and says what it did. */
    static Findings leaveOut(List<QueueLog> queues, Optional<Week> week, String hours, Notes notes) {
        var closed = new ClosedPeriods(queues, week, false);
        if (closed.arrivals.length > 1 && !hours.equalsIgnoreCase("all")) {
            closed.find(week, hours);
        }
        if (closed.periods.isEmpty()
                && hours.isEmpty()
                && week.isPresent()
                && queues.stream()
                        .allMatch(queue ->
                                queue.waits.stream().filter(wait -> wait >= 0).count() == queue.count())) {
            var server = new ClosedPeriods(queues, week, true);
            server.find(week, hours);
            if (!server.nights.isEmpty()) {
                server.apply(queues, notes);
                notes.note()
                        .accept(
                                "customers arrive while the server is closed; all times are in open hours, and those customers come at the opening");
                return new Findings(true, closed.hasSilences, Optional.empty());
            }
        }
        Optional<DailyProfile> profile = week.flatMap(dated -> DailyProfile.in(queues, dated, closed::closedBetween));
        profile.map(DailyProfile::finding).ifPresent(notes.note());
        if (!closed.periods.isEmpty()) {
            closed.apply(queues, notes);
        }
        return new Findings(!closed.periods.isEmpty(), closed.hasSilences, profile);
    }

    private void find(Optional<Week> week, String hours) {
        if (!hours.isEmpty()) {
            Week dated = week.orElseThrow(
                    () -> new BadInputException("{hours} needs times of day, and this log has plain numbers"));
            nights.add(outside(hours));
            addNights(dated, nights);
        } else if (arrivals.length >= LEAST_ARRIVALS && week.isPresent()) {
            findNights(week.get());
        }
        if (arrivals.length < LEAST_ARRIVALS) {
            return;
        }
        // Whole days off, early closings and late openings.
        Silences usual = silences();
        List<Integer> suspects = IntStream.range(1, arrivals.length)
                .filter(k ->
                        usual.surprise(arrivals[k] - arrivals[k - 1]) > SURPRISE && usual.surprise(open(k)) > SURPRISE)
                .boxed()
                .toList();
        boolean recur =
                areAlike(suspects.stream().mapToDouble(this::open).sorted().toArray(), usual);
        List<Integer> weekends = week.map(dated -> weekends(dated, suspects)).orElse(List.of());
        List<Double> kept = new ArrayList<>();
        for (int k : suspects) {
            if (recur || closedBetween(arrivals[k - 1], arrivals[k]) > 0 || weekends.contains(k)) {
                periods.subMap(arrivals[k - 1], arrivals[k]).clear();
                periods.put(arrivals[k - 1] + usual.mean() / 2, arrivals[k] - usual.mean() / 2);
            } else {
                kept.add(open(k));
            }
        }
        double silent = kept.stream().mapToDouble(length -> length).sum();
        hasSilences = silent > 0.05 * (arrivals[arrivals.length - 1] - arrivals[0]);
    }

    /** Each quiet part of the day is judged on a clock from which the longer ones are gone. */
    private void findNights(Week week) {
        double[] counts = new double[QuietSlots.PER_DAY];
        Arrays.stream(arrivals)
                .forEach(time -> counts[(int) Math.min(counts.length - 1, week.secondOfDay(time) / SLOT)]++);
        int step = 1 + arrivals.length / MOST_SHUFFLED;
        int openSlots = counts.length;
        for (QuietSlots.Run run : QuietSlots.in(counts)) {
            double[] interarrivals = IntStream.iterate(step, k -> k < arrivals.length, k -> k + step)
                    .mapToDouble(
                            k -> (arrivals[k] - arrivals[k - step] - closedBetween(arrivals[k - step], arrivals[k]))
                                    * week.secondsPerUnit()
                                    / SLOT)
                    .toArray();
            if (QuietSlots.probability(run.length(), interarrivals, openSlots)
                    > (isOneNight(interarrivals, run) ? SIGNIFICANCE_OF_ONE_NIGHT : SIGNIFICANCE)) {
                return;
            }
            nights.add(new Daily(run.from() * SLOT, run.length() * SLOT));
            addNights(week, nights);
            openSlots -= run.length();
        }
    }

    /** A single interarrival time makes the run, and dwarfs all others. */
    private static boolean isOneNight(double[] interarrivals, QuietSlots.Run run) {
        double[] sorted = Arrays.stream(interarrivals).sorted().toArray();
        return sorted[sorted.length - 1] >= run.length() && run.length() > 5 * sorted[sorted.length - 2];
    }

    private void addNights(Week week, List<Daily> parts) {
        double last = week.seconds(arrivals[arrivals.length - 1]);
        if (!parts.isEmpty() && last - week.seconds(arrivals[0]) > 1e5 * Week.DAY) {
            throw new BadInputException("the log spans centuries; one of its dates is likely to be wrong");
        }
        for (Daily part : parts) {
            for (double day = Math.floor(week.seconds(arrivals[0]) / Week.DAY) - 1; day * Week.DAY <= last; day++) {
                periods.put(
                        week.time(day * Week.DAY + part.from()),
                        week.time(day * Week.DAY + part.from() + part.length()));
            }
        }
    }

    /** Of the interarrival times that no closed period touches. A sample of them does for a long log. */
    private Silences silences() {
        int step = 1 + arrivals.length / 1_000_000;
        return Silences.of(IntStream.range(1, arrivals.length)
                .filter(k -> k % step == 0 && closedBetween(arrivals[k - 1], arrivals[k]) == 0)
                .mapToDouble(k -> arrivals[k] - arrivals[k - 1])
                .sorted()
                .toArray());
    }

    /** Nights in a log without a clock show as silences of much the same length, far beyond all others. */
    private static boolean areAlike(double[] sorted, Silences usual) {
        if (sorted.length < 4) {
            return false;
        }
        double median = sorted[sorted.length / 2];
        return usual.surprise(sorted[0]) > 2 * SURPRISE
                && Arrays.stream(sorted)
                                .filter(length -> Math.abs(length / median - 1) < 0.1)
                                .count()
                        >= Math.max(4, 0.6 * sorted.length);
    }

    /** The silences that end with a Sunday, if they are most of the suspects and most Sundays have one. */
    private List<Integer> weekends(Week week, List<Integer> suspects) {
        DoubleUnaryOperator days = time -> week.seconds(time) / Week.DAY;
        DoubleUnaryOperator sundays = time -> Math.floor((days.applyAsDouble(time) - 6.5) / 7);
        List<Integer> found = suspects.stream()
                .filter(k -> {
                    double monday = 7 * (sundays.applyAsDouble(arrivals[k]) + 1);
                    double from = days.applyAsDouble(arrivals[k - 1]) - monday;
                    return week.hasDates()
                            && from > -2.5
                            && from < -0.9
                            && Math.abs(days.applyAsDouble(arrivals[k]) - monday - 0.15) < 0.3;
                })
                .toList();
        double all = sundays.applyAsDouble(arrivals[arrivals.length - 1]) - sundays.applyAsDouble(arrivals[0]);
        return 2 * found.size() > Math.max(all, suspects.size()) ? found : List.of();
    }

    private double open(int k) {
        return arrivals[k] - arrivals[k - 1] - closedBetween(arrivals[k - 1], arrivals[k]);
    }

    private double closedBetween(double from, double to) {
        double closed = 0;
        for (Map.Entry<Double, Double> period : touching(from, to)) {
            closed += overlap(period, from, to);
        }
        return closed;
    }

    /** Of a wait or a service. Work goes on a little after closing and before opening, so it must pass a period's middle to pause. */
    private double openPart(double from, double length) {
        double open = length;
        for (Map.Entry<Double, Double> period : touching(from, from + length)) {
            double middle = (period.getKey() + period.getValue()) / 2;
            boolean waitsForOpening = isOfServer && from > period.getKey() && from + length > period.getValue();
            if (waitsForOpening || (from < middle && middle < from + length)) {
                open -= overlap(period, from, from + length);
            }
        }
        // No arrival shows the days off after the log's last night.
        double beyond = from + length - Math.max(from, periods.lastEntry().getValue());
        return Math.max(0, open < length && beyond > day ? open - day * Math.floor(beyond / day) : open);
    }

    private Set<Map.Entry<Double, Double>> touching(double from, double to) {
        return periods.subMap(Objects.requireNonNullElse(periods.floorKey(from), from), true, to, false)
                .entrySet();
    }

    private static double overlap(Map.Entry<Double, Double> period, double from, double to) {
        return Math.max(0, Math.min(to, period.getValue()) - Math.max(from, period.getKey()));
    }

    private void apply(List<QueueLog> queues, Notes notes) {
        NavigableMap<Double, Double> closedBy = new TreeMap<>(Map.of(Double.NEGATIVE_INFINITY, 0.0));
        periods.forEach((from, to) ->
                closedBy.put(to, closedBy.lastEntry().getValue() + to - Math.max(from, closedBy.lastKey())));
        DoubleUnaryOperator closedBefore =
                time -> requireNonNull(closedBy.floorEntry(time)).getValue();
        int strays = 0;
        for (QueueLog queue : queues) {
            strays += queue.retain(row -> {
                Map.Entry<Double, Double> last = periods.lowerEntry(queue.arrivals.get(row));
                return isOfServer || last == null || last.getValue() <= queue.arrivals.get(row);
            });
            for (int row = 0; row < queue.count(); row++) {
                double arrival = queue.arrivals.get(row);
                double wait = queue.waits.get(row);
                if (!Double.isNaN(wait)) {
                    queue.waits.set(row, openPart(arrival, wait));
                    queue.services.set(
                            row,
                            queue.isUnserved(row)
                                    ? QueueLog.UNSERVED
                                    : openPart(arrival + wait, queue.services.get(row)));
                }
                double opening = Optional.ofNullable(periods.lowerEntry(arrival))
                        .map(last -> Math.max(arrival, last.getValue()))
                        .orElse(arrival);
                queue.arrivals.set(row, opening - closedBefore.applyAsDouble(opening));
            }
        }
        double first = arrivals[0];
        double last = arrivals[arrivals.length - 1];
        long others = periods.entrySet().stream()
                .filter(period -> period.getKey() > first && period.getValue() < last)
                .count();
        notes.note()
                .accept("left out " + others + " closed periods, which are "
                        + Math.round(100 * closedBetween(first, last) / (last - first)) + "% of the log's time"
                        + (nights.isEmpty()
                                ? ""
                                : nights.stream()
                                        .map(night -> "from " + Week.clock(night.from()) + " to "
                                                + Week.clock((night.from() + night.length()) % Week.DAY))
                                        .collect(joining(" and ", ": each day ", ", and any days without arrivals")))
                        + (strays == 0 ? "" : ", with " + Digits.count(strays) + " arrivals in them")
                        + "; {hours} sets other opening hours, and {hours=all} keeps everything");
    }

    private static Daily outside(String hours) {
        Matcher parts = HOURS.matcher(hours.strip());
        if (!parts.matches() || Integer.parseInt(parts.group(1)) > 23 || Integer.parseInt(parts.group(3)) > 24) {
            throw new BadInputException(
                    "{hours} takes a part of the day such as 9:00-17:00, or all, but found " + Spelling.quote(hours));
        }
        IntToDoubleFunction second = group -> 3600.0 * Integer.parseInt(parts.group(group))
                + 60 * Integer.parseInt(Objects.requireNonNullElse(parts.group(group + 1), "0"));
        return new Daily(
                second.applyAsDouble(3) % Week.DAY,
                (second.applyAsDouble(1) - second.applyAsDouble(3) + 2 * Week.DAY) % Week.DAY);
    }
}
