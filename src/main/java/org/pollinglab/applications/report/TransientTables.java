package org.pollinglab.applications.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.applications.transients.Transient;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Units;
import org.pollinglab.render.Chart;
import org.pollinglab.render.Findings;
import org.pollinglab.render.LineChart;
import org.pollinglab.render.LineChart.Point;
import org.pollinglab.render.LineChart.Series;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Look;
import org.pollinglab.render.Tabular;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;

/** The course of a model from its start. */
public record TransientTables(String model, Transient course) implements Findings {
    /** More curves than this cannot be told apart. */
    private static final int MOST_CURVES = 24;

    private record Row(int time, int queue) {}

    /** How long the slowest backlog takes to clear, or else when most wait. */
    @Override
    public List<String> lead() {
        Optional<Integer> slowest = backlogs().stream()
                .max(Comparator.<Integer>comparingDouble(queue -> -course.shareCleared(queue))
                        .thenComparingDouble(queue -> course.timeToClear(queue).value()));
        if (slowest.isPresent()) {
            return List.of(clearing(slowest.get()));
        }
        Row peak = rows().stream()
                .max(Comparator.comparingDouble(row -> length(row).value()))
                .orElseThrow();
        return List.of("The longest mean queue is " + Tabular.interval(length(peak)) + ", at "
                + system().queue(peak.queue()) + " and time " + time(peak.time()) + ".");
    }

    @Override
    public List<Tabular> tables() {
        return backlogs().size() > 1 ? List.of(clearingTable(), lengthTable()) : List.of(lengthTable());
    }

    private Tabular clearingTable() {
        return Listing.of(backlogs(), system().units())
                .forPeople("queue", queue -> system().queue(queue).name())
                .forPeople(
                        "backlog", queue -> Digits.count(system().queue(queue).initial()))
                .forPeople(
                        "cleared by " + time(course.times().length - 1),
                        queue -> Tabular.percent(course.shareCleared(queue)))
                .time(
                        "",
                        "",
                        "mean time to clear",
                        queue -> course.shareCleared(queue) == 1 ? course.timeToClear(queue) : AnswerRow.NONE)
                .table(
                        model + ": the backlogs",
                        "A backlog is cleared when its queue is first empty. It has a mean time once every replication has cleared it.");
    }

    private Tabular lengthTable() {
        return Listing.of(IntStream.range(0, course.times().length).boxed().toList())
                .forPeople(scale().units().ofTime("time"), time -> Digits.brief(shown(time)))
                .each(
                        queues().toList(),
                        (columns, queue) -> columns.estimate(
                                "", "", system().queue(queue).name(), time -> course.queueLength(queue, time)))
                .table(
                        model + ": the mean number waiting",
                        "From " + Digits.count(course.replications()) + " replications; +/- is the 95% half-width.");
    }

    public Listing<?> listing() {
        return Listing.of(rows())
                .forPrograms("time", row -> course.times()[row.time()])
                .forPrograms("queue", row -> system().queue(row.queue()).name())
                .forPrograms("queue_length", "half_width", this::length);
    }

    public Chart chart() {
        List<Series> curves = queues().limit(MOST_CURVES)
                .map(queue -> new Series(
                        system().queue(queue).name(),
                        Look.numbered(queue),
                        LineChart.Style.JOINED_POINTS,
                        rows().stream()
                                .filter(row -> row.queue() == queue)
                                .map(row -> new Point(
                                        shown(row.time()),
                                        length(row).value(),
                                        length(row).halfWidth()))
                                .toList()))
                .toList();
        return new Chart(
                "The mean number waiting, with 95% intervals" + WaitCharts.omission(system(), MOST_CURVES),
                460,
                () -> LineChart.plot(Chart.axis(scale().units().ofTime("time")), Chart.axis("waiting"), curves));
    }

    private String clearing(int queue) {
        double share = course.shareCleared(queue);
        return "The backlog of " + Digits.count(system().queue(queue).initial()) + " at " + system().queue(queue)
                + (backlogs().size() > 1 ? ", the slowest of " + backlogs().size() + "," : "")
                + (share == 1
                        ? " is first cleared after " + Tabular.time(course.timeToClear(queue), system().units())
                                + " on average."
                        : " has been cleared by time " + time(course.times().length - 1) + " in "
                                + Tabular.percent(share) + " of the replications; a later time gives the mean.");
    }

    private List<Integer> backlogs() {
        return queues().filter(queue -> system().queue(queue).initial() > 0).toList();
    }

    private String time(int time) {
        return scale().units().withTime(Digits.brief(shown(time)));
    }

    /** One of the times, in the unit in which the last is easy to read. */
    private double shown(int time) {
        return course.times()[time] / scale().length();
    }

    private Units.Scale scale() {
        return system().units().scaleFor(course.times()[course.times().length - 1]);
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
