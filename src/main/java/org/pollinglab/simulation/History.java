package org.pollinglab.simulation;

import java.util.ArrayList;
import java.util.List;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Seeds;

/**
 * Everything that happened in a short run from an empty system.
 *
 * @param customers the customers, in order of service
 * @param switchovers the switch-overs that took any time, in order; an idle server's skipped cycles are left out
 */
public record History(List<Customer> customers, List<Switchover> switchovers) {
    static final int MOST_CUSTOMERS = 1_000_000;
    private static final int MOST_SWITCHOVERS = 2_000_000;

    /**
     * One customer's passage.
     *
     * @param queue the position of the queue, from 0
     * @param arrival when the customer arrived
     * @param start when service started
     * @param service how long service took
     */
    public record Customer(int queue, double arrival, double start, double service) {}

    /**
     * One move of the server.
     *
     * @param from the position of the queue that it left, from 0
     * @param start when it left
     * @param length how long the move took
     */
    public record Switchover(int from, double start, double length) {}

    /** Copies the lists. */
    public History {
        customers = List.copyOf(customers);
        switchovers = List.copyOf(switchovers);
    }

    /** Plays the first replication of a simulation with this seed. Past two million, switch-overs are not kept. */
    static History record(PollingSystem system, long seed, int count) {
        double ticks = Ticks.perUnit(system);
        List<Customer> customers = new ArrayList<>();
        List<Switchover> switchovers = new ArrayList<>();
        var witness = new EventEngine.Witness() {
            @Override
            public void serves(int queue, double arrival, double start, double length) {
                if (customers.size() < count) {
                    customers.add(new Customer(queue, arrival / ticks, start / ticks, length / ticks));
                }
            }

            @Override
            public void switches(int from, double start, double length) {
                if (length > 0 && customers.size() < count && switchovers.size() < MOST_SWITCHOVERS) {
                    switchovers.add(new Switchover(from, start / ticks, length / ticks));
                }
            }
        };
        new EventEngine(new Draws(system, ticks, Seeds.derive(seed, 0)), witness).advance(count, WaitListener.NOBODY);
        return new History(customers, switchovers);
    }
}
