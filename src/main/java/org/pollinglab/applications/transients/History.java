package org.pollinglab.applications.transients;

import java.util.List;
import org.pollinglab.BadInputException;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.engine.GeneralEngine;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Ticks;
import org.pollinglab.support.Seeds;

/**
 * Everything that happened in a short run from an empty system.
 *
 * @param customers the customers, in order of service
 * @param switchovers the switch-overs, in order; none if the system has no switch-over time, nor those of the cycles that an idle server skips
 * @param leftWaiting those who were waiting when the last of the customers left
 * @param gaveUp those whose patience had run out by then
 */
public record History(
        List<Customer> customers, List<Switchover> switchovers, List<Arrival> leftWaiting, List<Abandonment> gaveUp) {
    static final int MOST_CUSTOMERS = 1_000_000;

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

    /**
     * A customer who has not been served.
     *
     * @param queue the position of the queue, from 0
     * @param time when the customer arrived
     */
    public record Arrival(int queue, double time) {}

    /**
     * A customer who gave up.
     *
     * @param queue the position of the queue, from 0
     * @param arrival when the customer arrived
     * @param time when the customer left
     */
    public record Abandonment(int queue, double arrival, double time) {}

    /** Copies the lists. */
    public History {
        gaveUp = List.copyOf(gaveUp);
        customers = List.copyOf(customers);
        switchovers = List.copyOf(switchovers);
        leftWaiting = List.copyOf(leftWaiting);
    }

    /** Follows the first {@code count} customers of a simulation, without a warm-up. Past two million, switch-overs are not kept. */
    public static History of(Simulation simulation, int count) {
        if (count < 1 || count > MOST_CUSTOMERS) {
            throw new BadInputException("a history holds 1 to " + MOST_CUSTOMERS + " customers, not " + count);
        }
        PollingSystem system = simulation.withPolicy();
        long seed = simulation.settings().seed();
        double ticks = Ticks.perUnit(system);
        var recorder = new HistoryRecorder(system, ticks, count);
        new GeneralEngine(new RandomStreams(system, ticks, Seeds.derive(seed, 0)), recorder, false).advance(count);
        return recorder.history();
    }
}
