package org.pollinglab.applications.report;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.plot.XYPlot;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.render.Chart;
import org.pollinglab.render.LineChart;
import org.pollinglab.render.LineChart.Point;
import org.pollinglab.render.LineChart.Series;
import org.pollinglab.render.LineChart.Style;
import org.pollinglab.render.Look;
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

    static int shown(PollingSystem system) {
        return Math.min(system.size(), MOST_PANELS);
    }

    static String omission(PollingSystem system) {
        return omission(system, MOST_PANELS);
    }

    static String omission(PollingSystem system, int shown) {
        return system.size() > shown ? " (the first " + shown + " of " + system.size() + " queues)" : "";
    }
}
