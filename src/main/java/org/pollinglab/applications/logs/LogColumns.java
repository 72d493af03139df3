package org.pollinglab.applications.logs;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.io.text.Columns;
import org.pollinglab.io.text.Table;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/**
 * A log's table, with a {@link Role} for each column that has one, and the rows that the user has chosen. The user's
 * choices come first. Each role that is left goes to the likeliest free heading, where the layouts of simmer and of
 * process mining give some headings another meaning. The manual describes this under "Columns" on its page about logs.
 */
final class LogColumns {
    private static final int MOST_MEGABYTES = 4000;

    /** A bare timestamp is an arrival, unless a log has a start time and no end: process mining puts the end there. */
    private static final List<String> TIMESTAMPS = List.of("timestamp", "time:timestamp", "event_time", "time");

    private static final Pattern BLANK = Pattern.compile("(?i)|na|n/a|nan|nat|null|none|false|-");

    /** Columns that tell servers apart. */
    private static final List<String> SERVERS =
            List.of("resource", "org:resource", "machine", "agent", "server", "node", "server_id");

    final Table table;

    private final List<String> headings;
    private final Map<Role, Integer> places = new EnumMap<>(Role.class);
    private final Set<Role> unfilled = EnumSet.noneOf(Role.class);
    private final Set<Role> chosen;
    private final NumberedNames sources = new NumberedNames();
    private final Map<String, List<String>> wanted = new LinkedHashMap<>();

    LogColumns(Path file, LogOptions options, Notes notes) {
        List<String> known = Stream.of(
                        Arrays.stream(Role.values()).flatMap(role -> role.headings().stream()),
                        TIMESTAMPS.stream(),
                        options.columns().stream()
                                .map(choice -> side(choice, 1, "{column} takes ROLE=HEADING"))
                                .filter(heading -> !heading.matches("\\d+")))
                .flatMap(names -> names)
                .distinct()
                .toList();
        Table found = Table.openUnmatched(
                file,
                MOST_MEGABYTES,
                Columns.withUnits(known, Map.of()),
                options.conventions().decimal(),
                notes.warning());
        this.headings = found.headings();
        for (String choice : options.columns()) {
            if (side(choice, 1, "").equalsIgnoreCase("none")) {
                unfilled.add(role(side(choice, 0, "")));
            } else {
                places.put(role(side(choice, 0, "")), placeOf(side(choice, 1, ""), found));
            }
        }
        this.chosen = Set.copyOf(places.keySet());
        boolean hasHeader =
                places.values().stream().noneMatch(place -> headings.get(place).matches("[-+.\\d].*"))
                        || options.columns().stream().anyMatch(choice -> !choice.matches(".*=\\s*(\\d+|none)"));
        boolean isSimmer = hasHeader
                && Stream.of("start_time", "end_time", "activity_time")
                        .allMatch(name -> find(name).isPresent())
                && Stream.of("name", "finished", "replication")
                        .anyMatch(name -> find(name).isPresent())
                && Role.ARRIVAL_TIME.headings().stream()
                        .noneMatch(name -> find(name).isPresent());
        if (hasHeader) {
            recognise(found, isSimmer);
        }
        Map<String, Integer> named = new LinkedHashMap<>();
        places.forEach((role, place) -> named.put(role.toString(), place));
        for (String condition : options.where()) {
            int place = placeOf(side(condition, 0, "{where} takes HEADING=VALUE"), found);
            named.put("where " + place, place);
            wanted.computeIfAbsent("where " + place, any -> new ArrayList<>()).add(side(condition, 1, ""));
        }
        Set<String> labels = new HashSet<>(wanted.keySet());
        Stream.of(Role.QUEUE, Role.DATE, Role.OUTCOME, Role.CUSTOMER, Role.REPLICATION)
                .forEach(role -> labels.add(role.toString()));
        this.table = found.withColumns(named, labels, hasHeader);
        requireRoles();
        if (isSimmer && has(Role.QUEUE) && heading(Role.QUEUE).equalsIgnoreCase("name")) {
            table.forEach(row -> sources.see(row.text(Role.QUEUE.toString())));
        }
        (has(Role.QUEUE) ? notes.detail() : notes.note())
                .accept(table.place() + ": "
                        + places.entrySet().stream()
                                .map(entry -> entry.getKey() + " is "
                                        + (hasHeader
                                                ? Spelling.quote(headings.get(entry.getValue()))
                                                : "column " + (entry.getValue() + 1))
                                        + (isCheck(entry.getKey()) ? " (as a check)" : ""))
                                .collect(joining(", "))
                        + unused(named.values(), hasHeader));
    }

    /** Whether the row has something in this role. */
    boolean has(Table.Row row, Role role) {
        String text = has(role) ? row.text(role.toString()) : "";
        return !text.isEmpty()
                && (Character.isDigit(text.charAt(0)) || !BLANK.matcher(text).matches());
    }

    /** An accented letter may be stored as one character or as two, and both spell the same name. */
    String queueOf(Table.Row row) {
        if (has(Role.QUEUE) && !row.has("queue")) {
            throw row.error("queue", "expected the name of a queue, but found nothing");
        }
        if (row.text("queue").indexOf('#') >= 0) {
            row.requireNoError("queue");
        }
        return has(Role.QUEUE)
                ? Normalizer.normalize(sources.sourceOf(row.text("queue")), Normalizer.Form.NFC)
                : QueueLog.ALL;
    }

    /** The role whose moments put the rows in order. */
    Role leading() {
        if (has(Role.EVENT)) {
            return Role.EVENT_TIME;
        }
        return has(Role.ARRIVAL_TIME) ? Role.ARRIVAL_TIME : Role.START_TIME;
    }

    boolean has(Role role) {
        return places.containsKey(role);
    }

    /** Whether the user named the column for this role. */
    boolean isChosen(Role role) {
        return chosen.contains(role);
    }

    /** Whether the row is the header again, as in a log that was put together from several files. */
    boolean repeatsHeader(Table.Row row) {
        String text = row.text(leading().toString());
        return !text.isEmpty() && Character.isLetter(text.charAt(0)) && text.equals(heading(leading()));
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
        return "pick one with {where="
                + SERVERS.stream()
                        .flatMap(name -> find(name).stream().mapToObj(headings::get))
                        .findFirst()
                        .map(Spelling::quote)
                        .orElse("HEADING")
                + "=VALUE}, or if they are runs of a simulation, give {column=replication=HEADING}";
    }

    /** Other columns give the same time, and are used first. */
    boolean isCheck(Role role) {
        return role == Role.END_TIME
                ? has(Role.SERVICE_TIME) && (has(Role.START_TIME) || has(Role.WAIT_TIME))
                : role == Role.WAIT_TIME && has(Role.ARRIVAL_TIME) && has(Role.START_TIME);
    }

    private void recognise(Table found, boolean isSimmer) {

        if (isSimmer) {
            assign(found, Role.ARRIVAL_TIME, List.of("start_time"));
            assign(found, Role.QUEUE, List.of("name"));
        }
        Arrays.stream(Role.values())
                .filter(role -> !role.isOfEvents())
                .forEach(role -> assign(found, role, role.headings()));
        // A column that the user names is never a mere check on one that was guessed.
        Map.of(Role.END_TIME, Role.SERVICE_TIME, Role.WAIT_TIME, Role.START_TIME)
                .forEach((check, used) -> {
                    if (chosen.contains(check) && isCheck(check) && !chosen.contains(used)) {
                        places.remove(used);
                    }
                });
        if (Stream.of(Role.START_TIME, Role.END_TIME, Role.SERVICE_TIME).noneMatch(this::has)) {
            assign(found, Role.EVENT, Role.EVENT.headings());
        }
        if (has(Role.EVENT)) {
            places.keySet().removeIf(role -> role.isTime() && role != Role.EVENT_TIME);
            assign(found, Role.EVENT_TIME, TIMESTAMPS);
            assign(found, Role.CUSTOMER, Role.CUSTOMER.headings());
        } else {
            assign(
                    found,
                    has(Role.START_TIME) && !has(Role.END_TIME) && !has(Role.SERVICE_TIME)
                            ? Role.END_TIME
                            : Role.ARRIVAL_TIME,
                    TIMESTAMPS);
        }
        // A guess must be borne out by a cell. A column "rep" of names holds agents.
        Map.of(Role.QUEUE, ".+", Role.DATE, ".*\\d.*", Role.REPLICATION, "\\d+(\\.0)?")
                .forEach((role, form) -> {
                    if (has(role)
                            && !chosen.contains(role)
                            && !hasCell(
                                    found,
                                    requireNonNull(places.get(role)),
                                    Pattern.compile(form).asMatchPredicate())) {
                        places.remove(role);
                    }
                });
    }

    private static boolean hasCell(Table found, int place, Predicate<String> fits) {
        var isFound = new AtomicBoolean();
        found.withColumns(Map.of("cell", place), Set.of(), true).scan(row -> {
            isFound.set(fits.test(row.text("cell")));
            return !isFound.get();
        });
        return isFound.get();
    }

    /** Gives the role to the likeliest free column with one of these headings. An empty column gives way to a filled one. */
    private void assign(Table found, Role role, List<String> names) {
        if (has(role) || unfilled.contains(role)) {
            return;
        }
        List<Integer> free = names.stream()
                .flatMap(name -> find(name).stream().boxed())
                .filter(place -> !places.containsValue(place))
                .distinct()
                .toList();
        if (free.size() == 1) {
            places.put(role, free.get(0));
        } else if (!free.isEmpty()) {
            places.put(
                    role,
                    free.stream()
                            .filter(place -> hasCell(
                                    found, place, BLANK.asMatchPredicate().negate()))
                            .findFirst()
                            .orElse(free.get(0)));
        }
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
        if (has(Role.EVENT)) {
            if (!has(Role.EVENT_TIME)) {
                throw table.error("the events have no times; " + listed()
                        + "; name the right one with {column=event_time=HEADING}");
            }
            return;
        }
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
                            .map(role -> "{column=" + role + "=HEADING}")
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
                        : "; there is no queue column, so all rows are one queue, unless you give {column=queue=HEADING}");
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
