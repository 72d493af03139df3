package org.pollinglab.testbed.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.render.Tabular;
import org.pollinglab.render.Tabular.Cell;
import org.pollinglab.support.Digits;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.scoring.Leaderboard;

/** The mean errors along each key of a plan. */
public final class Breakdown {
    private static final int MOST_GROUPS = 8;
    private static final int QUANTILE_GROUPS = 5;

    private Breakdown() {}

    /** A table for each key that varies, unless it has too many values that are words. */
    static List<Tabular> of(Leaderboard board, List<Case> cases) {
        List<Tabular> tables = new ArrayList<>();
        for (String key : board.ranked().isEmpty() ? List.<String>of() : CaseTables.varying(cases)) {
            Map<String, Predicate<Case>> groups = groups(key, cases);
            if (groups.size() <= 2 * MOST_GROUPS) {
                tables.add(new Tabular(
                        "Mean absolute error" + BoardTables.in(board.measure()) + " by " + key,
                        Stream.concat(Stream.of("method"), groups.keySet().stream())
                                .toList(),
                        board.ranked().stream()
                                .map(standing -> Stream.concat(
                                                Stream.of(standing.method().label()),
                                                groups.values().stream()
                                                        .map(group -> Tabular.percent(standing.scored()
                                                                .where(group)
                                                                .mean())))
                                        .map(Cell::of)
                                        .toList())
                                .toList(),
                        ""));
            }
        }
        return tables;
    }

    /** The values of a key, or five ranges with equally many cases if there are too many. */
    public static Map<String, Predicate<Case>> groups(String key, List<Case> cases) {
        return groups(key, cases, MOST_GROUPS);
    }

    /** The same, with a group for each value if there are at most so many. */
    public static Map<String, Predicate<Case>> groups(String key, List<Case> cases, int mostValues) {
        List<Object> values = cases.stream().map(each -> each.value(key)).toList();
        Map<String, Predicate<Case>> groups = new LinkedHashMap<>();
        if (values.get(0) instanceof String) {
            values.forEach(
                    name -> groups.put(name.toString(), each -> each.value(key).equals(name)));
            return groups;
        }
        double[] sorted = values.stream()
                .mapToDouble(number -> ((Number) number).doubleValue())
                .sorted()
                .toArray();
        double[] distinct = Arrays.stream(sorted).distinct().toArray();
        double[] starts = distinct.length <= mostValues
                ? distinct
                : IntStream.range(0, QUANTILE_GROUPS)
                        .mapToDouble(group -> sorted[group * sorted.length / QUANTILE_GROUPS])
                        .distinct()
                        .toArray();
        for (int group = 0; group < starts.length; group++) {
            double from = starts[group];
            double next = group + 1 < starts.length ? starts[group + 1] : Double.NaN;
            DoublePredicate within = number -> number >= from && !(number >= next);
            double last = Arrays.stream(distinct).filter(within).max().orElseThrow();
            groups.put(
                    last == from ? Digits.full(from) : CaseTables.brief(from) + "-" + CaseTables.brief(last),
                    each -> within.test(((Number) each.value(key)).doubleValue()));
        }
        return groups;
    }
}
