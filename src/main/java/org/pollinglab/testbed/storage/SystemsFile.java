package org.pollinglab.testbed.storage;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.closedform.Interpolation;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.ModelTable;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Field;
import org.pollinglab.model.Fields;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Stop;
import org.pollinglab.support.Digits;
import org.pollinglab.testbed.plan.Case;

/** The parameters of every case as CSV, a row per queue, for approximations written in other languages. */
public final class SystemsFile {
    private static final List<String> NAMED = Stream.of(
                    List.of("case", "queue"),
                    ModelTable.COLUMNS,
                    List.of(
                            "arrival_distribution",
                            "arrival_density_at_zero",
                            "route",
                            "service_distribution",
                            "switchover_distribution",
                            "switchover_means",
                            "empty_queues",
                            "setup_mean",
                            "setup_scv",
                            "batch",
                            "buffer",
                            "offset",
                            "min_visit",
                            "max_visit",
                            "order",
                            "parameters",
                            "other_rules",
                            "cycle",
                            "k0",
                            "k1",
                            "k2",
                            "servers"))
            .flatMap(List::stream)
            .toList();

    /** Every other plain number of a queue gets a column after those. */
    private static final List<Field<Queue>> FURTHER = Fields.OF_QUEUE.stream()
            .filter(field -> !NAMED.contains(field.key()))
            .toList();

    public static final List<String> COLUMNS = Stream.of(
                    NAMED.stream(), FURTHER.stream().map(Field::key), Stream.of(Fields.SKEWNESS, Fields.CORRELATION))
            .flatMap(keys -> keys)
            .toList();

    private SystemsFile() {}

    public static Stream<String> lines(List<Case> cases) {
        return Stream.concat(Stream.of(Writing.csvLine(COLUMNS)), cases.stream().map(SystemsFile::rows));
    }

    private static String rows(Case each) {
        var text = new StringBuilder();
        PollingSystem system = each.system();
        String route = route(system);
        List<List<Double>> constants = constants(system);
        // A rule that has no column of its own is at least named, so that a program can decline the system.
        String otherRules = String.join(" ", Case.IN_COLUMNS.lacking(system));
        for (int position = 0; position < system.size(); position++) {
            Queue queue = system.queue(position);
            List<Object> row = new ArrayList<>(List.of(each.number(), position + 1));
            row.addAll(ModelTable.row(queue.switchover(firstSwitchover(system, position))));
            row.addAll(List.of(queue.arrivals().family(), queue.arrivals().normalisedDensityAtZero(), route));
            row.addAll(List.of(
                    queue.service().family(),
                    firstSwitchover(system, position).family(),
                    switchoverMeans(system, position)));
            row.addAll(List.of(
                    system.routing().skipsEmptyQueues() ? "skip" : "visit",
                    queue.setup().mean(),
                    queue.setup().scv(),
                    queue.batchSizes().stream().map(String::valueOf).collect(joining(" ")),
                    queue.hasBuffer() ? queue.buffer() : "",
                    queue.offset(),
                    queue.minVisit(),
                    Double.isFinite(queue.maxVisit()) ? queue.maxVisit() : "",
                    queue.order().toString(),
                    Digits.assignments(system.routing().parameters()),
                    otherRules,
                    system.routing().hasCycle() ? system.routing().cycle() : ""));
            row.addAll(constants.get(position));
            row.add(system.routing().servers());
            FURTHER.forEach(field -> row.add(field.written(queue)));
            // These are rounded for the same reason as the constants.
            row.add(Digits.rounded(queue.arrivals().skewness(), 12));
            row.add(Digits.rounded(queue.arrivals().correlation(), 12));
            text.append(Writing.csvLine(row));
        }
        return text.toString();
    }

    /** Only a plain table is plain numbers, and only a cycle is empty, so that no other route passes for one of those. */
    private static String route(PollingSystem system) {
        if (!system.routing().followsTable()) {
            return system.routing().rule().toString();
        }
        return system.routing().stops().stream()
                .map(stop -> new Stop(
                                stop.kind(),
                                stop.queues().stream()
                                        .map(name -> String.valueOf(system.positionOf(name) + 1))
                                        .toList())
                        .toString())
                .collect(joining(" "));
    }

    private static Distribution firstSwitchover(PollingSystem system, int position) {
        return system.legs().stream()
                .filter(leg -> leg.queue() == position)
                .findFirst()
                .orElseThrow()
                .switchover();
    }

    /** With a changeover matrix, a queue that is visited twice may be left in two different times. */
    private static String switchoverMeans(PollingSystem system, int position) {
        return system.legs().stream()
                .filter(leg -> leg.queue() == position)
                .map(leg -> Digits.full(leg.switchover().mean()))
                .collect(joining(" "));
    }

    /** K0, K1 and K2 of the paper's formula, rounded so that shards from different processors merge to the same bytes. */
    private static List<List<Double>> constants(PollingSystem system) {
        try {
            return Interpolation.constants(system).stream()
                    .map(form -> Stream.of(form.k0(), form.k1(), form.k2())
                            .map(constant -> Digits.rounded(constant, 12))
                            .toList())
                    .toList();
        } catch (NotApplicableException uncovered) {
            return Collections.nCopies(system.size(), Collections.nCopies(3, Double.NaN));
        }
    }
}
