package org.pollinglab.applications.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Signals;
import org.pollinglab.model.Units;
import org.pollinglab.planning.Capacity;
import org.pollinglab.planning.Waits;
import org.pollinglab.render.Findings;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Tabular;

/** The factor on a system's arrival rates at which a limit binds, and the waits there. The limits are by the name of the queue. */
public record CapacityTables(PollingSystem system, Capacity capacity, Map<String, Double> limits, Measure measure)
        implements Findings {

    @Override
    public List<String> lead() {
        List<String> lead = new ArrayList<>();
        lead.add((capacity.factor().value() < 1 ? "The limits fail now, and hold with " : "The limits hold with up to ")
                + Changes.inDemand(capacity.factor().value()) + ": " + Tabular.interval(capacity.factor())
                + " times the present arrival rates, at "
                + Signals.loadInWords(
                        system, capacity.factor().value(), capacity.waits().load()) + ".");
        lead.add(capacity.bindingQueue()
                .map(queue -> "The limit of " + queue + " binds.")
                .orElse(
                        system.queues().stream().anyMatch(Queue::isBounded)
                                ? "No limit binds up to there, where the search ends or the system turns unstable."
                                : "No limit binds: just beyond that, the system turns unstable."));
        if (showsLoss()) {
            Waits waits = capacity.waits();
            int worst = IntStream.range(0, system.size())
                    .boxed()
                    .max(Comparator.comparingDouble(queue -> waits.loss(queue).value()))
                    .orElseThrow();
            lead.add("At that demand " + system.queue(worst) + " loses " + Tabular.percent(waits.loss(worst))
                    + " of its customers; --measure loss limits that share.");
        }
        return lead;
    }

    /** What the system at capacity is called over a chart. */
    public String heading() {
        return "At capacity, with " + Changes.inDemand(capacity.factor().value());
    }

    /** Limits on the waits say nothing of those who are never served. */
    private boolean showsLoss() {
        return system.losesCustomers() && !measure.equals(Measure.LOSS);
    }

    @Override
    public List<Tabular> tables() {
        return List.of(listing()
                .table(
                        "At capacity, by " + capacity.waits().method(),
                        "",
                        "queue",
                        system.units().ofRate("rate now"),
                        "arrival_rate",
                        measure.column(),
                        "limit",
                        "binds",
                        "lost"));
    }

    public Listing<?> listing() {
        Waits waits = capacity.waits();
        Units units = system.units();
        return Listing.of(IntStream.range(0, system.size()).boxed().toList(), units)
                .column("queue", "queue", queue -> system.queue(queue).name())
                .forPrograms("method", any -> waits.method())
                .forPrograms("factor", "factor_half_width", any -> waits.listed(capacity.factor()))
                .forPrograms("load", any -> waits.load())
                .number(
                        "",
                        units.ofRate("rate now"),
                        queue -> system.queue(queue).arrivalRate() * units.ratePeriod())
                .column(
                        "arrival_rate",
                        units.ofRate("rate"),
                        queue -> waits.system().queue(queue).arrivalRate(),
                        rate -> Tabular.figure(rate * units.ratePeriod()))
                .time("mean_wait", "half_width", "mean wait", queue -> waits.listed(waits.meanWait(queue)))
                .measure(
                        measure,
                        "limit",
                        "",
                        "limit",
                        queue -> Listing.plain(
                                limits.getOrDefault(system.queue(queue).name(), Double.NaN)))
                .column(
                        "binds",
                        "binds",
                        queue -> capacity.bindingQueue().equals(Optional.of(system.queue(queue))),
                        binds -> binds ? "yes" : "")
                .onlyIf(showsLoss(), columns -> columns.measure(Measure.LOSS, "", "", "lost", waits::loss))
                .onlyIf(
                        !measure.equals(Measure.MEAN),
                        columns -> columns.measure(
                                measure,
                                measure.column(),
                                measure.halfWidthColumn(),
                                measure.inWords(),
                                queue -> waits.listed(waits.estimate(measure, queue))));
    }
}
