package org.pollinglab.log;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pollinglab.io.text.Table;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/** A log with a row per customer, boiled down as it is read. */
public final class CustomerLog {
    private static final long MOST_CUSTOMERS = 50_000_000;
    private static final int MOVES_KEPT = 30_000;

    /** The arrival, service and wait, and two copies of the arrival while they are sorted. */
    private static final int BYTES_PER_CUSTOMER = 40;

    private static final Pattern NEVER_SERVED = Pattern.compile(
            "(?i)reneg.*|baulk.*|balk.*|reject.*|abandon.*|hang.*|hung.*|left.*|lwbs|phantom|lost|missed|cancel.*|no.?show|dropped|not .*|unanswered|interrupted.*");
    private static final Pattern NO = Pattern.compile("(?i)n|no|false|0");
    private static final Pattern BLANK = Pattern.compile("(?i)|na|n/a|nan|null|none|false|-");

    private record Move(double start, long row, String from) {}

    private static final Comparator<Move> IN_TIME = comparingDouble(Move::start).thenComparingLong(Move::row);

    private final LogColumns columns;
    private final LogTimes times;
    private final boolean hasWaits;
    private final Map<String, QueueLog> queues = new TreeMap<>();
    private final PriorityQueue<Move> earliestMoves = new PriorityQueue<>(IN_TIME.reversed());
    private long customers;
    private long rows;
    private long unchosen;
    private long backwards;
    private String firstBackwards = "";

    private CustomerLog(LogColumns columns, LogTimes times) {
        this.columns = columns;
        this.times = times;
        this.hasWaits =
                Stream.of(Role.START_TIME, Role.WAIT_TIME, Role.END_TIME).anyMatch(columns::has);
    }

    /** The notes say what was read, assumed and left out. */
    public static CustomerLog read(Path file, LogOptions options, Notes notes) {
        var columns = new LogColumns(file, options, notes);
        var log = new CustomerLog(columns, new LogTimes(columns, options, notes));
        columns.table.requireMemory(
                log.hasWaits ? BYTES_PER_CUSTOMER : BYTES_PER_CUSTOMER - Double.BYTES,
                row -> columns.admits(row) && log.isCustomer(row));
        columns.table.forEach(log::add);
        if (log.customers == 0) {
            throw columns.table.error(
                    log.unchosen > 0
                            ? "no row has " + String.join(" and ", options.where())
                            : "no customers follow the header");
        }
        log.times.explain(options, notes);
        log.leaveOutZeros();
        log.report(notes);
        return log;
    }

    /** In order of name. */
    public List<QueueLog> queues() {
        return List.copyOf(queues.values());
    }

    public Optional<Week> week() {
        return times.week();
    }

    /** The queues that the server left, in order, as far as the earliest switch-overs with a start time show. */
    public List<String> visits() {
        return earliestMoves.stream().sorted(IN_TIME).map(Move::from).toList();
    }

    public String adviceOnServers() {
        return columns.adviceOnServers();
    }

    public boolean hasAbandonment() {
        return queues.values().stream().anyMatch(queue -> queue.neverServed > 0);
    }

    private void add(Table.Row row) {
        if (!columns.admits(row)) {
            unchosen++;
            return;
        }
        QueueLog queue = queueOf(row);
        if (isCustomer(row)) {
            addCustomer(row, queue);
        } else if (has(row, Role.START_TIME) && has(row, Role.SWITCHOVER_TIME)) {
            var move = new Move(times.moment(row, Role.START_TIME, Double.NaN), rows++, queue.name);
            if (earliestMoves.size() < MOVES_KEPT || IN_TIME.compare(move, earliestMoves.element()) < 0) {
                earliestMoves.add(move);
            }
            if (earliestMoves.size() > MOVES_KEPT) {
                earliestMoves.remove();
            }
        }
        if (has(row, Role.SWITCHOVER_TIME)) {
            queue.switchovers.add(times.length(row, Role.SWITCHOVER_TIME));
        }
        // A set-up of zero is no change of queue.
        if (has(row, Role.SETUP_TIME) && times.length(row, Role.SETUP_TIME) > 0) {
            queue.setups.add(times.length(row, Role.SETUP_TIME));
        }
        String rule = row.text("discipline");
        if (!rule.isEmpty() && !rule.equals(queue.discipline)) {
            Discipline given = row.parse("discipline", Discipline::parse);
            if (!queue.discipline().orElse(given).equals(given)) {
                throw row.error("discipline", "the rows above give this queue the discipline " + queue.discipline);
            }
            queue.discipline = rule;
        }
    }

    private void addCustomer(Table.Row row, QueueLog queue) {
        if (++customers > MOST_CUSTOMERS) {
            throw row.error("queue", "more than the limit of " + Digits.count(MOST_CUSTOMERS) + " customers");
        }
        boolean hasStart = has(row, Role.START_TIME) || has(row, Role.WAIT_TIME);
        if (wasTurnedAway(row) || !(has(row, Role.SERVICE_TIME) || (hasStart && has(row, Role.END_TIME)))) {
            queue.neverServed++;
            return;
        }
        double wait = has(row, Role.WAIT_TIME) ? times.length(row, Role.WAIT_TIME) : Double.NaN;
        // Call logs leave the time of joining the queue blank or zero for those who did not wait.
        boolean fromStart = has(row, Role.START_TIME) && (!columns.has(Role.ARRIVAL_TIME) || wait == 0);
        double arrival = fromStart
                ? times.moment(row, Role.START_TIME, Double.NaN) - wait
                : times.moment(row, Role.ARRIVAL_TIME, Double.NaN);
        double start =
                has(row, Role.START_TIME) && !fromStart ? times.moment(row, Role.START_TIME, arrival) : arrival + wait;
        double end = has(row, Role.END_TIME)
                ? times.moment(row, Role.END_TIME, Double.isNaN(start) ? arrival : start)
                : Double.NaN;
        double service = Double.isNaN(end - start) ? times.length(row, Role.SERVICE_TIME) : end - start;
        start = Double.isNaN(start) ? end - service : start;
        double rounding = 1e-9 * (Math.abs(arrival) + service);
        if (Double.isNaN(arrival) || start < arrival - rounding || service < 0) {
            firstBackwards = backwards++ == 0 ? row.place() : firstBackwards;
            return;
        }
        queue.arrivals.add(arrival);
        queue.services.add(service);
        if (hasWaits) {
            queue.waits.add(Math.max(0, start - arrival));
        }
    }

    private boolean wasTurnedAway(Table.Row row) {
        String outcome = row.text("outcome");
        if (outcome.isEmpty()) {
            return false;
        }
        String heading = columns.heading(Role.OUTCOME).toLowerCase(Locale.ROOT);
        return heading.startsWith("abandon")
                ? !NO.matcher(outcome).matches()
                : NEVER_SERVED.matcher(outcome).matches()
                        || (heading.matches("(finished|answered).*")
                                && NO.matcher(outcome).matches());
    }

    /** A service of zero is a customer who left, unless the clock is so coarse that short services round to it. */
    private void leaveOutZeros() {
        for (QueueLog queue : queues.values()) {
            DoubleSummaryStatistics positive =
                    queue.services.stream().filter(time -> time > 0).summaryStatistics();
            double step = positive.getMin();
            boolean isCoarse = positive.getMax() > 2 * step
                    && step > positive.getAverage() / 10
                    && queue.services.stream().allMatch(time -> Math.abs(time / step - Math.rint(time / step)) < 1e-6);
            queue.neverServed += queue.retain(row -> isCoarse || queue.services.get(row) > 0);
        }
    }

    private void report(Notes notes) {
        if (unchosen > 0) {
            notes.note().accept("--where leaves out " + Digits.count(unchosen) + " rows");
        }
        if (backwards > 0) {
            notes.warning()
                    .accept("left out " + Digits.count(backwards)
                            + " rows whose times are missing or run backwards; the first is " + firstBackwards);
        }
        if (hasAbandonment()) {
            List<QueueLog> leaving = queues.values().stream()
                    .filter(queue -> queue.neverServed > 0)
                    .toList();
            notes.warning()
                    .accept(Digits.count(leaving.stream()
                                    .mapToLong(queue -> queue.neverServed)
                                    .sum()) + " of " + Digits.count(customers)
                            + " customers were never served, and are left out, since in the model nobody gives up: "
                            + Spelling.list(leaving.stream()
                                    .map(queue -> Digits.count(queue.neverServed) + " at " + Spelling.quote(queue.name))
                                    .toList()));
        }
        queues.keySet().stream()
                .collect(groupingBy(name -> name.toLowerCase(Locale.ROOT), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(alike -> alike.size() > 1)
                .forEach(alike -> notes.warning()
                        .accept(Spelling.list(alike) + " differ only in case, but are fitted as separate queues"));
    }

    /** An accented letter may be stored as one character or as two, and both spell the same name. */
    private QueueLog queueOf(Table.Row row) {
        if (columns.has(Role.QUEUE) && !row.has("queue")) {
            throw row.error("queue", "expected the name of a queue, but found nothing");
        }
        String name = !columns.has(Role.QUEUE)
                ? "all"
                : columns.namesAreNumbered ? row.text("queue").replaceFirst("(?<=\\D)\\d+$", "") : row.text("queue");
        QueueLog queue = queues.computeIfAbsent(Normalizer.normalize(name, Normalizer.Form.NFC), QueueLog::new);
        if (queues.size() > PollingSystem.MOST_QUEUES) {
            throw row.error(
                    "queue",
                    "more than the limit of " + PollingSystem.MOST_QUEUES
                            + " queues; if another column names them, give --column queue=HEADING");
        }
        return queue;
    }

    private boolean isCustomer(Table.Row row) {
        return has(row, Role.ARRIVAL_TIME)
                || has(row, Role.SERVICE_TIME)
                || !(has(row, Role.SWITCHOVER_TIME) || has(row, Role.SETUP_TIME));
    }

    private boolean has(Table.Row row, Role role) {
        String text = columns.has(role) ? row.text(role.toString()) : "";
        return !text.isEmpty()
                && (Character.isDigit(text.charAt(0)) || !BLANK.matcher(text).matches());
    }
}
