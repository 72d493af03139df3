package org.pollinglab.simulation;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.applications.transients.History;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Stop;

/**
 * The manual's rules once more, short and slow, with no code from the engines. It takes models without chance, whose times it reads
 * from the model itself, and knows the formulas of {@code RandomModels} by heart. At every instant at which anything happens, it brings
 * all queues up to date, and asks every server that is not on the move.
 */
final class PlainSimulator {
    private record Customer(int number, double arrival, double service, double deadline) {}

    private final PollingSystem system;
    private final List<Line> lines = new ArrayList<>();
    private final List<Stop> route;
    private final List<Worker> workers = new ArrayList<>();
    private final List<History.Customer> served = new ArrayList<>();
    private double now;

    private final class Line {
        final Queue queue;
        final List<Customer> waiting = new ArrayList<>();
        final List<Double> coming = new ArrayList<>();
        int arrived;
        int gapsUsed;

        Line(Queue queue, int count) {
            this.queue = queue;
            coming.addAll(Collections.nCopies(queue.population(), queue.offset()));
            for (double steady = queue.offset();
                    queue.population() == 0 && coming.size() < 3 * count;
                    steady += nth(queue.arrivals(), gapsUsed++)) {
                coming.addAll(Collections.nCopies(queue.batchSizes().get(0), onTheClock(steady)));
            }
        }

        double onTheClock(double steady) {
            if (queue.profile().isEmpty()) {
                return steady;
            }
            List<Double> factors = queue.profile().get().factors();
            double slot = queue.profile().get().period() / factors.size();
            double left = steady;
            for (int k = 0; ; k++) {
                double factor = factors.get(k % factors.size());
                if (left < factor * slot) {
                    return k * slot + left / factor;
                }
                left -= factor * slot;
            }
        }

        void update() {
            while (true) {
                double arrival = coming.isEmpty() ? Double.MAX_VALUE : Collections.min(coming);
                Optional<Customer> late = waiting.stream()
                        .filter(each -> each.deadline() < Math.min(arrival, now))
                        .min(comparingDouble(Customer::deadline));
                if (late.isPresent()) {
                    waiting.remove(late.get());
                    release(late.get().deadline());
                } else if (arrival <= now) {
                    coming.remove(arrival);
                    var customer = new Customer(
                            arrived,
                            arrival,
                            nth(queue.service(), arrived),
                            arrival
                                    + queue.patience()
                                            .map(time -> nth(time, arrived))
                                            .orElse(1e99));
                    arrived++;
                    if (waiting.size() < queue.buffer()) {
                        waiting.add(customer);
                    } else {
                        release(arrival);
                    }
                } else {
                    return;
                }
            }
        }

        void release(double time) {
            if (queue.population() > 0) {
                coming.add(time + nth(queue.arrivals(), gapsUsed++));
            }
        }
    }

    private final class Visit {
        final Line line;
        final Queue queue;
        final double began = now;
        final double cycleBegan;
        final int found;
        double gate = now;
        double extended;
        int rounds = 1;
        int done;

        Visit(Line line, double cycleBegan) {
            this.line = line;
            this.queue = line.queue;
            this.cycleBegan = cycleBegan;
            this.found = line.waiting.size();
        }

        List<Customer> letIn() {
            String rule = queue.discipline().toString();
            if (rule.startsWith("multi")
                    && rounds == 1
                    && found > 0
                    && line.waiting.stream().allMatch(each -> each.arrival() > gate)) {
                gate = now;
                rounds++;
            }
            double closed = rule.startsWith("globally") ? cycleBegan : rule.contains("gated") ? gate : now;
            return line.waiting.stream()
                    .filter(customer -> customer.arrival() <= closed)
                    .toList();
        }

        boolean wouldServe() {
            return now < began + queue.maxVisit()
                    && !letIn().isEmpty()
                    && switch (queue.discipline().toString().split(":", -1)[0]) {
                        case "gated-limited(2)" -> done < 2;
                        case "decrementing" -> line.waiting.size() >= found;
                        case "while" -> done < 1 + lines.get(0).waiting.size();
                        default -> done < queue.discipline().limit();
                    };
        }

        double heldUntil() {
            return Math.min(began + queue.maxVisit(), Math.max(began + queue.minVisit(), extended));
        }

        double serve() {
            List<Customer> batch = letIn().stream()
                    .sorted(comparingDouble(each -> switch (queue.order()) {
                        case LCFS -> -each.number();
                        case SJF -> each.service();
                        default -> 0;
                    }))
                    .limit(queue.serviceBatch())
                    .toList();
            double end = now + batch.get(0).service();
            for (Customer customer : batch) {
                line.waiting.remove(customer);
                served.add(new History.Customer(
                        lines.indexOf(line),
                        customer.arrival(),
                        now,
                        batch.get(0).service()));
                queue.then().keySet().forEach(next -> line(next).coming.add(end));
                line.release(end);
                extended = customer.arrival() + queue.extension();
                done++;
            }
            return end;
        }
    }

    private final class Worker {
        final Map<Line, Double> laneFree = new HashMap<>();
        List<Visit> visits = List.of();
        int place;
        double free;
        double cycleBegan = -1;
        double idleSince = -1;
        boolean hasLeft;

        Worker(int place) {
            this.place = place;
        }

        /** False if it has nothing to do at this instant. */
        boolean step() {
            if (free > now || (idleSince >= 0 && !hasLeft && lines.stream().allMatch(line -> line.waiting.isEmpty()))) {
                return false;
            }
            if (hasLeft) {
                return moveOn();
            }
            idleSince = -1;
            if (visits.isEmpty()) {
                cycleBegan = place == 0 ? now : cycleBegan;
                visits = route.get(place).queues().stream()
                        .map(name -> new Visit(line(name), cycleBegan))
                        .toList();
            }
            boolean onClock = system.routing().cycle() > 0;
            visits.stream()
                    .filter(visit -> laneFree.getOrDefault(visit.line, 0.0) <= now)
                    .forEach(Visit::letIn);
            for (Visit visit : visits) {
                if (laneFree.getOrDefault(visit.line, 0.0) <= now && visit.wouldServe()) {
                    laneFree.put(visit.line, visit.serve());
                    free = onClock || route.get(place).kind() == Stop.Kind.PARALLEL ? now : laneFree.get(visit.line);
                    return true;
                }
            }
            hasLeft = visits.stream()
                    .allMatch(visit ->
                            now >= visit.heldUntil() && (onClock || laneFree.getOrDefault(visit.line, 0.0) <= now));
            visits = hasLeft ? List.of() : visits;
            return hasLeft;
        }

        boolean moveOn() {
            boolean isPeriodic = system.routing().isPeriodic();
            Optional<Integer> chosen = IntStream.rangeClosed(1, route.size())
                    .mapToObj(ahead -> (place + ahead) % route.size())
                    .filter(other ->
                            isPeriodic || route.get(other).queues().stream().anyMatch(PlainSimulator.this::isUnclaimed))
                    .min(comparingDouble(other -> switch (system.routing()
                            .rule()
                            .toString()) {
                        case "longest-queue" -> -lines.get(other).waiting.size();
                        case "oldest-first" -> lines.get(other).waiting.get(0).arrival();
                        default -> 0;
                    }));
            if (chosen.isEmpty()) {
                idleSince = idleSince < 0 ? now : idleSince;
                return false;
            }
            int next = chosen.get();
            free = now + (!isPeriodic && head(next).equals(head(place)) ? 0 : move(head(place), head(next)));
            free = next == 0 && system.routing().cycle() > 0
                    ? cycleBegan + system.routing().cycle()
                    : free;
            boolean wouldSpin = isPeriodic
                    && next == 0
                    && system.totalSwitchover() == 0
                    && system.queues().stream().allMatch(queue -> queue.minVisit() == 0);
            idleSince = wouldSpin ? now : -1;
            place = next;
            hasLeft = false;
            return true;
        }

        boolean isBoundFor(String name) {
            return !hasLeft
                    && visits.isEmpty()
                    && now > 0
                    && route.get(place).queues().contains(name);
        }

        DoubleStream moments() {
            return DoubleStream.concat(
                    DoubleStream.concat(DoubleStream.of(free), visits.stream().mapToDouble(Visit::heldUntil)),
                    laneFree.values().stream().mapToDouble(time -> time));
        }

        boolean isWhereSomebodyWaits() {
            return route.get(place).queues().stream()
                    .anyMatch(name -> !line(name).waiting.isEmpty());
        }

        /** Who can take a customer where it stands comes first, and then who has had nothing to do for longest. */
        double rank() {
            return free == now
                    ? (!visits.isEmpty() && isWhereSomebodyWaits() ? -1 : 1e18)
                    : idleSince < 0 ? -1e9 : idleSince - (isWhereSomebodyWaits() ? 1e6 : 0);
        }
    }

    private PlainSimulator(PollingSystem system, int count) {
        this.system = system;
        this.route = system.routing().stops().isEmpty()
                ? system.queues().stream().map(queue -> Stop.at(queue.name())).toList()
                : system.routing().stops();
        system.queues().forEach(queue -> lines.add(new Line(queue, count)));
        IntStream.range(0, system.routing().servers())
                .forEach(number -> workers.add(new Worker(number % route.size())));
    }

    /** The first customers, in order of service. */
    static List<History.Customer> advance(PollingSystem system, int count) {
        var plain = new PlainSimulator(system, count);
        while (plain.served.size() < count) {
            plain.instant();
        }
        return plain.served.subList(0, count);
    }

    private void instant() {
        lines.forEach(Line::update);
        for (Worker worker :
                workers.stream().sorted(comparingDouble(Worker::rank)).toList()) {
            while (worker.step()) {
                lines.forEach(Line::update);
            }
        }
        DoubleStream ofQueues = lines.stream()
                .flatMapToDouble(line -> Stream.concat(
                                line.coming.stream(), line.waiting.stream().map(each -> each.deadline() + 1e-9))
                        .mapToDouble(time -> time));
        now = DoubleStream.concat(ofQueues, workers.stream().flatMapToDouble(Worker::moments))
                .filter(time -> time > now)
                .min()
                .orElseThrow();
    }

    private boolean isUnclaimed(String name) {
        return line(name).waiting.size()
                > line(name).queue.serviceBatch()
                        * workers.stream()
                                .filter(worker -> worker.isBoundFor(name))
                                .count();
    }

    private double move(Queue from, Queue to) {
        Distribution given = system.routing()
                .changeovers()
                .getOrDefault(from.name(), Map.of())
                .get(to.name());
        return given != null
                ? given.mean()
                : from.switchover().mean() + to.setup().mean();
    }

    private Queue head(int place) {
        return line(route.get(place).queues().get(0)).queue;
    }

    private Line line(String name) {
        return lines.get(system.positionOf(name));
    }

    private static double nth(Distribution times, int index) {
        double[] values = times.atoms().toArray();
        return values[index % values.length];
    }
}
