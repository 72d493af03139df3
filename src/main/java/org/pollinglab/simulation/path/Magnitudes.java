package org.pollinglab.simulation.path;

import java.util.stream.IntStream;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

/** Orders of size that the simulator plans with. No figure that a user sees comes from them. */
public final class Magnitudes {
    private Magnitudes() {}

    /**
     * About how far the bounded queues can swing, in customers. With patience or a population, departures rise in
     * proportion to the length, so it is nearly Poisson, and keeps within three of its standard deviations.
     */
    public static double room(PollingSystem system) {
        return IntStream.range(0, system.size())
                .filter(position -> system.queue(position).isBounded())
                .mapToDouble(position -> {
                    Queue queue = system.queue(position);
                    double variance = queue.population() > 0
                            ? queue.population()
                            : queue.patience()
                                    .map(time -> system.arrivalRate(position) * time.mean())
                                    .orElse(Double.POSITIVE_INFINITY);
                    return Math.min(queue.buffer(), 1 + 3 * Math.sqrt(variance));
                })
                .sum();
    }

    /** One less the utilisation. Bounded queues keep it from zero, since the work that they hold is bounded too. */
    public static double slack(PollingSystem system) {
        double room = room(system);
        return room == 0
                ? 1 - system.utilisation()
                : Math.min(system.slack(), Math.max(Math.abs(1 - system.utilisation()), 1 / (1 + room)));
    }

    /** The mean cycle, or its order of size where that is not known. */
    public static double cycle(PollingSystem system) {
        double held = system.legs().stream()
                .map(leg -> system.queue(leg.queue()))
                .mapToDouble(queue -> queue.minVisit() + queue.extension())
                .sum();
        return system.routing().hasCycle()
                ? system.routing().cycle()
                : (system.totalSwitchover() + held) / slack(system);
    }
}
