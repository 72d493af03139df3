package org.pollinglab.log;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;

import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.Conventions;
import org.pollinglab.io.text.Columns;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.History;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/** A log with a row per customer, boiled down as it is read. Only the arrival times are kept, to be sorted. */
public final class CustomerLog {
    static final String ARRIVAL = "arrival_time";
    private static final String QUEUE = "queue";
    private static final String START = "start_time";
    private static final String SERVICE = "service_time";
    private static final String SWITCHOVER = "switchover_time";
    private static final String DISCIPLINE = "discipline";
    private static final List<String> COLUMNS = List.of(QUEUE, ARRIVAL, START, SERVICE, SWITCHOVER, DISCIPLINE);
    private static final Map<String, String> ALIASES = Map.of(
            "queue_name",
            QUEUE,
            "arrival",
            ARRIVAL,
            "arrived",
            ARRIVAL,
            "timestamp",
            ARRIVAL,
            "start",
            START,
            "service",
            SERVICE,
            "service_duration",
            SERVICE,
            "switchover",
            SWITCHOVER,
            "setup_time",
            SWITCHOVER,
            "changeover_time",
            SWITCHOVER);

    private static final int MOST_MEGABYTES = 4000;
    private static final long MOST_CUSTOMERS = 50_000_000;
    private static final int MOVES_KEPT = 30_000;

    /** An arrival time in a buffer that grows by doubling, and again in the array that is sorted. */
    private static final int BYTES_PER_CUSTOMER = 24;

    /** What the log says of one queue. */
    public static final class QueueLog {
        private DoubleStream.Builder arrivals = DoubleStream.builder();
        private final Moments services = new Moments();
        private final Moments switchovers = new Moments();
        private String discipline = "";

        /** The sorted arrival times. They are handed over once, which frees their memory. */
        public double[] takeArrivals() {
            double[] times = arrivals.build().toArray();
            arrivals = DoubleStream.builder();
            Arrays.sort(times);
            return times;
        }

        public Moments services() {
            return services;
        }

        public Moments switchovers() {
            return switchovers;
        }

        public Optional<Discipline> discipline() {
            return Optional.of(discipline).filter(text -> !text.isEmpty()).map(Discipline::parse);
        }
    }

    private record Move(double start, long row, String from) {}

    private static final Comparator<Move> IN_TIME = comparingDouble(Move::start).thenComparingLong(Move::row);

    private final Map<String, QueueLog> queues = new HashMap<>();
    private final PriorityQueue<Move> earliestMoves = new PriorityQueue<>(IN_TIME.reversed());
    private long customers;
    private long rows;

    private CustomerLog() {}

    /** Reads a log, in {@code unit} if it holds timestamps or lengths as h:mm:ss. Without a unit that is seconds. */
    public static CustomerLog read(
            Path file, Conventions conventions, @Nullable Duration unit, Consumer<String> notes) {
        var columns = Columns.of(COLUMNS, ALIASES);
        Table table = Table.open(file, MOST_MEGABYTES, columns, conventions.decimal(), notes);
        table.ignoreOthers(columns, notes);
        Stream.of(QUEUE, ARRIVAL, SERVICE).forEach(table::require);
        table.requireMemory(BYTES_PER_CUSTOMER, CustomerLog::isCustomer);
        var times = new LogTimes(table, conventions.dates(), unit == null ? 1 : (double) unit.toNanos() / 1e9);
        var log = new CustomerLog();
        table.forEach(row -> log.add(row, times));
        if (log.customers == 0) {
            throw table.error("no customers follow the header");
        }
        if (unit == null && times.mixesNumbersWithTimes()) {
            notes.accept(file + ": plain numbers are taken as seconds; if they are not, give --time-unit");
        }
        log.queues.keySet().stream()
                .sorted()
                .collect(groupingBy(name -> name.toLowerCase(Locale.ROOT)))
                .values()
                .stream()
                .filter(alike -> alike.size() > 1)
                .forEach(alike -> notes.accept(file + ": " + Spelling.list(alike)
                        + " differ only in case, but are fitted as separate queues"));
        if (times.lacksDates()) {
            notes.accept(file + ": the arrival times have no dates, so all are taken to be on one day");
        }
        return log;
    }

    /** A history as a log that reads back: a row per customer and one per switch-over, in order of their start. */
    public static String text(PollingSystem system, History history) {
        record Line(double start, List<Object> cells) {}
        Stream<Line> served = history.customers().stream().map(customer -> {
            Queue queue = system.queue(customer.queue());
            return new Line(
                    customer.start(),
                    List.of(
                            queue.name(),
                            customer.arrival(),
                            customer.start(),
                            customer.service(),
                            "",
                            queue.discipline()));
        });
        Stream<Line> moves = history.switchovers().stream()
                .map(move -> new Line(
                        move.start(),
                        List.of(system.queue(move.from()).name(), "", move.start(), "", move.length(), "")));
        var text = new StringBuilder(Writing.csvLine(COLUMNS));
        Stream.concat(moves, served)
                .sorted(comparingDouble(Line::start))
                .forEach(line -> text.append(Writing.csvLine(line.cells())));
        return text.toString();
    }

    public Map<String, QueueLog> queues() {
        return Collections.unmodifiableMap(queues);
    }

    /** The queues that the server left, in order, as far as the earliest switch-overs with a start time show. */
    public List<String> visits() {
        return earliestMoves.stream().sorted(IN_TIME).map(Move::from).toList();
    }

    private void add(Table.Row row, LogTimes times) {
        QueueLog queue = queueOf(row);
        boolean isCustomer = isCustomer(row);
        if (isCustomer) {
            if (++customers > MOST_CUSTOMERS) {
                throw row.error(QUEUE, "more than the limit of " + Digits.count(MOST_CUSTOMERS) + " customers");
            }
            queue.arrivals.add(times.moment(row, ARRIVAL));
            queue.services.add(times.length(row, SERVICE));
        }
        if (row.has(SWITCHOVER)) {
            queue.switchovers.add(times.length(row, SWITCHOVER));
        }
        if (!isCustomer && row.has(START)) {
            var move = new Move(times.moment(row, START), rows++, queueName(row));
            if (earliestMoves.size() < MOVES_KEPT || IN_TIME.compare(move, earliestMoves.element()) < 0) {
                earliestMoves.add(move);
            }
            if (earliestMoves.size() > MOVES_KEPT) {
                earliestMoves.remove();
            }
        }
        if (row.has(DISCIPLINE) && !row.text(DISCIPLINE).equals(queue.discipline)) {
            Discipline given = row.parse(DISCIPLINE, Discipline::parse);
            if (!queue.discipline().orElse(given).equals(given)) {
                throw row.error(DISCIPLINE, "the rows above give this queue the discipline " + queue.discipline);
            }
            queue.discipline = row.text(DISCIPLINE);
        }
    }

    /** An accented letter may be stored as one character or as two, and both spell the same name. */
    private static String queueName(Table.Row row) {
        return Normalizer.normalize(row.text(QUEUE), Normalizer.Form.NFC);
    }

    private QueueLog queueOf(Table.Row row) {
        if (!row.has(QUEUE)) {
            throw row.error(QUEUE, "expected the name of a queue, but found nothing");
        }
        QueueLog queue = queues.computeIfAbsent(queueName(row), name -> new QueueLog());
        if (queues.size() > PollingSystem.MOST_QUEUES) {
            throw row.error(QUEUE, "more than the limit of " + PollingSystem.MOST_QUEUES + " queues");
        }
        return queue;
    }

    private static boolean isCustomer(Table.Row row) {
        return row.has(ARRIVAL) || row.has(SERVICE) || !row.has(SWITCHOVER);
    }
}
