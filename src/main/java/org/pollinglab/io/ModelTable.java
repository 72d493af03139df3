package org.pollinglab.io;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.distribution.Distribution;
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
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/**
 * A model as a table with a row per queue. {@link QueueSheet} finds the table, {@link SummaryRows} drops its totals,
 * and {@link TableUnits} brings its figures to one unit of time. Whatever the table leaves open that could change the
 * answer is then refused. Each row becomes a queue whose times are fitted to their mean and SCV, and {@link
 * TableRouting} adds the server's rules. The columns are under "CSV and XLSX" in docs/reference/models.md.
 */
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
    private final List<Table.Row> rows;
    private final TableUnits units;
    private final Notes notes;
    private final CountedThings counted;

    private final Optional<ChangeoverTable> changeovers;

    private ModelTable(QueueSheet sheet, TableChoices choices, Notes notes) {
        this.table = sheet.table();
        this.changeovers = sheet.changeovers();
        this.notes = notes;
        this.units = new TableUnits(
                table,
                sheet.rows(),
                changeovers.map(ChangeoverTable::units).orElse(List.of()),
                choices.hoursPerDay(),
                notes);
        this.rows = WorkbookFormulas.areIn(table) ? sheet.rows() : SummaryRows.without(sheet.rows(), units, notes);
        this.counted = new CountedThings(table, units, rows.stream().anyMatch(row -> whole(row, "batch", 1) > 1));
        requireSettled(choices);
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

    static ModelTable open(Path file, TableChoices choices, Notes notes) {
        return new ModelTable(QueueSheet.find(file, choices, notes), choices, notes);
    }

    Table table() {
        return table;
    }

    /** Those that are queues. */
    List<Table.Row> rows() {
        return rows;
    }

    /** Refuses whatever the table leaves open that could change the answer. */
    private void requireSettled(TableChoices choices) {
        for (Table.Row row : rows) {
            if (row.isHidden()) {
                String name = Spelling.quote(SummaryRows.label(row));
                throw new BadInputException(row.place() + ": the row of " + name
                        + " is hidden or filtered out; unhide it if it is a queue, or give {ignore=" + name + "}");
            }
        }
        OtherColumns.requireHarmless(
                table, rows, changeovers.isPresent() || isGiven("switchover_mean") || isGiven("setup_mean"), choices);
        BlankCells.requireNone(table, rows, units, changeovers.isPresent());

        List<String> unstated = rolesWithoutSpread();
        if (choices.needsSpreads() && !unstated.isEmpty()) {
            throw table.error(
                    "stock and deadlines depend much on the spread of the times, and the table does not give that of its "
                            + String.join(" and ", unstated) + " times; add a column "
                            + String.join("_scv and a column ", unstated)
                            + "_scv, with 0 for a fixed time and 1 for an exponential one");
        }
    }

    private boolean isGiven(String column) {
        return rows.stream().anyMatch(row -> row.has(column));
    }

    /** The times, other than the interarrival times, that are exponential only because the table does not say. */
    private List<String> rolesWithoutSpread() {
        List<String> roles = new ArrayList<>();
        for (String role : ModelColumns.ROLES) {
            boolean isOfMatrix = role.equals("switchover")
                    && changeovers.isPresent()
                    && !hasSpread("setup")
                    && !ModelColumns.isFixed(table, "switchover_mean");
            boolean isInColumn = Stream.of(role + "_mean", role + "_rate")
                    .anyMatch(column -> !ModelColumns.isFixed(table, column)
                            && rows.stream().anyMatch(row -> number(row, column, 0) > 0));
            if (!role.equals("arrival") && !hasSpread(role) && (isOfMatrix || isInColumn)) {
                roles.add(role);
            }
        }
        return roles;
    }

    PollingSystem system(Path file) {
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
        Routing routing = withImpliedCycle(file, queues);
        if (!units.ofModel().time().isEmpty()) {
            changeovers.ifPresent(ChangeoverTable::requireUnit);
        }

        if (routing.stops().stream().anyMatch(Stop::isShared)) {
            notes.detail()
                    .accept(table.place() + ": rows with the same " + Spelling.quote(table.heading(ModelColumns.PHASE))
                            + " are served side by side: " + Spelling.list(routing.stops()));
        }
        if (routing.resumesOverruns() && ModelColumns.isFixed(table, "service_rate")) {
            notes.detail()
                    .accept(
                            table.place()
                                    + ": headways are fixed unless a column gives their spread, and a green carries what its saturation flow says");
        }
        return BadInputException.at(
                file.toString(), () -> PollingSystem.evenIfUnstable(queues, routing, units.ofModel()));
    }

    /** Fixed greens without a cycle follow one another, so their cycle is the sum of the greens and the lost times. */
    private Routing withImpliedCycle(Path file, List<Queue> queues) {
        Routing stated = routing(queues, Set.of());
        boolean hasGreens = isGiven(ModelColumns.GREEN)
                || (table.has("max_visit") && table.heading("max_visit").matches("(?i).*green.*"));
        if (stated.hasCycle()
                || !hasGreens
                || !queues.stream().allMatch(Queue::hasFixedGreen)
                || !stated.isPeriodic()
                || stated.servers() > 1) {
            return stated;
        }
        // An overrun cannot be stated until there is a cycle.
        Routing plain = routing(queues, Set.of("overrun"));
        PollingSystem untimed = BadInputException.at(
                file.toString(), () -> PollingSystem.evenIfUnstable(queues, plain, units.ofModel()));
        double cycle = untimed.totalSwitchover();
        for (int place = 0; place < untimed.route().stops().size(); place++) {
            double green = 0;
            for (int lane : untimed.route().queuesAt(place)) {
                green = Math.max(green, untimed.queue(lane).maxVisit());
            }
            cycle += green;
        }
        notes.detail()
                .accept(table.place() + ": the cycle is the sum of the greens and lost times, "
                        + units.ofModel().withTime(Digits.brief(cycle)));
        return stated.cycle(Digits.rounded(cycle, 12));
    }

    private Routing routing(List<Queue> queues, Set<String> unread) {
        Routing plain = TableRouting.read(rows, units, unread);
        Map<String, Table.Row> byName = rows.stream().collect(Collectors.toMap(row -> row.text("name"), row -> row));
        return changeovers
                .map(matrix -> matrix.addTo(
                        plain,
                        queues,
                        units.ofModel(),
                        (from, to, mean) -> changeover(
                                requireNonNull(byName.get(from.name())), requireNonNull(byName.get(to.name())), mean),
                        notes))
                .orElse(plain);
    }

    private void noteReadings() {
        List<String> readings = table.knownColumns().stream()
                .filter(column -> !ModelColumns.KNOWN.isOwnName(table.heading(column)))
                .map(column -> Spelling.quote(table.heading(column)) + " is read as " + column + whenSpent(column))
                .toList();
        if (!readings.isEmpty()) {
            notes.detail().accept(table.place() + ": " + String.join("; ", readings));
        }
        List<String> exponential = rolesWithoutSpread();
        // Whoever uses the model's own keys has seen their defaults.
        if (!exponential.isEmpty() && (!readings.isEmpty() || changeovers.isPresent())) {
            notes.note()
                    .accept(String.join(" and ", exponential) + " times are taken as exponential; a column "
                            + String.join("_scv or ", exponential) + "_scv of 0 makes them fixed");
        }
    }

    private static String whenSpent(String column) {
        return switch (column) {
            case "switchover_mean" -> ", which is spent on leaving a queue";
            case "setup_mean" -> ", which is spent on entering a queue";
            default -> "";
        };
    }

    private boolean hasSpread(String role) {
        return ModelColumns.SPREADS.stream().anyMatch(spread -> isGiven(role + spread));
    }

    /** A move has the spread of the switch-overs that leave its row, or else of the set-ups that enter the other. */
    private Distribution changeover(Table.Row from, Table.Row to, double mean) {
        String role = hasSpread("switchover") ? "switchover" : "setup";
        Table.Row row = hasSpread("switchover") ? from : to;
        for (String spread : ModelColumns.SPREADS) {
            if (mean > 0 && row.has(role + spread)) {
                double scv = scv(row, role, spread, mean);
                return row.parse(role + spread, text -> Distribution.fit(mean, scv));
            }
        }
        return Distribution.fit(mean, ModelColumns.isFixed(table, "switchover_mean") ? 0 : 1);
    }

    private Queue queue(Table.Row row) {
        int batch = whole(row, "batch", 1);
        Distribution stated = time(row, "arrival", "arrival_rate");
        Distribution arrivals = batch > 1 && counted.countsPieces() ? stated.withMean(stated.mean() * batch) : stated;
        Distribution service = time(row, "service", "service_mean");
        Distribution switchover = optionalTime(row, "switchover");
        Distribution setup = optionalTime(row, "setup");
        Discipline discipline =
                row.has("discipline") ? row.parse("discipline", Discipline::parse) : Discipline.EXHAUSTIVE;
        Map<Field<Queue>, Double> numbers = plainNumbers(row);
        Distribution patience = optionalTime(row, "patience");
        ServiceOrder order = row.has("order") ? row.parse("order", ServiceOrder::parse) : ServiceOrder.FCFS;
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

    /** The fields that the row gives. A green time gives both limits on a visit. */
    private Map<Field<Queue>, Double> plainNumbers(Table.Row row) {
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
        return numbers;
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

    private Distribution optionalTime(Table.Row row, String role) {
        boolean spreadIsOfMatrix = changeovers.isPresent() && !role.equals("patience");
        boolean hasOwnSpread =
                !spreadIsOfMatrix && ModelColumns.SPREADS.stream().anyMatch(part -> row.has(role + part));
        if (row.has(role + "_mean") || hasOwnSpread) {
            return time(row, role, role + "_mean");
        }
        return Distribution.ZERO;
    }

    private Distribution time(Table.Row row, String role, String usualColumn) {
        String rate = role + "_rate";
        String mean = role + "_mean";
        if (row.has(rate) && row.has(mean)) {
            throw row.error(rate, "give " + rate + " or " + mean + ", not both");
        }
        String column = Stream.of(rate, mean).filter(row::has).findFirst().orElse(usualColumn);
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
        requireAgreement(row, role, spreads, exponential.mean());
        return time;
    }

    /** Refuses a row that gives the spread of one time in several columns, unless they all mean the same. */
    private void requireAgreement(Table.Row row, String role, List<String> spreads, double mean) {
        for (String other : spreads) {
            String spread = spreads.get(0);
            double scv = scv(row, role, spread, mean);
            double implied = scv(row, role, other, mean);
            if (Math.abs(Math.sqrt(implied) - Math.sqrt(scv)) > ROUNDING * Math.sqrt(scv)) {
                throw row.error(
                        role + other,
                        "this and " + role + spread + " disagree, since they mean SCVs of " + Digits.brief(implied)
                                + " and " + Digits.brief(scv) + "; keep one of them");
            }
        }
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
