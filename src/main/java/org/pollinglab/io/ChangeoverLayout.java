package org.pollinglab.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Numbers;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Unit;
import org.pollinglab.support.Spelling;

/**
 * Where a table has its changeover times: in a square with the queues' names on both sides, or in rows of from, to and time.
 *
 * @param table with a name for each column that is read
 * @param entries a cell for each move, which may be blank
 * @param titles the text around the times, which may give their unit
 * @param isTransposed whether a square says that its rows are the queues reached
 */
record ChangeoverLayout(Table table, List<Entry> entries, List<String> titles, boolean isTransposed) {
    private static final Pattern FROM =
            Pattern.compile("(?i:from|previous)([\\W_]*(?i:item|product|sku|queue|name|part)\\w*)?\\W*");
    private static final Pattern TO =
            Pattern.compile("(?i:to|next)([\\W_]*(?i:item|product|sku|queue|name|part)\\w*)?\\W*");
    private static final Pattern TO_AND_FROM = Pattern.compile("(?i)\\W*to[\\W_]+from\\b.*");
    private static final Pattern TIME = Pattern.compile("(?i).*(time|change|set.?up|switch|duration|mean).*");
    private static final Pattern OTHER_THINGS = Pattern.compile("(?i).*(cost|price|waste|scrap|distance|scv|[€$£]).*");

    record Entry(String from, String to, Table.Row row, String column) {}

    /** The names of a model's queues, which match in any letter case. */
    record Names(List<String> all, Map<String, List<String>> byLowerCase) {
        Names(List<String> all) {
            this(all, all.stream().collect(Collectors.groupingBy(name -> name.toLowerCase(Locale.ROOT))));
        }

        Optional<String> find(String text) {
            List<String> alike = byLowerCase.getOrDefault(text.toLowerCase(Locale.ROOT), List.of());
            return alike.stream()
                    .filter(name -> alike.size() == 1 || name.equals(text))
                    .findFirst();
        }

        /** A heading may have "to" before the name, and a unit after it. */
        Optional<String> inHeading(String heading) {
            String plain = heading.replaceFirst("\\s*[(\\[][^()\\[\\]]*[)\\]]$", "");
            return Stream.of(heading, plain)
                    .flatMap(text -> Stream.of(text, text.replaceFirst("(?i)^(to[ _]|→|->)\\s*", "")))
                    .flatMap(text -> find(text).stream())
                    .findFirst();
        }

        String get(String text) {
            return find(text).orElseThrow(() -> Spelling.unknown("queue", text, all));
        }

        Set<Integer> placesIn(List<String> headings) {
            return IntStream.range(0, headings.size())
                    .filter(place -> inHeading(headings.get(place)).isPresent())
                    .boxed()
                    .collect(Collectors.toSet());
        }
    }

    /** Those of a file's wanted sheets that hold changeover times. */
    static List<ChangeoverLayout> in(Path file, Names names, Decimal decimal, Predicate<Table> isWanted) {
        return Table.ofEachSheet(
                        file, ModelTable.MOST_MEGABYTES, cells -> isList(cells) || isSquare(cells, names), decimal)
                .stream()
                .filter(isWanted)
                .filter(table -> !isTitledOtherwise(table))
                .flatMap(table -> (isList(table.headings()) ? list(table, names) : findSquare(table, names)).stream())
                .toList();
    }

    /** The corner of a square counts as one of its titles. */
    private static boolean isTitledOtherwise(Table table) {
        List<String> corner =
                isList(table.headings()) ? List.of() : table.headings().subList(0, 1);
        return titlesOf(table, corner).stream().anyMatch(ChangeoverLayout::isAboutOtherThings);
    }

    /** The square that stands beside a model's own columns. */
    static ChangeoverLayout inFurtherColumns(Table model, Names names) {
        return square(model, model.positionOf("name"), names, false);
    }

    /** Whether a title or heading is about something else, such as what a changeover costs. */
    private static boolean isAboutOtherThings(String title) {
        return OTHER_THINGS.matcher(title).matches() && Unit.inTitle(title).isEmpty();
    }

    private static boolean isList(List<String> cells) {
        return placeOf(FROM, cells) >= 0 && placeOf(TO, cells) >= 0;
    }

    /** Whether a row can be a square's header. After its first cell it must name two queues, or one in a model of at most two, and hold fewer other numbers than names. */
    private static boolean isSquare(List<String> cells, Names names) {
        long named = cells.stream()
                .skip(1)
                .flatMap(cell -> names.inHeading(cell).stream())
                .distinct()
                .count();
        long figures = cells.stream()
                .filter(cell -> Numbers.isNumber(cell) && names.find(cell).isEmpty())
                .count();
        return named >= (names.all().size() > 2 ? 2 : 1) && figures < named;
    }

    private static int placeOf(Pattern heading, List<String> cells) {
        return IntStream.range(0, cells.size())
                .filter(place -> heading.matcher(cells.get(place)).matches())
                .findFirst()
                .orElse(-1);
    }

    /** A square also has names down a column, left of those in its header. A table without such a column is about something else. */
    private static Optional<ChangeoverLayout> findSquare(Table table, Names names) {
        return IntStream.range(
                        0,
                        names.placesIn(table.headings()).stream()
                                .min(Integer::compare)
                                .orElse(0))
                .filter(place -> hasName(table, place, names))
                .boxed()
                .findFirst()
                .map(place -> square(table, place, names, true));
    }

    private static boolean hasName(Table table, int place, Names names) {
        return rows(table.withColumns(Map.of("name", place), Set.of("name"), true)).stream()
                .anyMatch(row -> names.find(row.text("name")).isPresent());
    }

    /** On a sheet of its own, every row and column with a number must be a queue's. */
    private static ChangeoverLayout square(Table plain, int nameColumn, Names names, boolean hasOwnSheet) {
        List<String> headings = plain.headings();
        Map<String, Integer> places = timeColumns(plain, nameColumn, names, hasOwnSheet);
        places.put("name", nameColumn);
        Table table = plain.withColumns(places, Set.of("name"), true);
        places.remove("name");
        List<String> titles =
                new ArrayList<>(hasOwnSheet ? titlesOf(plain, headings.subList(0, nameColumn + 1)) : List.of());
        boolean isTransposed = titles.stream().anyMatch(TO_AND_FROM.asMatchPredicate())
                || (hasOwnSheet
                        && TO.matcher(headings.get(nameColumn)).matches()
                        && plain.titles().stream().anyMatch(FROM.asMatchPredicate()));
        List<Entry> entries = new ArrayList<>();
        Map<String, Optional<String>> queues = new HashMap<>();
        places.forEach((column, place) -> queues.put(column, names.inHeading(headings.get(place))));
        for (Table.Row row : rows(table)) {
            if (names.find(row.text("name")).isEmpty()
                    && (!hasOwnSheet || places.keySet().stream().noneMatch(row::hasFigure))) {
                // It is a footnote, or the model's row of totals.
                if (hasOwnSheet) {
                    titles.add(row.text("name"));
                }
                continue;
            }
            String side = row.parse("name", names::get);
            places.forEach((column, place) -> {
                Optional<String> top = queues.getOrDefault(column, Optional.empty());
                if (top.isPresent() || row.hasFigure(column)) {
                    String other = top.orElseGet(
                            () -> BadInputException.at(plain.place(place), () -> names.get(headings.get(place))));
                    entries.add(new Entry(isTransposed ? other : side, isTransposed ? side : other, row, column));
                }
            });
        }
        return new ChangeoverLayout(table, entries, titles, isTransposed);
    }

    /** The places of a square's columns of times, under the names by which errors call them. */
    private static Map<String, Integer> timeColumns(Table table, int nameColumn, Names names, boolean hasOwnSheet) {
        List<String> headings = table.headings();
        Map<String, Integer> places = new LinkedHashMap<>();
        for (int place = 0; place < headings.size(); place++) {
            String heading = headings.get(place);
            boolean isInSquare =
                    hasOwnSheet ? place > nameColumn : names.inHeading(heading).isPresent();
            if (isInSquare
                    && place != nameColumn
                    && !heading.isEmpty()
                    && places.put("column " + Spelling.quote(heading), place) != null) {
                throw new BadInputException(table.place(place) + ": two columns are headed " + Spelling.quote(heading));
            }
        }
        return places;
    }

    private static Optional<ChangeoverLayout> list(Table plain, Names names) {
        List<String> headings = plain.headings();
        int from = placeOf(FROM, headings);
        int to = placeOf(TO, headings);
        List<Integer> others = IntStream.range(0, headings.size())
                .filter(place -> place != from
                        && place != to
                        && !headings.get(place).isEmpty()
                        && !isAboutOtherThings(headings.get(place)))
                .boxed()
                .toList();
        if (others.isEmpty() || !hasName(plain, from, names)) {
            return Optional.empty();
        }
        List<Integer> times = others.stream()
                .filter(place -> others.size() == 1
                        || TIME.matcher(headings.get(place)).matches()
                        || Unit.inTitle(headings.get(place)).isPresent())
                .toList();
        if (times.size() != 1) {
            throw plain.error("cannot tell which of "
                    + Spelling.list(others.stream()
                            .map(headings::get)
                            .map(Spelling::quote)
                            .toList()) + " is the changeover time; head just one column so, as in 'Time (min)'");
        }
        Table table = plain.withColumns(Map.of("from", from, "to", to, "time", times.get(0)), Set.of(), true);
        return Optional.of(new ChangeoverLayout(
                table,
                rows(table).stream()
                        .filter(row -> row.has("to") || row.has("time"))
                        .map(row -> new Entry(row.parse("from", names::get), row.parse("to", names::get), row, "time"))
                        .toList(),
                titlesOf(plain, List.of(headings.get(times.get(0)))),
                false));
    }

    private static List<String> titlesOf(Table table, List<String> headings) {
        return Stream.of(headings, table.titles(), List.of(table.sheet()))
                .flatMap(List::stream)
                .toList();
    }

    private static List<Table.Row> rows(Table table) {
        List<Table.Row> rows = new ArrayList<>();
        table.forEach(row -> {
            if (row.fault().isPresent()) {
                throw row.fault().get();
            }
            rows.add(row);
        });
        return rows;
    }
}
