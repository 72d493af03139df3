package org.pollinglab.applications.report;

import static java.util.Comparator.comparingDouble;

import java.awt.Color;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
import org.pollinglab.applications.transients.History;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Units;
import org.pollinglab.render.Chart;
import org.pollinglab.render.Look;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.path.Magnitudes;

/** What the server does between two times of a history, above the length of each queue. */
public record TimelineChart(PollingSystem system, History history, double from, double to) {
    private static final int CYCLES = 3;
    private static final int LEAST_DRAWN = 30;

    /** So many cycles are simulated, so that the last ones no longer show the empty start. */
    private static final int CYCLES_PLAYED = 30;

    private static final int LEAST_PLAYED = 2000;
    private static final int MOST_PLAYED = 200_000;

    private static final int SWITCHING = -1;

    /** What happens at once, in a batch, in several lanes or by several servers, lies in different bands. */
    private record Bar(int queue, double start, double end, int band) {}

    /** The first customers of a run. */
    public static Chart ofStart(Simulation settings, int customers) {
        History history = History.of(settings, customers);
        History.Customer last = history.customers().get(customers - 1);
        return new TimelineChart(settings.system(), history, 0, last.start() + last.service()).chart("");
    }

    /** A few whole cycles. Without a fixed route, a cycle is as many moves as there are places. */
    public static Chart ofCycles(Simulation settings) {
        PollingSystem system = settings.system();
        double perCycle = system.arrivalRate() * Magnitudes.cycle(system);
        History history =
                History.of(settings, (int) Math.min(MOST_PLAYED, Math.max(LEAST_PLAYED, CYCLES_PLAYED * perCycle)));
        int moves = system.route().stops().size() * system.routing().servers();
        double[] ends = IntStream.rangeClosed(1, history.switchovers().size() / moves)
                .mapToObj(cycle -> history.switchovers().get(cycle * moves - 1))
                .mapToDouble(move -> move.start() + move.length())
                .toArray();
        double to = ends.length == 0 ? 0 : ends[ends.length - 1];
        List<History.Customer> before = history.customers().stream()
                .filter(customer -> customer.start() < to)
                .toList();
        for (int first = ends.length - 1 - CYCLES; first >= 0 && before.size() >= LEAST_DRAWN; first--) {
            if (ends[first] <= before.get(before.size() - LEAST_DRAWN).start()) {
                return new TimelineChart(system, history, ends[first], to)
                        .chart(
                                system.routing().isPeriodic() && ends.length - 1 - first == CYCLES
                                        ? ", over three cycles"
                                        : "");
            }
        }
        return ofStart(settings, (int) Math.min(MOST_PLAYED, Math.max(2 * LEAST_DRAWN, CYCLES * perCycle)));
    }

    private Chart chart(String span) {
        return new Chart(
                "The server, and the number waiting at each queue" + span + WaitCharts.omission(system),
                190 + 80 * WaitCharts.shown(system),
                () -> {
                    NumberAxis time = Chart.axis(scale().units().ofTime("time"));
                    time.setRange(0, onAxis(to));
                    var panels = new CombinedDomainXYPlot(time);
                    panels.setGap(14);
                    XYPlot server = server(time);
                    panels.add(server, 3);
                    panels.setFixedLegendItems(server.getLegendItems());
                    for (int queue = 0; queue < WaitCharts.shown(system); queue++) {
                        panels.add(waiting(queue, time), 5);
                    }
                    return panels;
                });
    }

    private Units.Scale scale() {
        return system.units().scaleFor((to - from) / 2);
    }

    private double onAxis(double time) {
        return (Math.min(to, Math.max(from, time)) - from) / scale().length();
    }

    private XYPlot server(ValueAxis time) {
        var dataset = new XYIntervalSeriesCollection();
        var renderer = new XYBarRenderer();
        List<Bar> bars = bars();
        for (int queue = SWITCHING; queue < system.size(); queue++) {
            dataset.addSeries(series(bars, queue));
            renderer.setSeriesPaint(queue + 1, queue == SWITCHING ? Color.LIGHT_GRAY : Look.colour(queue));
            renderer.setSeriesVisibleInLegend(queue + 1, queue < WaitCharts.shown(system));
        }
        renderer.setUseYInterval(true);
        renderer.setShadowVisible(false);
        renderer.setBarPainter(new StandardXYBarPainter());
        renderer.setLegendBar(new Rectangle(-5, -5, 10, 10));
        NumberAxis label = Chart.axis("server");
        label.setTickLabelsVisible(false);
        label.setTickMarksVisible(false);
        XYPlot plot = panel(time, label, dataset, renderer);
        plot.setRangeGridlinesVisible(false);
        return plot;
    }

    private XYIntervalSeries series(List<Bar> bars, int queue) {
        var series = new XYIntervalSeries(
                queue == SWITCHING
                        ? "switching"
                        : "serving " + system.queue(queue).name(),
                false,
                true);
        double halfHeight = queue == SWITCHING ? 0.15 : 0.45;
        bars.stream()
                .filter(bar -> bar.queue() == queue)
                .forEach(bar -> series.add(
                        onAxis(bar.start()),
                        onAxis(bar.start()),
                        onAxis(bar.end()),
                        bar.band() + 0.5,
                        bar.band() + 0.5 - halfHeight,
                        bar.band() + 0.5 + halfHeight));
        return series;
    }

    /** Each service and move takes the lowest band that is free as it starts. It joins a like bar that ends there, so that a visit is one shape. */
    private List<Bar> bars() {
        List<List<Bar>> bands = new ArrayList<>();
        double rounding = 1e-12 * to;
        for (Bar bar : Stream.concat(
                        history.customers().stream()
                                .map(customer -> new Bar(
                                        customer.queue(), customer.start(), customer.start() + customer.service(), 0)),
                        history.switchovers().stream()
                                .map(move -> new Bar(SWITCHING, move.start(), move.start() + move.length(), 0)))
                .filter(each -> each.end() > Math.max(from, each.start()) + rounding && each.start() < to)
                .sorted(comparingDouble(Bar::start))
                .toList()) {
            int band = IntStream.range(0, bands.size())
                    .filter(each -> last(bands.get(each)).end() <= bar.start() + rounding)
                    .findFirst()
                    .orElse(bands.size());
            if (band == bands.size()) {
                bands.add(new ArrayList<>());
            }
            List<Bar> row = bands.get(band);
            boolean joins = !row.isEmpty()
                    && last(row).queue() == bar.queue()
                    && last(row).end() >= bar.start() - rounding;
            row.add(new Bar(bar.queue(), joins ? row.remove(row.size() - 1).start() : bar.start(), bar.end(), band));
        }
        return bands.stream().flatMap(List::stream).toList();
    }

    private static Bar last(List<Bar> row) {
        return row.get(row.size() - 1);
    }

    private XYPlot waiting(int queue, ValueAxis time) {
        var changes = new TreeMap<Double, Integer>(Map.of(0.0, 0));
        history.customers().stream()
                .filter(customer -> customer.queue() == queue)
                .forEach(customer -> {
                    changes.merge(onAxis(customer.arrival()), 1, Integer::sum);
                    changes.merge(onAxis(customer.start()), -1, Integer::sum);
                });
        history.leftWaiting().stream()
                .filter(arrival -> arrival.queue() == queue)
                .forEach(arrival -> changes.merge(onAxis(arrival.time()), 1, Integer::sum));
        history.gaveUp().stream().filter(customer -> customer.queue() == queue).forEach(customer -> {
            changes.merge(onAxis(customer.arrival()), 1, Integer::sum);
            changes.merge(onAxis(customer.time()), -1, Integer::sum);
        });
        // Whatever happens later has been moved to the end, and is not shown.
        changes.put(onAxis(to), 0);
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
}
