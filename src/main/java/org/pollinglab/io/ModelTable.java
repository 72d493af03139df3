package org.pollinglab.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.text.Columns;
import org.pollinglab.io.text.Table;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.support.Internal;
import org.pollinglab.support.Spelling;

/** A model as a table with a row per queue. */
@Internal
public final class ModelTable {
    /** The usual columns, in their usual order. */
    public static final List<String> COLUMNS = List.of(
            "name",
            "arrival_rate",
            "arrival_scv",
            "service_mean",
            "service_scv",
            "switchover_mean",
            "switchover_scv",
            "discipline");

    /** The columns that a workbook computes, which are no input. */
    public static final List<String> RESULTS = List.of("queue_load", "mean_wait");

    private static final int MOST_MEGABYTES = 8;
    private static final Columns KNOWN = Columns.of(
            Stream.of(COLUMNS, RESULTS, List.of("arrival_mean", "service_rate"))
                    .flatMap(List::stream)
                    .toList(),
            Map.of("queue_name", "name"));

    private ModelTable() {}

    /** A queue's cells under {@link #COLUMNS}. */
    public static List<Object> row(Queue queue) {
        return List.of(
                queue.name(),
                DistributionFields.write(queue.arrivals(), true).getOrDefault("rate", queue.arrivalRate()),
                queue.arrivals().scv(),
                queue.service().mean(),
                queue.service().scv(),
                queue.switchover().mean(),
                queue.switchover().scv(),
                queue.discipline().toString());
    }

    static PollingSystem read(Path file, Decimal decimal, Consumer<String> notes) {
        Table table = Table.open(file, MOST_MEGABYTES, KNOWN, decimal, notes);
        table.ignoreOthers(KNOWN, notes);
        table.require("name");
        table.require("arrival_rate", "arrival_mean");
        table.require("service_mean", "service_rate");
        List<Queue> queues = new ArrayList<>();
        table.forEach(row -> {
            if (queues.size() == PollingSystem.MOST_QUEUES) {
                throw row.error("name", "more than the limit of " + PollingSystem.MOST_QUEUES + " queues");
            }
            if (queues.stream().anyMatch(queue -> queue.name().equals(row.text("name")))) {
                throw row.error("name", "two queues are named " + Spelling.quote(row.text("name")));
            }
            queues.add(queue(row));
            if (row.text("name").matches("(?i)(grand )?totals?|sum")) {
                notes.accept(row.place() + ": this row is read as a queue; if it sums up the others, delete it");
            }
            if (row.isCutShort()) {
                notes.accept(
                        row.place() + ": the row has fewer cells than the header, so the rest take their defaults");
            }
        });
        return BadInputException.at(file.toString(), () -> PollingSystem.of(queues));
    }

    private static Queue queue(Table.Row row) {
        Distribution arrivals = time(row, "arrival", "arrival_rate");
        Distribution service = time(row, "service", "service_mean");
        Distribution switchover = row.has("switchover_mean") || row.has("switchover_scv")
                ? time(row, "switchover", "switchover_mean")
                : Distribution.ZERO;
        Discipline discipline =
                row.has("discipline") ? row.parse("discipline", Discipline::parse) : Discipline.EXHAUSTIVE;
        return row.check(
                "queue " + Spelling.quote(row.text("name")),
                () -> Queue.named(row.text("name"))
                        .arrivals(arrivals)
                        .service(service)
                        .switchover(switchover)
                        .discipline(discipline));
    }

    private static Distribution time(Table.Row row, String role, String usualColumn) {
        String rate = role + "_rate";
        String mean = role + "_mean";
        if (row.has(rate) && row.has(mean)) {
            throw row.error(rate, "give " + rate + " or " + mean + ", not both");
        }
        String column = row.has(rate) ? rate : row.has(mean) ? mean : usualColumn;
        double given = row.number(column);
        Distribution exponential = row.parse(
                column,
                text -> Distribution.exponential(column.equals(rate) ? DistributionFields.meanOfRate(given) : given));
        double scv = row.has(role + "_scv") ? row.number(role + "_scv") : 1;
        return row.parse(role + "_scv", text -> Distribution.fit(exponential.mean(), scv));
    }
}
