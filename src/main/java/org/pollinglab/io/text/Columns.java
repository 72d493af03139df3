package org.pollinglab.io.text;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The columns that a kind of table may have, and the other headings that mean them. */
public final class Columns {
    private final List<String> names;
    private final Map<String, String> byHeading = new LinkedHashMap<>();

    private final boolean takesUnits;

    private Columns(List<String> names, Map<String, String> aliases, boolean takesUnits) {
        this.takesUnits = takesUnits;
        this.names = names;
        names.forEach(name -> byHeading.put(key(name), name));
        aliases.forEach((alias, name) -> byHeading.put(key(alias), name));
    }

    public static Columns of(List<String> names, Map<String, String> aliases) {
        return new Columns(names, aliases, false);
    }

    /** For a reader that converts the {@link Unit} of every such heading. */
    public static Columns withUnits(List<String> names, Map<String, String> aliases) {
        return new Columns(names, aliases, true);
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
