package org.pollinglab.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pollinglab.io.text.Columns;
import org.pollinglab.io.text.Table;
import org.pollinglab.policy.ServiceOrder;
import org.pollinglab.support.Spelling;

/**
 * Sheets also use some of a model's words for other things: an order's number, a delivery round, a machine's time per part, a family of
 * products. The cells and the other headings show which is meant.
 */
final class BorrowedWords {
    private static final Pattern OF_TRAFFIC = Pattern.compile(
            "(?i).*(\\b(approach|arm|movement|lane|signal|veh|vph|pcu)\\b|green|saturation|sat.flow|lost.time).*");
    private static final Pattern OF_PRODUCTS = Pattern.compile("(?i)(product|item|sku|part).*");

    private BorrowedWords() {}

    /** The headings that spell a model's column and mean something else. One that could mean either is refused. */
    static List<String> in(Table table, List<Table.Row> rows, Columns columns) {
        Map<String, Predicate<Table.Row>> meant = Map.of(
                "order",
                        row -> Arrays.stream(ServiceOrder.values())
                                .anyMatch(order -> order.toString().equalsIgnoreCase(row.text("order"))),
                "route", row -> RoutingFields.NAMES.contains(row.text("route").toLowerCase(Locale.ROOT)),
                "cycle",
                        row -> row.has(ModelColumns.GREEN)
                                || (row.has("min_visit")
                                        && row.text("min_visit").equals(row.text("max_visit"))));
        List<String> borrowed = new ArrayList<>();
        for (String column : table.knownColumns()) {
            if (columns.isChosen(table.heading(column)) || rows.stream().noneMatch(row -> row.has(column))) {
                continue;
            }
            if (meant.containsKey(column) && rows.stream().noneMatch(meant.get(column))) {
                requireNoRule(table, rows, column);
                borrowed.add(table.heading(column));
            } else if (column.equals(ModelColumns.PHASE) && !isPhase(table, rows)) {
                borrowed.add(table.heading(column));
            }
        }
        return borrowed;
    }

    /** Numbers that put the rows in another order may be the route, and a word that nearly spells a rule may be that rule. */
    private static void requireNoRule(Table table, List<Table.Row> rows, String column) {
        String heading = Spelling.quote(table.heading(column));
        List<String> cells = rows.stream()
                .map(row -> row.text(column))
                .filter(text -> !text.isEmpty())
                .toList();
        List<String> places =
                IntStream.rangeClosed(1, cells.size()).mapToObj(String::valueOf).toList();
        if (!column.equals("cycle")
                && cells.containsAll(places)
                && !cells.equals(places)
                && !table.has(ModelColumns.SEQUENCE)) {
            throw table.error(
                    "the column " + heading + " may give the order of the route; say so with {column=sequence="
                            + heading + "}, or give {ignore=" + heading + "}");
        }
        List<String> rules = switch (column) {
            case "order" ->
                Arrays.stream(ServiceOrder.values()).map(ServiceOrder::toString).toList();
            case "route" -> List.copyOf(RoutingFields.NAMES);
            default -> List.of();
        };
        for (Table.Row row : rows) {
            String word = row.text(column).toLowerCase(Locale.ROOT);
            if (word.matches("lifo|spt|edd|siro|priority")
                    || (word.length() > 3 && Spelling.nearest(word, rules, 1).isPresent())) {
                throw row.error(
                        column,
                        "expected one of " + Spelling.list(rules) + ", but found " + Spelling.quote(row.text(column))
                                + "; correct it, or give {ignore=" + heading + "}");
            }
        }
    }

    /** Rows of one phase are served side by side, which lanes are and the products of one machine are not. */
    private static boolean isPhase(Table table, List<Table.Row> rows) {
        String heading = table.heading(ModelColumns.PHASE);
        boolean isOwnName = ModelColumns.KNOWN.isOwnName(heading);
        if (table.knownColumns().stream().map(table::heading).anyMatch(OF_TRAFFIC.asMatchPredicate())) {
            return true;
        }
        boolean hasProducts = OF_PRODUCTS.matcher(table.heading("name")).matches();
        if (hasProducts != isOwnName) {
            return isOwnName;
        }
        if (rows.stream().map(row -> row.text(ModelColumns.PHASE)).distinct().count() < rows.size()) {
            throw table.error("rows with the same " + Spelling.quote(heading)
                    + " may be served side by side, or only belong together; give {column=phase="
                    + Spelling.quote(heading) + "} for the first, or {ignore=" + Spelling.quote(heading) + "}");
        }
        return true;
    }
}
