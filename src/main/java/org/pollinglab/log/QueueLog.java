package org.pollinglab.log;

import static java.util.Comparator.comparingDouble;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.pollinglab.model.Discipline;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.estimator.Ratio;

/** What a log says of one queue's served customers, in the order of its rows. */
public final class QueueLog {
    private static final int BATCHES = 10;

    final String name;
    final NumberColumn arrivals = new NumberColumn();
    final NumberColumn services = new NumberColumn();
    final NumberColumn waits = new NumberColumn();
    final Moments switchovers = new Moments();
    final Moments setups = new Moments();
    long neverServed;
    String discipline = "";

    QueueLog(String name) {
        this.name = name;
    }

    public String name() {
        return name;
    }

    public int count() {
        return arrivals.size();
    }

    /** The gaps between the arrivals, in order of time. */
    public double[] gaps() {
        double[] times = arrivals.stream().toArray();
        Arrays.sort(times);
        for (int k = 1; k < times.length; k++) {
            times[k - 1] = times[k] - times[k - 1];
        }
        return Arrays.copyOf(times, Math.max(0, times.length - 1));
    }

    public Moments serviceTimes() {
        var moments = new Moments();
        services.stream().forEach(moments::add);
        return moments;
    }

    public Moments switchovers() {
        return switchovers;
    }

    public Moments setups() {
        return setups;
    }

    public Optional<Discipline> discipline() {
        return Optional.of(discipline).filter(text -> !text.isEmpty()).map(Discipline::parse);
    }

    public DoubleSummaryStatistics span() {
        return arrivals.stream().summaryStatistics();
    }

    /** The service times in order of arrival. */
    public double[] servicesInOrder() {
        return IntStream.range(0, count())
                .boxed()
                .sorted(comparingDouble(arrivals::get))
                .mapToDouble(services::get)
                .toArray();
    }

    /** The mean wait, if the log has start times. Successive waits are alike, so its interval comes from ten periods. */
    public Optional<Estimate> observedWait() {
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
        return Optional.of(new Estimate(StatUtils.sum(totals) / StatUtils.sum(counts), Ratio.halfWidth(totals, counts)))
                .filter(any -> StatUtils.sum(counts) > 0);
    }

    /** Keeps the rows that pass, and returns how many did not. */
    int retain(IntPredicate row) {
        int kept = 0;
        int before = count();
        for (int from = 0; from < before; from++) {
            if (row.test(from)) {
                for (NumberColumn column : List.of(arrivals, services, waits)) {
                    column.set(kept, column.get(from));
                }
                kept++;
            }
        }
        for (NumberColumn column : List.of(arrivals, services, waits)) {
            column.truncate(kept);
        }
        return before - kept;
    }
}
