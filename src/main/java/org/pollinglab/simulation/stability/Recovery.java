package org.pollinglab.simulation.stability;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.UnstableException;
import org.pollinglab.simulation.estimator.ProgressListener;
import org.pollinglab.simulation.estimator.Settling;
import org.pollinglab.simulation.stability.Drift.Start;
import org.pollinglab.simulation.stability.Drift.Verdict;
import org.pollinglab.support.Digits;

/**
 * Judges stability where no theorem does. A run from empty shows only that a policy works while queues are short. Stability is a matter of
 * large backlogs, as in the fluid limits of Dai (Annals of Applied Probability 5, 1995). So a system gets a long-run wait only if:
 *
 * <ol>
 *   <li>every backlog of {@link BacklogStarts} drains to the end, and under a policy that may hold a hidden threshold a huge one shrinks too;
 *   <li>a {@link Pilot} from empty settles;
 *   <li>backlogs of the sizes in between shrink too, and the smallest returns to the pilot's lengths. Otherwise there are two regimes.
 * </ol>
 *
 * <p>All these runs have seeds of their own, so that the verdict does not depend on the user's. docs/background/stability.md has the reasons.
 */
public final class Recovery {
    /** The customers that the shortest verdict simulates. */
    public static final long LEAST_CUSTOMERS = Pilot.LEAST_CUSTOMERS;

    private static final Predicate<Queue> UNBOUNDED = Predicate.not(Queue::isBounded);

    /** The built-in disciplines hold no hidden threshold, so a second regime is looked for only up to this backlog. */
    private static final int LARGEST_FOR_NAMED_RULES = 1 << 16;

    private static final int SMALLEST = 1 << 12;

    private static final int ARRIVALS_FROM_EMPTY = 100_000;

    /** In events. A backlog that has grown for so long will not turn. */
    private static final double EFFORT_TO_GROW = 4e6;

    /** In events, which take a few seconds. It tells a drift of about 0.3% of the load from none. */
    private static final double MOST_EFFORT = 4e7;

    /** A run from a backlog that did not recover. Its place among the starts tells which queues had the backlog. */
    private record Failure(Verdict verdict, Drift drift, int place) {}

    private final PollingSystem system;
    private final ProgressListener progress;
    private final BacklogStarts starts;
    private final boolean mayHideThreshold;

    private Recovery(PollingSystem system, ProgressListener progress) {
        // A queue that starts late would pass for a quiet one, so all start within their first interarrival time.
        this.system = system.withQueues(
                queue -> queue.offset(queue.offset() % queue.arrivals().mean()));
        this.progress = progress;

        this.mayHideThreshold = Feature.OTHER_DISCIPLINE.isIn(system) || Feature.OTHER_ROUTE.isIn(system);
        this.starts = new BacklogStarts(this.system, mayHideThreshold && system.isRandom() ? longestFromEmpty() : 0);
    }

    /** A policy that waits for a queue to fill shows its threshold in a short run from empty. */
    private int longestFromEmpty() {
        var drift =
                new Drift(system, new Start(Collections.nCopies(system.size(), 0), "no backlog"), UNBOUNDED, progress);
        return drift.longestQueueIn(ARRIVALS_FROM_EMPTY);
    }

    /**
     * The whole verdict, with how slowly the system settles. A system without randomness never meets a backlog, so only
     * its pilot counts.
     *
     * @throws UnstableException if it does not recover from a backlog, starves a queue, or is too near that to tell
     */
    public static Settling settling(PollingSystem system, ProgressListener progress) {
        if (system.isSurelyStable()) {
            return Settling.NOT_OBSERVED;
        }
        var recovery = new Recovery(system, progress);
        if (!system.isRandom()) {
            return new Pilot(recovery.system, progress).run();
        }
        Optional<Failure> failure = recovery.worstFailure();
        if (failure.isPresent()) {
            throw recovery.refusal(failure.get());
        }
        var pilot = new Pilot(recovery.system, progress);
        Settling settling = pilot.run();
        recovery.requireOneRegime(pilot, settling);
        return settling;
    }

    /** The first step alone, which is quick enough to bisect on. It is empty if the runs cannot tell. */
    public static Optional<Boolean> drainsBacklogs(PollingSystem system, ProgressListener progress) {
        if (!system.isRandom()) {
            settling(system, progress);
            return Optional.of(true);
        }
        Optional<Failure> failure = new Recovery(system, progress).worstFailure();
        if (failure.isEmpty()) {
            return Optional.of(true);
        }
        return failure.get().verdict() == Verdict.GROWS ? Optional.of(false) : Optional.empty();
    }

    /**
     * The first run that grows, or else the first that cannot tell. After one that cannot tell, the others only look
     * for growth.
     */
    private Optional<Failure> worstFailure() {
        Optional<Failure> unsure = Optional.empty();
        List<Start> toDrain = starts.toDrain();
        List<Start> all = new ArrayList<>(toDrain);
        if (mayHideThreshold && starts.sizeToDrain() < BacklogStarts.LARGEST) {
            all.addAll(starts.ofSize(BacklogStarts.LARGEST, UNBOUNDED));
        }
        for (int place = 0; place < all.size(); place++) {
            var drift = new Drift(system, all.get(place), UNBOUNDED, progress);
            double fallsAfter = place < toDrain.size() ? MOST_EFFORT : 0;
            double most = unsure.isPresent() ? EFFORT_TO_GROW : MOST_EFFORT;
            Verdict verdict =
                    drift.follow(run -> run.hasDrained(starts.keptByPolicy()), fallsAfter, EFFORT_TO_GROW, most);
            if (verdict == Verdict.RECOVERS) {
                continue;
            }
            var failure = Optional.of(new Failure(verdict, drift, place % toDrain.size()));
            if (verdict == Verdict.GROWS) {
                return failure;
            }
            if (unsure.isEmpty()) {
                unsure = failure;
            }
        }
        return unsure;
    }

    private UnstableException refusal(Failure failure) {
        Queue queue = system.queue(greatest(failure.drift()::riseFromLowest, UNBOUNDED));
        if (failure.verdict() == Verdict.GROWS) {
            return new UnstableException(queue + " is unstable: in a simulation it did not recover from "
                    + smallestFailing(failure).description()
                    + ", and kept growing; a run from empty may not show this");
        }
        return new UnstableException(queue + " is unstable, or too near that to tell: in a simulation "
                + failure.drift().start().description() + " neither drains nor grows");
    }

    /** For the message, the same kind of start at the smallest size from which a short run does not recover. */
    private Start smallestFailing(Failure failure) {
        for (int size = 8; size < failure.drift().start().total(); size *= 2) {
            Start start = starts.ofSize(size, UNBOUNDED).get(failure.place());
            int few = size / 4;
            if (new Drift(system, start, UNBOUNDED, progress).follow(run -> run.waiting(UNBOUNDED) <= few, 0, 1e5, 1e5)
                    != Verdict.RECOVERS) {
                return start;
            }
        }
        return failure.drift().start();
    }

    private void requireOneRegime(Pilot pilot, Settling settling) {
        int largest =
                mayHideThreshold ? BacklogStarts.LARGEST : Math.max(LARGEST_FOR_NAMED_RULES, starts.sizeToDrain());
        long smallest = Math.max(SMALLEST, 4 * pilot.peak());
        Set<List<Integer>> tried = new HashSet<>();
        for (long size = smallest; size < 4L * largest; size *= 4) {
            boolean isJudged = size >= largest && system.queues().stream().noneMatch(Queue::isBounded);
            for (Start start : starts.ofSize((int) Math.min(size, largest), any -> true)) {
                if (!isJudged && tried.add(start.backlog())) {
                    requireReturn(start, pilot, settling, size == smallest);
                }
            }
        }
    }

    /**
     * A backlog is gone once every queue has been down at its usual length, and all together are no longer than the
     * pilot has seen them.
     */
    private void requireReturn(Start start, Pilot pilot, Settling settling, boolean goesAllTheWay) {
        var drift = new Drift(system, start, any -> true, progress);
        double enough = Math.min(MOST_EFFORT, 1e5 + 400.0 * (double) start.total() + 200 * settling.relaxation());
        Verdict verdict = drift.follow(
                run -> run.waiting(any -> true) <= pilot.peak()
                        && IntStream.range(0, system.size()).allMatch(queue -> run.lowest(queue) <= pilot.level(queue)),
                goesAllTheWay ? enough : 0,
                enough,
                system.queues().stream().allMatch(Queue::isBounded) ? enough : Math.min(MOST_EFFORT, 8 * enough));
        if (verdict != Verdict.RECOVERS) {
            int worst = greatest(queue -> drift.waiting(queue) - (int) pilot.level(queue), any -> true);
            throw new UnstableException("the model has two regimes, and so no single long-run wait: from empty, "
                    + system.queue(worst) + " has a median length of " + Digits.count(pilot.level(worst))
                    + ", but it does not recover from " + start.description() + ", and in the end held "
                    + Digits.count(drift.waiting(worst)));
        }
    }

    private int greatest(IntUnaryOperator figure, Predicate<Queue> counts) {
        return IntStream.range(0, system.size())
                .boxed()
                .filter(queue -> counts.test(system.queue(queue)))
                .max(Comparator.comparingInt(figure::applyAsInt))
                .orElseThrow();
    }
}
