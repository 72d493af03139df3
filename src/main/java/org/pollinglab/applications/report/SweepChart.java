package org.pollinglab.applications.report;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.TextAnchor;
import org.pollinglab.analysis.Catalogue;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.planning.Sweep;
import org.pollinglab.render.Chart;
import org.pollinglab.render.LineChart;
import org.pollinglab.render.LineChart.Point;
import org.pollinglab.render.LineChart.Series;
import org.pollinglab.render.LineChart.Style;
import org.pollinglab.render.Look;
import org.pollinglab.simulation.Estimate;

/** A panel per queue, with a curve per method and intervals on simulated points. */
public final class SweepChart {
    /** Panels share a scale while the lowest still fills this much of its height. */
    private static final double LEAST_FILL = 0.25;

    /** The height of all panels together at which the chart still fits on one printed sheet. */
    private static final int TALLEST = 900;

    private SweepChart() {}

    /** A line marks the {@code present} value of the parameter, if the sweep passes it. */
    public static Chart of(Sweep sweep, Measure measure, OptionalDouble present) {
        PollingSystem system = sweep.points().get(0).waits().system();
        Map<String, List<Sweep.Point>> byMethod = sweep.points().stream()
                .sorted(comparingDouble(Sweep.Point::value))
                .collect(groupingBy(point -> point.waits().method(), LinkedHashMap::new, Collectors.toList()));
        int shown = WaitCharts.shown(system);
        String title = "The " + measure.heading(system.units()) + " against "
                + sweep.parameter().name() + WaitCharts.omission(system);
        return new Chart(title, 130 + Math.min(TALLEST, Math.max(300, 200 * shown)), () -> {
            NumberAxis varied = Chart.axis(sweep.parameter().heading(system.units()));
            varied.setAutoRangeIncludesZero(false);
            var panels = new CombinedDomainXYPlot(varied);
            panels.setGap(18);
            for (int i = 0; i < shown; i++) {
                XYPlot panel = LineChart.plot(varied, Chart.axis(system.queue(i).name()), curves(byMethod, measure, i));
                panel.setOutlineVisible(false);
                if (present.isPresent()) {
                    panel.addDomainMarker(marker(present.getAsDouble(), i == 0), Layer.BACKGROUND);
                }
                panels.add(panel);
                panels.setFixedLegendItems(panel.getLegendItems());
            }
            shareScale(panels.getSubplots().stream().map(XYPlot::getRangeAxis).toList());
            return panels;
        });
    }

    private static void shareScale(List<ValueAxis> axes) {
        DoubleSummaryStatistics tops =
                axes.stream().mapToDouble(ValueAxis::getUpperBound).summaryStatistics();
        if (tops.getMin() >= LEAST_FILL * tops.getMax()) {
            axes.forEach(axis -> axis.setUpperBound(tops.getMax()));
        }
    }

    private static ValueMarker marker(double value, boolean labelled) {
        var marker = new ValueMarker(value, Color.GRAY, new BasicStroke(1.5f));
        if (labelled) {
            marker.setLabel("now");
            marker.setLabelFont(Chart.font(Font.PLAIN, 13));
            marker.setLabelBackgroundColor(Color.WHITE);
            marker.setLabelAnchor(RectangleAnchor.TOP_LEFT);
            marker.setLabelTextAnchor(TextAnchor.TOP_RIGHT);
        }
        return marker;
    }

    private static List<Series> curves(Map<String, List<Sweep.Point>> byMethod, Measure measure, int queue) {
        List<Series> curves = new ArrayList<>();
        byMethod.forEach((method, points) -> {
            boolean simulated = points.get(0).waits().simulation().isPresent();
            Style style = points.size() == 1 || points.get(0).waits().isTruth() ? Style.JOINED_POINTS : Style.LINE;
            curves.add(new Series(
                    simulated ? method + ", with 95% intervals" : Catalogue.labelOf(method),
                    Look.ofMethod(method, byMethod.keySet()),
                    style,
                    points.stream()
                            .map(point -> {
                                Estimate figure = point.waits().estimate(measure, queue);
                                return new Point(
                                        point.value(),
                                        Double.isFinite(figure.halfWidth()) ? figure.value() : Double.NaN,
                                        figure.halfWidth());
                            })
                            .toList()));
        });
        return curves;
    }
}
