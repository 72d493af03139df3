package org.pollinglab.log;

import static java.util.Comparator.comparingDouble;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.History;

/** A simulated history as a log that reads back. */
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
        boolean setsUp = system.routing().skipsEmptyQueues()
                && system.queues().stream().allMatch(queue -> queue.switchover().mean() == 0);
        NavigableMap<Double, Double> byStart = new TreeMap<>();
        history.switchovers().stream().filter(any -> setsUp).forEach(move -> byStart.put(move.start(), move.length()));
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
                .filter(any -> !setsUp)
                .map(move -> new Line(
                        move.start(),
                        List.of(system.queue(move.from()).name(), "", move.start(), "", move.length(), "", "")));
        var text = new StringBuilder(Writing.csvLine(COLUMNS));
        Stream.concat(moves, served)
                .sorted(comparingDouble(Line::start))
                .forEach(line -> text.append(Writing.csvLine(line.cells())));
        return text.toString();
    }
}
