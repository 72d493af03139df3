package org.pollinglab.applications.logs;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.pollinglab.support.Seeds;

/**
 * Finds dependence that no single queue's interarrival times show: arrivals that reach several queues together, long services that
 * come in runs, and services that depend on the time since the last arrival.
 *
 * <p>It is a permutation test. Lindley's recursion gives the mean wait of the log's customers at one first-come-first-served server.
 * Each queue's interarrival times and service times are then shuffled, which makes them as independent as a fitted model's, and the
 * wait is found again. The order matters if the log's own wait lies far outside those of the shuffles.
 */
final class ShuffleCheck {
    /** A budget: about so many of the earliest customers are used. */
    private static final int MOST_CUSTOMERS = 30_000;

    private static final int LEAST_CUSTOMERS = 100;
    private static final int SHUFFLES = 30;

    /** The logarithm of the wait must be so many of the shuffles' standard deviations from their mean. */
    private static final double LEAST_DEVIATIONS = 4;

    /** It must also differ by enough to matter. */
    private static final double LEAST_EFFECT = Math.log(1.15);

    /** A wait below this share of a service time is as good as none. */
    private static final double NEGLIGIBLE = 0.05;

    private record Customer(double arrival, double service) {}

    private ShuffleCheck() {}

    /** Whether the waits depend on the order of the log's times. Several servers count as one that is so much faster. */
    static boolean orderMatters(List<QueueLog> logs, LogSpan span, int servers) {
        if (span.customers() < LEAST_CUSTOMERS) {
            return false;
        }
        double horizon = span.length() * MOST_CUSTOMERS / (double) span.customers();
        List<List<Customer>> queues = logs.stream()
                .map(log -> earliest(log, span, horizon, servers))
                .filter(queue -> !queue.isEmpty())
                .toList();
        UniformRandomProvider random = Seeds.stream(0);
        var shuffles = new SummaryStatistics();
        for (int shuffle = 0; shuffle < SHUFFLES; shuffle++) {
            shuffles.addValue(logOfMeanWait(
                    queues.stream().map(queue -> shuffled(queue, random)).toList()));
        }
        return Math.abs(logOfMeanWait(queues) - shuffles.getMean())
                > Math.max(LEAST_EFFECT, LEAST_DEVIATIONS * shuffles.getStandardDeviation());
    }

    private static List<Customer> earliest(QueueLog log, LogSpan span, double horizon, int servers) {
        return IntStream.range(0, log.count())
                .mapToObj(row -> new Customer(span.sinceStart(log.arrivals.get(row)), log.services.get(row) / servers))
                .filter(customer -> customer.arrival() <= horizon)
                .sorted(comparingDouble(Customer::arrival))
                .limit(2L * MOST_CUSTOMERS)
                .toList();
    }

    private static List<Customer> shuffled(List<Customer> queue, UniformRandomProvider random) {
        double[] services = ArraySampler.shuffle(
                random, queue.stream().mapToDouble(Customer::service).toArray());
        double[] interarrivals = ArraySampler.shuffle(
                random,
                IntStream.range(1, queue.size())
                        .mapToDouble(
                                k -> queue.get(k).arrival() - queue.get(k - 1).arrival())
                        .toArray());
        List<Customer> customers =
                new ArrayList<>(List.of(new Customer(queue.get(0).arrival(), services[0])));
        for (int k = 1; k < services.length; k++) {
            customers.add(new Customer(customers.get(k - 1).arrival() + interarrivals[k - 1], services[k]));
        }
        return customers;
    }

    private static double logOfMeanWait(List<List<Customer>> queues) {
        List<Customer> customers = queues.stream()
                .flatMap(List::stream)
                .sorted(comparingDouble(Customer::arrival))
                .toList();
        double free = 0;
        double waited = 0;
        for (Customer customer : customers) {
            double start = Math.max(free, customer.arrival());
            waited += start - customer.arrival() + NEGLIGIBLE * customer.service();
            free = start + customer.service();
        }
        return Math.log(waited / customers.size());
    }
}
