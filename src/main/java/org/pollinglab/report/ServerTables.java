package org.pollinglab.report;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.report.Tabular.Cell;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Occupancy;
import org.pollinglab.support.Digits;

/** How the server spends its time, and how long the queues get. */
record ServerTables(PollingSystem system, Occupancy occupancy) {
    private static final List<Double> PERCENTS = List.of(50.0, 95.0, 99.0);

    static final List<String> COLUMNS = Stream.concat(
                    Stream.of("serving", "switching", "idle", "visit_time", "time_between_visits"),
                    PERCENTS.stream().map(percent -> "queue_length_p" + Digits.full(percent)))
            .flatMap(column -> Stream.of(column, column + "_half_width"))
            .toList();

    Tabular table() {
        return new Tabular(
                (Feature.SERVERS.isIn(system) ? "Each server" : "The server") + ": serving "
                        + share(occupancy.serving()) + ", switching " + share(occupancy.switching()) + ", idle "
                        + share(occupancy.idle()),
                Stream.concat(
                                Stream.of(
                                        "queue",
                                        system.units().ofTime("visit time"),
                                        system.units().ofTime("between visits")),
                                PERCENTS.stream().map(percent -> "length p" + Digits.full(percent)))
                        .toList(),
                IntStream.range(0, system.size())
                        .mapToObj(queue -> Stream.concat(
                                        Stream.of(
                                                system.queue(queue).name(),
                                                Tabular.interval(occupancy.visitTime(queue)),
                                                Tabular.interval(occupancy.timeBetweenVisits(queue))),
                                        PERCENTS.stream().map(percent -> count(occupancy.queueLength(queue, percent))))
                                .map(Cell::of)
                                .toList())
                        .toList(),
                "A length is the number waiting, over time. On a plain route the time between visits is the cycle time.");
    }

    List<Object> values(int queue) {
        return Stream.concat(
                        Stream.of(
                                occupancy.serving(),
                                occupancy.switching(),
                                occupancy.idle(),
                                occupancy.visitTime(queue),
                                occupancy.timeBetweenVisits(queue)),
                        PERCENTS.stream().map(percent -> occupancy.queueLength(queue, percent)))
                .<Object>flatMap(figure -> Stream.of(figure.value(), figure.halfWidth()))
                .toList();
    }

    private static String share(Estimate share) {
        return Digits.fixed(100 * share.value(), 1) + "%"
                + (share.halfWidth() >= 5e-4 ? " +/- " + Digits.fixed(100 * share.halfWidth(), 1) : "");
    }

    private static String count(Estimate length) {
        return Digits.full(length.value()) + (length.halfWidth() > 0 ? " +/- " + Digits.full(length.halfWidth()) : "");
    }
}
