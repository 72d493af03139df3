package org.pollinglab.applications.report;

import java.awt.Color;
import java.util.List;
import java.util.stream.Stream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.data.xy.DefaultXYZDataset;
import org.pollinglab.applications.optimal.DecisionTable;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.render.Chart;
import org.pollinglab.render.Look;
import org.pollinglab.support.Spelling;

/** A policy's decisions in the plane of two queues' lengths, with a panel for each place of the server. With more queues, it shows slices. */
public final class DecisionChart {
    /** Beyond so many, the cells are too small to see, and the decisions seldom change. */
    private static final int LONGEST = 15;

    private static final Color WAITING = new Color(0xC9CED6);

    private DecisionChart() {}

    /** The first two queues span the plane. Each further slice has so many waiting at every other queue. */
    public static List<Chart> of(PollingSystem system, DecisionTable policy) {
        return (system.size() > 2 ? Stream.of(0, 1, 4) : Stream.of(0))
                .map(others -> slice(system, policy, others))
                .toList();
    }

    private static Chart slice(PollingSystem system, DecisionTable policy, int others) {
        String rest = Spelling.list(system.names().queues().stream().skip(2).toList());
        return new Chart(title(system, others, rest), 440, () -> {
            NumberAxis vertical = lengths(
                    system.size() > 1 ? "waiting at " + system.queue(1).name() : "",
                    system.size() > 1 ? policy.limit(1) : 0);
            var panels = new CombinedRangeXYPlot(vertical);
            panels.setGap(18);
            var colours = new LookupPaintScale(-1, system.size(), WAITING);
            var legend = new LegendItemCollection();
            legend.add(new LegendItem("wait", WAITING));
            for (int at = 0; at < system.size(); at++) {
                colours.add(at, Look.colour(at));
                legend.add(new LegendItem("serve or go to " + system.queue(at).name(), Look.colour(at)));
                XYPlot panel =
                        Chart.plot(lengths("waiting at " + system.queue(0).name(), policy.limit(0)), vertical);
                var renderer = new XYBlockRenderer();
                renderer.setPaintScale(colours);
                renderer.setBlockWidth(0.9);
                renderer.setBlockHeight(0.9);
                panel.setRenderer(renderer);
                panel.setDataset(
                        cells(policy, at, others, (int) panel.getDomainAxis().getUpperBound(), (int)
                                vertical.getUpperBound()));
                NumberAxis title = Chart.axis("server at " + system.queue(at).name());
                title.setTickLabelsVisible(false);
                title.setTickMarksVisible(false);
                title.setAxisLineVisible(false);
                panel.setDomainAxis(1, title);
                panel.setDomainGridlinesVisible(false);
                panel.setRangeGridlinesVisible(false);
                panel.setOutlineVisible(false);
                panels.add(panel);
            }
            panels.setFixedLegendItems(legend);
            return panels;
        });
    }

    private static DefaultXYZDataset cells(DecisionTable policy, int at, int others, int width, int height) {
        double[][] cells = new double[3][(width + 1) * (height + 1)];
        for (int cell = 0; cell < cells[0].length; cell++) {
            int first = cell % (width + 1);
            int second = cell / (width + 1);
            cells[0][cell] = first;
            cells[1][cell] = second;
            int[] shown = {first, second};
            cells[2][cell] = policy.action(at, queue -> queue < shown.length ? shown[queue] : others);
        }
        var data = new DefaultXYZDataset();
        data.addSeries(at, cells);
        return data;
    }

    private static NumberAxis lengths(String label, int limit) {
        NumberAxis axis = Chart.axis(label);
        axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
        axis.setRange(-0.5, Math.min(LONGEST, limit) + 0.5);
        return axis;
    }

    private static String title(PollingSystem system, int others, String rest) {
        String title = "What the server does under the optimal policy";
        if (system.size() <= 2) {
            return title;
        }
        return title + " while " + others + (others == 1 ? " waits at " : " wait at ") + rest;
    }
}
