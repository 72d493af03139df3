package org.pollinglab.testbed.stress;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Plan;

/**
 * The worst trial so far of each kind of system, on each side. It grows by moving the worst of those about. The ranges have
 * corners, whole numbers and noise, which rules out the optimisers that follow a slope.
 */
final class Archive {
    /** The kinds on each side that a round tries to make worse. */
    static final int PARENTS = 6;

    private static final int MOST_TRIES = 20;

    private final Plan plan;
    private final Evaluator judge;
    private final Map<Side, Map<List<Object>, Trial>> worst = new EnumMap<>(Side.class);
    private final Set<Long> seen = new HashSet<>();

    Archive(Plan plan, Evaluator judge) {
        this.plan = plan;
        this.judge = judge;
    }

    void tryAll(Stream<SearchPoint> points) {
        judge(points.flatMap(point -> fresh(point).stream()).toList());
    }

    /** Each parent has so many children, and the worst on each side three times as many. */
    void evolve(int children, UniformRandomProvider random) {
        List<SearchPoint.Built> next = new ArrayList<>();
        for (Side side : Side.values()) {
            List<Trial> parents = worst(side, PARENTS);
            for (Trial parent : parents) {
                for (int child = parent.equals(parents.get(0)) ? 3 * children : children; child > 0; child--) {
                    Optional<SearchPoint.Built> moved = Optional.empty();
                    for (int tries = 0; tries < MOST_TRIES && moved.isEmpty(); tries++) {
                        moved = fresh(parent.point().moved(random));
                    }
                    moved.ifPresent(next::add);
                }
            }
        }
        judge(next);
    }

    /** The most trials that {@link #evolve} adds. */
    static int perRound(int children) {
        return Side.values().length * (PARENTS + 2) * children;
    }

    /** The worst trials on a side, each of another kind. */
    List<Trial> worst(Side side, int count) {
        return worst.getOrDefault(side, Map.of()).values().stream()
                .sorted(comparingDouble(trial -> -trial.merit(side)))
                .limit(count)
                .toList();
    }

    /** Whether the largest errors on each side are within a quarter of the other's. */
    boolean agreesWith(Archive other) {
        return Stream.of(Side.values())
                .allMatch(side -> Math.abs(largest(side) - other.largest(side)) < other.largest(side) / 4);
    }

    private double largest(Side side) {
        return worst(side, 1).stream().mapToDouble(trial -> trial.merit(side)).sum();
    }

    int tried() {
        return seen.size();
    }

    private Optional<SearchPoint.Built> fresh(SearchPoint point) {
        return point.build(plan).filter(built -> seen.add(Case.fingerprint(built.system())));
    }

    private void judge(List<SearchPoint.Built> points) {
        for (Trial trial : judge.trials(points)) {
            for (Side side : Side.values()) {
                worst.computeIfAbsent(side, any -> new LinkedHashMap<>())
                        .merge(
                                trial.kind(side),
                                trial,
                                (held, rival) -> rival.merit(side) > held.merit(side) ? rival : held);
            }
        }
    }
}
