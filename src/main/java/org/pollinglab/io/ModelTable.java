package org.pollinglab.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.text.Columns;
import org.pollinglab.io.text.Table;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Internal;
import org.pollinglab.support.Notes;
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
    private static final List<String> ROLES = List.of("arrival", "service", "switchover", "setup");
    private static final Columns KNOWN = Columns.of(
            Stream.concat(
                            Stream.of(COLUMNS, RESULTS, List.of("arrival_mean", "service_rate", "setup_mean"))
                                    .flatMap(List::stream),
                            ROLES.stream().flatMap(role -> Stream.of(role + "_scv", role + "_sd", role + "_cv")))
                    .distinct()
                    .toList(),
            aliases());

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

    static PollingSystem read(Path file, Decimal decimal, Notes notes) {
        Table table = Table.open(file, MOST_MEGABYTES, KNOWN, decimal, notes.note());
        table.ignoreOthers(KNOWN, notes.note());
        table.require("name");
        table.require("arrival_rate", "arrival_mean");
        table.require("service_mean", "service_rate");
        List<Table.Row> all = new ArrayList<>();
        table.forEach(row -> {
            // One more may be a row of totals.
            if (all.size() > PollingSystem.MOST_QUEUES) {
                throw row.error("name", "more than the limit of " + PollingSystem.MOST_QUEUES + " queues");
            }
            all.add(row);
        });
        List<Table.Row> rows = SummaryRows.without(all, notes);
        boolean setsUp = table.has("setup_mean") && !table.has("switchover_mean");
        List<Queue> queues = new ArrayList<>();
        for (Table.Row row : rows) {
            if (queues.stream().anyMatch(queue -> queue.name().equals(row.text("name")))) {
                throw row.error("name", "two queues are named " + Spelling.quote(row.text("name")));
            }
            queues.add(queue(
                    row,
                    setsUp
                            ? optionalTime(rows.get((queues.size() + 1) % rows.size()), "setup")
                            : optionalTime(row, "switchover")));
            if (row.isCutShort()) {
                notes.note()
                        .accept(row.place()
                                + ": the row has fewer cells than the header, so the rest take their defaults");
            }
        }
        PollingSystem system = BadInputException.at(file.toString(), () -> PollingSystem.of(queues));
        noteSwitchovers(table, notes);
        warnOfIgnored(table, rows, system, notes);
        return system;
    }

    private static Map<String, String> aliases() {
        Map<String, String> aliases = new HashMap<>(Map.of("queue_name", "name"));
        Map.of(
                        "switchover",
                        "switchover",
                        "changeover",
                        "switchover",
                        "switch",
                        "switchover",
                        "switching",
                        "switchover",
                        "walk",
                        "switchover",
                        "walking",
                        "switchover",
                        "setup",
                        "setup")
                .forEach((word, role) -> {
                    Stream.of(
                                    word,
                                    word + "_time",
                                    word + "_times",
                                    word + "_duration",
                                    word + "_mean",
                                    word + "_time_mean",
                                    "mean_" + word,
                                    "mean_" + word + "_time")
                            .forEach(heading -> aliases.put(heading, role + "_mean"));
                    Stream.of("_scv", "_sd", "_cv")
                            .forEach(spread -> Stream.of(word, word + "_time")
                                    .forEach(heading -> aliases.put(heading + spread, role + spread)));
                });
        ROLES.forEach(role ->
                Stream.of("_std", "_stdev", "_stddev").forEach(spread -> aliases.put(role + spread, role + "_sd")));
        return aliases;
    }

    private static void noteSwitchovers(Table table, Notes notes) {
        if (table.has("setup_mean") && table.has("switchover_mean")) {
            notes.warning()
                    .accept(table.place() + ": ignored " + Spelling.quote(table.heading("setup_mean"))
                            + ", because the table has switch-over times too; a model has one or the other");
        } else if (table.has("setup_mean")) {
            notes.note()
                    .accept(table.place() + ": " + Spelling.quote(table.heading("setup_mean"))
                            + " is spent on entering a queue, so it is read as the switch-over from the row before");
        } else if (table.has("switchover_mean") && !KNOWN.isOwnName(table.heading("switchover_mean"))) {
            notes.note()
                    .accept(table.place() + ": " + Spelling.quote(table.heading("switchover_mean"))
                            + " is read as switchover_mean, which is spent on leaving a queue");
        }
    }

    /** Of the columns of numbers that are not read, those that may hold something that the model lacks. */
    private static void warnOfIgnored(Table table, List<Table.Row> rows, PollingSystem system, Notes notes) {
        List<String> numeric = table.otherColumns().stream()
                .filter(heading ->
                        rows.stream().anyMatch(row -> row.text(heading).matches("[+-]?[.,]?\\d.*")))
                .map(Spelling::quote)
                .toList();
        List<String> aboutTimes = numeric.stream()
                .filter(heading -> ROLES.stream().anyMatch(heading.toLowerCase(Locale.ROOT)::contains))
                .toList();
        if (system.totalSwitchover() == 0 && !numeric.isEmpty()) {
            notes.warning()
                    .accept(table.place() + ": the table has no switch-over times, and the numbers under "
                            + Spelling.list(numeric)
                            + " are ignored; if any are switch-over times, name that column switchover_mean");
        } else if (!aboutTimes.isEmpty()) {
            notes.warning()
                    .accept(table.place() + ": the numbers under " + Spelling.list(aboutTimes)
                            + " play no part in the model; it takes a mean or rate, and an scv, sd or cv");
        }
    }

    private static Distribution optionalTime(Table.Row row, String role) {
        return Stream.of("_mean", "_scv", "_sd", "_cv").anyMatch(part -> row.has(role + part))
                ? time(row, role, role + "_mean")
                : Distribution.ZERO;
    }

    private static Queue queue(Table.Row row, Distribution switchover) {
        Distribution arrivals = time(row, "arrival", "arrival_rate");
        Distribution service = time(row, "service", "service_mean");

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
        String spread = Stream.of("_sd", "_cv")
                .filter(part -> row.has(role + part) && !row.has(role + "_scv"))
                .findFirst()
                .orElse("_scv");
        double value = row.has(role + spread) ? row.number(role + spread) : 1;
        if (spread.equals("_sd") && column.equals(rate)) {
            throw row.error(
                    role + spread,
                    "beside a rate, this could be the deviation of the rate or of the time; give " + mean
                            + " instead of the rate, or the time's " + role + "_cv");
        }
        if (value < 0 && !spread.equals("_scv")) {
            throw row.error(role + spread, "must be at least 0, but is " + Digits.full(value));
        }
        double cv = spread.equals("_sd") && value > 0 ? value / exponential.mean() : value;
        return row.parse(
                role + spread, text -> Distribution.fit(exponential.mean(), spread.equals("_scv") ? value : cv * cv));
    }
}
