package org.pollinglab.applications.logs;

import static java.util.Comparator.comparingDouble;

import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The earliest services of a log, in order of their start. From these and the sorted arrivals it tells how many
 * customers waited at a queue at any moment, and how many services were under way at once. Its tolerance follows from
 * the last digit of the log's times, so that rounding is taken neither for a pause nor for an overlap.
 */
final class Timeline {
    /** So many settle any rule. */
    private static final int MOST_SERVICES = 100_000;

    /** One service in so many may overlap others through a slip of the pen, by judgement. */
    private static final int SERVICES_PER_SLIP = 500;

    /** The queue is a place in the list of queues. */
    record Service(int queue, double arrival, double start, double end) {}

    final List<Service> services;
    final int queues;

    /** Times that differ by no more than this are one moment, as far as the log's digits tell. */
    final double tolerance;

    private final double[][] arrivals;

    Timeline(List<QueueLog> logs) {
        var earliest =
                new PriorityQueue<Service>(comparingDouble(Service::start).reversed());
        for (int queue = 0; queue < logs.size(); queue++) {
            QueueLog log = logs.get(queue);
            for (int row = 0; row < log.waits.size(); row++) {
                double start = log.arrivals.get(row) + log.waits.get(row);
                if (!Double.isNaN(start)
                        && (earliest.size() < MOST_SERVICES
                                || start < earliest.element().start())) {
                    earliest.add(new Service(queue, log.arrivals.get(row), start, start + log.services.get(row)));
                }
                if (earliest.size() > MOST_SERVICES) {
                    earliest.remove();
                }
            }
        }
        this.services = earliest.stream()
                .sorted(comparingDouble(Service::start).thenComparingDouble(Service::end))
                .toList();
        this.queues = logs.size();
        double horizon = services.isEmpty()
                ? Double.NEGATIVE_INFINITY
                : services.get(services.size() - 1).end();
        this.arrivals = logs.stream()
                .map(log -> IntStream.range(0, log.waits.size())
                        .filter(row -> !Double.isNaN(log.waits.get(row)))
                        .mapToDouble(log.arrivals::get)
                        .filter(time -> time <= horizon)
                        .sorted()
                        .toArray())
                .toArray(double[][]::new);
        double meanService = services.stream()
                .mapToDouble(service -> service.end() - service.start())
                .average()
                .orElse(0);
        double digit = DoubleStream.of(60, 1, 0.1, 0.01, 1e-3, 1e-4, 1e-5)
                .filter(step -> services.stream()
                        .allMatch(service -> isMultiple(service.start() - service.arrival(), step)
                                && isMultiple(service.end() - service.start(), step)))
                .findFirst()
                .orElse(0);
        this.tolerance = Math.max(1e-6 * meanService, Math.min(1.5 * digit, 0.05 * meanService));
    }

    boolean isEmpty() {
        return services.isEmpty();
    }

    /** The share of the services that start before an earlier one has ended. */
    double overlap() {
        double busyUntil = Double.NEGATIVE_INFINITY;
        int overlapping = 0;
        for (Service service : services) {
            overlapping += service.start() < busyUntil - tolerance ? 1 : 0;
            busyUntil = Math.max(busyUntil, service.end());
        }
        return (double) overlapping / services.size();
    }

    /** The most services that are under way at one time, but for a few that may be slips of the pen. */
    int mostAtOnce() {
        var ends = new PriorityQueue<Double>();
        int[] atOnce = new int[services.size()];
        for (int k = 0; k < atOnce.length; k++) {
            while (!ends.isEmpty() && ends.element() <= services.get(k).start() + tolerance) {
                ends.remove();
            }
            ends.add(services.get(k).end());
            atOnce[k] = ends.size();
        }
        Arrays.sort(atOnce);
        return atOnce[atOnce.length - 1 - atOnce.length / SERVICES_PER_SLIP];
    }

    /** Of two services in a row at two queues, whose customers both waited, how often the older came first. */
    Evidence inOrderOfArrival() {
        Evidence evidence = Evidence.NONE;
        for (int k = 1; k < services.size(); k++) {
            Service first = services.get(k - 1);
            Service second = services.get(k);
            if (first.queue() != second.queue() && second.arrival() < first.start() - tolerance) {
                evidence = evidence.and(first.arrival() <= second.arrival() + tolerance);
            }
        }
        return evidence;
    }

    /** How many wait at a queue, of whose customers so many have {@code started}. */
    int waiting(int queue, double time, int started) {
        int place = Arrays.binarySearch(arrivals[queue], Math.nextUp(time + 1e-3 * tolerance));
        return Math.max(0, (place < 0 ? -place - 1 : place) - started);
    }

    private static boolean isMultiple(double value, double step) {
        return Math.abs(value / step - Math.rint(value / step)) < 1e-3;
    }
}
