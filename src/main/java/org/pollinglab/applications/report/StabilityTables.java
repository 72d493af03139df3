package org.pollinglab.applications.report;

import java.util.List;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Signals;
import org.pollinglab.model.Units;
import org.pollinglab.planning.StabilityLimit;
import org.pollinglab.render.Findings;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Tabular;
import org.pollinglab.simulation.Estimate;

/** The factor on a system's arrival rates at which its stability ends. */
public record StabilityTables(StabilityLimit limit) implements Findings {
    @Override
    public List<String> lead() {
        Estimate factor = limit.factor();
        if (Double.isInfinite(factor.value())) {
            return List.of(
                    "Every queue is bounded, so it is stable at any load; --limit with --measure loss finds what it can carry.");
        }
        return List.of(
                opening(factor) + " stable up to " + Tabular.interval(factor) + " times the present arrival rates, at "
                        + Signals.loadInWords(limit.system(), factor.value(), load()) + ".");
    }

    private static String opening(Estimate factor) {
        if (factor.covers(1)) {
            return "It is at the edge now, and";
        }
        return factor.value() < 1 ? "It is unstable now, and" : "It is";
    }

    @Override
    public List<Tabular> tables() {
        return Double.isInfinite(limit.factor().value())
                ? List.of()
                : List.of(
                        listing().table("At the edge of stability, by " + method().replace("exact", "a theorem"), ""));
    }

    /** It has the columns of a capacity with limits, some of them empty. */
    public Listing<?> listing() {
        Units units = limit.system().units();
        return Listing.of(limit.system().queues())
                .column("queue", "queue", Queue::name)
                .forPrograms("method", any -> method())
                .forPrograms("factor", "factor_half_width", any -> limit.factor())
                .forPrograms("load", any -> load())
                .number("", units.ofRate("rate now"), queue -> queue.arrivalRate() * units.ratePeriod())
                .column(
                        "arrival_rate",
                        units.ofRate("rate"),
                        queue -> queue.arrivalRate() * limit.factor().value(),
                        rate -> Tabular.figure(rate * units.ratePeriod()))
                .each(
                        List.of("mean_wait", "half_width", "limit", "binds"),
                        (columns, key) -> columns.forPrograms(key, any -> Double.NaN));
    }

    private double load() {
        return limit.system().load() * limit.factor().value();
    }

    private String method() {
        return limit.factor().halfWidth() == 0 ? "exact" : "simulation";
    }
}
