package org.pollinglab.applications.logs;

import static java.util.Comparator.comparingDouble;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.pollinglab.applications.occupancy.Ratio;
import org.pollinglab.model.Discipline;
import org.pollinglab.simulation.Estimate;

/**
 * What a log says of one queue's customers, in the order of its rows. To keep a long log small, it holds columns of
 * numbers: arrivals, service times, waits and replications. A customer without a service time has a tiny negative mark
 * in its place, which says why. Those customers are taken out before the fit, but still count as arrivals.
 */
final class QueueLog {
    /** In place of the service time of a customer who gave up. In a sum of work it is nothing. */
    static final double UNSERVED = -Double.MIN_VALUE;

    /** The same for one who was still there when the log ended. */
    private static final double UNFINISHED = 2 * UNSERVED;

    /** The same for one who was served, but whose service time is not recorded. */
    static final double UNTIMED = 3 * UNSERVED;

    /** The name of a queue that holds every customer. */
    static final String ALL = "all";

    /** A log is short, and ten is the fewest batch means that Schmeiser advises. */
    private static final int BATCHES = 10;

    /** So many give a patience to about a third. */
    private static final int LEAST_IMPATIENT = 10;

    /** The parts of an interrupted service share their arrival. */
    private record Arrival(double time, int replication) {}

    final String name;
    final NumberColumn arrivals = new NumberColumn();
    final NumberColumn services = new NumberColumn();
    final NumberColumn waits = new NumberColumn();

    /** Each row's replication, by its number. It is empty if there are none. */
    final NumberColumn replications = new NumberColumn();

    final Moments switchovers = new Moments();
    final Moments setups = new Moments();
    long neverServed;
    long interrupted;
    String discipline = "";

    /** With those of the customers who were taken out for want of a service time. */
    private double @Nullable [] interarrivalsOfAll;

    /** The arrivals that were taken out: of customers without a recorded service time, and of those who gave up or were cut off. */
    private final NumberColumn untimedArrivals = new NumberColumn();

    private final NumberColumn unservedArrivals = new NumberColumn();

    private final boolean hasWaits;
    private final Map<Arrival, Double> earlierParts = new HashMap<>();

    QueueLog(String name, boolean hasWaits) {
        this.name = name;
        this.hasWaits = hasWaits;
    }

    /** A replication below 0 is none. */
    void add(RowTimes.Passage passage, int replication) {
        arrivals.add(passage.arrival());
        services.add(passage.service());
        if (hasWaits) {
            waits.add(passage.waited());
        }
        if (replication >= 0) {
            replications.add(replication);
        }
    }

    /** Service that was done before an interruption. */
    void addPart(RowTimes.Passage part, int replication) {
        earlierParts.merge(new Arrival(part.arrival(), replication), part.service(), Double::sum);
    }

    /** An interrupted customer's service is the sum of its parts, and its wait is the rest of its stay. */
    void joinInterrupted() {
        for (int row = 0; row < count() && !earlierParts.isEmpty(); row++) {
            Double earlier = earlierParts.remove(new Arrival(arrivals.get(row), (int) replicationOf(row)));
            if (earlier != null) {
                services.set(row, services.get(row) + earlier);
                waits.set(row, Math.max(0, waits.get(row) - earlier));
                interrupted++;
            }
        }
        neverServed += earlierParts.size();
    }

    /** A service of zero is a customer who left, unless short services round to it. */
    void markZeros() {
        if (!areZerosRounded()) {
            IntStream.range(0, count())
                    .filter(row -> services.get(row) == 0)
                    .forEach(row -> services.set(row, UNSERVED));
        }
    }

    /** Then the shortest other service is the step of a coarse clock, or it is near 0 and zeros are about as rare as it is. */
    private boolean areZerosRounded() {
        DoubleSummaryStatistics positive =
                services.stream().filter(time -> time > 0).summaryStatistics();
        double step = positive.getMin();
        if (step > positive.getAverage() / 10) {
            return positive.getMax() > 2 * step
                    && services.stream().allMatch(time -> Math.abs(time / step - Math.rint(time / step)) < 1e-6);
        }
        long zeros = services.stream().filter(time -> time == 0).count();
        long shortest =
                services.stream().filter(time -> time > 0 && time < 1.5 * step).count();
        return zeros <= 3 + 2 * shortest;
    }

    /** Whoever has no end, and came within the longest stay before the last who has one or later, was cut off by the end of the log. */
    void markUnfinished() {
        Map<Double, Double> lastServed = new HashMap<>();
        double longestStay = 0;
        if (IntStream.range(0, waits.size()).noneMatch(this::lacksService)) {
            return;
        }
        for (int row = 0; row < count(); row++) {
            if (!lacksService(row)) {
                lastServed.merge(replicationOf(row), arrivals.get(row), Math::max);
                longestStay =
                        Math.max(longestStay, services.get(row) + (Double.isNaN(waits.get(row)) ? 0 : waits.get(row)));
            }
        }
        for (int row = 0; row < count(); row++) {
            if (lacksService(row)
                    && Double.isNaN(waits.get(row))
                    && arrivals.get(row)
                            > lastServed.getOrDefault(replicationOf(row), Double.POSITIVE_INFINITY) - longestStay) {
                services.set(row, UNFINISHED);
            }
        }
    }

    double replicationOf(int row) {
        return replications.size() == 0 ? -1 : replications.get(row);
    }

    /** Those who were never served stay in the log only if it shows enough of their waiting for a patience. */
    void leaveOutUnservedUnlessImpatient() {
        long waitedInVain = IntStream.range(0, waits.size())
                .filter(row -> isUnserved(row) && waits.get(row) != 0)
                .count();
        if (waitedInVain < LEAST_IMPATIENT || waits.stream().noneMatch(wait -> wait > 0)) {
            neverServed += retain(row -> !isUnserved(row));
        }
    }

    private boolean lacksService(int row) {
        return services.get(row) < 0;
    }

    long untimedCount() {
        return services.stream().filter(time -> time == UNTIMED).count();
    }

    /** The service times that are recorded. */
    DoubleSummaryStatistics recordedServices() {
        return services.stream().filter(time -> time >= 0).summaryStatistics();
    }

    /** The sorted arrival times of all who were served, and if asked also of those who gave up or were cut off. */
    double[] arrivalTimes(boolean withUnserved) {
        DoubleStream served = DoubleStream.concat(arrivals.stream(), untimedArrivals.stream());
        return (withUnserved ? DoubleStream.concat(served, unservedArrivals.stream()) : served)
                .sorted()
                .toArray();
    }

    boolean isUnserved(int row) {
        return services.get(row) == UNSERVED;
    }

    /**
     * Those who gave up, with the mean of an exponential patience by maximum likelihood: all time spent waiting over their number. Where
     * the log does not show when somebody left, that wait is taken as the mean of the others.
     */
    record Impatience(long customers, double mean) {}

    /** Takes out those who gave up, were cut off or have no service time. They still count as arrivals. */
    Optional<Impatience> takeOutUnserved() {
        if (services.stream().allMatch(time -> time >= 0)) {
            return Optional.empty();
        }
        interarrivalsOfAll = interarrivalsWithinReplications();
        for (int row = 0; row < count(); row++) {
            if (lacksService(row)) {
                (services.get(row) == UNTIMED ? untimedArrivals : unservedArrivals).add(arrivals.get(row));
            }
        }
        retain(row -> services.get(row) != UNFINISHED && services.get(row) != UNTIMED);
        double waited = count()
                * waits.stream().filter(wait -> !Double.isNaN(wait)).average().orElse(0);
        int customers = retain(row -> !isUnserved(row));
        return customers == 0 ? Optional.empty() : Optional.of(new Impatience(customers, waited / customers));
    }

    /** The interarrival times within replications between all who came, served or not. */
    double[] interarrivalsOfAll() {
        return interarrivalsOfAll != null ? interarrivalsOfAll : interarrivalsWithinReplications();
    }

    String name() {
        return name;
    }

    /** With the customers who were taken out for want of a service time. */
    long countOfAll() {
        return (long) count() + untimedArrivals.size() + unservedArrivals.size();
    }

    int count() {
        return arrivals.size();
    }

    /** The interarrival times, in order of time. */
    double[] interarrivals() {
        double[] times = arrivals.stream().toArray();
        Arrays.sort(times);
        for (int k = 1; k < times.length; k++) {
            times[k - 1] = times[k] - times[k - 1];
        }
        return Arrays.copyOf(times, Math.max(0, times.length - 1));
    }

    /** The same less those from one replication to the next, which follow each other in order of their numbers. */
    double[] interarrivalsWithinReplications() {
        double[] interarrivals = interarrivals();
        if (replications.size() == 0) {
            return interarrivals;
        }
        double[] runs = replications.stream().toArray();
        Arrays.sort(runs);
        int kept = 0;
        for (int k = 0; k < interarrivals.length; k++) {
            if (runs[k] == runs[k + 1]) {
                interarrivals[kept++] = interarrivals[k];
            }
        }
        return Arrays.copyOf(interarrivals, kept);
    }

    Moments serviceTimes() {
        var moments = new Moments();
        services.stream().forEach(moments::add);
        return moments;
    }

    Moments switchovers() {
        return switchovers;
    }

    Moments setups() {
        return setups;
    }

    Optional<Discipline> discipline() {
        return Optional.of(discipline).filter(text -> !text.isEmpty()).map(Discipline::parse);
    }

    DoubleSummaryStatistics span() {
        return arrivals.stream().summaryStatistics();
    }

    /** The service times in order of arrival. */
    double[] servicesInOrder() {
        return IntStream.range(0, count())
                .boxed()
                .sorted(comparingDouble(arrivals::get))
                .mapToDouble(services::get)
                .toArray();
    }

    /** The mean wait, if the log has start times. Successive waits are alike, so its interval comes from ten periods. */
    Optional<Estimate> observedWait() {
        DoubleSummaryStatistics span = span();
        double[] totals = new double[BATCHES];
        double[] counts = new double[BATCHES];
        for (int row = 0; row < waits.size(); row++) {
            if (!Double.isNaN(waits.get(row))) {
                int batch = (int) Math.min(
                        BATCHES - 1, BATCHES * (arrivals.get(row) - span.getMin()) / (span.getMax() - span.getMin()));
                totals[batch] += waits.get(row);
                counts[batch]++;
            }
        }
        if (StatUtils.sum(counts) == 0) {
            return Optional.empty();
        }
        return Optional.of(
                new Estimate(StatUtils.sum(totals) / StatUtils.sum(counts), Ratio.halfWidth(totals, counts)));
    }

    /** Keeps the rows that pass, and returns how many did not. */
    int retain(IntPredicate row) {
        List<NumberColumn> columns = List.of(arrivals, services, waits, replications);
        int kept = 0;
        int before = count();
        for (int from = 0; from < before; from++) {
            if (row.test(from)) {
                for (NumberColumn column : columns) {
                    column.set(kept, column.get(from));
                }
                kept++;
            }
        }
        for (NumberColumn column : columns) {
            column.truncate(kept);
        }
        return before - kept;
    }
}
