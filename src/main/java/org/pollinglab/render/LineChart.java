package org.pollinglab.render;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.data.xy.IntervalXYDataset;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.pollinglab.simulation.Estimate;

/** Curves, and points with intervals, on one pair of axes. */
public final class LineChart {
    public enum Style {
        LINE,
        POINTS,
        JOINED_POINTS
    }

    /** A point without an interval gets no error bar. */
    public record Point(double x, double y, double halfWidth) {
        public Point {
            if (!Double.isFinite(halfWidth)) {
                halfWidth = 0;
            }
        }

        public Point(double x, double y) {
            this(x, y, 0);
        }
    }

    public record Series(String name, Look look, Style style, List<Point> points) {}

    private static final int MARKERS = 7;

    private LineChart() {}

    public static XYPlot plot(ValueAxis x, ValueAxis y, List<Series> all) {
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
            plot.setRenderer(i, renderer(series, i));
        }
        return plot;
    }

    /** A dense curve gets only a few markers, and not at the same places as its neighbour. */
    private static XYErrorRenderer renderer(Series series, int place) {
        int spacing = series.style() == Style.LINE ? Math.max(1, series.points().size() / MARKERS) : 1;
        var renderer = new XYErrorRenderer() {
            @Override
            public boolean getItemShapeVisible(int row, int item) {
                // The legend shows the marker if the first point has one.
                return item == 0 || (item + 2 * place) % spacing == 0;
            }
        };
        Look look = series.look();
        renderer.setDrawXError(false);
        renderer.setDrawYError(series.points().stream().anyMatch(point -> point.halfWidth() > 0));
        renderer.setCapLength(10);
        renderer.setErrorStroke(new BasicStroke(1));
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setSeriesLinesVisible(0, series.style() != Style.POINTS);
        renderer.setSeriesShape(0, look.marker());
        renderer.setSeriesPaint(0, look.colour());
        renderer.setUseFillPaint(true);
        renderer.setSeriesFillPaint(0, look.isHollow() ? Color.WHITE : look.colour());
        renderer.setLegendLine(new Line2D.Double(-20, 0, 20, 0));
        renderer.setSeriesStroke(0, look.stroke(series.style() == Style.JOINED_POINTS ? 0.8f : 1.8f));
        return renderer;
    }

    /** The points of a plot of {@link #plot}. */
    static Listing<?> data(XYPlot plot) {
        record Item(IntervalXYDataset series, int place) {}
        List<Item> items = IntStream.range(0, plot.getDatasetCount())
                .mapToObj(plot::getDataset)
                .filter(IntervalXYDataset.class::isInstance)
                .map(IntervalXYDataset.class::cast)
                .flatMap(
                        series -> IntStream.range(0, series.getItemCount(0)).mapToObj(place -> new Item(series, place)))
                .toList();
        return Listing.of(items)
                .column("series", "", item -> item.series().getSeriesKey(0))
                .number(
                        plot.getDomainAxis().getLabel(),
                        "",
                        item -> item.series().getXValue(0, item.place()))
                .estimate(plot.getRangeAxis().getLabel(), "half_width", "", item -> {
                    double y = item.series().getYValue(0, item.place());
                    double top = item.series().getEndYValue(0, item.place());
                    return new Estimate(y, top > y ? top - y : Double.NaN);
                });
    }
}
