package org.pollinglab.applications.occupancy;

import org.pollinglab.NotApplicableException;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Estimate;

/**
 * A product's base stock S. Each demand places an order on the server, so the orders in the system are the model's customers, whatever S is. A
 * demand is filled from stock if it finds fewer than S of them, and max(0, S − orders) are on hand.
 *
 * @param level the least S whose fill rate has its whole interval at or above the target, or NaN if the run is too short to find one
 * @param isInDoubt whether one less may meet the target too
 */
public record Stock(double level, Estimate fillRate, Estimate onHand, boolean isInDoubt) {
    static final Stock UNKNOWN = new Stock(Double.NaN, Estimate.UNKNOWN, Estimate.UNKNOWN, true);

    /** Refuses a model whose customers are not one order for each demand. */
    public static void requireFit(PollingSystem system) {
        if (system.losesCustomers() || Feature.THEN.isIn(system)) {
            throw new NotApplicableException(
                    "a base stock needs one order for each demand, which is served at one queue; this model has "
                            + (system.losesCustomers()
                                    ? "a buffer or a patience, which loses orders"
                                    : "a then, which passes orders on"));
        }
    }

    static Stock of(QueueCounts counts, double target, double unseen) {
        double least = target * (1 - 1e-12);
        boolean mayDoWithLess = false;
        for (int level = 1; level <= counts.inSystemAtArrival.largest() + 1; level++) {
            Estimate filled = counts.inSystemAtArrival.probability(0, level - 1, unseen);
            if (filled.value() - filled.halfWidth() >= least) {
                return new Stock(level, filled, counts.inSystem.meanBelow(level), mayDoWithLess);
            }
            mayDoWithLess = filled.value() + filled.halfWidth() >= least;
        }
        return UNKNOWN;
    }
}
