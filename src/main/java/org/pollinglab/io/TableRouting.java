package org.pollinglab.io;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
        Routing routing = Routing.CYCLIC;
        Collection<List<Table.Row>> phases = phases(rows).values();
        List<List<Table.Row>> stops =
                inSequence(phases.isEmpty() ? rows.stream().map(List::of).toList() : List.copyOf(phases));
        boolean givesRoute = !phases.isEmpty()
                || !stops.stream().map(stop -> stop.get(0)).toList().equals(rows);
        if (!phases.isEmpty()) {
            routing = routing.stops(stops.stream()
                    .map(lanes -> new Stop(
                            Stop.Kind.PARALLEL,
                            lanes.stream().map(row -> row.text("name")).toList()))
                    .toList());
        } else if (givesRoute) {
            routing = routing.route(
                    stops.stream().map(stop -> stop.get(0).text("name")).toList());
        }
        Map<String, BiFunction<Routing, Table.Row, Routing>> settings = new LinkedHashMap<>();
        settings.put("route", (before, row) -> RoutingFields.named(row.text("route"), before));
        settings.put("empty_queues", (before, row) -> switch (row.text("empty_queues")
                .toLowerCase(Locale.ROOT)) {
            case "skip" -> before.skippingEmptyQueues();
            case "visit" -> before;
            default -> throw new BadInputException("expected skip or visit, the same in every row that has one");
        });
        settings.put("overrun", (before, row) -> before.overrun(Overrun.parse(row.text("overrun"))));
        Fields.OF_ROUTING.forEach(field ->
                settings.put(field.key(), (before, row) -> field.set(before, units.number(row, field.key()))));
        for (var setting : settings.entrySet()) {
            Routing before = routing;
            Routing agreed = null;
            for (Table.Row row : rows.stream()
                    .filter(row -> row.has(setting.getKey()) && !unread.contains(setting.getKey()))
                    .toList()) {
                Routing stated =
                        row.parse(setting.getKey(), text -> setting.getValue().apply(before, row));
                if (agreed != null && !agreed.equals(stated)) {
                    throw row.error(
                            setting.getKey(),
                            "this holds for the whole model, so it must be the same in every row that has one");
                }
                if (givesRoute && !stated.followsTable()) {
                    throw row.error(
                            setting.getKey(),
                            (phases.isEmpty() ? "the sequence gives" : "the phases give") + " the route already");
                }
                agreed = stated;
            }
            routing = agreed == null ? before : agreed;
        }
        return routing;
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
