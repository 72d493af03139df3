package org.pollinglab.applications.logs;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.pollinglab.BadInputException;
import org.pollinglab.io.text.Table;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/**
 * Joins a log with a row per event into customers. The events are those of the life cycle in the XES standard, or have
 * names that the user gives. They are sorted by time and applied in turn to the open jobs of their customer and queue,
 * and each completion adds a customer to its queue.
 */
final class EventLog {
    /** An event with its key, and its share of a job. */
    static final int BYTES_PER_EVENT = 250;

    /** So many events may belong to customers who arrived before the log began. */
    private static final int EVENTS_CUT_OFF = 10;

    /** In the order that events of one customer take if they have the same time. */
    private enum Kind {
        ARRIVE("scheduled?|enabled?|arriv(e|ed|al)|(en)?queued?|created?"),
        ASSIGN("(re)?assign(ed)?"),
        START("start(ed)?|begin"),
        SUSPEND("suspend(ed)?|paused?"),
        RESUME("resumed?"),
        COMPLETE("completed?|end(ed)?|finish(ed)?|depart(ed|ure)?"),
        LEAVE("withdrawn?|(ate_|pi_)?abort.*|(manual|auto)skip|cancel.*|abandon.*|reneg.*");

        final Pattern spelling;

        Kind(String spelling) {
            this.spelling = Pattern.compile("(?i)(service[ _])?(" + spelling + ")([ _]service)?");
        }
    }

    /** The customer is empty if the log names none, and then each queue is served in order of arrival. */
    private record Key(QueueLog queue, int replication, String customer) {}

    private record Event(Key key, Kind kind, double time) {}

    private static final class Job {
        final double arrival;
        double served;
        double since = Double.NaN;
        boolean wasSuspended;

        Job(double arrival) {
            this.arrival = arrival;
        }

        void stop(double time) {
            served += Double.isNaN(since) ? 0 : time - since;
            since = Double.NaN;
        }
    }

    private record Jobs(Deque<Job> waiting, Deque<Job> started) {}

    private final List<Event> events = new ArrayList<>();
    private final Map<Key, Jobs> open = new HashMap<>();
    private final Set<String> unknown = new TreeSet<>();
    private final Map<String, Kind> named = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private long unmatched;

    /** The log's own names for events come as KIND=NAME. */
    EventLog(List<String> choices) {
        Map<String, Kind> kinds = Map.of("arrival", Kind.ARRIVE, "start", Kind.START, "end", Kind.COMPLETE);
        for (String choice : choices) {
            String[] sides = choice.split("=", 2);
            if (sides.length < 2 || !kinds.containsKey(sides[0])) {
                throw new BadInputException(
                        "{event} takes arrival=NAME, start=NAME or end=NAME, but found " + Spelling.quote(choice));
            }
            named.put(sides[1].strip(), kinds.get(sides[0]));
        }
    }

    void add(Table.Row row, QueueLog queue, int replication, double time) {
        String name = row.text(Role.EVENT.toString());
        Optional<Kind> kind = Optional.ofNullable(named.get(name))
                .or(() -> Arrays.stream(Kind.values())
                        .filter(each ->
                                !isRenamed(each) && each.spelling.matcher(name).matches())
                        .findFirst());
        var key = new Key(queue, replication, row.text(Role.CUSTOMER.toString()));
        kind.ifPresentOrElse(known -> events.add(new Event(key, known, time)), () -> unknown.add(Spelling.quote(name)));
    }

    /** A name that the user gives replaces the built-in ones. An assignment can stand for an arrival, so it goes with those. */
    private boolean isRenamed(Kind kind) {
        return named.containsValue(kind == Kind.ASSIGN ? Kind.ARRIVE : kind);
    }

    /** Adds the customers to their queues. */
    void join(Table table, Notes notes) {
        if (events.stream().noneMatch(event -> event.kind() == Kind.ARRIVE || event.kind() == Kind.ASSIGN)
                || events.stream().noneMatch(event -> event.kind() == Kind.START)) {
            throw table.error(
                    "a log with a row per event needs the events schedule, for the arrival, start and complete"
                            + (unknown.isEmpty()
                                    ? ", but this one lacks some"
                                    : ", but this one has " + Spelling.list(unknown)
                                            + "; name them with {event=arrival=NAME} {event=start=NAME} {event=end=NAME}"));
        }
        events.sort(comparingDouble(Event::time).thenComparing(Event::kind));
        events.forEach(this::apply);
        open.forEach((key, jobs) -> {
            jobs.waiting().forEach(job -> addWithoutService(key, job, QueueLog.UNSERVED));
            jobs.started().forEach(job -> addWithoutService(key, job, QueueLog.UNTIMED));
        });
        if (Defects.areTooMany(unmatched - EVENTS_CUT_OFF, events.size())) {
            throw table.error(
                    Digits.count(unmatched) + " of " + Digits.count(events.size())
                            + " events follow no arrival or no start of their customer, so the model would lack their work; add the missing events, or name the right ones with {event=arrival=NAME} {event=start=NAME} {column=customer=HEADING}");
        }
        if (!unknown.isEmpty()) {
            notes.warning().accept("left out the rows with the unknown events " + Spelling.list(unknown));
        }
        if (unmatched > 0) {
            notes.warning()
                    .accept("left out " + Digits.count(unmatched)
                            + " events that follow no arrival or no start of their customer");
        }
        events.clear();
    }

    private static void addWithoutService(Key key, Job job, double mark) {
        key.queue().add(new RowTimes.Passage(job.arrival, Double.NaN, mark), key.replication());
    }

    private void apply(Event event) {
        Jobs jobs = open.computeIfAbsent(event.key(), any -> new Jobs(new ArrayDeque<>(1), new ArrayDeque<>(1)));
        QueueLog queue = event.key().queue();
        Job current = jobs.started().peek();
        Kind kind = event.kind();
        boolean isSuspended = current != null && Double.isNaN(current.since);
        if (kind == Kind.ARRIVE || kind == Kind.ASSIGN) {
            if (kind == Kind.ARRIVE || (current == null && jobs.waiting().isEmpty())) {
                jobs.waiting().add(new Job(event.time()));
            }
        } else if (current != null && isSuspended && (kind == Kind.RESUME || kind == Kind.START)) {
            current.since = event.time();
        } else if (kind == Kind.START && !jobs.waiting().isEmpty()) {
            jobs.waiting().element().since = event.time();
            jobs.started().add(jobs.waiting().remove());
        } else if (kind == Kind.SUSPEND && current != null) {
            current.stop(event.time());
            current.wasSuspended = true;
        } else if (kind == Kind.COMPLETE && current != null) {
            jobs.started().remove().stop(event.time());
            queue.interrupted += current.wasSuspended ? 1 : 0;
            queue.add(
                    new RowTimes.Passage(
                            current.arrival,
                            Math.max(0, event.time() - current.arrival - current.served),
                            current.served),
                    event.key().replication());
        } else if (kind == Kind.LEAVE
                && (jobs.started().poll() != null || jobs.waiting().poll() != null)) {
            queue.neverServed++;
        } else {
            unmatched++;
        }
        if (jobs.waiting().isEmpty() && jobs.started().isEmpty()) {
            open.remove(event.key());
        }
    }
}
