package org.pollinglab.io;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.text.Columns;
import org.pollinglab.io.text.Table;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Field;
import org.pollinglab.model.Fields;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.model.Stop;
import org.pollinglab.policy.ServiceOrder;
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

    static final int MOST_MEGABYTES = 8;

    /** Two columns for one spread may differ by this share, as rounded figures do. */
    private static final double ROUNDING = 0.02;

    private final Table table;
    private final List<Table.Row> all = new ArrayList<>();
    private final TableUnits units;
    private final Notes notes;
    private final Set<String> unread;

    private final Optional<ChangeoverTable> changeovers;

    private ModelTable(Table table, Optional<ChangeoverTable> changeovers, Notes notes) {
        this.table = table;
        this.changeovers = changeovers;
        this.notes = notes;
        readRows();
        this.unread = unread();
        this.units = new TableUnits(table, all, unread, notes);
        noteReadings();
    }

    /** A queue's cells under {@link #COLUMNS}. With batches the rate is theirs. */
    public static List<Object> row(Queue queue) {
        return List.of(
                queue.name(),
                DistributionFields.write(queue.arrivals(), true)
                        .getOrDefault("rate", 1 / queue.arrivals().mean()),
                queue.arrivals().scv(),
                queue.service().mean(),
                queue.service().scv(),
                queue.switchover().mean(),
                queue.switchover().scv(),
                queue.discipline().toString());
    }

    static PollingSystem read(Path file, Decimal decimal, Notes notes) {
        return open(file, decimal, notes).system(file);
    }

    static ModelTable open(Path file, Decimal decimal, Notes notes) {
        Table named = Table.open(file, MOST_MEGABYTES, ModelColumns.KNOWN, decimal, note -> {});
        Columns columns = named.has("name") ? ModelColumns.KNOWN : ModelColumns.BY_PHASE;
        Table whole = named.has("name") ? named : Table.open(file, MOST_MEGABYTES, columns, decimal, note -> {});
        var names = new ChangeoverLayout.Names(namesIn(whole));
        Set<Integer> further = names.placesIn(whole.headings());
        // A queue may be named like a column, as green paint is.
        boolean hasMatrix = further.size() >= 2
                && further.stream().map(whole.headings()::get).anyMatch(whole.otherColumns()::contains);
        Table table = hasMatrix ? whole.without(further) : whole;
        Optional<ChangeoverTable> changeovers = hasMatrix
                ? Optional.of(new ChangeoverTable(ChangeoverLayout.inFurtherColumns(whole, names)))
                : whole.hasOtherSheets()
                        ? ChangeoverTable.in(
                                file,
                                names.all(),
                                decimal,
                                other -> !other.sheet().equals(whole.sheet()))
                        : Optional.empty();
        table.noteReading(
                file,
                changeovers.filter(any -> !hasMatrix).map(ChangeoverTable::sheet).stream()
                        .toList(),
                notes.note());
        table.ignoreOthers(columns, notes.note());
        table.require("name");
        table.require("arrival_rate", "arrival_mean");
        table.require("service_mean", "service_rate");
        return new ModelTable(table, changeovers, notes);
    }

    private static List<String> namesIn(Table table) {
        List<String> names = new ArrayList<>();
        table.scan(row -> names.add(row.text("name")) && names.size() <= PollingSystem.MOST_QUEUES);
        return names.stream().filter(name -> !name.isEmpty()).distinct().toList();
    }

    Table table() {
        return table;
    }

    /** Those that are queues. */
    List<Table.Row> rows() {
        return SummaryRows.without(all, units, notes);
    }

    private void readRows() {
        table.forEach(row -> {
            // One more may be a row of totals.
            if (all.size() > PollingSystem.MOST_QUEUES) {
                throw row.error("name", "more than the limit of " + PollingSystem.MOST_QUEUES + " queues");
            }
            if (table.knownColumns().stream()
                            .anyMatch(column -> !WorkbookFormulas.isComputed(column) && row.has(column))
                    || !table.has("queue_load")) {
                table.knownColumns().stream()
                        .filter(column -> !WorkbookFormulas.isComputed(column))
                        .forEach(row::requireNoError);
                all.add(row);
            }
        });
    }

    PollingSystem system(Path file) {
        List<Table.Row> rows = rows();
        List<Queue> queues = new ArrayList<>();
        for (Table.Row row : rows) {
            if (queues.stream().anyMatch(queue -> queue.name().equals(row.text("name")))) {
                throw row.error("name", "two queues are named " + Spelling.quote(row.text("name")));
            }
            queues.add(queue(row));
            if (row.isCutShort()) {
                notes.note()
                        .accept(row.place()
                                + ": the row has fewer cells than the header, so the rest take their defaults");
            }
        }
        Routing plain = TableRouting.read(rows, units, unread);
        Map<String, Table.Row> byName = rows.stream().collect(Collectors.toMap(row -> row.text("name"), row -> row));
        Routing stated = changeovers
                .map(matrix -> matrix.addTo(
                        plain,
                        queues,
                        units.ofModel(),
                        (from, to, mean) -> changeover(
                                requireNonNull(byName.get(from.name())), requireNonNull(byName.get(to.name())), mean),
                        notes))
                .orElse(plain);
        Routing routing = stated.hasCycle()
                        && ModelColumns.isFixed(table, "service_rate")
                        && rows.stream().noneMatch(row -> row.has("overrun"))
                ? stated.resumingOverruns()
                : stated;
        if (routing.stops().stream().anyMatch(Stop::isShared)) {
            (table.has("service_rate") ? notes.detail() : notes.warning())
                    .accept(table.place() + ": rows with the same " + Spelling.quote(table.heading(ModelColumns.PHASE))
                            + " are served side by side: " + Spelling.list(routing.stops()));
        }
        if (routing.resumesOverruns()) {
            notes.detail()
                    .accept(
                            table.place()
                                    + ": headways are fixed unless a column gives their spread, and a green carries what its saturation flow says");
        }
        PollingSystem system = BadInputException.at(
                file.toString(), () -> PollingSystem.evenIfUnstable(queues, routing, units.ofModel()));
        warnOfIgnored(rows, system);
        if (queues.stream().anyMatch(queue -> queue.meanBatch() > 1)
                && table.has("arrival_rate")
                && !ModelColumns.KNOWN.isOwnName(table.heading("arrival_rate"))
                && !table.heading("arrival_rate").matches("(?i).*(order|batch).*")) {
            notes.warning()
                    .accept(
                            table.place() + ": " + Spelling.quote(table.heading("arrival_rate"))
                                    + " is read as the rate of whole batches; if it counts single items, divide it by the batch, and head it Order rate");
        }
        return system;
    }

    private void noteReadings() {
        List<String> readings = table.knownColumns().stream()
                .filter(column -> !unread.contains(column) && !ModelColumns.KNOWN.isOwnName(table.heading(column)))
                .map(column -> Spelling.quote(table.heading(column)) + " is read as " + column
                        + (column.equals("switchover_mean")
                                ? ", which is spent on leaving a queue"
                                : column.equals("setup_mean") ? ", which is spent on entering a queue" : ""))
                .toList();
        if (!readings.isEmpty()) {
            notes.detail().accept(table.place() + ": " + String.join("; ", readings));
        }
        List<String> exponential = ModelColumns.ROLES.stream()
                .filter(role -> !role.equals("arrival") && !hasSpread(role))
                .filter(role -> (!readings.isEmpty()
                                && Stream.of(role + "_mean", role + "_rate")
                                        .anyMatch(column -> table.has(column) && !ModelColumns.isFixed(table, column)))
                        || (role.equals("switchover")
                                && changeovers.isPresent()
                                && !hasSpread("setup")
                                && !ModelColumns.isFixed(table, "switchover_mean")))
                .toList();
        if (!exponential.isEmpty()) {
            notes.note()
                    .accept(String.join(" and ", exponential) + " times are taken as exponential; a column "
                            + String.join("_scv or ", exponential) + "_scv of 0 makes them fixed");
        }
    }

    private boolean hasSpread(String role) {
        return ModelColumns.SPREADS.stream().anyMatch(spread -> table.has(role + spread));
    }

    /** A move has the spread of the switch-overs that leave its row, or else of the set-ups that enter the other. */
    private Distribution changeover(Table.Row from, Table.Row to, double mean) {
        String role = hasSpread("switchover") ? "switchover" : "setup";
        Table.Row row = hasSpread("switchover") ? from : to;
        return ModelColumns.SPREADS.stream()
                .filter(spread -> mean > 0 && row.has(role + spread))
                .findFirst()
                .map(spread -> {
                    double scv = scv(row, role, spread, mean);
                    return row.parse(role + spread, text -> Distribution.fit(mean, scv));
                })
                .orElseGet(() -> Distribution.fit(mean, ModelColumns.isFixed(table, "switchover_mean") ? 0 : 1));
    }

    /** Of the columns of numbers that are not read, those that may hold something that the model lacks. */
    private void warnOfIgnored(List<Table.Row> rows, PollingSystem system) {
        List<String> numeric = table.otherColumns().stream()
                .filter(heading -> rows.stream().anyMatch(row -> row.hasFigure(heading)))
                .map(Spelling::quote)
                .toList();
        List<String> aboutTimes = numeric.stream()
                .filter(
                        heading -> heading.toLowerCase(Locale.ROOT)
                                .matches(
                                        ".*(arrival|service|switchover|set-?up|green|batch|lot size|dev|mtbf|mttr|breakdown|repair).*"))
                .toList();
        if (system.totalSwitchover() == 0 && changeovers.isEmpty() && !numeric.isEmpty()) {
            notes.warning()
                    .accept(table.place() + ": the table has no switch-over times, and the numbers under "
                            + Spelling.list(numeric)
                            + " are ignored; if any are switch-over times, name that column switchover_mean");
        } else if (!aboutTimes.isEmpty()) {
            notes.warning()
                    .accept(table.place() + ": the numbers under " + Spelling.list(aboutTimes)
                            + " play no part in the model; a time takes a mean or rate, and an scv, sd or cv");
        }
    }

    private Queue queue(Table.Row row) {
        Distribution arrivals = time(row, "arrival", "arrival_rate");
        Distribution service = time(row, "service", "service_mean");
        Distribution switchover = optionalTime(row, "switchover");
        Distribution setup = optionalTime(row, "setup");
        Discipline discipline =
                row.has("discipline") ? row.parse("discipline", Discipline::parse) : Discipline.EXHAUSTIVE;
        if (row.has(ModelColumns.GREEN) && (row.has("min_visit") || row.has("max_visit"))) {
            throw row.error(ModelColumns.GREEN, "give a fixed green time or limits on it, not both");
        }
        Map<Field<Queue>, Double> numbers = new LinkedHashMap<>();
        for (Field<Queue> field : Fields.OF_QUEUE) {
            String column =
                    field.key().endsWith("_visit") && row.has(ModelColumns.GREEN) ? ModelColumns.GREEN : field.key();
            if (row.has(column)) {
                numbers.put(
                        field, field.kind() == Field.Kind.COUNT ? whole(row, column, 0) : units.number(row, column));
            }
        }
        int batch = whole(row, "batch", 1);
        Distribution patience = optionalTime(row, "patience");
        ServiceOrder order = row.has("order") && !unread.contains("order")
                ? row.parse("order", ServiceOrder::parse)
                : ServiceOrder.FCFS;
        return row.check("queue " + Spelling.quote(row.text("name")), () -> {
            Queue queue = Queue.named(row.text("name"))
                    .arrivals(arrivals)
                    .service(service)
                    .switchover(switchover)
                    .setup(setup)
                    .discipline(discipline)
                    .batches(batch)
                    .order(order);
            for (var number : numbers.entrySet()) {
                queue = number.getKey().set(queue, number.getValue());
            }
            return row.has("patience_mean") ? queue.patience(patience) : queue;
        });
    }

    private double number(Table.Row row, String column, double otherwise) {
        return row.has(column) ? units.number(row, column) : otherwise;
    }

    private int whole(Table.Row row, String column, int otherwise) {
        double value = number(row, column, otherwise);
        if (value != Math.rint(value)) {
            throw row.error(column, "expected a whole number, but found " + Spelling.quote(row.text(column)));
        }
        return (int) value;
    }

    /** Sheets also use these words for other things: an order's number, a machine's time per part, a delivery round. */
    private Set<String> unread() {
        Map<String, Predicate<Table.Row>> meant = Map.of(
                "order",
                        row -> Arrays.stream(ServiceOrder.values())
                                .anyMatch(order -> order.toString().equalsIgnoreCase(row.text("order"))),
                "route", row -> RoutingFields.NAMES.contains(row.text("route").toLowerCase(Locale.ROOT)),
                "cycle",
                        row -> row.has(ModelColumns.GREEN)
                                || (row.has("min_visit")
                                        && row.text("min_visit").equals(row.text("max_visit"))));
        Map<String, String> needs = Map.of(
                "order",
                "it holds none of fcfs, lcfs, random and sjf",
                "route",
                "it holds none of " + Spelling.list(RoutingFields.NAMES),
                "cycle",
                "a cycle needs fixed green times, under a heading such as Green time");
        Set<String> unread = new TreeSet<>(meant.keySet());
        unread.removeIf(column ->
                all.stream().noneMatch(row -> row.has(column)) || all.stream().anyMatch(meant.get(column)));
        unread.forEach(column -> notes.warning()
                .accept(table.place() + ": ignored the column " + Spelling.quote(table.heading(column)) + ", since "
                        + needs.get(column)));
        return unread;
    }

    private Distribution optionalTime(Table.Row row, String role) {
        boolean spreadIsOfMatrix = changeovers.isPresent() && !role.equals("patience");
        return row.has(role + "_mean")
                        || (!spreadIsOfMatrix && ModelColumns.SPREADS.stream().anyMatch(part -> row.has(role + part)))
                ? time(row, role, role + "_mean")
                : Distribution.ZERO;
    }

    private Distribution time(Table.Row row, String role, String usualColumn) {
        String rate = role + "_rate";
        String mean = role + "_mean";
        if (row.has(rate) && row.has(mean)) {
            throw row.error(rate, "give " + rate + " or " + mean + ", not both");
        }
        String column = row.has(rate) ? rate : row.has(mean) ? mean : usualColumn;
        double given = units.number(row, column);
        Distribution exponential = row.parse(
                column,
                text -> Distribution.exponential(column.equals(rate) ? DistributionFields.meanOfRate(given) : given));
        List<String> spreads = ModelColumns.SPREADS.stream()
                .filter(part -> row.has(role + part))
                .toList();
        String spread = spreads.isEmpty() ? "_scv" : spreads.get(0);
        if (spread.equals("_sd") && column.equals(rate)) {
            throw row.error(
                    role + spread,
                    "beside a rate, this could be the deviation of the rate or of the time; give " + mean
                            + " instead of the rate, or the time's " + role + "_cv");
        }
        double scv = spreads.isEmpty() && ModelColumns.isFixed(table, column)
                ? 0
                : scv(row, role, spread, exponential.mean());
        Distribution time = row.parse(role + spread, text -> Distribution.fit(exponential.mean(), scv));
        for (String other : spreads) {
            double implied = scv(row, role, other, exponential.mean());
            if (Math.abs(Math.sqrt(implied) - Math.sqrt(scv)) > ROUNDING * Math.sqrt(scv)) {
                throw row.error(
                        role + other,
                        "this and " + role + spread + " disagree, since they mean SCVs of " + Digits.brief(implied)
                                + " and " + Digits.brief(scv) + "; keep one of them");
            }
        }
        return time;
    }

    private double scv(Table.Row row, String role, String spread, double mean) {
        double value = number(row, role + spread, 1);
        if (value < 0 && !spread.equals("_scv")) {
            throw row.error(role + spread, "must be at least 0, but is " + Digits.full(value));
        }
        double cv = spread.equals("_sd") && value > 0 ? value / mean : value;
        return spread.equals("_scv") ? value : cv * cv;
    }
}
