package org.pollinglab.simulation.stability;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Profile;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Stop;
import org.pollinglab.simulation.engine.GeneralEngine;
import org.pollinglab.simulation.estimator.ProgressListener;
import org.pollinglab.simulation.path.Magnitudes;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Ticks;
import org.pollinglab.support.Graphs;

/**
 * One run from a backlog, and whether that backlog shrinks. The run goes in stages of 32 equal batches of time, each
 * stage twice as long as the last. The drift is the mean change of the waiting work per batch, and its sign is judged
 * by batch means (docs/background/stability.md).
 */
final class Drift {
    enum Verdict {
        RECOVERS,
        GROWS,
        UNSURE
    }

    /** The number waiting at each queue at time 0, and that in words. */
    record Start(List<Integer> backlog, String description) {
        long total() {
            return backlog.stream().mapToLong(Integer::longValue).sum();
        }
    }

    private static final int BATCHES = 32;

    /** In standard errors. A stage without drift passes this in one direction once in 5000 times. */
    private static final double SURE = 4;

    /** A backlog beyond this is followed no further, which keeps it within the memory. */
    private static final long MOST_WAITING = 1_600_000;

    private final PollingSystem system;
    private final ProgressListener progress;
    private final GeneralEngine engine;
    private final Start start;
    private final Predicate<Queue> counts;
    private final double ticksPerUnit;
    private final double[] remainingWork;
    private final int[][] stops;
    private final Backlogs seen;
    private double time;

    /** Only the queues for which {@code counts} holds add to the work. */
    Drift(PollingSystem system, Start start, Predicate<Queue> counts, ProgressListener progress) {
        this.system = system;
        this.progress = progress;
        this.start = start;
        this.counts = counts;
        this.ticksPerUnit = Ticks.perUnit(system);
        this.seen = new Backlogs(system);
        this.engine = new GeneralEngine(
                new RandomStreams(system, ticksPerUnit, start.backlog().hashCode()), seen, false);
        this.remainingWork = remainingWork(system, counts);
        this.stops = IntStream.range(0, system.route().stops().size())
                .mapToObj(system.route()::queuesAt)
                .toArray(int[][]::new);
        for (int queue = 0; queue < system.size(); queue++) {
            engine.startWith(queue, start.backlog().get(queue), ticksPerUnit / system.arrivalRate(queue));
        }
    }

    /**
     * Advances until the backlog is gone or its drift is clear. Effort is counted in events: arrivals, services, moves
     * and waits.
     *
     * @param isGone asked after each batch
     * @param fallsAfter the effort from which a sure fall is a verdict
     * @param growsAfter the same for a sure rise, which a stable system may show for a while
     * @param most the effort at which to give up
     */
    Verdict follow(Predicate<Drift> isGone, double fallsAfter, double growsAfter, double most) {
        double first = work();
        double shortestStage = shortestStage(system);
        double batch =
                16 / Math.max(system.arrivalRate(), system.routing().servers() * system.arrivalRate() / system.load());
        for (; ; batch *= 2) {
            var changes = new SummaryStatistics();
            var trends = new QueueTrends();
            boolean staysDoubled = true;
            double before = effort();
            for (double last = work(); changes.getN() < BATCHES; ) {
                if (progress.wantsStop()) {
                    throw new CancellationException("the simulation was stopped before it had an answer");
                }
                time += batch;
                engine.advanceTo(time * ticksPerUnit);
                if (isGone.test(this)) {
                    return Verdict.RECOVERS;
                }
                double work = work();
                if (waiting(any -> true) > MOST_WAITING) {
                    return work < first ? Verdict.RECOVERS : Verdict.GROWS;
                }
                changes.addValue(work - last);
                trends.endBatch();
                staysDoubled &= work > 2 * first && waiting(counts) > 2 * start.total();
                last = work;
            }
            if (effort() - before < shortestStage) {
                continue;
            }
            boolean falls = changes.getMean() < -margin(changes) && work() < first;
            // A backlog that was to be followed to its end is let off only if no queue rises behind the others' fall.
            boolean hidesRise = fallsAfter > 0 && trends.anyRises();
            if (falls && !hidesRise && effort() >= fallsAfter) {
                return Verdict.RECOVERS;
            }
            // Long visits make a growing backlog swing too widely for batch means, but it stays far above its start.
            boolean rises = staysDoubled || (changes.getMean() > margin(changes) && work() > first);
            if (rises && effort() >= growsAfter) {
                return Verdict.GROWS;
            }
            if (effort() >= most) {
                return Verdict.UNSURE;
            }
        }
    }

    /** Advances until about so many have arrived, and gives the longest queue that it saw at 256 moments on the way. */
    int longestQueueIn(int arrivals) {
        int longest = 0;
        for (int moment = 0; moment < 256; moment++) {
            time += arrivals / system.arrivalRate() / 256;
            engine.advanceTo(time * ticksPerUnit);
            longest = Math.max(
                    longest,
                    IntStream.range(0, system.size()).map(engine::waiting).max().orElseThrow());
        }
        return longest;
    }

    /** The number waiting now at some queues together. */
    long waiting(Predicate<Queue> counts) {
        return IntStream.range(0, system.size())
                .filter(queue -> counts.test(system.queue(queue)))
                .mapToLong(engine::waiting)
                .sum();
    }

    /** The fewest who have waited at a queue so far. */
    long lowest(int queue) {
        return Math.min(start.backlog().get(queue), seen.backlogs[queue].lowest);
    }

    int waiting(int queue) {
        return engine.waiting(queue);
    }

    /** How many more wait than when the queue was shortest. */
    int riseFromLowest(int queue) {
        return waiting(queue) - (int) lowest(queue);
    }

    Start start() {
        return start;
    }

    /**
     * Whether the backlog is really gone. Every queue that had one must have come down to a quarter of it, and all
     * queues together hold at most an eighth of it, or the {@code usual} number if that is more.
     */
    boolean hasDrained(long usual) {
        long backlog = 0;
        for (int queue = 0; queue < system.size(); queue++) {
            if (counts.test(system.queue(queue))) {
                backlog += start.backlog().get(queue);
                if (lowest(queue) > start.backlog().get(queue) / 4) {
                    return false;
                }
            }
        }
        return waiting(counts) <= Math.max(backlog / 8, usual);
    }

    /** In events. A stage must hold many cycles, periods of a profile and batches of customers. */
    static double shortestStage(PollingSystem system) {
        double rhythm =
                Magnitudes.cycle(system) + system.profile().map(Profile::period).orElse(0.0);
        return Math.max(8000, BATCHES * (2 * system.arrivalRate() * rhythm + largestBatch(system)));
    }

    private static int largestBatch(PollingSystem system) {
        return system.queues().stream()
                .mapToInt(queue -> Math.max(queue.serviceBatch(), Collections.max(queue.batchSizes())))
                .max()
                .orElseThrow();
    }

    private double effort() {
        return (double) engine.steps() + system.arrivalRate() * time;
    }

    /** Lanes side by side take as long as the slowest of them. */
    private double work() {
        double sum = 0;
        for (int stop = 0; stop < stops.length; stop++) {
            boolean hasLanes = system.route().stops().get(stop).kind() == Stop.Kind.PARALLEL;
            double ofStop = 0;
            for (int queue : stops[stop]) {
                double work = remainingWork[queue] * engine.waiting(queue);
                ofStop = hasLanes ? Math.max(ofStop, work) : ofStop + work;
            }
            sum += ofStop;
        }
        return sum;
    }

    /**
     * The service that a waiting customer still needs, rᵢ = bᵢ + Σⱼ pᵢⱼ rⱼ, so that going on to another queue adds no
     * work.
     */
    private static double[] remainingWork(PollingSystem system, Predicate<Queue> counts) {
        double[] own = system.queues().stream()
                .mapToDouble(queue -> counts.test(queue) ? queue.service().mean() / queue.serviceBatch() : 0)
                .toArray();
        if (!Feature.THEN.isIn(system)) {
            return own;
        }
        // These are the traffic equations of the reversed network.
        double[][] reversed = new double[system.size()][system.size()];
        IntStream.range(0, system.size())
                .filter(from -> counts.test(system.queue(from)))
                .forEach(from -> system.queue(from)
                        .then()
                        .forEach((to, probability) -> reversed[system.positionOf(to)][from] = probability));
        return Graphs.flows(own, reversed);
    }

    private static double margin(SummaryStatistics changes) {
        return SURE * changes.getStandardDeviation() / Math.sqrt(BATCHES);
    }

    /** The changes of each queue's length from batch to batch, in one stage. */
    private final class QueueTrends {
        private final int[] lengths =
                IntStream.range(0, system.size()).map(engine::waiting).toArray();
        private final List<SummaryStatistics> changes =
                Stream.generate(SummaryStatistics::new).limit(system.size()).toList();

        void endBatch() {
            for (int queue = 0; queue < lengths.length; queue++) {
                changes.get(queue).addValue(waiting(queue) - lengths[queue]);
                lengths[queue] = waiting(queue);
            }
        }

        boolean anyRises() {
            return changes.stream().anyMatch(ofQueue -> ofQueue.getMean() > margin(ofQueue));
        }
    }
}
