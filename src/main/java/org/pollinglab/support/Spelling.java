package org.pollinglab.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.pollinglab.BadInputException;

/** Help with misspelt names. */
public final class Spelling {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_LIST = 15;

    /** Words that are no slip of the pen. To swap one for another, or a number for another, changes what is meant. */
    private static final Pattern MEANINGFUL = Pattern.compile(
            "(?<![a-z])(sd|std|stdev|cv|scv|var|min|max|mean|median|mode|rate|date|time|scale|shape|normal)(?![a-z])");

    private Spelling() {}

    /** The error for a name that is none of the known ones, suggesting the nearest. */
    public static BadInputException unknown(String kind, String given, Collection<String> known) {
        String advice = nearest(given, known, Math.max(2, given.length() / 3))
                .map(name -> "did you mean " + quote(name) + "?")
                .orElseGet(() -> "expected one of " + list(known));
        return new BadInputException("unknown " + kind + " " + quote(given) + "; " + advice);
    }

    /** The known name nearest to {@code given}, if one is within {@code edits} single-letter changes and can mean the same. */
    public static Optional<String> nearest(String given, Collection<String> known, int edits) {
        var distance = new LevenshteinDistance(Math.min(edits, LONGEST_QUOTE));
        String lower = given.toLowerCase(Locale.ROOT);
        return known.stream()
                .filter(name -> distance.apply(lower, name.toLowerCase(Locale.ROOT)) >= 0)
                .filter(name -> keepsMeaning(lower, name.toLowerCase(Locale.ROOT)))
                .min(Comparator.comparing(name -> distance.apply(lower, name.toLowerCase(Locale.ROOT))));
    }

    /** A user's text in quotes, made to fit on one line. */
    public static String quote(String text) {
        String cut = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + (StringUtils.isAsciiPrintable(cut) ? cut : cut.replaceAll("\\p{Cc}", " ")) + "'";
    }

    /** Items between commas, cut short if there are many. */
    public static String list(Collection<?> items) {
        String shown = items.stream().limit(LONGEST_LIST).map(String::valueOf).collect(Collectors.joining(", "));
        return items.size() > LONGEST_LIST ? shown + " and " + (items.size() - LONGEST_LIST) + " more" : shown;
    }

    private static boolean keepsMeaning(String given, String name) {
        List<String> words =
                MEANINGFUL.matcher(name).results().map(MatchResult::group).toList();
        return given.replaceAll("\\D", "").equals(name.replaceAll("\\D", ""))
                && MEANINGFUL.matcher(given).results().allMatch(word -> words.contains(word.group()));
    }
}
