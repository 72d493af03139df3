package org.pollinglab.applications.design;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pollinglab.io.ParameterRange;

/**
 * Minimises a score over a box of parameters: on a coarse grid, and then by compass search, which moves along one axis at a time and
 * halves its steps when no move helps. It needs no derivatives, which a threshold does not have.
 * docs/background/searches.md describes it under {@code optimize --tune}.
 */
final class ParameterSearch {
    // These are budgets, set so that a search of simulated scores takes seconds.
    private static final int GRID_POINTS = 64;
    private static final int POINTS_PER_AXIS = 13;
    private static final int MOST_SCORES = 200;

    /** A share of a range. Near a minimum, a finer step changes the score by less than its noise. */
    private static final double FINEST_STEP = 0.005;

    private final List<ParameterRange> ranges;
    private final ToDoubleFunction<List<Double>> scorer;
    private final Map<List<Double>, Double> scores = new LinkedHashMap<>();

    private ParameterSearch(List<ParameterRange> ranges, ToDoubleFunction<List<Double>> scorer) {
        this.ranges = ranges;
        this.scorer = scorer;
    }

    /** Runs the search. Among equals the {@code start} wins. */
    static ParameterSearch run(List<ParameterRange> ranges, List<Double> start, ToDoubleFunction<List<Double>> scorer) {
        var search = new ParameterSearch(ranges, scorer);
        int pointsPerAxis =
                (int) Math.max(2, Math.min(POINTS_PER_AXIS, Math.round(Math.pow(GRID_POINTS, 1.0 / ranges.size()))));
        search.score(start);
        search.scoreGrid(pointsPerAxis);
        search.refine(0.5 / (pointsPerAxis - 1));
        return search;
    }

    /** There is none if no score was finite. */
    Optional<List<Double>> best() {
        return scores.entrySet().stream()
                .filter(entry -> Double.isFinite(entry.getValue()))
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    int scored() {
        return scores.size();
    }

    /** The digits of a point's index, in the base {@code points}, are its places along the axes. */
    private void scoreGrid(int points) {
        for (int index = 0; index < Math.pow(points, ranges.size()); index++) {
            List<Double> point = new ArrayList<>();
            int digits = index;
            for (ParameterRange range : ranges) {
                point.add(range.low() + range.width() * (digits % points) / (points - 1));
                digits /= points;
            }
            score(point);
        }
    }

    /** The compass search. A step is a share of each range. */
    private void refine(double firstStep) {
        double finest = ranges.stream()
                .mapToDouble(range -> range.isWhole() ? 0.5 / range.width() : FINEST_STEP)
                .min()
                .orElseThrow();
        double step = firstStep;
        while (step >= finest && scored() < MOST_SCORES && best().isPresent()) {
            List<Double> centre = best().orElseThrow();
            scoreAround(centre, step);
            if (centre.equals(best().orElseThrow())) {
                step /= 2;
            }
        }
    }

    private void scoreAround(List<Double> centre, double step) {
        for (int axis = 0; axis < ranges.size(); axis++) {
            ParameterRange range = ranges.get(axis);
            double length = Math.max(step * range.width(), range.isWhole() ? 1 : 0);
            for (int sign : new int[] {-1, 1}) {
                List<Double> moved = new ArrayList<>(centre);
                moved.set(axis, centre.get(axis) + sign * length);
                score(moved);
            }
        }
    }

    private void score(List<Double> point) {
        scores.computeIfAbsent(
                IntStream.range(0, ranges.size())
                        .mapToObj(axis -> ranges.get(axis).nearest(point.get(axis)))
                        .toList(),
                scorer::applyAsDouble);
    }
}
