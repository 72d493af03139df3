package org.pollinglab.applications.optimal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions;
import org.pollinglab.io.text.Columns;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Writing;
import org.pollinglab.policy.Names;
import org.pollinglab.policy.Policy;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/** A decision table as CSV. A row has the server's queue, the number waiting at each queue or a range such as 3..7, and the action. */
public final class DecisionFile {
    private static final String AT = "server_at";
    private static final String ACTION = "action";
    private static final String WAITING = "waiting at ";
    private static final String GO = "go to ";
    private static final int MOST_MEGABYTES = 100;
    private static final Pattern RANGE = Pattern.compile("(\\d{1,7})(?:\\.\\.(\\d{1,7}))?");

    private DecisionFile() {}

    /** Equal actions at successive lengths of the last queue share a row. */
    public static String text(DecisionTable table, List<String> queues) {
        var text = new StringBuilder(
                Writing.csvLine(Stream.of(Stream.of(AT), queues.stream().map(WAITING::concat), Stream.of(ACTION))
                        .flatMap(cells -> cells)
                        .toList()));
        Lattice lattice = table.lattice;
        int last = queues.size() - 1;
        for (int at = 0; at < queues.size(); at++) {
            for (int first = 0, end = 1; first < lattice.size; end++) {
                int action = table.actions[at][first];
                if (end == lattice.size || lattice.waiting(end, last) == 0 || table.actions[at][end] != action) {
                    List<Object> cells = new ArrayList<>(List.of(queues.get(at)));
                    for (int queue = 0; queue < queues.size(); queue++) {
                        cells.add(lattice.waiting(first, queue)
                                + (queue == last && end > first + 1 ? ".." + lattice.waiting(end - 1, last) : ""));
                    }
                    cells.add(spell(action, at, queues));
                    text.append(Writing.csvLine(cells));
                    first = end;
                }
            }
        }
        return text.toString();
    }

    /** The policy in a file, which is read at its first decision. */
    public static Supplier<Policy> lazily(Path file, Names names) {
        Map<Path, DecisionTable> read = new ConcurrentHashMap<>();
        Policy policy =
                server -> read.computeIfAbsent(file, any -> read(file, names)).decide(server);
        return () -> read.containsKey(file) ? Objects.requireNonNull(read.get(file)) : policy;
    }

    /** The table must have one action for every state up to its largest numbers. */
    public static DecisionTable read(Path file, Names names) {
        List<String> queues = names.queues();
        Table rows = Table.open(
                file, MOST_MEGABYTES, Columns.of(List.of(AT, ACTION), Map.of()), Conventions.Decimal.POINT, note -> {});
        Stream.concat(Stream.of(AT, ACTION), queues.stream().map(WAITING::concat))
                .forEach(rows::require);
        int[] limits = new int[queues.size()];
        rows.forEach(row -> Arrays.setAll(limits, queue -> Math.max(limits[queue], range(row, queues.get(queue))[1])));
        if (queues.size() > Lattice.MOST_QUEUES || Search.states(limits) > Optimum.MOST_STATES) {
            throw rows.error("a table holds at most four queues and " + Digits.count(Optimum.MOST_STATES) + " states");
        }
        var table = new DecisionTable(limits);
        var given = new BitSet();
        rows.forEach(row -> {
            int at = row.parse(AT, names::position);
            int action = row.parse(ACTION, text -> action(text, at, names));
            if (action == at && range(row, queues.get(at))[0] == 0) {
                throw row.error(ACTION, "nobody waits there to be served");
            }
            points(row, queues, table.lattice).forEach(point -> {
                if (given.get(at * table.lattice.size + point)) {
                    throw row.error(ACTION, "a row above has an action for some of these numbers already");
                }
                given.set(at * table.lattice.size + point);
                table.actions[at][point] = (byte) action;
            });
        });
        int missing = given.nextClearBit(0);
        if (missing < limits.length * table.lattice.size) {
            throw rows.error("there is no action for the server at "
                    + Spelling.quote(queues.get(missing / table.lattice.size)) + " while "
                    + IntStream.range(0, limits.length)
                            .mapToObj(queue -> table.lattice.waiting(missing % table.lattice.size, queue))
                            .toList()
                    + " wait");
        }
        return table;
    }

    private static String spell(int action, int at, List<String> queues) {
        if (action == DecisionTable.WAIT) {
            return "wait";
        }
        return action == at ? "serve" : GO + queues.get(action);
    }

    private static int action(String action, int at, Names names) {
        if (action.equals("wait")) {
            return DecisionTable.WAIT;
        }
        if (action.equals("serve")) {
            return at;
        }
        if (!action.startsWith(GO) || names.position(action.substring(GO.length())) == at) {
            throw new BadInputException(
                    "expected serve, wait, or go to and another queue, but found " + Spelling.quote(action));
        }
        return names.position(action.substring(GO.length()));
    }

    /** The points of the lattice that a row's numbers and ranges cover. */
    private static IntStream points(Table.Row row, List<String> queues, Lattice lattice) {
        IntStream points = IntStream.of(0);
        for (int queue = 0; queue < queues.size(); queue++) {
            int[] range = range(row, queues.get(queue));
            int stride = lattice.strides[queue];
            points = points.flatMap(
                    point -> IntStream.rangeClosed(range[0], range[1]).map(length -> point + length * stride));
        }
        return points;
    }

    private static int[] range(Table.Row row, String queue) {
        Matcher ends = RANGE.matcher(row.text(WAITING + queue));
        if (!ends.matches()) {
            throw row.error(WAITING + queue, "expected a number or a range such as 3..7");
        }
        return new int[] {Integer.parseInt(ends.group(1)), Integer.parseInt(ends.group(ends.group(2) == null ? 1 : 2))};
    }
}
