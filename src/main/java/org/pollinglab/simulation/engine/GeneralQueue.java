package org.pollinglab.simulation.engine;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.policy.ServiceOrder;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Variates;

/**
 * A queue whose customers may leave in any order, give up, be served together, go on to another queue or come back. It
 * is the slowest kind of {@link QueueState}, since it keeps an object for each customer. Those are linked in order of
 * arrival, and are also held in the order of service and in the order of their deadlines.
 */
final class GeneralQueue extends QueueState {
    /** A link in the list of those who wait, in order of arrival. */
    private static final class Customer implements Comparable<Customer> {
        long number = Long.MAX_VALUE;
        double arrival;

        /** Its time in the system before it came to this queue. */
        double age;

        double service;
        double deadline;
        boolean hasLeft;
        Customer earlier = this;
        Customer later = this;

        @Override
        public int compareTo(Customer other) {
            return Long.compare(number, other.number);
        }
    }

    private final Queue model;
    private final @Nullable Variates patience;
    private final UniformRandomProvider random;
    private final boolean countsExits;

    /** Closes the list into a ring. */
    private final Customer ends = new Customer();

    /**
     * Those whom a gate has let in, in the order of service. Those who have left stay in it, and in
     * {@link #byDeadline}, until {@link #unlink} sweeps them out.
     */
    private final java.util.Queue<Customer> line;

    private final PriorityQueue<Customer> byDeadline =
            new PriorityQueue<>((one, other) -> Double.compare(one.deadline, other.deadline));

    /**
     * Those who are known to come: from a service that is under way, or as sources of the population. Ties keep their
     * order.
     */
    private final PriorityQueue<Customer> expected = new PriorityQueue<>((one, other) ->
            one.arrival == other.arrival ? one.compareTo(other) : Double.compare(one.arrival, other.arrival));

    private GeneralQueue[] destinations = {};
    private double[] probabilities = {};

    /** The first customer whom no gate has let in yet. */
    private Customer outside = ends;

    private long announced;
    private double nextFromOutside;

    GeneralQueue(RandomStreams draws, int position, PathObserver observer) {
        super(draws, position, observer);
        this.model = draws.system().queue(position);
        this.line = model.order().<Customer>line(customer -> customer.service, draws.picks(position)::nextDouble);
        this.patience = draws.patience(position).map(Variates::new).orElse(null);
        this.random = draws.onward(position);
        this.countsExits = Feature.THEN.isIn(draws.system());
        this.nextFromOutside = model.hasArrivals() && model.population() == 0 ? nextArrival : Double.POSITIVE_INFINITY;
        for (int source = 0; source < model.population(); source++) {
            announce(source == 0 || !model.arrivals().isRandom() ? nextArrival : interarrivals.nextDouble(), 0);
        }
        refresh();
    }

    /** Whether a queue needs more than a {@link FifoQueue}. */
    static boolean isNeeded(PollingSystem system, Queue queue) {
        return queue.order() != ServiceOrder.FCFS
                || queue.patience().isPresent()
                || queue.population() > 0
                || queue.serviceBatch() > 1
                || Feature.THEN.isIn(system);
    }

    void connect(PollingSystem system, QueueState[] all) {
        // In the order of the queues, since that of a map may differ from one JVM to the next.
        List<String> names = model.then().keySet().stream()
                .sorted(Comparator.comparingInt(system::positionOf))
                .toList();
        destinations = names.stream()
                .map(name -> (GeneralQueue) all[system.positionOf(name)])
                .toArray(GeneralQueue[]::new);
        probabilities = names.stream()
                .mapToDouble(name -> model.then().getOrDefault(name, 0.0))
                .toArray();
    }

    /** A service may still begin at the very end of a patience. At one instant, those from outside come first. */
    @Override
    void catchUp(double now) {
        while (nextChange <= now) {
            if (nextChange == nextGivingUp()) {
                giveUp(byDeadline.remove());
            } else if (nextChange == nextFromOutside) {
                var customer = new Customer();
                customer.arrival = nextFromOutside;
                nextFromOutside += interarrivals.nextDouble();
                arrive(customer);
            } else {
                arrive(expected.remove());
            }
            refresh();
        }
    }

    /** Of a population, the backlog is so many of its sources. */
    @Override
    void startWith(int backlog, double spacing) {
        expected.removeIf(source -> source.number < backlog);
        for (int later = backlog - 1; later >= 0; later--) {
            var customer = new Customer();
            customer.arrival = patience == null ? -later * spacing : 0;
            arrive(customer);
        }
        refresh();
    }

    private void arrive(Customer customer) {
        customer.service = services.nextDouble();
        customer.deadline = patience == null ? Double.POSITIVE_INFINITY : customer.arrival + patience.nextDouble();
        if (waiting >= buffer) {
            observer.isTurnedAway(position, customer.arrival);
            comeBackAfter(customer.arrival);
            return;
        }
        observer.arrives(position, customer.arrival);
        customer.number = end++;
        customer.earlier = ends.earlier;
        customer.later = ends;
        ends.earlier.later = customer;
        ends.earlier = customer;
        if (outside == ends) {
            outside = customer;
        }
        waiting++;
        if (patience != null) {
            byDeadline.add(customer);
        }
    }

    private void giveUp(Customer customer) {
        unlink(customer);
        observer.givesUp(position, customer.arrival, customer.deadline);
        comeBackAfter(customer.deadline);
    }

    /** A batch takes the service time of its first. */
    @Override
    double serve(double now, long gate) {
        for (; outside.number < gate; outside = outside.later) {
            line.add(outside);
        }
        double length = 0;
        for (lastBatch = 0; lastBatch < model.serviceBatch() && ends.later.number < gate; lastBatch++) {
            Customer customer = line.remove();
            while (customer.hasLeft) {
                customer = line.remove();
            }
            if (lastBatch == 0) {
                length = customer.service;
            }
            lastServedArrival = customer.arrival;
            unlink(customer);
            observer.serves(position, customer.arrival, now, length);
            sendOn(customer, now + length);
        }
        refresh();
        observer.changes(position, waiting, head, nextArrival);
        return length;
    }

    private void sendOn(Customer customer, double time) {
        double age = customer.age + time - customer.arrival;
        double draw = probabilities.length == 0 ? 0 : random.nextDouble();
        for (int next = 0; next < probabilities.length; next++) {
            draw -= probabilities[next];
            if (draw < 0) {
                destinations[next].announce(time, age);
                destinations[next].refresh();
                return;
            }
        }
        if (countsExits) {
            observer.exits(age);
        }
        comeBackAfter(time);
    }

    private void comeBackAfter(double time) {
        if (model.population() > 0) {
            announce(time + interarrivals.nextDouble(), 0);
        }
    }

    private void announce(double arrival, double age) {
        var customer = new Customer();
        customer.number = announced++;
        customer.arrival = arrival;
        customer.age = age;
        expected.add(customer);
    }

    private void unlink(Customer customer) {
        if (outside == customer) {
            outside = customer.later;
        }
        customer.earlier.later = customer.later;
        customer.later.earlier = customer.earlier;
        customer.hasLeft = true;
        // A stale link would keep all who come later from the garbage collector.
        customer.earlier = customer;
        customer.later = customer;
        waiting--;
        if (line.size() + byDeadline.size() > 4 * waiting + 64) {
            line.removeIf(each -> each.hasLeft);
            byDeadline.removeIf(each -> each.hasLeft);
        }
    }

    private double nextGivingUp() {
        while (!byDeadline.isEmpty() && byDeadline.element().hasLeft) {
            byDeadline.remove();
        }
        return byDeadline.isEmpty() ? Double.POSITIVE_INFINITY : Math.nextUp(byDeadline.element().deadline);
    }

    private void refresh() {
        double next = expected.isEmpty() ? nextFromOutside : Math.min(nextFromOutside, expected.element().arrival);
        nextChange = Math.min(next, nextGivingUp());
        // A source that gives up may be back at once.
        nextArrival = model.population() > 0 ? nextChange : next;
        first = waiting == 0 ? end : ends.later.number;
        head = waiting == 0 ? next : ends.later.arrival;
    }

    @Override
    void moveClockBack(double elapsed) {
        super.moveClockBack(elapsed);
        byDeadline.removeIf(each -> each.hasLeft);
        for (Customer customer = ends.later; customer != ends; customer = customer.later) {
            customer.arrival -= elapsed;
            customer.deadline -= elapsed;
        }
        expected.forEach(customer -> customer.arrival -= elapsed);
        nextFromOutside -= elapsed;
        refresh();
    }
}
