package org.pollinglab.testbed.stress;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.pollinglab.testbed.plan.Fingerprint;
import org.pollinglab.testbed.plan.Plan;

/**
 * The worst trial so far of each kind of system, on each side. It grows by moving the worst of
 * those about. The ranges have corners, whole numbers and noise, which rules out the optimisers that follow a slope.
 */
final class Archive {

    /** A budget per child, since most moves from a corner of a plan may be unstable or known already. */
    private static final int MOST_TRIES = 20;

    private final Plan plan;
    private final Map<Side, Map<List<Object>, Trial>> worst = new EnumMap<>(Side.class);
    private final Set<Long> seen = new HashSet<>();

    Archive(Plan plan) {
        this.plan = plan;
    }

    /** The systems at those points that are stable and have not been handed out before. */
    List<SearchPoint.Built> fresh(Stream<SearchPoint> points) {
        return points.flatMap(point -> point.build(plan).stream())
                .filter(built -> seen.add(Fingerprint.of(built.system())))
                .toList();
    }

    List<SearchPoint.Built> children(Stage stage, UniformRandomProvider random) {
        List<SearchPoint.Built> children = new ArrayList<>();
        for (Side side : Side.values()) {
            for (Trial parent : worst(side, stage.parents())) {
                int wanted = children.size() + stage.children();
                for (int tries = 0; tries < MOST_TRIES * stage.children() && children.size() < wanted; tries++) {
                    children.addAll(fresh(Stream.of(parent.point().moved(random))));
                }
            }
        }
        return children;
    }

    void add(List<Trial> trials) {
        for (Trial trial : trials) {
            for (Side side : Side.values()) {
                worst.computeIfAbsent(side, any -> new LinkedHashMap<>())
                        .merge(
                                trial.kind(side),
                                trial,
                                (held, rival) -> rival.merit(side) > held.merit(side) ? rival : held);
            }
        }
    }

    /** The worst trials on a side, each of another kind. */
    List<Trial> worst(Side side, int count) {
        return worst.getOrDefault(side, Map.of()).values().stream()
                .sorted(comparingDouble(trial -> -trial.merit(side)))
                .limit(count)
                .toList();
    }

    /** Whether each side has an error of more than this share of the truth. */
    boolean exceeds(double error) {
        return Stream.of(Side.values())
                .allMatch(side -> worst(side, 1).stream().anyMatch(trial -> trial.merit(side) > error));
    }

    int tried() {
        return seen.size();
    }
}
