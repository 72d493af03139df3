package org.pollinglab.analysis.numerical;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Equation (3): what the visit to one queue and the switch-over after it do to the joint transform. For each choice of the other queues' rates
 * and phases, that is a small matrix times a column of entries.
 *
 * <p>This is the one hot loop of the method, and so it is written by hand. It takes four columns at once, which keeps four sums in registers
 * and reads each coefficient once for all of them.
 */
final class VisitUpdate {
    private static final int WIDTH = 4;

    private final int size;
    private final int phases;
    private final int stride;
    private final boolean isGated;
    private final int[] points;

    /** The columns with all of the queue's components, and those that have only component 0. Each list is padded to whole fours. */
    private final int[][] whole;

    private final int[][] stationary;

    /** The coefficients by point, and for a gated queue also by the new rate. */
    private final double[] coefficients;

    /** S*(s), by point and new rate. */
    private final double[] switchovers;

    private final double[][] columns;

    VisitUpdate(TransformGrid grid, int queue, Station station, List<double[]> rates, WindowFit fit) {
        this.size = grid.size();
        this.phases = station.phases();
        this.stride = grid.stride(queue);
        this.isGated = station.isGated;
        this.points = grid.pointsWithout(queue);
        List<int[]> groups = grid.groupsAt(queue);
        this.whole =
                padded(groups.stream().filter(group -> group.length == phases).toList());
        this.stationary =
                padded(groups.stream().filter(group -> group.length < phases).toList());
        this.columns = new double[WIDTH][size * phases];

        double[] ofOthers = new double[points.length];
        double[] ofAll = new double[points.length * size];
        for (int point = 0; point < points.length; point++) {
            for (int other = 0; other < rates.size(); other++) {
                ofOthers[point] += rates.get(other)[grid.rateAt(points[point], other)];
            }
            for (int n = 0; n < size; n++) {
                ofAll[point * size + n] = ofOthers[point] + rates.get(queue)[n];
            }
        }
        this.switchovers = Arrays.stream(ofAll)
                .map(Station.transformOf(station.switchover))
                .toArray();
        this.coefficients =
                new VisitTransform(station, fit, rates.get(queue)).coefficients(isGated ? ofAll : ofOthers).data;
    }

    /** Changes the transform from the start of this visit to the start of the next. */
    void apply(double[] transform) {
        for (int point = 0; point < points.length; point++) {
            for (int first = 0; first < whole.length; first += WIDTH) {
                apply(transform, point, whole, first);
            }
            for (int first = 0; first < stationary.length; first += WIDTH) {
                apply(transform, point, stationary, first);
            }
        }
    }

    private void apply(double[] transform, int point, int[][] groups, int first) {
        int[] group0 = groups[first];
        int[] group1 = groups[first + 1];
        int[] group2 = groups[first + 2];
        int[] group3 = groups[first + 3];
        double[] column0 = columns[0];
        double[] column1 = columns[1];
        double[] column2 = columns[2];
        double[] column3 = columns[3];
        int components = group0.length;
        int length = 0;
        for (int n = 0, at = points[point]; n < size; n++, at += stride) {
            for (int component = 0; component < components; component++, length++) {
                column0[length] = transform[at + group0[component]];
                column1[length] = transform[at + group1[component]];
                column2[length] = transform[at + group2[component]];
                column3[length] = transform[at + group3[component]];
            }
        }
        // After an exhaustive visit the queue's own window is 0, so one sum serves all of its new rates.
        int sums = isGated ? size : 1;
        int ratesPerSum = size / sums;
        int step = phases / components;
        for (int sum = 0; sum < sums; sum++) {
            for (int next = 0; next < components; next++) {
                int at = ((point * sums + sum) * phases + next) * size * phases;
                double sum0 = 0;
                double sum1 = 0;
                double sum2 = 0;
                double sum3 = 0;
                for (int i = 0; i < length; i++, at += step) {
                    double coefficient = coefficients[at];
                    sum0 += coefficient * column0[i];
                    sum1 += coefficient * column1[i];
                    sum2 += coefficient * column2[i];
                    sum3 += coefficient * column3[i];
                }
                for (int n = sum; n < sum + ratesPerSum; n++) {
                    double switchover = switchovers[point * size + n];
                    int target = points[point] + n * stride;
                    transform[target + group0[next]] = switchover * sum0;
                    transform[target + group1[next]] = switchover * sum1;
                    transform[target + group2[next]] = switchover * sum2;
                    transform[target + group3[next]] = switchover * sum3;
                }
            }
        }
    }

    /** The last column is repeated, which does no harm, since all four are read before any is written. */
    private static int[][] padded(List<int[]> groups) {
        int length = (groups.size() + WIDTH - 1) / WIDTH * WIDTH;
        return IntStream.range(0, length)
                .mapToObj(place -> groups.get(Math.min(place, groups.size() - 1)))
                .toArray(int[][]::new);
    }
}
