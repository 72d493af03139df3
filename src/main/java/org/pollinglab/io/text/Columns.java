package org.pollinglab.io.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Spelling;

/** The columns that a kind of table may have, and the other headings that mean them. */
public final class Columns {
    private static final Pattern PUNCTUATION = Pattern.compile("[\\s_\"'.-]");

    private final List<String> names;
    private final Map<String, String> byHeading = new LinkedHashMap<>();

    private final boolean takesUnits;
    private final String need;

    /** The columns that the user has given to headings. */
    private final Map<String, String> chosen = new LinkedHashMap<>();

    /** The headings that mean no column, whatever they say. */
    private final List<String> ignored = new ArrayList<>();

    private Columns(List<String> names, Map<String, String> aliases, boolean takesUnits, String need) {
        this.need = need;
        this.takesUnits = takesUnits;
        this.names = names;
        names.forEach(name -> byHeading.put(key(name), name));
        aliases.forEach((alias, name) -> byHeading.put(key(alias), name));
    }

    public static Columns of(List<String> names, Map<String, String> aliases) {
        return new Columns(names, aliases, false, expecting(names));
    }

    /** For a reader that converts the {@link Unit} of every such heading. */
    public static Columns withUnits(List<String> names, Map<String, String> aliases) {
        return withUnits(names, aliases, expecting(names));
    }

    /** The same, with a clause on the table that is needed, for a file that has none of these columns. */
    public static Columns withUnits(List<String> names, Map<String, String> aliases, String need) {
        return new Columns(names, aliases, true, need);
    }

    /** The same columns, with some of them under the user's own headings, and with some headings that mean none. */
    public Columns choosing(Map<String, String> headingByColumn, Collection<String> meaningless) {
        var columns = new Columns(names, byHeading, takesUnits, need);
        headingByColumn.forEach((column, heading) -> columns.chosen.put(
                heading, meantBy(column).orElseThrow(() -> Spelling.unknown("column", column, names))));
        if (columns.chosen.size() < headingByColumn.size()) {
            throw new BadInputException("{column} gives one heading to two keys");
        }
        columns.ignored.addAll(meaningless);
        return columns;
    }

    /** Whether the user means this heading by a name, which may leave out its unit. */
    public static boolean isCalled(String heading, String name) {
        String plain = Cells.Cell.narrow(heading).replace("\"", "");
        String wanted = key(Cells.Cell.of(Cells.Cell.narrow(name)).text());
        return key(plain).equals(wanted) || key(Unit.strip(plain)).equals(wanted);
    }

    boolean isIgnored(String heading) {
        return ignored.stream().anyMatch(name -> isCalled(heading, name));
    }

    public boolean isChosen(String heading) {
        return chosenFor(heading).isPresent();
    }

    private Optional<String> chosenFor(String heading) {
        return chosen.entrySet().stream()
                .filter(choice -> isCalled(heading, choice.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** Of two headings that mean one column, the user's choice goes before the column's own name, and that before an alias. */
    int claim(String heading) {
        if (isChosen(heading)) {
            return 2;
        }
        return isOwnName(heading) ? 1 : 0;
    }

    private static String expecting(List<String> names) {
        return "expected columns such as "
                + Spelling.list(names.stream().limit(6).toList());
    }

    String need() {
        return need;
    }

    boolean takesUnits() {
        return takesUnits;
    }

    List<String> names() {
        return names;
    }

    /** The column that a heading means, whatever its case, spacing or punctuation, and with any unit in brackets. */
    public Optional<String> meantBy(String heading) {
        if (isIgnored(heading)) {
            return Optional.empty();
        }
        // The search for the header leaves a cell's quotes on.
        String plain = Cells.Cell.narrow(heading).replace("\"", "");
        String column = chosenFor(heading).orElse(byHeading.get(key(plain)));
        if (column == null && takesUnits) {
            column = byHeading.get(key(Unit.strip(plain)));
        }
        return Optional.ofNullable(column);
    }

    /** Whether the heading is a column's own name, and no alias. */
    public boolean isOwnName(String heading) {
        return names.stream().anyMatch(name -> key(name).equals(key(takesUnits ? Unit.strip(heading) : heading)));
    }

    private static String key(String heading) {
        return PUNCTUATION.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
