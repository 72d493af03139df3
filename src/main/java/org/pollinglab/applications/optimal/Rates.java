package org.pollinglab.applications.optimal;

import java.util.stream.IntStream;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Digits;

/** The constants of a system that a rule by reward rates needs, by the positions of the queues. */
final class Rates {
    final double load;
    final double[] arrival;
    final double[] service;

    /** cμ: the cost per unit of time that serving a queue removes per unit of time. */
    final double[] reward;

    /** The mean time from one queue to another. */
    final double[][] move;

    Rates(PollingSystem system, double[] weights) {
        this.load = system.load();
        this.arrival = system.arrivalRates();
        this.service = system.queues().stream()
                .mapToDouble(queue -> 1 / queue.service().mean())
                .toArray();
        // Rounded, so that queues whose cμ differ by rounding alone are equals.
        this.reward = IntStream.range(0, system.size())
                .mapToDouble(queue -> Digits.rounded(weights[queue] / arrival[queue] * service[queue], 12))
                .toArray();
        this.move = IntStream.range(0, system.size())
                .mapToObj(from -> IntStream.range(0, system.size())
                        .mapToDouble(to ->
                                from == to ? 0 : system.route().time(from, to).mean())
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The share of a trip that is spent serving, if the server goes to a queue, empties it and makes another move. */
    double shareServing(double waiting, int queue, double there, double back) {
        double found = waiting + arrival[queue] * there;
        return found == 0 ? 0 : found / (waiting + service[queue] * there + (service[queue] - arrival[queue]) * back);
    }
}
