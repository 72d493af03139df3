package org.pollinglab.applications.logs;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/**
 * The queues with too few arrivals for a fit of their own, such as one-off products. Their work still occupies the server, so they
 * are pooled as one queue.
 *
 * @param pool the name of that queue, which no other has
 */
record RareQueues(Set<String> names, String pool) {
    static final RareQueues NONE = new RareQueues(Set.of(), "");

    private static final Pattern TOTALS =
            Pattern.compile("(?i)((grand|sub) ?)?(totals?|sum|average|avg|mean|totaal|gesamt|summe):?");

    /** Finds them. A single rare queue needs no pool, and keeps its name. */
    static RareQueues among(List<QueueLog> queues) {
        Set<String> rare = queues.stream()
                .filter(RareQueues::isRare)
                .map(QueueLog::name)
                .collect(Collectors.toCollection(TreeSet::new));
        if (rare.size() < 2) {
            return NONE;
        }
        Set<String> taken = queues.stream().map(QueueLog::name).collect(Collectors.toSet());
        String pool = "other";
        for (int number = 2; taken.contains(pool); number++) {
            pool = "other " + number;
        }
        return new RareQueues(rare, pool);
    }

    static boolean isRare(QueueLog queue) {
        return queue.recordedServices().getCount() < FittedLog.LEAST_ARRIVALS
                || queue.span().getMin() == queue.span().getMax();
    }

    static boolean namesTotals(String name) {
        return TOTALS.matcher(name).matches();
    }

    /**
     * The queues that the model gets. A queue that is still rare is left out if it has next to none of the work.
     *
     * @throws BadInputException if no queue can be fitted, or if the server spends time on moving to a queue without customers
     */
    static List<QueueLog> worthFitting(List<QueueLog> all, Notes notes) {
        if (all.stream().allMatch(RareQueues::isRare)) {
            throw new BadInputException(
                    "a fit needs a queue with at least 3 arrivals that were served, not all at one moment, but the most that one has is "
                            + all.stream().mapToInt(QueueLog::count).max().orElse(0));
        }
        double work = all.stream()
                .mapToDouble(queue -> queue.recordedServices().getSum())
                .sum();
        double moving = all.stream().mapToDouble(RareQueues::timeOnSwitchovers).sum();
        List<QueueLog> kept = new ArrayList<>();
        List<String> leftOut = new ArrayList<>();
        for (QueueLog queue : all) {
            boolean matters = !isRare(queue)
                    || queue.recordedServices().getSum() > Defects.MOST_LOST * work
                    || timeOnSwitchovers(queue) > Defects.MOST_LOST * moving;
            if (!matters) {
                leftOut.add(Spelling.quote(queue.name()) + " (" + queue.count() + ")");
            } else if (queue.count() > 0) {
                kept.add(queue);
            } else {
                throw new BadInputException(
                        "the server spends time on switch-overs at " + Spelling.quote(queue.name())
                                + ", but the log has no service there to fit; use a longer log, or add those times to the switch-overs of the queue before it");
            }
        }
        if (!leftOut.isEmpty()) {
            notes.warning()
                    .accept("left out " + Spelling.list(leftOut)
                            + ", with too few arrivals to fit and next to none of the work");
        }
        return kept;
    }

    private static double timeOnSwitchovers(QueueLog queue) {
        Moments times = queue.switchovers();
        return times.count() == 0 ? 0 : (double) times.count() * times.mean();
    }

    boolean isEmpty() {
        return names.isEmpty();
    }

    /** The queue of the model to which a queue of the log belongs. */
    String queueOf(String name) {
        return names.contains(name) ? pool : name;
    }

    /** The user's order of visits, in which the pool takes the place of its first member, or else comes last. */
    List<String> inOrder(List<String> order) {
        if (isEmpty() || order.isEmpty()) {
            return order;
        }
        List<String> visits = new ArrayList<>();
        for (String name : order) {
            if (!names.contains(name) || !visits.contains(pool)) {
                visits.add(queueOf(name));
            }
        }
        if (!visits.contains(pool)) {
            visits.add(pool);
        }
        return visits;
    }

    @Override
    public String toString() {
        return Digits.count(names.size()) + " queues have too few arrivals to fit, so they are pooled as "
                + Spelling.quote(pool) + ": "
                + Spelling.list(names.stream().map(Spelling::quote).toList());
    }
}
