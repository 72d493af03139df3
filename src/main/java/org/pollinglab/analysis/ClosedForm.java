package org.pollinglab.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Internal;

/**
 * The constants of the paper's equation (2.1) for one queue: W = (K0 + K1 ρ + K2 ρ²) / (1 − ρ). They depend on the queues'
 * shares of the load, and not on the load itself. On a polling table they come from the same two limits.
 *
 * @param k0 the wait in an empty system
 * @param k1 the constant that gives the right slope in light traffic
 * @param k2 the constant that gives the right limit in heavy traffic
 */
public record ClosedForm(double k0, double k1, double k2) {
    /**
     * The constants of a queue, by its position from 0.
     *
     * @throws NotApplicableException if the closed form does not cover the system
     */
    public static ClosedForm of(PollingSystem system, int queue) {
        return ofAll(system).get(queue);
    }

    /** The constants of every queue, in the system's order. */
    @Internal
    public static List<ClosedForm> ofAll(PollingSystem system) {
        Cycle cycle = Cycle.of(system, Cycle.TABLES);
        var light = new LightTraffic(cycle);
        var heavy = new HeavyTraffic(cycle);
        return IntStream.range(0, system.size())
                .mapToObj(queue -> of(light, heavy, cycle.placeOf(queue)))
                .toList();
    }

    static double[] waits(Cycle cycle) {
        if (!cycle.isTable() || Feature.BRANCHING.isIn(cycle.system())) {
            return BranchingForm.waits(cycle);
        }
        var light = new LightTraffic(cycle);
        var heavy = new HeavyTraffic(cycle);
        return cycle.map(i -> of(light, heavy, i).meanWait(cycle.load()));
    }

    private static ClosedForm of(LightTraffic light, HeavyTraffic heavy, int i) {
        double k0 = light.limit(i);
        double k1 = light.slope(i);
        return new ClosedForm(k0, k1, heavy.limit(i) - k0 - k1);
    }

    /** The approximate mean wait at the given load. */
    public double meanWait(double load) {
        return (k0 + k1 * load + k2 * load * load) / (1 - load);
    }
}
