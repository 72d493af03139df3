package org.pollinglab.simulation.engine;

import org.pollinglab.simulation.path.RandomStreams;

/** A queue whose customers may leave in any order. */
final class GeneralQueue extends QueueState {
    /** A link in the list of those who wait, in order of arrival. */
    private static final class Customer implements Comparable<Customer> {
        final long number;
        final double service;
        double arrival;
        Customer earlier = this;
        Customer later = this;

        Customer(long number, double arrival, double service) {
            this.number = number;
            this.arrival = arrival;
            this.service = service;
        }

        @Override
        public int compareTo(Customer other) {
            return Long.compare(number, other.number);
        }
    }

    /** Closes the list into a ring. */
    private final Customer ends = new Customer(Long.MAX_VALUE, 0, 0);

    /** Those whom a gate has let in, in the order of service. */
    private final java.util.Queue<Customer> line;

    /** The first who is not in the line. */
    private Customer outside = ends;

    private int waiting;

    GeneralQueue(RandomStreams draws, int position, PathObserver observer) {
        super(draws, position, observer);
        this.line = draws.system()
                .queue(position)
                .order()
                .<Customer>line(customer -> customer.service, draws.picks(position)::nextDouble);
    }

    @Override
    void advanceTo(double now) {
        if (nextArrival <= now) {
            for (; nextArrival <= now; nextArrival += gaps.nextDouble()) {
                arrive(nextArrival);
            }
            report();
        }
    }

    private void arrive(double time) {
        var customer = new Customer(end, time, services.nextDouble());
        if (waiting >= buffer) {
            observer.isTurnedAway(position, time);
            return;
        }
        observer.arrives(position, time);
        customer.earlier = ends.earlier;
        customer.later = ends;
        ends.earlier.later = customer;
        ends.earlier = customer;
        outside = outside == ends ? customer : outside;
        end++;
        waiting++;
    }

    @Override
    double serve(double now, long gate) {
        for (; outside.number < gate; outside = outside.later) {
            line.add(outside);
        }
        Customer customer = line.remove();
        unlink(customer);
        observer.serves(position, customer.arrival, now, customer.service);
        report();
        return customer.service;
    }

    private void unlink(Customer customer) {
        customer.earlier.later = customer.later;
        customer.later.earlier = customer.earlier;
        waiting--;
    }

    private void report() {
        first = waiting == 0 ? end : ends.later.number;
        head = waiting == 0 ? nextArrival : ends.later.arrival;
        observer.changes(position, waiting, head, nextArrival);
    }

    @Override
    int waiting() {
        return waiting;
    }

    @Override
    void moveClockBack(double elapsed) {
        super.moveClockBack(elapsed);
        for (Customer customer = ends.later; customer != ends; customer = customer.later) {
            customer.arrival -= elapsed;
        }
    }
}
