package org.pollinglab.simulation.stability;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.UnstableException;
import org.pollinglab.policy.ServiceOrder;
import org.pollinglab.simulation.engine.GeneralEngine;
import org.pollinglab.simulation.estimator.ProgressListener;
import org.pollinglab.simulation.estimator.Settling;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Segment;
import org.pollinglab.simulation.path.Ticks;
import org.pollinglab.simulation.stability.Backlogs.Backlog;

/**
 * A run from empty that finds the usual lengths of the queues, and how slowly they settle. It is made of rounds of
 * equal parts, and each round's parts are twice as long as the last one's. A queue's level is its median length in the
 * round before. The system has settled once every queue returns to its level in every part of a round.
 * docs/background/stability.md gives the reasons.
 */
final class Pilot {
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

    private final PollingSystem system;
    private final ProgressListener progress;
    private final Backlog[] backlogs;
    private final double ticksPerUnit;
    private final Backlogs seen;
    private double elapsed;

    Pilot(PollingSystem system, ProgressListener progress) {
        this.system = system;
        this.progress = progress;
        this.seen = new Backlogs(system);
        this.backlogs = seen.backlogs;
        this.ticksPerUnit = Ticks.perUnit(system);
    }

    /** @throws UnstableException if a queue is starved or does not settle */
    Settling run() {
        var engine = new GeneralEngine(new RandomStreams(system, ticksPerUnit, 0), seen, false);
        long began = 0;
        simulateRound(engine, FIRST_PART);
        for (long part = 2 * FIRST_PART; ; part *= 2) {
            for (Backlog backlog : backlogs) {
                backlog.beginRound(began, seen.served);
            }
            began = seen.served;
            simulateRound(engine, part);
            long excursion = Arrays.stream(backlogs)
                    .mapToLong(backlog -> backlog.excursionUpTo(seen.served))
                    .max()
                    .orElseThrow();
            for (Backlog backlog : backlogs) {
                if (backlog.served == 0 && backlog.gaveUp > MOST_UNSERVED) {
                    throw new UnstableException(backlog.queue + " is starved: all of its customers give up");
                }
            }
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
                return new Settling((double) seen.served, (double) excursion);
            }
        }
    }

    /** A queue's median length. */
    long level(int queue) {
        return backlogs[queue].level;
    }

    /** The most who were waiting in the last round, at all queues together. */
    long peak() {
        return seen.peak;
    }

    private void simulateRound(GeneralEngine engine, long part) {
        long round = part * (part > LONGEST_SHORT_PART ? PARTS_OF_LONG_ROUND : PARTS);
        seen.peak = 0;
        progress.expects((double) round, false);
        for (long end = seen.served + round, sampled = seen.served; seen.served < end; ) {
            if (progress.wantsStop()) {
                throw new CancellationException("the simulation was stopped before it had an answer");
            }
            long before = seen.served;
            elapsed += engine.advance(Math.min(part / 8, Segment.LONGEST)) / ticksPerUnit;
            progress.served(seen.served - before);
            if (seen.served - sampled >= part || seen.served >= end) {
                sampled = seen.served;
                for (Backlog backlog : backlogs) {
                    backlog.samples.put(seen.served, backlog.length);
                }
            }
            for (Backlog backlog : backlogs) {
                look(backlog, engine);
            }
        }
        progress.ended();
    }

    /** Notes what no service shows: that a queue is empty, or that somebody has waited there for long. */
    private void look(Backlog backlog, GeneralEngine engine) {
        if (backlog.length == 0) {
            backlog.lastServed = seen.served;
            if (backlog.level == 0) {
                backlog.returnsAt(seen.served);
            }
        }
        // A customer whom others overtake may be starved while the length of the queue is steady.
        if (backlog.queue.order() != ServiceOrder.FCFS) {
            double shareOfRun = engine.oldest(backlog.position) / ticksPerUnit / elapsed;
            backlog.longestWait = Math.max(backlog.longestWait, (long) (shareOfRun * (double) seen.served));
        }
    }

    private void requireServed(Backlog backlog, boolean isLast) {
        Queue queue = backlog.queue;
        if ((backlog.length >= queue.buffer() && seen.served - backlog.lastServed > STARVED)
                || (isLast && queue.isBounded() && seen.served - backlog.lastServed > LONGEST_PART)) {
            throw new UnstableException(
                    queue + " is starved: it goes without a service for over a million customers at a time");
        }
        if (isLast && backlog.longestWait > LONGEST_PART) {
            throw new UnstableException(queue + " is starved in part: under the order " + queue.order()
                    + ", some wait there while over a million others are served");
        }
        if (isLast && !queue.isBounded() && backlog.excursionUpTo(seen.served) > LONGEST_PART / 2) {
            String reason = "its backlog goes for two million customers and more without returning to its usual size";
            throw system.isRandom()
                    ? new NotApplicableException(
                            queue + " recovers from a large backlog, but settles too slowly to simulate: " + reason)
                    : new UnstableException(queue + " is unstable, or too near that to tell: " + reason);
        }
    }
}
