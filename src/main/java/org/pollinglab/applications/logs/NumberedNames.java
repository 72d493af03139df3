package org.pollinglab.applications.logs;

import java.util.HashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * simmer names a customer by its source and a counter. The source may itself end in digits, so queue10 can be the first
 * of queue1. The split that holds is the one whose counters leave the fewest holes.
 */
final class NumberedNames {
    private static final Pattern NAME = Pattern.compile("(.*\\D)(\\d{1,18})");
    private static final int MOST_DIGITS = 4;

    /** One way to split the names with a stem: the counters, by the digits that go to the source. */
    private static final class Split {
        final Map<String, LongSummaryStatistics> counters = new HashMap<>();
        boolean isPossible = true;

        double range() {
            return isPossible
                    ? counters.values().stream()
                            .mapToDouble(seen -> (double) (seen.getMax() - seen.getMin() + 1))
                            .sum()
                    : Double.POSITIVE_INFINITY;
        }
    }

    private final Map<String, Split[]> splits = new HashMap<>();
    private final Map<String, Integer> sourceDigits = new HashMap<>();

    /** Every name must be seen before a source is asked for. */
    void see(String name) {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            return;
        }
        Split[] ways = splits.computeIfAbsent(
                parts.group(1),
                stem -> IntStream.rangeClosed(0, MOST_DIGITS)
                        .mapToObj(any -> new Split())
                        .toArray(Split[]::new));
        String digits = parts.group(2);
        for (int kept = 0; kept < ways.length; kept++) {
            Split way = ways[kept];
            way.isPossible &= kept < digits.length() && (digits.charAt(kept) != '0' || kept == digits.length() - 1);
            if (way.isPossible) {
                way.counters
                        .computeIfAbsent(digits.substring(0, kept), any -> new LongSummaryStatistics())
                        .accept(Long.parseLong(digits.substring(kept)));
            }
        }
    }

    String sourceOf(String name) {
        if (splits.isEmpty()) {
            return name;
        }
        Matcher parts = NAME.matcher(name);
        Split[] ways = parts.matches() ? splits.get(parts.group(1)) : null;
        if (ways == null) {
            return name;
        }
        int kept = sourceDigits.computeIfAbsent(
                parts.group(1),
                stem -> IntStream.range(0, ways.length)
                        .reduce(0, (best, other) -> ways[other].range() < ways[best].range() ? other : best));
        return name.substring(0, Math.min(name.length(), parts.end(1) + kept));
    }
}
