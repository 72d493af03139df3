package org.pollinglab.applications.design;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.pollinglab.BadInputException;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.planning.Objective;
import org.pollinglab.planning.Optimization;
import org.pollinglab.planning.SearchSpace;
import org.pollinglab.policy.RouteRule;
import org.pollinglab.simulation.Simulation;

/** The rival of a tuned or optimal policy: the best design that has a fixed route, and no formula or policy in code. */
final class StaticDesign {
    private StaticDesign() {}

    /** The best design once every formula is made exhaustive, and a route that is not fixed is made cyclic. If there is none, a note says why. */
    static Optional<PollingSystem> best(
            Simulation simulation, SearchSpace space, Objective objective, Consumer<String> note) {
        try {
            return Optional.of(Optimization.of(simulation.on(plain(simulation.system())), space, objective)
                    .best()
                    .system());
        } catch (BadInputException refused) {
            note.accept(missing(String.valueOf(refused.getMessage())));
            return Optional.empty();
        }
    }

    /** The note that there is none. */
    static String missing(String reason) {
        return "there is no static design to compare with: " + reason;
    }

    private static PollingSystem plain(PollingSystem system) {
        Routing routing = system.routing().parameters(Map.of());
        return system.with(
                system.queues().stream().map(StaticDesign::withoutFormula).toList(),
                routing.followsTable() ? routing : routing.by(RouteRule.PERIODIC));
    }

    private static Queue withoutFormula(Queue queue) {
        if (queue.discipline().feature() == Feature.OTHER_DISCIPLINE) {
            return queue.discipline(Discipline.EXHAUSTIVE);
        }
        return queue.discipline(Discipline.of(queue.discipline().rule()));
    }
}
