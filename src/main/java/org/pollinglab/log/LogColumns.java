package org.pollinglab.log;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.io.text.Columns;
import org.pollinglab.io.text.Table;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/** A log's table with a role for each column that has one, and the rows that the user has chosen. */
final class LogColumns {
    private static final int MOST_MEGABYTES = 4000;

    /** A bare timestamp is an arrival, unless a log has a start time and no end: process mining puts the end there. */
    private static final List<String> TIMESTAMPS = List.of("timestamp", "time:timestamp", "time");

    /** Columns that tell servers apart. */
    private static final List<String> SERVERS =
            List.of("resource", "org:resource", "machine", "agent", "server", "node", "server_id", "replication");

    final Table table;

    /** In simmer's records a customer's name is its class and a number. */
    final boolean namesAreNumbered;

    private final List<String> headings;
    private final Map<Role, Integer> places = new EnumMap<>(Role.class);
    private final Map<String, List<String>> wanted = new LinkedHashMap<>();

    LogColumns(Path file, LogOptions options, Notes notes) {
        List<String> known = Stream.of(
                        Arrays.stream(Role.values()).flatMap(role -> role.headings().stream()),
                        TIMESTAMPS.stream(),
                        options.columns().stream()
                                .map(choice -> side(choice, 1, "--column takes ROLE=HEADING"))
                                .filter(heading -> !heading.matches("\\d+")))
                .flatMap(names -> names)
                .distinct()
                .toList();
        Table found = Table.openAnyhow(
                file,
                MOST_MEGABYTES,
                Columns.withUnits(known, Map.of()),
                options.conventions().decimal(),
                notes.warning());
        this.headings = found.headings();
        options.columns().forEach(choice -> places.put(role(side(choice, 0, "")), placeOf(side(choice, 1, ""), found)));
        boolean hasHeader =
                places.values().stream().noneMatch(place -> headings.get(place).matches("[-+.\\d].*"))
                        || options.columns().stream().anyMatch(choice -> !choice.matches(".*=\\s*\\d+"));
        this.namesAreNumbered = hasHeader
                && find("activity_time").isPresent()
                && find("finished").isPresent()
                && !places.containsKey(Role.QUEUE);
        if (hasHeader) {
            recognise();
        }
        Map<String, Integer> named = new LinkedHashMap<>();
        places.forEach((role, place) -> named.put(role.toString(), place));
        for (String condition : options.where()) {
            int place = placeOf(side(condition, 0, "--where takes HEADING=VALUE"), found);
            named.put("where " + place, place);
            wanted.computeIfAbsent("where " + place, any -> new ArrayList<>()).add(side(condition, 1, ""));
        }
        this.table = found.withColumns(named, hasHeader);
        requireRoles();
        notes.note()
                .accept(table.place() + ": "
                        + places.entrySet().stream()
                                .map(entry -> entry.getKey() + " is "
                                        + (hasHeader
                                                ? Spelling.quote(headings.get(entry.getValue()))
                                                : "column " + (entry.getValue() + 1)))
                                .collect(joining(", "))
                        + unused(named.values(), hasHeader));
    }

    boolean has(Role role) {
        return places.containsKey(role);
    }

    String heading(Role role) {
        return headings.get(requireNonNull(places.get(role)));
    }

    /** Values for one heading are alternatives, and all headings must match. */
    boolean admits(Table.Row row) {
        for (Map.Entry<String, List<String>> condition : wanted.entrySet()) {
            if (condition.getValue().stream().noneMatch(row.text(condition.getKey())::equalsIgnoreCase)) {
                return false;
            }
        }
        return true;
    }

    /** How to pick one server's rows. */
    String adviceOnServers() {
        return "pick one with --where "
                + SERVERS.stream()
                        .flatMap(name -> find(name).stream().mapToObj(headings::get))
                        .findFirst()
                        .map(Spelling::quote)
                        .orElse("HEADING")
                + "=VALUE";
    }

    private void recognise() {
        if (find("activity_time").isPresent() && find("finished").isPresent()) {
            assign(Role.ARRIVAL_TIME, List.of("start_time"));
            assign(Role.QUEUE, List.of("name"));
        }
        Arrays.stream(Role.values()).forEach(role -> assign(role, role.headings()));
        assign(
                has(Role.START_TIME) && !has(Role.END_TIME) && !has(Role.SERVICE_TIME)
                        ? Role.END_TIME
                        : Role.ARRIVAL_TIME,
                TIMESTAMPS);
    }

    private void assign(Role role, List<String> names) {
        names.stream()
                .flatMapToInt(name -> find(name).stream())
                .filter(place -> !places.containsValue(place))
                .findFirst()
                .ifPresent(place -> places.putIfAbsent(role, place));
    }

    private OptionalInt find(String name) {
        Columns one = Columns.withUnits(List.of(name), Map.of());
        return IntStream.range(0, headings.size())
                .filter(place -> one.meantBy(headings.get(place)).isPresent())
                .findFirst();
    }

    private int placeOf(String heading, Table found) {
        OptionalInt named = headings.contains(heading) && !heading.matches("\\d+")
                ? OptionalInt.of(headings.indexOf(heading))
                : find(heading);
        if (heading.matches("[1-9]\\d{0,4}") && Integer.parseInt(heading) <= headings.size()) {
            return Integer.parseInt(heading) - 1;
        }
        return named.orElseThrow(() -> found.error("there is no column " + Spelling.quote(heading) + "; " + listed()));
    }

    private void requireRoles() {
        List<Role> missing = new ArrayList<>();
        if (!has(Role.ARRIVAL_TIME) && !(has(Role.START_TIME) && has(Role.WAIT_TIME))) {
            missing.add(Role.ARRIVAL_TIME);
        }
        if (!has(Role.SERVICE_TIME) && !(has(Role.END_TIME) && (has(Role.START_TIME) || has(Role.WAIT_TIME)))) {
            missing.add(Role.SERVICE_TIME);
        }
        if (!missing.isEmpty()) {
            throw table.error("the log has no "
                    + missing.stream()
                            .map(role -> role == Role.ARRIVAL_TIME
                                    ? "arrival times"
                                    : "service times, nor a start and an end")
                            .collect(joining(" and no "))
                    + "; " + listed() + "; name the right ones with "
                    + Stream.concat(missing.stream(), has(Role.QUEUE) ? Stream.empty() : Stream.of(Role.QUEUE))
                            .map(role -> "--column " + role + "=HEADING")
                            .collect(joining(" "))
                    + ", or by number if there is no header");
        }
    }

    private String unused(Collection<Integer> used, boolean hasHeader) {
        List<String> others = IntStream.range(0, headings.size())
                .filter(place -> !used.contains(place) && !headings.get(place).isEmpty())
                .mapToObj(place -> hasHeader ? Spelling.quote(headings.get(place)) : "column " + (place + 1))
                .toList();
        return (others.isEmpty() ? "" : "; ignored " + Spelling.list(others))
                + (has(Role.QUEUE)
                        ? ""
                        : "; there is no queue column, so all rows are one queue, unless you give --column queue=HEADING");
    }

    private String listed() {
        return "its headings are "
                + headings.stream().limit(60).map(Spelling::quote).collect(joining(", "));
    }

    private static Role role(String name) {
        return Arrays.stream(Role.values())
                .filter(role -> role.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> Spelling.unknown(
                        "role",
                        name,
                        Arrays.stream(Role.values()).map(Role::toString).toList()));
    }

    private static String side(String pair, int side, String usage) {
        if (!pair.contains("=")) {
            throw new BadInputException(usage + ", but found " + Spelling.quote(pair));
        }
        return pair.split("=", 2)[side].strip();
    }
}
