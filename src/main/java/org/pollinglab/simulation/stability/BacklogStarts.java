package org.pollinglab.simulation.stability;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.policy.Choose;
import org.pollinglab.support.Digits;

/**
 * The backlogs from which {@link Recovery} starts a system: one spread over all queues, and one at each queue alone. A
 * queue that grows can hide behind others that drain, so no queue goes without a backlog of its own.
 */
final class BacklogStarts {
    /**
     * A policy written as a formula or in code may change its behaviour at any queue length. A threshold beyond this
     * goes unseen.
     */
    static final int LARGEST = 1 << 20;

    /**
     * With exponential times, a system that is 0.2% overloaded drains such a backlog through sampling noise about once
     * in a thousand runs.
     */
    private static final int LEAST_TO_DRAIN = 1 << 13;

    /**
     * A backlog must be so many times a policy's threshold, so that most of its way down lies beyond that threshold.
     */
    private static final int THRESHOLDS = 16;

    /** More queues than this share their backlogs in so many groups, which keeps the work linear in the queues. */
    private static final int MOST_GROUPS = 32;

    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])\\d+\\.?\\d*([eE][+-]?\\d+)?");

    private final PollingSystem system;
    private final int threshold;

    /** A policy has been seen to let so many gather at one queue. */
    BacklogStarts(PollingSystem system, int gathered) {
        this.system = system;
        this.threshold = (int) Math.min(Math.max(gathered, largestNumber(system)), (double) LARGEST / THRESHOLDS);
    }

    /**
     * The backlogs that must drain to the end. They are large beside the noise of the times, a cycle's customers and
     * any threshold.
     */
    List<Drift.Start> toDrain() {
        int size = sizeToDrain();
        int atEach = Math.min(LARGEST / system.size(), Math.max(size / system.size(), THRESHOLDS * threshold));
        return starts(size, atEach, Predicate.not(Queue::isBounded));
    }

    int sizeToDrain() {
        double scv = system.times().mapToDouble(Distribution::longRunScv).max().orElseThrow();
        double size = Math.max(LEAST_TO_DRAIN * Math.max(1, scv / 2), Drift.shortestStage(system));
        return (int) Math.min(LARGEST, Math.max(size, THRESHOLDS * threshold));
    }

    /**
     * The number waiting at all queues together that counts as no backlog, because the policy itself may let so many
     * gather.
     */
    long keptByPolicy() {
        return 2L * threshold * system.size();
    }

    /** So many wait at all queues together, and then at each queue alone of those that count. */
    List<Drift.Start> ofSize(int size, Predicate<Queue> counts) {
        return starts(size, size / system.size(), counts);
    }

    private List<Drift.Start> starts(int alone, int atEach, Predicate<Queue> counts) {
        List<Integer> counted = IntStream.range(0, system.size())
                .boxed()
                .filter(queue -> counts.test(system.queue(queue)))
                .toList();
        List<Drift.Start> starts = new ArrayList<>();
        if (!counted.isEmpty() && system.size() > 1) {
            starts.add(start(queue -> Math.max(1, atEach), "at each queue"));
        }
        int groups = Math.min(MOST_GROUPS, counted.size());
        for (int group = 0; group < groups; group++) {
            List<Integer> members =
                    counted.subList(group * counted.size() / groups, (group + 1) * counted.size() / groups);
            int each = Math.min(alone, LARGEST / members.size());
            String others =
                    members.size() == 1 ? "" : " and at each of the " + (members.size() - 1) + " queues after it";
            starts.add(
                    start(queue -> members.contains(queue) ? each : 0, "at " + system.queue(members.get(0)) + others));
        }
        return starts;
    }

    private Drift.Start start(IntUnaryOperator wanted, String where) {
        List<Integer> backlog = IntStream.range(0, system.size())
                .mapToObj(queue -> Math.min(wanted.applyAsInt(queue), room(queue)))
                .toList();
        boolean isUneven =
                backlog.stream().filter(count -> count > 0).distinct().count() > 1;
        return new Drift.Start(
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

    /**
     * The largest number that the model's rules and parameters state, since any of them may be a queue length at which
     * a rule changes.
     */
    private static double largestNumber(PollingSystem system) {
        List<String> rules = new ArrayList<>();
        system.queues().forEach(queue -> rules.add(queue.discipline().toString()));
        if (system.routing().rule() instanceof Choose choose) {
            rules.add(choose.toString());
        }
        List<Double> numbers = new ArrayList<>(system.routing().parameters().values());
        rules.forEach(rule ->
                NUMBER.matcher(rule).results().forEach(number -> numbers.add(Double.parseDouble(number.group()))));
        return numbers.stream()
                .mapToDouble(Math::abs)
                .filter(number -> number < LARGEST)
                .max()
                .orElse(0);
    }
}
