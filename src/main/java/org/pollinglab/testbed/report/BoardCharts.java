package org.pollinglab.testbed.report;

import static java.util.stream.Collectors.groupingBy;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.pollinglab.render.Chart;
import org.pollinglab.render.LineChart;
import org.pollinglab.render.LineChart.Point;
import org.pollinglab.render.LineChart.Series;
import org.pollinglab.render.LineChart.Style;
import org.pollinglab.render.Look;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.scoring.Leaderboard;

/** Pictures of a leaderboard. */
final class BoardCharts {
    private static final double SMALLEST_SHOWN = 1e-3;

    private BoardCharts() {}

    /** Per method, the share of waits within each size of error. */
    static Chart profile(Leaderboard board, List<String> outside) {
        List<Series> curves = perMethod(board, outside, errors -> {
            double[] sizes = errors.misses()
                    .mapToDouble(miss -> 100 * miss.size())
                    .sorted()
                    .toArray();
            return IntStream.rangeClosed(-60, 40)
                    .mapToDouble(step -> Math.pow(10, step / 20.0))
                    .mapToObj(limit -> new Point(
                            limit,
                            100.0
                                    * (double) Arrays.stream(sizes)
                                            .filter(size -> size <= limit)
                                            .count()
                                    / sizes.length))
                    .toList();
        });
        return new Chart("", 400, () -> {
            XYPlot plot = LineChart.plot(
                    Chart.logAxis("absolute error (%)"), Chart.axis("waits within that error (%)"), curves);
            plot.getDomainAxis().setRange(SMALLEST_SHOWN, 100);
            plot.getRangeAxis().setRange(0, 102);
            var noise = new IntervalMarker(
                    SMALLEST_SHOWN / 10,
                    Math.max(SMALLEST_SHOWN, 100 * board.noiseFloor().percentile95()),
                    Chart.GRID);
            noise.setAlpha(0.6f);
            plot.addDomainMarker(noise, Layer.BACKGROUND);
            return plot;
        });
    }

    static Chart errorAgainstLoad(Leaderboard board, List<String> outside) {
        List<Series> curves = perMethod(board, outside, errors -> {
            DoubleUnaryOperator group = errors.loadGroups();
            return errors
                    .misses()
                    .collect(groupingBy(
                            miss -> group.applyAsDouble(miss.subject().factors().load()),
                            TreeMap::new,
                            Collectors.averagingDouble(Errors.Miss::size)))
                    .entrySet()
                    .stream()
                    .map(mean -> new Point(mean.getKey(), Math.max(SMALLEST_SHOWN, 100 * mean.getValue())))
                    .toList();
        });
        return new Chart("", 420, () -> {
            XYPlot plot = LineChart.plot(Chart.axis("load"), Chart.logAxis("mean absolute error (%)"), curves);
            plot.getDomainAxis().setRange(0, 1.01);
            DoubleSummaryStatistics shown = curves.stream()
                    .flatMap(curve -> curve.points().stream())
                    .mapToDouble(point -> Math.log10(point.y()))
                    .summaryStatistics();
            if (shown.getCount() > 0) {
                plot.getRangeAxis()
                        .setRange(
                                0.9 * Math.pow(10, Math.floor(shown.getMin())),
                                1.1 * Math.pow(10, Math.ceil(Math.min(6, shown.getMax() + 1e-9))));
            }
            return plot;
        });
    }

    private static List<Series> perMethod(
            Leaderboard board, List<String> outside, Function<Errors, List<Point>> points) {
        return board.ranked().stream()
                .map(standing -> new Series(
                        standing.method().label(),
                        Look.ofMethod(standing.method().name(), outside),
                        Style.LINE,
                        points.apply(standing.scored())))
                .toList();
    }
}
