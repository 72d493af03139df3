package org.pollinglab.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.UnstableException;
import org.pollinglab.simulation.Drift.Start;
import org.pollinglab.simulation.Drift.Verdict;
import org.pollinglab.simulation.estimator.ProgressListener;
import org.pollinglab.simulation.estimator.Settling;
import org.pollinglab.support.Digits;

/**
 * Judges stability where no theorem does. A run from empty shows only that a policy works while queues are short. Stability is a matter of
 * large backlogs, as in the fluid limits of Dai (Annals of Applied Probability 5, 1995). So a system gets a long-run wait only if:
 *
 * <ol>
 *   <li>the largest backlog shrinks, at all queues together and at each alone;
 *   <li>a {@link Pilot} from empty settles;
 *   <li>backlogs of the sizes in between shrink too, and the smallest returns to the pilot's lengths. Otherwise there are two regimes.
 * </ol>
 *
 * <p>All these runs have seeds of their own, so that the verdict does not depend on the user's.
 */
final class Recovery {
    /** A formula or a policy in code may hold a threshold of any size. One beyond this backlog goes unseen. */
    private static final int LARGEST = 1 << 20;

    /** Named rules hold none, so a backlog need only be large beside the customers of a cycle. */
    private static final int LARGEST_FOR_NAMED_RULES = 1 << 16;

    private static final int SMALLEST = 1 << 12;
    private static final int MOST_QUEUES_ALONE = 8;

    /** In events. A backlog that has grown for so long will not turn. */
    private static final double EFFORT_TO_GROW = 4e6;

    /** In events, which take a few seconds. It tells a drift of about 0.3% of the load from none. */
    private static final double MOST_EFFORT = 4e7;

    private final PollingSystem system;
    private final ProgressListener progress;
    private final int largest;

    private Recovery(PollingSystem system, ProgressListener progress) {
        // A queue that starts late would pass for a quiet one, so all start within their first gap.
        this.system = system.withQueues(
                queue -> queue.offset(queue.offset() % queue.arrivals().mean()));
        this.progress = progress;
        this.largest = Feature.OTHER_DISCIPLINE.isIn(system) || Feature.OTHER_ROUTE.isIn(system)
                ? LARGEST
                : (int) Math.min(LARGEST, Math.max(LARGEST_FOR_NAMED_RULES, Drift.shortestStage(system)));
    }

    /**
     * How slowly the system settles. One without chance never meets a backlog, so only its pilot counts.
     *
     * @throws UnstableException if it does not recover from a backlog, starves a queue, or is too near that to tell
     */
    static Settling settling(PollingSystem system, ProgressListener progress) {
        if (system.isSurelyStable()) {
            return Settling.NOT_OBSERVED;
        }
        var recovery = new Recovery(system, progress);
        if (!system.hasChance()) {
            return new Pilot(recovery.system, progress).run();
        }
        recovery.requireStable();
        var pilot = new Pilot(recovery.system, progress);
        Settling settling = pilot.run();
        recovery.requireOneRegime(pilot, settling);
        return settling;
    }

    /** The first step alone. */
    static Optional<Boolean> shrinksLargestBacklog(PollingSystem system, ProgressListener progress) {
        var recovery = new Recovery(system, progress);
        Optional<Boolean> all = Optional.of(true);
        for (Start start : recovery.starts(recovery.largest, Predicate.not(Queue::isBounded))) {
            Verdict verdict =
                    recovery.fromLargest(new Drift(recovery.system, start, Predicate.not(Queue::isBounded), progress));
            if (verdict == Verdict.GROWS) {
                return Optional.of(false);
            }
            all = verdict == Verdict.UNSURE ? Optional.empty() : all;
        }
        return all;
    }

    private Verdict fromLargest(Drift drift) {
        return drift.follow(
                run -> run.waiting(Predicate.not(Queue::isBounded)) <= largest / 4, 0, EFFORT_TO_GROW, MOST_EFFORT);
    }

    private void requireStable() {

        List<Start> starts = starts(largest, Predicate.not(Queue::isBounded));
        for (int i = 0; i < starts.size(); i++) {
            var drift = new Drift(system, starts.get(i), Predicate.not(Queue::isBounded), progress);
            Verdict verdict = fromLargest(drift);
            if (verdict != Verdict.RECOVERS) {
                Queue queue = system.queue(greatest(drift::growth, Predicate.not(Queue::isBounded)));
                throw new UnstableException(
                        verdict == Verdict.GROWS
                                ? queue + " is unstable: in a simulation it did not recover from "
                                        + smallestFailing(i, Predicate.not(Queue::isBounded))
                                                .description()
                                        + ", and kept growing; a run from empty may not show this"
                                : queue + " is unstable, or too near that to tell: in a simulation "
                                        + starts.get(i).description() + " neither shrinks nor grows");
            }
        }
    }

    /** For the message, the same kind of start at the smallest size from which a short run does not recover. */
    private Start smallestFailing(int kind, Predicate<Queue> counts) {
        for (int size = 8; ; size *= 2) {
            Start start = starts(size, counts).get(kind);
            int few = size / 4;
            if (size >= largest
                    || new Drift(system, start, counts, progress).follow(run -> run.waiting(counts) <= few, 0, 1e5, 1e5)
                            != Verdict.RECOVERS) {
                return start;
            }
        }
    }

    private void requireOneRegime(Pilot pilot, Settling settling) {
        long smallest = Math.max(SMALLEST, 4 * pilot.peak());
        Set<List<Integer>> tried = new HashSet<>();
        for (long size = smallest; size < 4L * largest; size *= 4) {
            for (Start start : starts((int) Math.min(size, largest), any -> true)) {
                boolean isJudged = size >= largest && system.queues().stream().noneMatch(Queue::isBounded);
                if (!isJudged && tried.add(start.backlog())) {
                    requireReturn(start, pilot, settling, size == smallest);
                }
            }
        }
    }

    /** A backlog is gone once every queue has been down at its usual length, and all together are no longer than the pilot has seen them. */
    private void requireReturn(Start start, Pilot pilot, Settling settling, boolean goesAllTheWay) {

        var drift = new Drift(system, start, any -> true, progress);
        double enough =
                Math.min(MOST_EFFORT, 1e5 + 400.0 * (double) drift.waiting(any -> true) + 200 * settling.relaxation());
        Verdict verdict = drift.follow(
                run -> run.waiting(any -> true) <= pilot.peak()
                        && IntStream.range(0, system.size()).allMatch(queue -> run.lowest(queue) <= pilot.level(queue)),
                goesAllTheWay ? enough : 0,
                enough,
                system.queues().stream().allMatch(Queue::isBounded) ? enough : Math.min(MOST_EFFORT, 8 * enough));
        if (verdict != Verdict.RECOVERS) {
            int worst = greatest(queue -> drift.waiting(queue) - (int) pilot.level(queue), any -> true);
            throw new UnstableException(
                    "the model has two regimes, and so no single long-run wait: from empty, " + system.queue(worst)
                            + " has a median length of " + Digits.count(pilot.level(worst))
                            + ", but it does not recover from " + start.description()
                            + ", and in the end held " + Digits.count(drift.waiting(worst)));
        }
    }

    /** So many wait at all queues together, and then at each alone of those that count, the busiest first. */
    private List<Start> starts(int size, Predicate<Queue> counts) {
        List<Start> starts = IntStream.range(0, system.size())
                .boxed()
                .filter(queue -> counts.test(system.queue(queue)))
                .sorted(Comparator.comparingDouble(queue -> -system.load(queue)))
                .limit(MOST_QUEUES_ALONE)
                .map(alone -> start(queue -> queue == alone ? size : 0, "at " + system.queue(alone)))
                .collect(Collectors.toCollection(ArrayList::new));
        if (!starts.isEmpty() && system.size() > 1) {
            starts.add(0, start(queue -> Math.max(1, size / system.size()), "at each queue"));
        }
        return starts;
    }

    private Start start(IntUnaryOperator wanted, String where) {
        List<Integer> backlog = IntStream.range(0, system.size())
                .mapToObj(queue -> Math.min(wanted.applyAsInt(queue), room(queue)))
                .toList();
        boolean isUneven =
                backlog.stream().filter(count -> count > 0).distinct().count() > 1;
        return new Start(
                backlog,
                "a backlog of " + (isUneven ? "up to " : "") + Digits.count(Collections.max(backlog)) + " " + where);
    }

    /** The most who can wait at a queue. With patience, that is a few times as many as come within it. */
    private int room(int position) {
        Queue queue = system.queue(position);
        double impatient = queue.patience()
                .map(time -> 16 + 4 * system.arrivalRate(position) * time.mean())
                .orElse(Double.POSITIVE_INFINITY);
        return (int) Math.min(
                impatient, queue.population() > 0 ? Math.min(queue.population(), queue.buffer()) : queue.buffer());
    }

    private int greatest(IntUnaryOperator figure, Predicate<Queue> counts) {
        return IntStream.range(0, system.size())
                .boxed()
                .filter(queue -> counts.test(system.queue(queue)))
                .max(Comparator.comparingInt(figure::applyAsInt))
                .orElseThrow();
    }
}
