package org.pollinglab.simulation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.pollinglab.BadInputException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Profile;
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
import org.pollinglab.support.Digits;

/**
 * Judges stability by the trend of the backlogs, where no closed condition tells. A stable queue returns to its usual length again and
 * again, though it may never be empty. A growing one does not.
 *
 * <p>The run is made of rounds of 64 parts, each round twice as long as the last. A queue's level is its median length in the round
 * before. The system is stable once every queue returns to its level in every part of a round.
 */
final class Pilot implements PathObserver {
    /** A random walk without drift returns to one level in all of so many parts about once in a million runs. */
    private static final int PARTS = 64;

    /** In customers served. The first round only sets the levels. */
    private static final long FIRST_PART = 500;

    static final long LEAST_CUSTOMERS = 3 * PARTS * FIRST_PART;

    /** The whole pilot then takes a few seconds. */
    private static final long LONGEST_PART = 1_100_000;

    /** A backlog that stands this many of its standard deviations above its level is no chance. */
    private static final double SURE_GROWTH = 10;

    /** If so many give up and none is served, no run would serve enough for a wait. */
    private static final long MOST_UNSERVED = 1000;

    /** Beyond this a backlog would soon fill the memory. */
    private static final long LARGEST_BACKLOG = 4_000_000;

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

    private Pilot(PollingSystem system, ProgressListener progress) {
        this.system = system;
        this.progress = progress;
        this.backlogs = IntStream.range(0, system.size())
                .mapToObj(position -> new Backlog(system.queue(position), position))
                .toArray(Backlog[]::new);
        this.ticksPerUnit = Ticks.perUnit(system);
    }

    /**
     * The pilot has a seed of its own, so that whether a system counts as stable does not depend on the user's.
     *
     * @throws UnstableException if a queue grows or is starved, or is too near that to tell
     */
    static Settling settling(PollingSystem system, ProgressListener progress) {
        // A queue that starts late would pass for a quiet one, so all start within their first gap.
        return system.isSurelyStable()
                ? Settling.NOT_OBSERVED
                : new Pilot(
                                system.withQueues(queue -> queue.offset(
                                        queue.offset() % queue.arrivals().mean())),
                                progress)
                        .run();
    }

    private Settling run() {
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
                requireBounded(backlog, began, isLast);
            }
            if (isLast) {
                // Only buffers have not settled. They will, but this run has seen too little to say when.
                return new Settling((double) served, (double) excursion);
            }
        }
    }

    private void playRound(GeneralEngine engine, long part) {
        progress.expects((double) (PARTS * part), false);
        for (long end = served + PARTS * part, sampled = served; served < end; ) {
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
                if (backlog.length > LARGEST_BACKLOG) {
                    throw growing(backlog);
                }
            }
        }
        progress.ended();
    }

    private void requireBounded(Backlog backlog, long roundBegan, boolean isLast) {
        boolean isBounded = backlog.queue.isBounded();
        if (!isBounded
                && backlog.returned <= roundBegan
                && (double) (backlog.length - backlog.level) > SURE_GROWTH * noise(backlog)) {
            throw growing(backlog);
        }
        if ((isLast || backlog.served == 0) && served - backlog.lastServed > LONGEST_PART) {
            throw new UnstableException(
                    backlog.queue + " is starved: it goes without a service for over a million customers at a time");
        }
        if (isLast && backlog.longestWait > LONGEST_PART) {
            throw new UnstableException(backlog.queue + " is starved in part: under the order " + backlog.queue.order()
                    + ", some wait there while over a million others are served");
        }
        if (isLast && !isBounded && backlog.excursionUpTo(served) > LONGEST_PART / 2) {
            throw new UnstableException(
                    backlog.queue
                            + " is unstable, or too near that to tell: its backlog goes for half a million customers and more without returning to its usual size");
        }
    }

    /** A generous standard deviation of a queue's backlog, if it had no drift. A long cycle's own customers add to it. */
    private double noise(Backlog backlog) {
        double rate = system.arrivalRate(backlog.position);
        double variability = system.times()
                .mapToDouble(time -> Math.min(1e4, time.longRunScv()))
                .max()
                .orElseThrow();
        return Math.sqrt(rate * elapsed * (1 + backlog.queue.batchMates()) * (1 + 2 * variability))
                + rate
                        * (system.roughCycle()
                                + system.profile().map(Profile::period).orElse(0.0));
    }

    private BadInputException growing(Backlog backlog) {
        String growth = "in a simulation it kept growing, to about "
                + Digits.count((long) Digits.rounded((double) backlog.length, 2)) + " customers by time "
                + Digits.full(Digits.rounded(elapsed, 2));
        if (backlog.served == 0) {
            return new UnstableException(backlog.queue + " is unstable: the server never serves it, and " + growth);
        }
        return backlog.queue.isBounded()
                ? new NotApplicableException(backlog.queue
                        + " is overloaded, and its buffer or patience is too large to be filled: " + growth)
                : new UnstableException(backlog.queue + " is unstable: " + growth);
    }

    @Override
    public void arrives(int queue, double time) {
        backlogs[queue].length++;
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
    }
}
