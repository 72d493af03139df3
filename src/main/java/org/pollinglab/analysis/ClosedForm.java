package org.pollinglab.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.analysis.interpolation.PapersFormula;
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
        var formula = new PapersFormula(cycle);
        return IntStream.range(0, system.size())
                .map(cycle::placeOf)
                .mapToObj(i -> new ClosedForm(formula.k0(i), formula.k1(i), formula.k2(i)))
                .toList();
    }

    /** The approximate mean wait at the given load. */
    public double meanWait(double load) {
        return (k0 + k1 * load + k2 * load * load) / (1 - load);
    }
}
