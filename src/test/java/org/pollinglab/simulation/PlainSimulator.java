package org.pollinglab.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

/**
 * The manual's rules once more, short and slow, with no code from the engines. It takes models without chance, whose times it reads
 * from the model itself. Every customer is made before the server starts.
 */
final class PlainSimulator {
    static final class Customer {
        double arrival;
        double service;
        boolean isLetIn;
    }

    private final PollingSystem system;
    private final List<String> route;
    private final List<List<Customer>> coming = new ArrayList<>();
    private final List<List<Customer>> waiting = new ArrayList<>();
    private final List<History.Customer> served = new ArrayList<>();
    private double now;

    private PlainSimulator(PollingSystem system, int count) {
        this.system = system;
        this.route = system.routing().route().isEmpty()
                ? system.queues().stream().map(Queue::name).toList()
                : system.routing().route();
        for (Queue queue : system.queues()) {
            double[] gaps = queue.arrivals().atoms().toArray();
            double[] services = queue.service().atoms().toArray();
            int batch = queue.batchSizes().get(0);
            List<Customer> customers = new ArrayList<>();
            double time = queue.offset();
            for (int n = 0; n < 20 * count; n++) {
                var customer = new Customer();
                customer.arrival = time;
                customer.service = services[n % services.length];
                customers.add(customer);
                time += (n + 1) % batch == 0 ? gaps[n / batch % gaps.length] : 0;
            }
            coming.add(customers);
            waiting.add(new ArrayList<>());
        }
    }

    /** The first customers, in order of service. */
    static List<History.Customer> play(PollingSystem system, int count) {
        var plain = new PlainSimulator(system, count);
        for (int place = 0; plain.served.size() < count; place = plain.moveOn(place)) {
            plain.visit(plain.at(place), count);
        }
        return plain.served.subList(0, count);
    }

    private void visit(int position, int count) {
        Queue queue = system.queue(position);
        List<Customer> line = waiting.get(position);
        pass(now);
        double began = now;
        int found = line.size();
        line.forEach(customer -> customer.isLetIn = true);
        for (int done = 0; now - began < queue.maxVisit() && served.size() < count; ) {
            boolean goesOn = !line.isEmpty()
                    && switch (queue.discipline().toString()) {
                        case "exhaustive" -> true;
                        case "gated" -> line.get(0).isLetIn;
                        case "decrementing" -> line.size() >= found;
                        default -> done < queue.discipline().limit();
                    };
            if (goesOn) {
                Customer customer = line.remove(0);
                served.add(new History.Customer(position, customer.arrival, now, customer.service));
                done++;
                pass(now + customer.service);
            } else if (now < began + queue.minVisit()) {
                pass(Math.min(began + queue.minVisit(), nextArrival()));
            } else {
                return;
            }
        }
    }

    private int moveOn(int place) {
        if (!system.routing().skipsEmptyQueues()) {
            int next = (place + 1) % route.size();
            pass(now + move(at(place), at(next)));
            boolean wouldSpin =
                    system.totalSwitchover() == 0 && system.queues().stream().allMatch(queue -> queue.minVisit() == 0);
            if (next == 0 && wouldSpin && waiting.stream().allMatch(List::isEmpty)) {
                pass(nextArrival());
            }
            return next;
        }
        while (true) {
            for (int ahead = 1; ahead <= route.size(); ahead++) {
                int next = (place + ahead) % route.size();
                if (!waiting.get(at(next)).isEmpty()) {
                    pass(now + (at(next) == at(place) ? 0 : move(at(place), at(next))));
                    return next;
                }
            }
            pass(nextArrival());
        }
    }

    private double move(int from, int to) {
        Distribution given = system.routing()
                .changeovers()
                .getOrDefault(system.queue(from).name(), Map.of())
                .get(system.queue(to).name());
        return given != null
                ? given.mean()
                : system.queue(from).switchover().mean()
                        + system.queue(to).setup().mean();
    }

    private void pass(double until) {
        now = until;
        for (int position = 0; position < system.size(); position++) {
            while (coming.get(position).get(0).arrival <= now) {
                Customer customer = coming.get(position).remove(0);
                if (waiting.get(position).size() < system.queue(position).buffer()) {
                    waiting.get(position).add(customer);
                }
            }
        }
    }

    private double nextArrival() {
        return coming.stream()
                .mapToDouble(customers -> customers.get(0).arrival)
                .min()
                .orElseThrow();
    }

    private int at(int place) {
        return system.positionOf(route.get(place));
    }
}
