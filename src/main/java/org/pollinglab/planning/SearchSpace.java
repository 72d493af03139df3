package org.pollinglab.planning;

import org.pollinglab.BadInputException;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Internal;

/**
 * What an optimisation may change.
 *
 * @param visits the most visits in a polling table, or 0 for as many as there are now
 * @param dropsLimits whether limited and decrementing queues become exhaustive or gated
 */
@Internal
public record SearchSpace(int visits, boolean keepsOrder, boolean keepsDisciplines, boolean dropsLimits) {
    static final SearchSpace USUAL = new SearchSpace(0, false, false, false);

    void requireFit(PollingSystem system) {
        if (visits != 0 && (visits < system.size() || keepsOrder)) {
            throw new BadInputException(
                    keepsOrder
                            ? "a table with other visits cannot keep the order"
                            : "a table needs at least " + system.size() + " visits, one for each queue");
        }
        if (dropsLimits && keepsDisciplines) {
            throw new BadInputException("the disciplines cannot both be kept and lose their limits");
        }
    }
}
