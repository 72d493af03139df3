package org.pollinglab.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.util.List;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Curves, and points with intervals, on one pair of axes. */
final class LineChart {
    enum Style {
        LINE,
        DASHED,
        MARKED_LINE,
        POINTS,
        JOINED_POINTS
    }

    record Point(double x, double y, double halfWidth) {
        Point(double x, double y) {
            this(x, y, 0);
        }
    }

    record Series(String name, Color colour, Style style, List<Point> points) {}

    private LineChart() {}

    static XYPlot plot(ValueAxis x, ValueAxis y, List<Series> all) {
        XYPlot plot = Chart.plot(x, y);
        for (int i = 0; i < all.size(); i++) {
            Series series = all.get(i);
            var values = new YIntervalSeries(series.name(), false, true);
            series.points().stream()
                    .filter(point -> Double.isFinite(point.y()) && (point.y() > 0 || !(y instanceof LogAxis)))
                    .forEach(point -> values.add(
                            point.x(), point.y(), point.y() - point.halfWidth(), point.y() + point.halfWidth()));
            var dataset = new YIntervalSeriesCollection();
            dataset.addSeries(values);
            plot.setDataset(i, dataset);
            plot.setRenderer(i, renderer(series));
        }
        return plot;
    }

    private static XYErrorRenderer renderer(Series series) {
        var renderer = new XYErrorRenderer();
        renderer.setDrawXError(false);
        renderer.setDrawYError(series.style() == Style.POINTS || series.style() == Style.JOINED_POINTS);
        renderer.setCapLength(10);
        renderer.setErrorStroke(new BasicStroke(1));
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setSeriesLinesVisible(0, series.style() != Style.POINTS);
        renderer.setSeriesShapesVisible(0, series.style() != Style.LINE && series.style() != Style.DASHED);
        renderer.setSeriesShape(0, new Ellipse2D.Double(-3, -3, 6, 6));
        renderer.setSeriesPaint(0, series.colour());
        renderer.setLegendLine(new Line2D.Double(-12, 0, 12, 0));
        float[] dashes = series.style() == Style.DASHED ? new float[] {6, 4} : null;
        renderer.setSeriesStroke(
                0,
                new BasicStroke(
                        series.style() == Style.JOINED_POINTS ? 0.8f : 2,
                        BasicStroke.CAP_BUTT,
                        BasicStroke.JOIN_ROUND,
                        1,
                        dashes,
                        0));
        return renderer;
    }
}
