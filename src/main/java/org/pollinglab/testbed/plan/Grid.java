package org.pollinglab.testbed.plan;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.io.text.Node;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Overrun;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.planning.Parameter;
import org.pollinglab.policy.ServiceOrder;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Seeds;
import org.pollinglab.support.Spelling;

/** Every combination of a plan's values, or a fixed pick of them. */
final class Grid implements ParameterSpace {
    private static final String PICK = "pick";
    private static final String SERVERS = "servers";

    /** The nine keys come first, so that a key which is left out moves no point of a stored run. */
    private static final List<String> KEYS = Stream.of(
                    Factors.KEYS,
                    List.of(Ranges.LIMIT),
                    Families.KEYS,
                    List.of(Routes.KEY),
                    Rules.KEYS,
                    List.of(Rules.ORDER))
            .flatMap(List::stream)
            .toList();

    /** All else that a sweep can vary. These are set last, as a sweep sets them, and only if the plan gives them. */
    private static final List<String> FURTHER =
            Parameter.NAMES.stream().filter(name -> !KEYS.contains(name)).toList();

    /** A value for each key. */
    record Point(Map<String, Object> values, Optional<Overrun> overrun) {
        /** Further keys may change what the nine say. */
        Factors factorsOf(PollingSystem system) {
            return FURTHER.stream().anyMatch(values::containsKey) ? Factors.describing(system) : factors();
        }

        private Factors factors() {
            String discipline = text("discipline");
            return new Factors(
                    discipline.equals(Ranges.LIMITED)
                            ? Discipline.limited((long) number(Ranges.LIMIT)).toString()
                            : discipline,
                    (int) number("queues"),
                    number("load"),
                    number("scv_arrival"),
                    number("scv_service"),
                    number("scv_switchover"),
                    number("imbalance_arrival"),
                    number("imbalance_service"),
                    number("switchover_ratio"));
        }

        PollingSystem system() {
            Factors factors = factors();
            PollingSystem system = Rules.withCycle(
                    PollingSystem.of(
                            factors
                                    .queues(text(Families.ARRIVAL), text(Families.SERVICE), text(Families.SWITCHOVER))
                                    .stream()
                                    .map(queue -> Rules.apply(queue, this::number)
                                            .order(ServiceOrder.parse(text(Rules.ORDER))))
                                    .toList(),
                            Rules.apply(Routes.of(text(Routes.KEY), factors.queues()), text(Rules.EMPTY_QUEUES))
                                    .servers(values.containsKey(SERVERS) ? (int) number(SERVERS) : 1)),
                    number(Rules.CYCLE),
                    overrun);
            for (String key : FURTHER) {
                system = values.containsKey(key) ? Parameter.named(key).set(system, number(key)) : system;
            }
            return system;
        }

        /** What the point builds: a limit means nothing to a queue that is not limited. */
        List<Object> identity() {
            return Stream.concat(
                            Stream.of(factors()),
                            Stream.concat(KEYS.stream().skip(KEYS.indexOf(Ranges.LIMIT) + 1L), FURTHER.stream())
                                    .map(values::get))
                    .toList();
        }

        private double number(String key) {
            return (Double) requireNonNull(values.get(key));
        }

        private String text(String key) {
            return String.valueOf(values.get(key));
        }
    }

    private final Node grid;
    private final Optional<Overrun> overrun;
    private final Map<String, List<Object>> axes = new LinkedHashMap<>();

    Grid(Node grid) {
        this.grid = grid.allowing(Stream.of(KEYS, FURTHER, List.of(PICK, Rules.OVERRUN))
                .flatMap(List::stream)
                .toList());
        Stream.concat(
                        KEYS.stream(),
                        FURTHER.stream().filter(key -> grid.find(key).isPresent()))
                .forEach(key -> axes.put(key, values(key)));
        this.overrun = Rules.overrun(grid);
        Ranges.requireLimitWhereLimited(grid, values("discipline"));
    }

    /** The grid with the defaults of its nine keys filled in. */
    Map<String, Object> resolved() {
        Map<String, Object> resolved = new LinkedHashMap<>(axes);
        resolved.keySet()
                .removeIf(key -> !Factors.KEYS.contains(key) && grid.find(key).isEmpty());
        if (resolved.containsKey(Rules.CYCLE)) {
            resolved.put(Rules.OVERRUN, overrun.orElse(Overrun.RESUME).toString());
        }
        grid.find(PICK).ifPresent(pick -> resolved.put(PICK, pick.whole(1, Plan.MOST_CASES)));
        return resolved;
    }

    /** The number of its points. */
    long size() {
        long all = combinations();
        return grid.find(PICK).map(pick -> pick.whole(1, all)).orElse(all);
    }

    PlanSize planSize() {
        return points().map(point ->
                        PlanSize.ofSystem((int) point.number("queues"), Routes.isFixed(point.text(Routes.KEY))))
                .reduce(PlanSize.NONE, PlanSize::and);
    }

    private int combinations() {
        double count = axes.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        if (count > Plan.MOST_CASES) {
            throw grid.error(
                    Digits.brief(count) + " combinations are more than the limit of " + Digits.count(Plan.MOST_CASES));
        }
        return (int) count;
    }

    Stream<Point> points() {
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
    String label(Point point) {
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
        return new Point(values, overrun).system();
    }

    private static double between(String key, List<Object> axis, double share) {
        double[] sorted = axis.stream().mapToDouble(Double.class::cast).sorted().toArray();
        double place = share * (sorted.length - 1);
        int below = Math.min(sorted.length - 2, (int) place);
        double value = sorted[below] * (below + 1 - place) + sorted[below + 1] * (place - below);
        return Ranges.isWhole(key) ? Math.rint(value) : value;
    }

    private Point point(int index) {
        Map<String, Object> values = new HashMap<>();
        int rest = index;
        List<String> keys = List.copyOf(axes.keySet());
        for (int key = keys.size() - 1; key >= 0; key--) {
            List<Object> axis = requireNonNull(axes.get(keys.get(key)));
            values.put(keys.get(key), axis.get(rest % axis.size()));
            rest /= axis.size();
        }
        return new Point(values, overrun);
    }

    private List<Object> values(String key) {
        if (key.equals(Routes.KEY)) {
            return List.copyOf(grid.find(key).map(Routes::read).orElse(List.of(Routes.CYCLIC)));
        }
        if (key.equals(Rules.ORDER)) {
            return List.copyOf(grid.find(key).map(Rules::orders).orElse(List.of(ServiceOrder.FCFS.toString())));
        }
        if (key.equals(Rules.EMPTY_QUEUES)) {
            return grid.find(key)
                    .map(node -> node.oneOrMore().stream()
                            .<Object>map(rule -> rule.oneOf("visit", "skip"))
                            .toList())
                    .orElse(List.of("visit"));
        }
        boolean isDiscipline = key.equals("discipline");
        boolean isFamily = Families.KEYS.contains(key);
        if (grid.find(key).isEmpty() && !Ranges.isRequired(key)) {
            return List.of(
                    isDiscipline
                            ? Discipline.EXHAUSTIVE.toString()
                            : isFamily
                                    ? Families.FIT
                                    : Rules.NUMERIC.contains(key) && !key.equals("batch") ? 0.0 : 1.0);
        }
        // The model itself checks these, and several servers can carry a load above 1.
        boolean isFree = FURTHER.contains(key)
                || (key.equals("load") && grid.find(SERVERS).isPresent());
        Set<Object> values = new LinkedHashSet<>();
        for (Node item : grid.get(key).oneOrMore()) {
            if (!values.add(
                    isDiscipline
                            ? Ranges.discipline(item)
                            : isFamily ? Families.name(item) : isFree ? item.number() : Ranges.number(key, item))) {
                throw item.error(Spelling.quote(item.text()) + " is listed twice");
            }
        }
        return List.copyOf(values);
    }
}
