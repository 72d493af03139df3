package org.pollinglab.applications.logs;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.BadInputException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Queue;
import org.pollinglab.support.Digits;

/**
 * A log's own arrivals and services, as the traces of a model. All queues' traces last equally long and start again together, so
 * that bursts which reach several queues at once still do so in every pass.
 */
final class Traces {
    /** So many values keep a model file within its limits of size. */
    private static final int MOST_VALUES = 400_000;

    private static final int DIGITS = 8;

    private Traces() {}

    /** Traces of all who came, which last as long as the log and so have its load. */
    static List<Queue> ofArrivals(List<Queue> fitted, List<QueueLog> logs, LogSpan span) {
        long values = span.customers()
                + logs.stream()
                        .filter(log -> log.serviceTimes().scv() > 0)
                        .mapToLong(QueueLog::count)
                        .sum();
        requireRoom(span.customers());
        List<Queue> traced = new ArrayList<>();
        for (int i = 0; i < logs.size(); i++) {
            double[] times = DoubleStream.of(logs.get(i).arrivalTimes(true))
                    .map(span::sinceStart)
                    .toArray();
            Queue queue = withArrivals(fitted.get(i), times, span.length());
            traced.add(values <= MOST_VALUES ? withServices(queue, logs.get(i), times.length) : queue);
        }
        return traced;
    }

    /** Traces of those who were served, which start again only once the work is done and so give the log's own waits. */
    static List<Queue> ofServed(List<Queue> fitted, List<QueueLog> logs) {
        requireRoom(logs.stream()
                .mapToLong(log -> (log.serviceTimes().scv() > 0 ? 2L : 1L) * log.count())
                .sum());
        List<double[]> arrivals =
                logs.stream().map(log -> log.arrivalTimes(false)).toList();
        DoubleSummaryStatistics all =
                arrivals.stream().flatMapToDouble(DoubleStream::of).summaryStatistics();
        double first = all.getMin();
        double period = Math.max(all.getMax(), lastDeparture(logs))
                - first
                + (all.getMax() - first) / (double) (all.getCount() - 1);
        List<Queue> traced = new ArrayList<>();
        for (int i = 0; i < logs.size(); i++) {
            double[] times =
                    DoubleStream.of(arrivals.get(i)).map(time -> time - first).toArray();
            traced.add(withServices(withArrivals(fitted.get(i), times, period), logs.get(i), times.length));
        }
        return traced;
    }

    private static void requireRoom(long values) {
        if (values > MOST_VALUES) {
            throw new BadInputException(
                    "only traces keep this log's arrivals as they came, but those would hold " + Digits.count(values)
                            + " values, and the limit is " + Digits.count(MOST_VALUES)
                            + "; fit a part of the log, by cutting the file or with {where} or {hours}");
        }
    }

    /** The last interarrival time leads round to the first arrival of the next pass. */
    private static Queue withArrivals(Queue queue, double[] times, double period) {
        double[] interarrivals = new double[times.length];
        for (int k = 1; k < times.length; k++) {
            interarrivals[k - 1] = Digits.rounded(times[k] - times[k - 1], DIGITS);
        }
        interarrivals[times.length - 1] =
                Math.max(0, period - DoubleStream.of(interarrivals).sum());
        return queue.arrivals(trace(interarrivals)).offset(times[0]);
    }

    /** The services keep their fitted distribution if they are all equal, or if some customers have none on record. */
    private static Queue withServices(Queue queue, QueueLog log, int arrivals) {
        if (log.count() < arrivals || log.serviceTimes().scv() == 0) {
            return queue;
        }
        return queue.service(trace(DoubleStream.of(log.servicesInOrder())
                .map(time -> Digits.rounded(time, DIGITS))
                .toArray()));
    }

    /** Values that happen only to rise would be taken for arrival times when the model is read. Twice over, they are the same trace. */
    private static Distribution trace(double[] values) {
        boolean onlyRises = values[0] < values[values.length - 1]
                && MathArrays.checkOrder(values, MathArrays.OrderDirection.INCREASING, false, false);
        return Distribution.trace(onlyRises ? MathArrays.concatenate(values, values) : values);
    }

    /** When a server that loses no time would be done with the log. */
    private static double lastDeparture(List<QueueLog> logs) {
        Map<Double, Double> work = new TreeMap<>();
        for (QueueLog log : logs) {
            for (int row = 0; row < log.count(); row++) {
                work.merge(log.arrivals.get(row), log.services.get(row), Double::sum);
            }
        }
        double done = Double.NEGATIVE_INFINITY;
        for (Map.Entry<Double, Double> arrival : work.entrySet()) {
            done = Math.max(done, arrival.getKey()) + arrival.getValue();
        }
        return done;
    }
}
