package org.pollinglab.planning;

import java.util.List;
import org.pollinglab.BadInputException;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Stop;
import org.pollinglab.policy.CodedPolicy;

/**
 * What an optimisation may change.
 *
 * @param visits the most visits in a polling table, or 0 for as many as there are now
 * @param dropsLimits whether limited and decrementing queues become exhaustive or gated
 */
public record SearchSpace(int visits, boolean keepsOrder, boolean keepsDisciplines, boolean dropsLimits) {
    static final SearchSpace USUAL = new SearchSpace(0, false, false, false);

    /** This space for a system. A rule that picks the next queue stays as it is. */
    SearchSpace fittedTo(PollingSystem system) {
        if (system.routing().rule() instanceof CodedPolicy) {
            throw new BadInputException(
                    "its policy makes every decision, which leaves no design to choose; search its parameters with {tune}");
        }
        if (visits != 0 && !hasPlainRoute(system)) {
            throw new BadInputException("its route is no plain list of queues, so {visits} cannot add to it");
        }
        if (visits != 0 && (visits < system.size() || keepsOrder)) {
            throw new BadInputException(
                    keepsOrder
                            ? "a table with other visits cannot keep the order"
                            : "a table needs at least " + system.size() + " visits, one for each queue");
        }
        if (dropsLimits && keepsDisciplines) {
            throw new BadInputException("the disciplines cannot both be kept and lose their limits");
        }
        return new SearchSpace(visits, keepsOrder || !system.routing().followsTable(), keepsDisciplines, dropsLimits);
    }

    /** This space with polling tables of up to two visits per queue, where they are allowed and can differ from a cycle. */
    public SearchSpace withTables(PollingSystem system) {
        boolean mayAdd = visits == 0
                && !keepsOrder
                && system.size() > 2
                && system.routing().stops().stream().noneMatch(Stop::isShared);
        return mayAdd
                ? new SearchSpace(
                        Math.max(2 * system.size(), system.legs().size()), false, keepsDisciplines, dropsLimits)
                : this;
    }

    /** Whether the route is a list of single queues. */
    static boolean hasPlainRoute(PollingSystem system) {
        return system.routing().followsTable()
                && system.routing().stops().stream().noneMatch(Stop::isShared);
    }

    /** Whether the discipline limits the number that a visit serves. */
    public static boolean isLimit(Queue queue) {
        return List.of(Feature.LIMITED, Feature.LOCAL_DISCIPLINE)
                        .contains(queue.discipline().feature())
                && !Double.isInfinite(queue.discipline().rule().mostPerVisit(0, true));
    }

    /** Whether a search may make the queue exhaustive or gated. */
    public boolean frees(Queue queue) {
        return List.of(Discipline.EXHAUSTIVE, Discipline.GATED).contains(queue.discipline())
                || (dropsLimits && isLimit(queue));
    }
}
