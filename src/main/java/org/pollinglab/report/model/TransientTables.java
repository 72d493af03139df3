package org.pollinglab.report.model;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.report.render.Chart;
import org.pollinglab.report.render.Findings;
import org.pollinglab.report.render.LineChart;
import org.pollinglab.report.render.LineChart.Point;
import org.pollinglab.report.render.LineChart.Series;
import org.pollinglab.report.render.Listing;
import org.pollinglab.report.render.Look;
import org.pollinglab.report.render.Tabular;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Transient;
import org.pollinglab.support.Digits;

/** The course of a model from its start. */
public record TransientTables(String model, Transient course) implements Findings {
    private record Row(int time, int queue) {}

    /** How long each backlog takes to clear, or else when most wait. */
    @Override
    public List<String> lead() {
        List<String> clearing = queues().filter(queue -> system().queue(queue).initial() > 0)
                .limit(WaitCharts.shown(system()))
                .map(this::clearing)
                .toList();
        Row peak = rows().stream()
                .max(Comparator.comparingDouble(row -> length(row).value()))
                .orElseThrow();
        return !clearing.isEmpty()
                ? clearing
                : List.of("The longest mean queue is " + Tabular.interval(length(peak)) + ", at "
                        + system().queue(peak.queue()) + " and time " + time(peak.time()) + ".");
    }

    @Override
    public List<Tabular> tables() {
        return List.of(
                Listing.of(IntStream.range(0, course.times().length).boxed().toList())
                        .column("", system().units().ofTime("time"), time -> Digits.brief(course.times()[time]))
                        .each(
                                queues().toList(),
                                (columns, queue) -> columns.estimate(
                                        "", "", system().queue(queue).name(), time -> course.queueLength(queue, time)))
                        .table(
                                model + ": the mean number waiting",
                                "From " + Digits.count(course.replications())
                                        + " replications; +/- is the 95% half-width. The precision is a share of the longest of these means, or of 1."));
    }

    public Listing<?> listing() {
        return Listing.of(rows())
                .number("time", "", row -> course.times()[row.time()])
                .column("queue", "", row -> system().queue(row.queue()).name())
                .estimate("queue_length", "half_width", "", this::length);
    }

    public Chart chart() {
        List<Series> curves = queues().limit(WaitCharts.shown(system()))
                .map(queue -> new Series(
                        system().queue(queue).name(),
                        Look.numbered(queue),
                        LineChart.Style.JOINED_POINTS,
                        rows().stream()
                                .filter(row -> row.queue() == queue)
                                .map(row -> new Point(
                                        course.times()[row.time()],
                                        length(row).value(),
                                        length(row).halfWidth()))
                                .toList()))
                .toList();
        return new Chart(
                "The mean number waiting, with 95% intervals" + WaitCharts.omission(system()),
                460,
                () -> LineChart.plot(Chart.axis(system().units().ofTime("time")), Chart.axis("waiting"), curves));
    }

    private String clearing(int queue) {
        double share = course.shareCleared(queue);
        return "The backlog of " + Digits.count(system().queue(queue).initial()) + " at " + system().queue(queue)
                + (share == 1
                        ? " is first cleared after " + Tabular.time(course.timeToClear(queue), system().units())
                                + " on average."
                        : " has been cleared by time " + time(course.times().length - 1) + " in "
                                + Tabular.percent(share) + " of the replications; a later time gives the mean.");
    }

    private String time(int time) {
        return system().units().withTime(Digits.brief(course.times()[time]));
    }

    private Estimate length(Row row) {
        return course.queueLength(row.queue(), row.time());
    }

    private List<Row> rows() {
        return IntStream.range(0, course.times().length)
                .boxed()
                .flatMap(time -> queues().map(queue -> new Row(time, queue)))
                .toList();
    }

    private Stream<Integer> queues() {
        return IntStream.range(0, system().size()).boxed();
    }

    private PollingSystem system() {
        return course.system();
    }
}
