package org.pollinglab.testbed.plan;

import static java.util.Comparator.comparingLong;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.io.text.Node;
import org.pollinglab.model.Discipline;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Seeds;
import org.pollinglab.support.Spelling;

/** Every combination of a plan's values, or a fixed pick of them. */
final class Grid {
    private static final String PICK = "pick";

    private Grid() {}

    /** The grid with its defaults filled in. */
    static Map<String, Object> resolve(Node grid) {
        grid.allowing(Stream.concat(Traits.KEYS.stream(), Stream.of(PICK)).toList());
        Map<String, Object> resolved = new LinkedHashMap<>();
        Traits.KEYS.forEach(key -> resolved.put(key, values(grid, key)));
        grid.find(PICK).ifPresent(pick -> resolved.put(PICK, pick.whole(1, Plan.MOST_CASES)));
        return resolved;
    }

    static List<Traits> points(Node grid) {
        List<List<Object>> axes =
                Traits.KEYS.stream().map(key -> values(grid, key)).toList();
        double count = axes.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        if (count > Plan.MOST_CASES) {
            throw grid.error(
                    Digits.brief(count) + " combinations are more than the limit of " + Digits.count(Plan.MOST_CASES));
        }
        List<Traits> all = IntStream.range(0, (int) count)
                .mapToObj(index -> point(axes, index))
                .toList();
        long picked = grid.find(PICK).map(pick -> pick.whole(1, all.size())).orElse((long) all.size());
        return IntStream.range(0, all.size())
                .boxed()
                .sorted(comparingLong(index -> Seeds.derive(index)))
                .limit(picked)
                .sorted()
                .map(all::get)
                .toList();
    }

    private static Traits point(List<List<Object>> axes, int index) {
        Object[] at = new Object[axes.size()];
        int rest = index;
        for (int axis = at.length - 1; axis >= 0; axis--) {
            at[axis] = axes.get(axis).get(rest % axes.get(axis).size());
            rest /= axes.get(axis).size();
        }
        return new Traits(
                (String) at[0],
                ((Double) at[1]).intValue(),
                (Double) at[2],
                (Double) at[3],
                (Double) at[4],
                (Double) at[5],
                (Double) at[6],
                (Double) at[7],
                (Double) at[8]);
    }

    private static List<Object> values(Node grid, String key) {
        boolean isDiscipline = key.equals("discipline");
        if (grid.find(key).isEmpty() && !Ranges.isRequired(key)) {
            return List.of(isDiscipline ? Discipline.EXHAUSTIVE.toString() : 1.0);
        }
        Set<Object> values = new LinkedHashSet<>();
        for (Node item : grid.get(key).oneOrMore()) {
            if (!values.add(isDiscipline ? item.parse(Discipline::parse).toString() : Ranges.number(key, item))) {
                throw item.error(Spelling.quote(item.text()) + " is listed twice");
            }
        }
        return List.copyOf(values);
    }
}
