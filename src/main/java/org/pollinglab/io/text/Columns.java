package org.pollinglab.io.text;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.pollinglab.support.Spelling;

/** The columns that a kind of table may have, and the other headings that mean them. */
public final class Columns {
    private final List<String> names;
    private final Map<String, String> byHeading = new LinkedHashMap<>();

    private final boolean takesUnits;
    private final String need;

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
        // The search for the header leaves a cell's quotes on.
        String plain = Cells.Cell.narrow(heading).replace("\"", "");
        return Optional.ofNullable(byHeading.get(key(plain)))
                .or(() -> Optional.ofNullable(takesUnits ? byHeading.get(key(Unit.strip(plain))) : null));
    }

    /** Whether the heading is a column's own name, and no alias. */
    public boolean isOwnName(String heading) {
        return names.stream().anyMatch(name -> key(name).equals(key(takesUnits ? Unit.strip(heading) : heading)));
    }

    static String key(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[\\s_\"'.-]", "");
    }
}
