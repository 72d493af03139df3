package org.pollinglab.applications.logs;

import static java.util.Comparator.comparingDouble;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pollinglab.applications.transients.History;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

/**
 * Writes a simulated history as a log that {@code fit} reads back. It has a row for each customer and for each switch-
 * over, under the headings of the {@link Role}s.
 */
public final class HistoryLog {
    private static final List<Role> COLUMNS = List.of(
            Role.QUEUE,
            Role.ARRIVAL_TIME,
            Role.START_TIME,
            Role.SERVICE_TIME,
            Role.SWITCHOVER_TIME,
            Role.DISCIPLINE,
            Role.SETUP_TIME);

    private record Line(double start, List<Object> cells) {}

    private HistoryLog() {}

    /** A row per customer and per switch-over, in order of their start. A set-up of a server that skips stands with its customer. */
    public static String text(PollingSystem system, History history) {
        boolean setsUp = !system.routing().isPeriodic()
                && system.routing().servers() == 1
                && system.queues().stream().allMatch(queue -> queue.switchover().mean() == 0);
        NavigableMap<Double, Double> byStart = new TreeMap<>();
        if (setsUp) {
            history.switchovers().forEach(move -> byStart.put(move.start(), move.length()));
        }
        Stream<Line> served = history.customers().stream().map(customer -> {
            Queue queue = system.queue(customer.queue());
            Map.Entry<Double, Double> setup = byStart.lowerEntry(customer.start());
            boolean follows = setup != null && setup.getKey() + setup.getValue() >= customer.start() * (1 - 1e-12);
            return new Line(
                    customer.start(),
                    List.of(
                            queue.name(),
                            customer.arrival(),
                            customer.start(),
                            customer.service(),
                            "",
                            queue.discipline(),
                            setup != null && follows ? setup.getValue() : ""));
        });
        Stream<Line> moves = history.switchovers().stream()
                .map(move -> new Line(
                        move.start(),
                        List.of(system.queue(move.from()).name(), "", move.start(), "", move.length(), "", "")));
        // Only a model with a patience needs the two further columns.
        boolean isImpatient = Feature.PATIENCE.isIn(system);
        Stream<Line> gaveUp = history.gaveUp().stream()
                .map(customer -> new Line(
                        customer.time(),
                        List.of(
                                system.queue(customer.queue()).name(),
                                customer.arrival(),
                                "",
                                "",
                                "",
                                "",
                                "",
                                "abandoned",
                                customer.time())));
        var text = new StringBuilder(Writing.csvLine(
                Stream.concat(COLUMNS.stream(), isImpatient ? Stream.of(Role.OUTCOME, Role.EXIT_TIME) : Stream.empty())
                        .toList()));
        Stream.of(setsUp ? Stream.<Line>empty() : moves, served, gaveUp)
                .flatMap(lines -> lines)
                .sorted(comparingDouble(Line::start))
                .forEach(line ->
                        text.append(Writing.csvLine(Stream.concat(line.cells().stream(), Stream.generate(() -> ""))
                                .limit(COLUMNS.size() + (isImpatient ? 2 : 0))
                                .toList())));
        return text.toString();
    }
}
