package org.pollinglab.applications.logs;

import static java.util.Comparator.comparingDouble;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.io.text.AmbiguityException;
import org.pollinglab.io.text.Table;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/**
 * The customers of a log, by queue. It streams the rows, lets {@link RowTimes} or {@link EventLog} work out each
 * customer's arrival, wait and service time, and keeps only those three numbers in a {@link QueueLog}. It then decides
 * what became of the customers without a service time, and refuses a log whose load would be in doubt.
 */
final class CustomerLog {
    private static final long MOST_CUSTOMERS = 50_000_000;

    /** A budget of memory. */
    private static final int MOVES_KEPT = 30_000;

    /** The arrival, service and wait, and two copies of the arrival while they are sorted. */
    private static final int BYTES_PER_CUSTOMER = 40;

    private static final Pattern NEVER_SERVED = Pattern.compile(
            "(?i)reneg.*|baulk.*|balk.*|reject.*|abandon.*|hang.*|hung.*|left.*|gave.?up|lwbs|phantom|lost|missed|cancel.*|no.?show|dropped|not .*|unanswered");
    /** These never waited, so they say nothing of patience. */
    private static final Pattern BALKED = Pattern.compile("(?i)baulk.*|balk.*|reject.*|phantom|no.?show");

    private static final Pattern SERVED = Pattern.compile(
            "(?i)|serv.*|agent|done|ok|success.*|complete.*|finished|answered|closed|y|yes|true|1|n|no|false|0");

    private static final Pattern NO = Pattern.compile("(?i)n|no|false|0");
    private static final Pattern INTERRUPTED = Pattern.compile("(?i)interrupted.*|pre.?empted");

    private record Move(double start, long row, String from) {}

    private static final Comparator<Move> IN_TIME = comparingDouble(Move::start).thenComparingLong(Move::row);

    private final LogColumns columns;
    private final LogTimes times;
    private final Defects defects;
    private final EventLog events;
    private final Replications replications = new Replications();
    private final Map<String, QueueLog> queues = new TreeMap<>();
    private final RareQueues rare;

    /** Names that differ only in letter case are one queue, spelt as in its first row. */
    private final Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** The plain numbers that each date has for its moments. */
    private final Map<String, DoubleSummaryStatistics> numbersByDate = new HashMap<>();

    private final PriorityQueue<Move> earliestMoves = new PriorityQueue<>(IN_TIME.reversed());
    private long customers;
    private long rows;
    private long unchosen;
    private boolean isReplicated;

    private CustomerLog(LogColumns columns, LogTimes times, EventLog events, RareQueues rare) {
        this.rare = rare;
        this.events = events;
        this.columns = columns;
        this.times = times;
        this.defects = new Defects(columns);
    }

    /**
     * Reads a log. The notes say what was read, assumed and left out. The file is read again if the first reading shows a service
     * column in another unit, or rare queues to pool.
     */
    static CustomerLog read(Path file, LogOptions options, Notes notes) {
        return read(file, options, RareQueues.NONE, notes);
    }

    private static CustomerLog read(Path file, LogOptions options, RareQueues pooled, Notes notes) {
        List<Runnable> heard = new ArrayList<>();
        CustomerLog log = readRows(
                file,
                options,
                pooled,
                new Notes(
                        text -> heard.add(() -> notes.detail().accept(text)),
                        text -> heard.add(() -> notes.note().accept(text)),
                        text -> heard.add(() -> notes.warning().accept(text))));
        if (log.defects.hasServiceInAnotherUnit(log.rows) && !log.columns.isChosen(Role.SERVICE_TIME)) {
            notes.detail()
                    .accept(Spelling.quote(log.columns.heading(Role.SERVICE_TIME))
                            + " is in another unit than the start and the end, so service is the end less the start");
            log.queues.clear();
            return read(file, options.without(Role.SERVICE_TIME), pooled, notes);
        }
        if (pooled.isEmpty()) {
            RareQueues rare = RareQueues.among(log.queues());
            if (!rare.isEmpty()) {
                log.queues.clear();
                return read(file, options, rare, notes);
            }
        }
        heard.forEach(Runnable::run);
        log.settle(options, notes);
        return log;
    }

    private static CustomerLog readRows(Path file, LogOptions options, RareQueues rare, Notes notes) {
        var columns = new LogColumns(file, options, notes);
        var log = new CustomerLog(columns, new LogTimes(columns, options), new EventLog(options.events()), rare);
        columns.table.requireMemory(
                columns.has(Role.EVENT)
                        ? EventLog.BYTES_PER_EVENT
                        : BYTES_PER_CUSTOMER
                                - (log.hasWaits() ? 0 : Double.BYTES)
                                + (columns.has(Role.REPLICATION) ? Double.BYTES : 0),
                row -> columns.admits(row) && log.isCustomer(row));
        columns.table.forEach(log::offer);
        if (log.rows == 0) {
            throw columns.table.error(
                    log.unchosen > 0
                            ? "no row has " + String.join(" and ", options.where())
                            : "no customers follow the header");
        }
        log.defects.requireFew(log.rows);

        if (columns.has(Role.EVENT)) {
            log.events.join(columns.table, notes);
        }
        log.queues.values().forEach(QueueLog::joinInterrupted);
        log.queues.values().removeIf(log::dropsAsTotals);
        return log;
    }

    /** Refuses what is ambiguous, and decides what became of the customers who have no service time. */
    private void settle(LogOptions options, Notes notes) {
        times.explain(options, defects.confirmsLengths(), notes);
        defects.requireOneServiceTime();
        requireOneClock();
        for (QueueLog queue : queues.values()) {
            queue.markUnfinished();
            queue.markZeros();
            queue.leaveOutUnservedUnlessImpatient();
        }
        requireServiceTimes();
        week().filter(Week::hasDates).ifPresent(this::leaveOutStrayDates);
        defects.requireFew(rows);
        isReplicated = replications.count() > 0 && replications.layEndToEnd(queues.values(), week());
        report(notes);
    }

    /** A single row under a name such as Total sums up the others. */
    private boolean dropsAsTotals(QueueLog queue) {
        return queue.count() == 1 && queues.size() > 1 && RareQueues.namesTotals(queue.name);
    }

    /** Plain numbers that start again on each date would lay the days over each other. */
    private void requireOneClock() {
        var all = new DoubleSummaryStatistics();
        numbersByDate.values().forEach(all::combine);
        double covered = numbersByDate.values().stream()
                .mapToDouble(day -> day.getMax() - day.getMin())
                .sum();
        if (numbersByDate.size() > 1 && covered > (1 + Defects.MOST_LOST) * (all.getMax() - all.getMin())) {
            String date = Spelling.quote(columns.heading(Role.DATE));
            throw columns.table.error(
                    "the times are plain numbers, and those of different days under " + date
                            + " overlap; give {column=replication=" + date
                            + "} if each day has a clock of its own, {numbers=hhmm} if they are clock times such as 1530, or {column=date=none} if the dates mean something else");
        }
    }

    /**
     * A customer whose service time is missing counts as an arrival, and the others' times stand for it. That needs most of the
     * times. Where the server's moves between queues are read from the start times, it needs nearly all, since a missing service
     * would pass for a set-up.
     */
    private void requireServiceTimes() {
        for (QueueLog queue : queues.values()) {
            long untimed = queue.untimedCount();
            if ((2 * untimed > queue.count() && Defects.areTooMany(untimed, rows))
                    || (hasWaits() && queues.size() > 1 && Defects.areTooMany(untimed, queue.count()))) {
                throw columns.table.error(
                        Digits.count(untimed) + " of the " + Digits.count(queue.count()) + " customers at "
                                + Spelling.quote(queue.name)
                                + " have no service time; fill those in, or if they were never served, say so in a column outcome with the word abandoned");
            }
        }
    }

    /** The queues that are pooled as one. */
    RareQueues rareQueues() {
        return rare;
    }

    /** In order of name. */
    List<QueueLog> queues() {
        return List.copyOf(queues.values());
    }

    Optional<Week> week() {
        return times.week();
    }

    /** The queues that the server left, in order, as far as the earliest switch-overs with a start time show. */
    List<String> visits() {
        return earliestMoves.stream().sorted(IN_TIME).map(Move::from).toList();
    }

    String adviceOnServers() {
        return columns.adviceOnServers();
    }

    boolean hasAbandonment() {
        return queues.values().stream().anyMatch(queue -> queue.neverServed > 0);
    }

    /** Whether the log holds several runs, each of which starts empty. */
    boolean isReplicated() {
        return isReplicated;
    }

    private boolean hasWaits() {
        return Stream.of(Role.START_TIME, Role.WAIT_TIME, Role.END_TIME, Role.EVENT)
                .anyMatch(columns::has);
    }

    private void offer(Table.Row row) {
        Optional<BadInputException> fault = row.fault();
        if (fault.isEmpty() && !columns.admits(row)) {
            unchosen++;
            return;
        }
        if (columns.repeatsHeader(row)) {
            return;
        }
        rows++;
        try {
            if (fault.isPresent()) {
                defects.spoiltRow(fault.get());
            } else {
                add(row);
                defects.soundRow();
            }
        } catch (AmbiguityException question) {
            throw question;
        } catch (BadInputException spoilt) {
            defects.spoiltRow(spoilt);
        }
        if (customers > MOST_CUSTOMERS) {
            throw row.error("queue", "more than the limit of " + Digits.count(MOST_CUSTOMERS) + " customers");
        }
        if (queues.size() > PollingSystem.MOST_QUEUES) {
            throw row.error(
                    "queue",
                    "more than the limit of " + PollingSystem.MOST_QUEUES
                            + " queues; if another column names them, give {column=queue=HEADING}");
        }
    }

    /** A row makes its queue only once its times are read, so that a footer makes none. */
    private void add(Table.Row row) {
        String name = rare.queueOf(spellings.computeIfAbsent(columns.queueOf(row), first -> first));
        var cells = new RowTimes(row, columns, times, defects);
        if (columns.has(Role.EVENT)) {
            double time = cells.moment(Role.EVENT_TIME, Double.NaN);
            if (Double.isNaN(time)) {
                throw cells.missing(Role.EVENT_TIME);
            }
            events.add(row, queue(name), replicationOf(row), time);
        } else if (isCustomer(row)) {
            addCustomer(row, cells, name);
        } else if (columns.has(row, Role.SWITCHOVER_TIME) && replicationOf(row) <= 0) {
            addMove(new Move(cells.moment(Role.START_TIME, Double.NaN), rows, name));
        }
        if (columns.has(row, Role.DATE) && times.hasPlainMoments() && !columns.has(Role.REPLICATION)) {
            double number = cells.moment(columns.leading(), Double.NaN);
            if (!Double.isNaN(number)) {
                numbersByDate
                        .computeIfAbsent(row.text(Role.DATE.toString()), date -> new DoubleSummaryStatistics())
                        .accept(number);
            }
        }
        double switchover = cells.length(Role.SWITCHOVER_TIME);
        if (switchover >= 0) {
            queue(name).switchovers.add(switchover);
        }
        // A set-up of zero is no change of queue.
        double setup = cells.length(Role.SETUP_TIME);
        if (setup > 0) {
            queue(name).setups.add(setup);
        }
        if (row.has("discipline")) {
            addDiscipline(row, queue(name));
        }
        cells.finish();
    }

    private void addCustomer(Table.Row row, RowTimes cells, String name) {
        customers++;
        boolean hasStart = columns.has(row, Role.START_TIME) || columns.has(row, Role.WAIT_TIME);
        if (!hasStart && !columns.has(row, Role.ARRIVAL_TIME)) {
            throw cells.missing(Role.ARRIVAL_TIME);
        }
        if (row.has("outcome") && INTERRUPTED.matcher(row.text("outcome")).matches()) {
            cells.passage(true).ifPresent(part -> queue(name).addPart(part, replicationOf(row)));
        } else if (wasTurnedAway(row)) {
            addUnserved(row, cells, name);
        } else if (columns.has(row, Role.SERVICE_TIME) || (hasStart && columns.has(row, Role.END_TIME))) {
            cells.passage(false).ifPresent(passage -> queue(name).add(passage, replicationOf(row)));
        } else if ((columns.has(row, Role.START_TIME) || !hasWaits())
                && SERVED.matcher(row.text("outcome")).matches()) {
            RowTimes.Passage passage = cells.untimed();
            queue(name).add(passage, replicationOf(row));
        } else {
            addUnserved(row, cells, name);
        }
    }

    private void addUnserved(Table.Row row, RowTimes cells, String name) {
        Optional<RowTimes.Passage> passage = cells.inVain();
        if (passage.isPresent()
                && hasWaits()
                && !BALKED.matcher(row.text("outcome")).matches()) {
            queue(name).add(passage.get(), replicationOf(row));
        } else {
            queue(name).neverServed++;
        }
    }

    private void addMove(Move move) {
        if (!Double.isNaN(move.start())
                && (earliestMoves.size() < MOVES_KEPT || IN_TIME.compare(move, earliestMoves.element()) < 0)) {
            earliestMoves.add(move);
        }
        if (earliestMoves.size() > MOVES_KEPT) {
            earliestMoves.remove();
        }
    }

    private void addDiscipline(Table.Row row, QueueLog queue) {
        String rule = row.text("discipline");
        if (rule.equals(queue.discipline)) {
            return;
        }
        try {
            Discipline given = row.parse("discipline", Discipline::parse);
            if (!queue.discipline().orElse(given).equals(given)) {
                throw row.error("discipline", "the rows above give this queue the discipline " + queue.discipline);
            }
            queue.discipline = rule;
        } catch (BadInputException spoilt) {
            defects.unreadableCell(Role.DISCIPLINE, spoilt);
        }
    }

    private QueueLog queue(String name) {
        return queues.computeIfAbsent(name, any -> new QueueLog(name, hasWaits()));
    }

    /** It is -1 in a log without such a column. */
    private int replicationOf(Table.Row row) {
        return columns.has(Role.REPLICATION) ? replications.numberOf(row.text(Role.REPLICATION.toString())) : -1;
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

    /** A date such as 1970 or 9999 stands for none, and would stretch the log by decades. */
    private void leaveOutStrayDates(Week week) {
        double[] sample = queues.values().stream()
                .flatMapToDouble(queue -> IntStream.iterate(
                                0, row -> row < queue.count(), row -> row + 1 + (int) (rows / 10_000))
                        .mapToDouble(queue.arrivals::get))
                .sorted()
                .toArray();
        if (sample.length == 0) {
            return;
        }
        double early = sample[sample.length / 20];
        double late = sample[sample.length - 1 - sample.length / 20];
        double reach = Math.max(300 * Week.DAY / week.secondsPerUnit(), 3 * (late - early));
        int strays = queues.values().stream()
                .mapToInt(queue -> queue.retain(
                        row -> queue.arrivals.get(row) >= early - reach && queue.arrivals.get(row) <= late + reach))
                .sum();
        defects.strayRows(strays);
    }

    private void report(Notes notes) {
        if (unchosen > 0) {
            notes.detail().accept("{where} leaves out " + Digits.count(unchosen) + " rows");
        }
        if (isReplicated) {
            notes.note()
                    .accept("the " + Digits.count(replications.count())
                            + " replications are fitted together, one after another");
        }
        defects.report(notes);
        if (hasAbandonment()) {
            List<QueueLog> leaving = queues.values().stream()
                    .filter(queue -> queue.neverServed > 0)
                    .toList();
            notes.warning()
                    .accept(Digits.count(leaving.stream()
                                    .mapToLong(queue -> queue.neverServed)
                                    .sum()) + " of "
                            + Digits.count(queues.values().stream()
                                    .mapToLong(queue -> queue.count() + queue.neverServed)
                                    .sum())
                            + " customers were never served, and are left out, since they are too few for a patience or the log does not show that they waited: "
                            + Spelling.list(leaving.stream()
                                    .map(queue -> Digits.count(queue.neverServed) + " at " + Spelling.quote(queue.name))
                                    .toList()));
        }
        long untimed =
                queues.values().stream().mapToLong(QueueLog::untimedCount).sum();
        if (untimed > 0) {
            notes.note()
                    .accept("the service time is missing in " + Digits.count(untimed) + " of " + Digits.count(rows)
                            + " rows; those customers count as arrivals, with service times like the others'");
        }
        if (!rare.isEmpty()) {
            notes.note().accept(rare.toString());
        }
    }

    private boolean isCustomer(Table.Row row) {
        return columns.has(row, Role.ARRIVAL_TIME)
                || columns.has(row, Role.SERVICE_TIME)
                || !(columns.has(row, Role.SWITCHOVER_TIME) || columns.has(row, Role.SETUP_TIME));
    }
}
