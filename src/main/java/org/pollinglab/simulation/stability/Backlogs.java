package org.pollinglab.simulation.stability;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.engine.PathObserver;

/**
 * Follows the lengths of the queues, for a {@link Pilot} or a {@link Drift}. A drift reads only the lowest length of
 * each queue. The pilot also reads the excursions: the spans between two moments at which a queue is at its usual
 * length, its level.
 *
 * <p>One class serves both on purpose. The JIT compiler inlines the server's calls to its observer only while it has
 * seen at most two kinds of observer, and the run that follows the verdict brings the second.
 */
final class Backlogs implements PathObserver {
    /** One queue's length over the run. Moments are counts of the customers served at all queues. */
    static final class Backlog {
        final Queue queue;
        final int position;
        /** Its length at the end of each part. */
        final NavigableMap<Long, Long> samples = new TreeMap<>();

        long length;
        long lowest = Long.MAX_VALUE;

        /** Its median length in the round before. */
        long level;

        /** The moment at which it was last at its level. */
        long returned;

        /** The moment at which it was last served or empty. */
        long lastServed;

        long gaveUp;
        long served;

        /** The longest wait and the longest excursion of this round, in customers served meanwhile. */
        long longestWait;

        long longestExcursion;

        Backlog(Queue queue, int position) {
            this.queue = queue;
            this.position = position;
        }

        void returnsAt(long moment) {
            longestExcursion = Math.max(longestExcursion, moment - returned);
            returned = moment;
        }

        long excursionUpTo(long moment) {
            return Math.max(Math.max(longestExcursion, longestWait), moment - returned);
        }

        void beginRound(long lastBegan, long moment) {
            List<Long> sorted =
                    samples.tailMap(lastBegan, false).values().stream().sorted().toList();
            level = sorted.get(sorted.size() / 2);
            returned = moment;
            longestExcursion = 0;
            longestWait = 0;
        }

        long firstAtLevel() {
            return samples.entrySet().stream()
                    .filter(sample -> sample.getValue() >= level)
                    .mapToLong(Map.Entry::getKey)
                    .findFirst()
                    .orElse(0);
        }
    }

    final Backlog[] backlogs;
    long served;

    /** The most who have waited at all queues together. */
    long peak;

    private long waiting;

    Backlogs(PollingSystem system) {
        this.backlogs = IntStream.range(0, system.size())
                .mapToObj(position -> new Backlog(system.queue(position), position))
                .toArray(Backlog[]::new);
    }

    @Override
    public void arrives(int queue, double time) {
        backlogs[queue].length++;
        peak = Math.max(peak, ++waiting);
    }

    /** A queue shrinks one by one, so it cannot come down past its level unseen. */
    @Override
    public void serves(int queue, double arrival, double start, double length) {
        Backlog backlog = backlogs[queue];
        backlog.lastServed = ++served;
        backlog.served++;
        shrink(backlog);
    }

    @Override
    public void givesUp(int queue, double arrival, double time) {
        backlogs[queue].gaveUp++;
        shrink(backlogs[queue]);
    }

    private void shrink(Backlog backlog) {
        if (backlog.length == backlog.level || backlog.length == backlog.level + 1) {
            backlog.returnsAt(served);
        }
        backlog.lowest = Math.min(backlog.lowest, --backlog.length);
        waiting--;
    }
}
