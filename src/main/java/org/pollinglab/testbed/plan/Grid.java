package org.pollinglab.testbed.plan;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.io.text.Node;
import org.pollinglab.model.Overrun;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Seeds;

/** Every combination of a plan's values, or a fixed pick of them. */
final class Grid implements ParameterSpace {
    private static final String PICK = "pick";

    private final Node grid;
    private final Optional<Overrun> overrun;
    private final Map<String, List<Object>> axes = new LinkedHashMap<>();

    Grid(Node grid) {
        this.grid = grid.allowing(Stream.concat(
                        Stream.concat(GridKey.BUILDING.stream(), GridKey.FURTHER.stream())
                                .map(GridKey::name),
                        Stream.of(PICK, Rules.OVERRUN))
                .toList());
        this.overrun = Rules.overrun(grid);
        for (GridKey<?> key : GridKey.BUILDING) {
            // Several servers can carry a load above 1.
            boolean isFree =
                    key.equals(GridKey.LOAD) && grid.find(GridPoint.SERVERS).isPresent();
            axes.put(
                    key.name(),
                    List.copyOf(isFree ? GridKey.unchecked(key.name()).in(grid) : key.in(grid)));
        }
        for (GridKey<Double> key : GridKey.FURTHER) {
            if (grid.find(key.name()).isPresent()) {
                axes.put(key.name(), List.copyOf(key.in(grid)));
            }
        }
        Ranges.requireLimitWhereLimited(grid, GridKey.DISCIPLINE.in(grid));
    }

    /** The grid with the defaults of its nine keys filled in. */
    Map<String, Object> resolved() {
        Map<String, Object> resolved = new LinkedHashMap<>(axes);
        resolved.keySet()
                .removeIf(key -> !Factors.KEYS.contains(key) && grid.find(key).isEmpty());
        if (resolved.containsKey(Rules.CYCLE)) {
            resolved.put(Rules.OVERRUN, overrun.orElse(Overrun.RESUME).toString());
        }
        grid.find(PICK).ifPresent(pick -> resolved.put(PICK, pick.whole(1, PlanReader.MOST_CASES)));
        return resolved;
    }

    /** The number of its points. */
    long size() {
        long all = combinations();
        return grid.find(PICK).map(pick -> pick.whole(1, all)).orElse(all);
    }

    PlanSize planSize() {
        return points().map(point -> PlanSize.ofSystem(
                        point.get(GridKey.QUEUES).intValue(), Routes.isFixed(point.get(GridKey.ROUTE))))
                .reduce(PlanSize.NONE, PlanSize::and);
    }

    private int combinations() {
        double count = axes.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        if (count > PlanReader.MOST_CASES) {
            throw grid.error(Digits.brief(count) + " combinations are more than the limit of "
                    + Digits.count(PlanReader.MOST_CASES));
        }
        return (int) count;
    }

    Stream<GridPoint> points() {
        if (size() == combinations()) {
            return IntStream.range(0, combinations()).mapToObj(this::point);
        }
        return IntStream.range(0, combinations())
                .boxed()
                .sorted(comparingLong(index -> Seeds.derive(index)))
                .limit(size())
                .sorted()
                .map(this::point);
    }

    /** A point by the keys that the plan gives, for messages. */
    String label(GridPoint point) {
        return axes.keySet().stream()
                .filter(key -> grid.find(key).isPresent())
                .map(key -> key + " "
                        + (point.values().get(key) instanceof Double number
                                ? Digits.full(number)
                                : point.values().get(key)))
                .collect(joining(", "));
    }

    /** A number may lie anywhere between the values that its key lists. */
    @Override
    public PollingSystem at(ParameterSampler sampler) {
        Map<String, Object> values = new HashMap<>();
        axes.forEach((key, axis) -> values.put(
                key,
                axis.size() > 1 && axis.get(0) instanceof Double
                        ? between(key, axis, sampler.share(key, 0))
                        : axis.get(sampler.choice(key, 0, axis.size()))));
        return new GridPoint(values, overrun).system();
    }

    private static double between(String key, List<Object> axis, double share) {
        double[] sorted = axis.stream().mapToDouble(Double.class::cast).sorted().toArray();
        double place = share * (sorted.length - 1);
        int below = Math.min(sorted.length - 2, (int) place);
        double value = sorted[below] * (below + 1 - place) + sorted[below + 1] * (place - below);
        return Ranges.isWhole(key) ? Math.rint(value) : value;
    }

    private GridPoint point(int index) {
        Map<String, Object> values = new HashMap<>();
        int rest = index;
        List<String> keys = List.copyOf(axes.keySet());
        for (int key = keys.size() - 1; key >= 0; key--) {
            List<Object> axis = requireNonNull(axes.get(keys.get(key)));
            values.put(keys.get(key), axis.get(rest % axis.size()));
            rest /= axis.size();
        }
        return new GridPoint(values, overrun);
    }
}
