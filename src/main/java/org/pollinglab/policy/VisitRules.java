package org.pollinglab.policy;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Internal;
import org.pollinglab.support.Spelling;

/** The disciplines that a model can name. A new one is a {@link VisitRule} and a line here. */
@Internal
public final class VisitRules {
    /** Each by an example of its spelling, in which the number is its parameter. */
    private static final List<Map.Entry<String, Function<String, VisitRule>>> NAMED = List.of(
            Map.entry("exhaustive", none -> new Exhaustive()),
            Map.entry("gated", none -> new Gated()),
            Map.entry("3-limited", k -> new Limited(whole(k))),
            Map.entry("decrementing", none -> new Decrementing()));

    private static final Pattern NUMBER = Pattern.compile("(?<![a-z])-?\\d*\\.?\\d+(e-?\\d+)?");

    private VisitRules() {}

    public static VisitRule parse(String text) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        String parameter =
                NUMBER.matcher(name).results().map(MatchResult::group).collect(joining(" "));
        return NAMED.stream()
                .filter(rule -> form(rule.getKey()).equals(form(name)))
                .findFirst()
                .orElseThrow(() -> Spelling.unknown(
                        "discipline",
                        text,
                        NAMED.stream().map(Map.Entry::getKey).toList()))
                .getValue()
                .apply(parameter);
    }

    /** A rule's name without its parameter. */
    public static String family(VisitRule rule) {
        return rule.toString().replaceAll("^\\d+-|\\(.*|:.*", "");
    }

    private static String form(String name) {
        return NUMBER.matcher(name).replaceAll("#").replaceAll("[-_ ]", "");
    }

    private static long whole(String number) {
        if (!number.matches("\\d{1,18}")) {
            throw new BadInputException("a discipline's k must be a whole number from 1, but is " + number);
        }
        return Long.parseLong(number);
    }
}
