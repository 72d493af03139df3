package org.pollinglab.io;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pollinglab.BadInputException;
import org.pollinglab.io.text.Table;
import org.pollinglab.model.Fields;
import org.pollinglab.model.Overrun;
import org.pollinglab.model.Routing;
import org.pollinglab.model.Stop;

/** What a table says of the server: the columns that hold one value for the whole model, and the phases. */
final class TableRouting {
    private static final Pattern SEVERAL_PHASES = Pattern.compile("\\w+\\s*([,+&/]|\\band\\b)\\s*\\w+.*");

    private TableRouting() {}

    /** The routing that the rows state, without the columns that are {@code unread}. */
    static Routing read(List<Table.Row> rows, TableUnits units, Set<String> unread) {
        Routing routing = orderOfVisits(rows);
        for (var setting : settings(units).entrySet()) {
            if (!unread.contains(setting.getKey())) {
                routing = withSetting(routing, rows, setting.getKey(), setting.getValue());
            }
        }
        return routing;
    }

    /** The route that the phases and the column sequence give. It is the plain cycle if they leave the rows as they stand. */
    private static Routing orderOfVisits(List<Table.Row> rows) {
        List<List<Table.Row>> phases = List.copyOf(phases(rows).values());
        if (!phases.isEmpty()) {
            return Routing.CYCLIC.stops(inSequence(phases).stream()
                    .map(lanes -> new Stop(Stop.Kind.PARALLEL, names(lanes)))
                    .toList());
        }
        List<Table.Row> ordered = inSequence(rows.stream().map(List::of).toList()).stream()
                .map(stop -> stop.get(0))
                .toList();
        return ordered.equals(rows) ? Routing.CYCLIC : Routing.CYCLIC.route(names(ordered));
    }

    private static List<String> names(List<Table.Row> rows) {
        return rows.stream().map(row -> row.text("name")).toList();
    }

    /** For each column about the server, how a row's cell changes a routing. */
    private static Map<String, BiFunction<Routing, Table.Row, Routing>> settings(TableUnits units) {
        Map<String, BiFunction<Routing, Table.Row, Routing>> settings = new LinkedHashMap<>();
        settings.put("route", (before, row) -> {
            Routing named = RoutingFields.named(row.text("route"), before);
            // The word cyclic leaves the phases and the sequence in force.
            return named.isPeriodic() ? before : named;
        });
        settings.put("empty_queues", (before, row) -> switch (row.text("empty_queues")
                .toLowerCase(Locale.ROOT)) {
            case "skip" -> before.skippingEmptyQueues();
            case "visit" -> before;
            default -> throw new BadInputException("expected skip or visit, the same in every row that has one");
        });
        settings.put("overrun", (before, row) -> before.overrun(Overrun.parse(row.text("overrun"))));
        Fields.OF_ROUTING.forEach(field ->
                settings.put(field.key(), (before, row) -> field.set(before, units.number(row, field.key()))));
        return settings;
    }

    /** The routing with one column applied, on which all the rows that fill it must agree. */
    private static Routing withSetting(
            Routing before, List<Table.Row> rows, String column, BiFunction<Routing, Table.Row, Routing> setting) {
        Routing agreed = null;
        for (Table.Row row : rows) {
            if (!row.has(column)) {
                continue;
            }
            Routing stated = row.parse(column, text -> setting.apply(before, row));
            if (agreed != null && !agreed.equals(stated)) {
                throw row.error(
                        column, "this holds for the whole model, so it must be the same in every row that has one");
            }
            if (!before.stops().isEmpty() && !stated.followsTable()) {
                throw row.error(
                        column,
                        (row.has(ModelColumns.PHASE) ? "the phases give" : "the sequence gives")
                                + " the route already");
            }
            agreed = stated;
        }
        return Objects.requireNonNullElse(agreed, before);
    }

    /** The rows of each phase: in order of their numbers if all have one, and else as they first appear. */
    private static Map<String, List<Table.Row>> phases(List<Table.Row> rows) {
        if (rows.stream().noneMatch(row -> row.has(ModelColumns.PHASE))) {
            return Map.of();
        }
        for (Table.Row row : rows) {
            if (!row.has(ModelColumns.PHASE)
                    || SEVERAL_PHASES.matcher(row.text(ModelColumns.PHASE)).matches()) {
                throw row.error(
                        ModelColumns.PHASE,
                        "every row needs exactly one phase; a queue with several needs the route of a YAML model");
            }
        }
        return rows.stream()
                .sorted(comparingDouble(
                        row -> areNumbered(rows) ? Double.parseDouble(row.text(ModelColumns.PHASE)) : 0))
                .collect(groupingBy(row -> row.text(ModelColumns.PHASE), LinkedHashMap::new, Collectors.toList()));
    }

    /** The stops in order of their numbers in the column sequence, if that has any. */
    private static List<List<Table.Row>> inSequence(List<List<Table.Row>> stops) {
        if (stops.stream().flatMap(List::stream).noneMatch(row -> row.has(ModelColumns.SEQUENCE))) {
            return stops;
        }
        Map<Double, List<Table.Row>> byPlace = new TreeMap<>();
        for (List<Table.Row> stop : stops) {
            double place = stop.get(0).number(ModelColumns.SEQUENCE);
            for (Table.Row lane : stop) {
                if (lane.has(ModelColumns.SEQUENCE) && lane.number(ModelColumns.SEQUENCE) != place) {
                    throw lane.error(ModelColumns.SEQUENCE, "the rows of one phase need the same number");
                }
            }
            if (byPlace.put(place, stop) != null) {
                throw stop.get(0)
                        .error(
                                ModelColumns.SEQUENCE,
                                "another row has this number; give each its own place on the route");
            }
        }
        return List.copyOf(byPlace.values());
    }

    private static boolean areNumbered(List<Table.Row> rows) {
        return rows.stream().allMatch(row -> row.text(ModelColumns.PHASE).matches("\\d{1,9}"));
    }
}
