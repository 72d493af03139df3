package org.pollinglab.simulation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.UnstableException;
import org.pollinglab.policy.ServiceOrder;
import org.pollinglab.simulation.engine.GeneralEngine;
import org.pollinglab.simulation.engine.PathObserver;
import org.pollinglab.simulation.estimator.ProgressListener;
import org.pollinglab.simulation.estimator.Settling;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Segment;
import org.pollinglab.simulation.path.Ticks;

/**
 * A run from empty that finds the usual lengths of the queues, and how slowly they settle. It is made of rounds of equal parts, and each
 * round's parts are twice as long as the last one's. A queue's level is its median length in the round before. The system has settled once
 * every queue returns to its level in every part of a round.
 */
final class Pilot implements PathObserver {
    /** Short rounds have many parts, so that a quiet spell does not pass for the rule. */
    private static final int PARTS = 64;

    private static final int PARTS_OF_LONG_ROUND = 16;
    private static final long LONGEST_SHORT_PART = 16_000;

    /** In customers served. The first round only sets the levels. */
    private static final long FIRST_PART = 500;

    static final long LEAST_CUSTOMERS = 3 * PARTS * FIRST_PART;

    /** The whole pilot then takes some seconds. */
    private static final long LONGEST_PART = 4_200_000;

    /** A full queue is starved if so many others are served before its next customer. */
    private static final long STARVED = 1_000_000;

    /** If so many give up and none is served, no run would serve enough for a wait. */
    private static final long MOST_UNSERVED = 1000;

    /** The longest of many excursions from a level lasts about this many relaxation times. */
    private static final double RELAXATIONS_IN_EXCURSION = 4;

    /** One queue's length over the run. Moments are counts of the customers served at all queues. */
    private static final class Backlog {
        final Queue queue;
        final int position;
        /** Its length at the end of each part. */
        final NavigableMap<Long, Long> samples = new TreeMap<>();

        long length;
        long level;
        long returned;
        long lastServed;
        long gaveUp;
        long served;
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

    private final PollingSystem system;
    private final ProgressListener progress;
    private final Backlog[] backlogs;
    private final double ticksPerUnit;
    private long served;
    private double elapsed;
    private long waiting;
    private long peak;

    Pilot(PollingSystem system, ProgressListener progress) {
        this.system = system;
        this.progress = progress;
        this.backlogs = IntStream.range(0, system.size())
                .mapToObj(position -> new Backlog(system.queue(position), position))
                .toArray(Backlog[]::new);
        this.ticksPerUnit = Ticks.perUnit(system);
    }

    /** @throws UnstableException if a queue is starved or does not settle */
    Settling run() {
        var engine = new GeneralEngine(new RandomStreams(system, ticksPerUnit, 0), this, false);
        long began = 0;
        playRound(engine, FIRST_PART);
        for (long part = 2 * FIRST_PART; ; part *= 2) {
            for (Backlog backlog : backlogs) {
                backlog.beginRound(began, served);
            }
            began = served;
            playRound(engine, part);
            Backlog worst = Arrays.stream(backlogs)
                    .max(Comparator.comparingLong(backlog -> backlog.excursionUpTo(served)))
                    .orElseThrow();
            long excursion = worst.excursionUpTo(served);
            Arrays.stream(backlogs)
                    .filter(backlog -> backlog.served == 0 && backlog.gaveUp > MOST_UNSERVED)
                    .findFirst()
                    .ifPresent(backlog -> {
                        throw new UnstableException(backlog.queue + " is starved: all of its customers give up");
                    });
            if (excursion <= part) {
                long filling = Arrays.stream(backlogs)
                        .mapToLong(Backlog::firstAtLevel)
                        .max()
                        .orElseThrow();
                return new Settling((double) filling, (double) excursion / RELAXATIONS_IN_EXCURSION);
            }
            boolean isLast = 2 * part > LONGEST_PART;
            for (Backlog backlog : backlogs) {
                requireServed(backlog, isLast);
            }
            if (isLast) {
                // Only buffers have not settled. They will, but this run has seen too little to say when.
                return new Settling((double) served, (double) excursion);
            }
        }
    }

    /** A queue's median length. */
    long level(int queue) {
        return backlogs[queue].level;
    }

    /** The most who were waiting in the last round, at all queues together. */
    long peak() {
        return peak;
    }

    private void playRound(GeneralEngine engine, long part) {
        long round = part * (part > LONGEST_SHORT_PART ? PARTS_OF_LONG_ROUND : PARTS);
        peak = 0;
        progress.expects((double) round, false);
        for (long end = served + round, sampled = served; served < end; ) {
            if (progress.wantsStop()) {
                throw new CancellationException("the simulation was stopped before it had an answer");
            }
            long before = served;
            elapsed += engine.play(Math.min(part / 8, Segment.LONGEST)) / ticksPerUnit;
            progress.served(served - before);
            boolean endsPart = served - sampled >= part || served >= end;
            sampled = endsPart ? served : sampled;
            for (Backlog backlog : backlogs) {
                if (endsPart) {
                    backlog.samples.put(served, backlog.length);
                }
                backlog.lastServed = backlog.length == 0 ? served : backlog.lastServed;
                if (backlog.length == 0 && backlog.level == 0) {
                    backlog.returnsAt(served);
                }
                // A customer whom others overtake may be starved while the length of the queue is steady.
                if (backlog.queue.order() != ServiceOrder.FCFS) {
                    backlog.longestWait = Math.max(backlog.longestWait, (long)
                            (engine.oldest(backlog.position) / ticksPerUnit / elapsed * (double) served));
                }
            }
        }
        progress.ended();
    }

    private void requireServed(Backlog backlog, boolean isLast) {
        Queue queue = backlog.queue;
        if ((backlog.length >= queue.buffer() && served - backlog.lastServed > STARVED)
                || (isLast && queue.isBounded() && served - backlog.lastServed > LONGEST_PART)) {
            throw new UnstableException(
                    queue + " is starved: it goes without a service for over a million customers at a time");
        }
        if (isLast && backlog.longestWait > LONGEST_PART) {
            throw new UnstableException(queue + " is starved in part: under the order " + queue.order()
                    + ", some wait there while over a million others are served");
        }
        if (isLast && !queue.isBounded() && backlog.excursionUpTo(served) > LONGEST_PART / 2) {
            String reason = "its backlog goes for two million customers and more without returning to its usual size";
            throw system.hasChance()
                    ? new NotApplicableException(
                            queue + " recovers from a large backlog, but settles too slowly to simulate: " + reason)
                    : new UnstableException(queue + " is unstable, or too near that to tell: " + reason);
        }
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
        backlog.length--;
        waiting--;
    }
}
