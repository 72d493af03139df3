package org.pollinglab.analysis.numerical;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Where each entry of the joint transform lies in one flat array. An entry has a rate and a phase component for every queue. The rates are the
 * digits of a number in base K, and the components form a pattern. Only patterns in which a few queues at once are away from their stationary
 * phase are kept, since the others hardly matter.
 */
final class TransformGrid {
    private final int queues;
    private final int size;
    private final List<List<Integer>> patterns = new ArrayList<>();
    private final Map<List<Integer>, Integer> places = new HashMap<>();

    /** A grid with K = {@code size}, on which at most so many queues deviate at once. */
    TransformGrid(List<Station> stations, int size, int mostDeviating) {
        this.queues = stations.size();
        this.size = size;
        patterns.add(Collections.nCopies(queues, 0));
        for (int queue = 0; queue < queues; queue++) {
            for (List<Integer> pattern : List.copyOf(patterns)) {
                if (queues - Collections.frequency(pattern, 0) < mostDeviating) {
                    for (int component = 1; component < stations.get(queue).phases(); component++) {
                        patterns.add(with(pattern, queue, component));
                    }
                }
            }
        }
        patterns.forEach(pattern -> places.put(pattern, places.size()));
    }

    /** The number of patterns that such a grid has, without building it. */
    static double countPatterns(List<Station> stations, int mostDeviating) {
        double[] byDeviating = new double[mostDeviating + 1];
        byDeviating[0] = 1;
        for (Station station : stations) {
            for (int count = mostDeviating; count > 0; count--) {
                byDeviating[count] += byDeviating[count - 1] * (station.phases() - 1);
            }
        }
        return StatUtils.sum(byDeviating);
    }

    /** K. */
    int size() {
        return size;
    }

    int entries() {
        return stride(queues);
    }

    /** How far apart two entries lie whose rates differ by one step at this queue. */
    int stride(int queue) {
        return patterns.size() * ArithmeticUtils.pow(size, queue);
    }

    /** The index of the rate that an entry has at a queue. */
    int rateAt(int entry, int queue) {
        return entry / stride(queue) % size;
    }

    /** The first entries of all points of the grid at which this queue has the rate 0. */
    int[] pointsWithout(int queue) {
        int stride = stride(queue);
        return IntStream.range(0, entries() / patterns.size())
                .map(point -> point * patterns.size())
                .filter(entry -> entry / stride % size == 0)
                .toArray();
    }

    /** The place of the pattern with these components at two queues, and 0 at the others. If the two are one queue, the second counts. */
    int placeOf(int queue, int component, int other, int otherComponent) {
        return requireNonNull(places.get(with(with(patterns.get(0), queue, component), other, otherComponent)));
    }

    /** The places of the patterns, in groups that differ only at this queue. A group has all its components, or only component 0. */
    List<int[]> groupsAt(int queue) {
        Map<List<Integer>, List<Integer>> groups = new LinkedHashMap<>();
        for (int place = 0; place < patterns.size(); place++) {
            groups.computeIfAbsent(with(patterns.get(place), queue, 0), others -> new ArrayList<>())
                    .add(place);
        }
        return groups.values().stream()
                .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    private static List<Integer> with(List<Integer> pattern, int queue, int component) {
        List<Integer> changed = new ArrayList<>(pattern);
        changed.set(queue, component);
        return changed;
    }
}
