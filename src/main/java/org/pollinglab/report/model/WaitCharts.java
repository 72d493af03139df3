package org.pollinglab.report.model;

import static java.util.Comparator.comparingDouble;

import java.awt.Color;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYStepAreaRenderer;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.report.render.Chart;
import org.pollinglab.report.render.LineChart;
import org.pollinglab.report.render.LineChart.Point;
import org.pollinglab.report.render.LineChart.Series;
import org.pollinglab.report.render.LineChart.Style;
import org.pollinglab.report.render.Look;
import org.pollinglab.simulation.History;
import org.pollinglab.simulation.SimulationResult;

/** Pictures of one system's waits. */
public final class WaitCharts {
    private static final int MOST_PANELS = 8;

    private WaitCharts() {}

    /** The share of each queue's customers who wait longer than a given time. */
    public static Chart distribution(PollingSystem system, SimulationResult result) {
        List<Series> tails = IntStream.range(0, shown(system))
                .mapToObj(queue -> new Series(
                        system.queue(queue).name(),
                        Look.numbered(queue),
                        Style.LINE,
                        DoubleStream.concat(
                                        IntStream.range(0, 20).mapToDouble(step -> 99.9 - 2.5 * step),
                                        IntStream.rangeClosed(0, 54)
                                                .mapToDouble(step -> 50 * Math.pow(10, -step / 20.0)))
                                .mapToObj(longer -> new Point(
                                        result.percentile(queue, 100 - longer).value(), longer))
                                .toList()))
                .toList();
        return new Chart("Distribution of the wait" + omission(system), 460, () -> {
            XYPlot plot = LineChart.plot(
                    Chart.axis(system.units().ofTime("wait")), Chart.logAxis("customers who wait longer (%)"), tails);
            plot.getRangeAxis().setRange(0.095, 110);
            return plot;
        });
    }

    /** What the server does, above the length of each queue. */
    public static Chart timeline(PollingSystem system, History history) {
        History.Customer last = history.customers().get(history.customers().size() - 1);
        return new Chart(
                "The server, and the number waiting at each queue" + omission(system),
                190 + 100 * shown(system),
                () -> {
                    NumberAxis time = Chart.axis(system.units().ofTime("time"));
                    time.setRange(0, last.start() + last.service());
                    var panels = new CombinedDomainXYPlot(time);
                    panels.setGap(14);
                    XYPlot server = server(system, history, time);
                    panels.add(server, 3);
                    panels.setFixedLegendItems(server.getLegendItems());
                    for (int queue = 0; queue < shown(system); queue++) {
                        panels.add(waiting(system, history, queue, time), 5);
                    }
                    return panels;
                });
    }

    private static XYPlot server(PollingSystem system, History history, ValueAxis time) {
        var bars = new XYIntervalSeriesCollection();
        var renderer = new XYBarRenderer();
        // What happens at once, in a batch, in several lanes or by several servers, gets a band each.
        Map<Object, Integer> bands = bands(history);
        var switching = new XYIntervalSeries("switching", false, true);
        history.switchovers()
                .forEach(move -> addBar(switching, move.start(), move.length(), bands.getOrDefault(move, 0), 0.15));
        bars.addSeries(switching);
        renderer.setSeriesPaint(0, Color.LIGHT_GRAY);
        for (int i = 0; i < system.size(); i++) {
            int queue = i;
            var serving = new XYIntervalSeries("serving " + system.queue(queue).name(), false, true);
            history.customers().stream()
                    .filter(customer -> customer.queue() == queue)
                    .forEach(customer -> addBar(
                            serving, customer.start(), customer.service(), bands.getOrDefault(customer, 0), 0.45));
            bars.addSeries(serving);
            renderer.setSeriesPaint(queue + 1, Look.colour(queue));
            renderer.setSeriesVisibleInLegend(queue + 1, queue < MOST_PANELS);
        }
        renderer.setUseYInterval(true);
        renderer.setShadowVisible(false);
        renderer.setBarPainter(new StandardXYBarPainter());
        renderer.setLegendBar(new Rectangle(-5, -5, 10, 10));
        NumberAxis label = Chart.axis("server");
        label.setTickLabelsVisible(false);
        label.setTickMarksVisible(false);
        XYPlot plot = panel(time, label, bars, renderer);
        plot.setRangeGridlinesVisible(false);
        return plot;
    }

    private static void addBar(XYIntervalSeries series, double start, double length, int band, double halfHeight) {
        series.add(start, start, start + length, band + 0.5, band + 0.5 - halfHeight, band + 0.5 + halfHeight);
    }

    /** For each service and move, the lowest band that is free as it starts. */
    private static Map<Object, Integer> bands(History history) {
        record Bar(double start, double length, Object event) {}
        List<Bar> bars = Stream.concat(
                        history.customers().stream()
                                .map(customer -> new Bar(customer.start(), customer.service(), customer)),
                        history.switchovers().stream().map(move -> new Bar(move.start(), move.length(), move)))
                .sorted(comparingDouble(Bar::start))
                .toList();
        Map<Object, Integer> bands = new HashMap<>();
        List<Double> ends = new ArrayList<>();
        for (Bar bar : bars) {
            int band = IntStream.range(0, ends.size())
                    .filter(each -> ends.get(each) <= bar.start() * (1 + 1e-12))
                    .findFirst()
                    .orElse(ends.size());
            if (band == ends.size()) {
                ends.add(0.0);
            }
            ends.set(band, bar.start() + bar.length());
            bands.put(bar.event(), band);
        }
        return bands;
    }

    private static XYPlot waiting(PollingSystem system, History history, int queue, ValueAxis time) {
        var changes = new TreeMap<Double, Integer>(Map.of(0.0, 0));
        history.customers().stream()
                .filter(customer -> customer.queue() == queue)
                .forEach(customer -> {
                    changes.merge(customer.arrival(), 1, Integer::sum);
                    changes.merge(customer.start(), -1, Integer::sum);
                });
        history.leftWaiting().stream()
                .filter(arrival -> arrival.queue() == queue)
                .forEach(arrival -> changes.merge(arrival.time(), 1, Integer::sum));
        history.gaveUp().stream().filter(customer -> customer.queue() == queue).forEach(customer -> {
            changes.merge(customer.arrival(), 1, Integer::sum);
            changes.merge(customer.time(), -1, Integer::sum);
        });
        changes.putIfAbsent(time.getUpperBound(), 0);
        var lengths = new XYSeries(queue);
        int length = 0;
        for (Map.Entry<Double, Integer> change : changes.entrySet()) {
            length += change.getValue();
            lengths.add(change.getKey().doubleValue(), length);
        }
        var renderer = new XYStepAreaRenderer();
        renderer.setSeriesPaint(0, Look.colour(queue));
        NumberAxis count = Chart.axis(system.queue(queue).name());
        count.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
        count.setRange(0, lengths.getMaxY() + 0.5);
        return panel(time, count, new XYSeriesCollection(lengths), renderer);
    }

    private static XYPlot panel(ValueAxis x, ValueAxis y, XYDataset data, XYItemRenderer renderer) {
        XYPlot plot = Chart.plot(x, y);
        plot.setDataset(data);
        plot.setRenderer(renderer);
        plot.setOutlineVisible(false);
        return plot;
    }

    static int shown(PollingSystem system) {
        return Math.min(system.size(), MOST_PANELS);
    }

    static String omission(PollingSystem system) {
        return system.size() > MOST_PANELS ? " (the first " + MOST_PANELS + " of " + system.size() + " queues)" : "";
    }
}
