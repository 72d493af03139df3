package org.pollinglab.simulation;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

/**
 * The manual's rules once more, short and slow, with no code from the engines. It takes models without chance, whose times it reads
 * from the model itself, and knows the formulas of {@code RandomModels} by heart. Every customer is made before the server starts.
 */
final class PlainSimulator {
    private record Customer(int number, double arrival, double service) {}

    private final PollingSystem system;
    private final List<List<Integer>> route;
    private final List<List<Customer>> coming = new ArrayList<>();
    private final List<List<Customer>> waiting = new ArrayList<>();
    private final List<History.Customer> served = new ArrayList<>();
    private double now;
    private double cycleBegan;

    private final class Visit {
        final int position;
        final Queue queue;
        final List<Customer> line;
        final double began = now;
        final int found;
        double gate = now;
        int rounds = 1;
        int done;

        Visit(int position) {
            this.position = position;
            this.queue = system.queue(position);
            this.line = waiting.get(position);
            this.found = line.size();
        }

        List<Customer> eligible() {
            String rule = queue.discipline().toString();
            if (rule.startsWith("multi")
                    && rounds == 1
                    && found > 0
                    && behind(gate).isEmpty()) {
                gate = now;
                rounds++;
            }
            return now - began >= queue.maxVisit()
                    ? List.of()
                    : switch (rule) {
                        case "exhaustive" -> line;
                        case "gated", "multi-gated(2)" -> behind(gate);
                        case "globally-gated" -> behind(cycleBegan);
                        case "gated-limited(2)" -> done < 2 ? behind(gate) : List.of();
                        case "decrementing" -> line.size() >= found ? line : List.of();
                        default ->
                            done
                                            < (rule.startsWith("while")
                                                    ? 1 + waiting.get(0).size()
                                                    : queue.discipline().limit())
                                    ? line
                                    : List.of();
                    };
        }

        List<Customer> behind(double closed) {
            return line.stream()
                    .filter(customer -> customer.arrival() <= closed)
                    .toList();
        }

        double serve() {
            Customer customer = Collections.min(
                    eligible(),
                    Comparator.<Customer>comparingDouble(each -> switch (queue.order()) {
                                case LCFS -> -each.number();
                                case SJF -> each.service();
                                default -> 0;
                            })
                            .thenComparing(Customer::number));
            line.remove(customer);
            served.add(new History.Customer(position, customer.arrival(), now, customer.service()));
            done++;
            return customer.service();
        }
    }

    private PlainSimulator(PollingSystem system, int count) {
        this.system = system;
        this.route = system.routing().stops().isEmpty()
                ? IntStream.range(0, system.size()).mapToObj(List::of).toList()
                : system.routing().stops().stream()
                        .map(stop ->
                                stop.queues().stream().map(system::positionOf).toList())
                        .toList();
        for (Queue queue : system.queues()) {
            double[] gaps = queue.arrivals().atoms().toArray();
            double[] services = queue.service().atoms().toArray();
            int batch = queue.batchSizes().get(0);
            List<Customer> customers = new ArrayList<>();
            double time = queue.offset();
            for (int n = 0; n < 20 * count; n++) {
                customers.add(new Customer(n, time, services[n % services.length]));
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
            plain.visit(place, count);
        }
        return plain.served.subList(0, count);
    }

    private void visit(int place, int count) {
        pass(now);
        cycleBegan = place == 0 ? now : cycleBegan;
        List<Visit> visits = route.get(place).stream().map(Visit::new).toList();
        while (served.size() < count) {
            Optional<Visit> next =
                    visits.stream().filter(visit -> !visit.eligible().isEmpty()).findFirst();
            double held = visits.stream()
                    .mapToDouble(visit -> visit.began + visit.queue.minVisit())
                    .max()
                    .orElseThrow();
            if (next.isEmpty() && now >= held) {
                return;
            }
            pass(next.isPresent() ? now + next.get().serve() : Math.min(held, nextArrival()));
        }
    }

    private int moveOn(int place) {
        if (system.routing().isPeriodic()) {
            int next = (place + 1) % route.size();
            pass(now + move(place, next));
            boolean wouldSpin =
                    system.totalSwitchover() == 0 && system.queues().stream().allMatch(queue -> queue.minVisit() == 0);
            if (next == 0 && wouldSpin && waiting.stream().allMatch(List::isEmpty)) {
                pass(nextArrival());
            }
            return next;
        }
        while (waiting.stream().allMatch(List::isEmpty)) {
            pass(nextArrival());
        }
        int next = IntStream.rangeClosed(1, route.size())
                .mapToObj(ahead -> (place + ahead) % route.size())
                .filter(other -> route.get(other).stream()
                        .anyMatch(queue -> !waiting.get(queue).isEmpty()))
                .min(comparingDouble(other -> switch (system.routing().rule().toString()) {
                    case "longest-queue" -> -waiting.get(other).size();
                    case "oldest-first" -> waiting.get(other).get(0).arrival();
                    default -> 0;
                }))
                .orElseThrow();
        pass(now + (route.get(next).get(0).equals(route.get(place).get(0)) ? 0 : move(place, next)));
        return next;
    }

    private double move(int place, int next) {
        Queue from = system.queue(route.get(place).get(0));
        Queue to = system.queue(route.get(next).get(0));
        Distribution given = system.routing()
                .changeovers()
                .getOrDefault(from.name(), Map.of())
                .get(to.name());
        return given != null
                ? given.mean()
                : from.switchover().mean() + to.setup().mean();
    }

    private void pass(double until) {
        now = until;
        for (int position = 0; position < system.size(); position++) {
            while (coming.get(position).get(0).arrival() <= now) {
                Customer customer = coming.get(position).remove(0);
                if (waiting.get(position).size() < system.queue(position).buffer()) {
                    waiting.get(position).add(customer);
                }
            }
        }
    }

    private double nextArrival() {
        return coming.stream()
                .mapToDouble(customers -> customers.get(0).arrival())
                .min()
                .orElseThrow();
    }
}
