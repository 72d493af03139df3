package org.pollinglab.applications.logs;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.model.Discipline;

/**
 * What one server's rules seem to be. At the end of each service the server took a decision: to stay, or to go to some
 * other queue. The {@link Timeline} shows who was waiting then, so each candidate rule can be asked what it would have
 * done, and the count of the decisions that it explains is its {@link Evidence}.
 */
final class InferredPolicy {
    /** A rule for ending a visit, and how well it fits. */
    record Rule(Discipline discipline, double maxVisit, Evidence evidence) {}

    /** A service, with those waiting at its queue as it started, itself included, and as it ended. */
    private record Step(Timeline.Service service, int found, int left, boolean othersWait, boolean stays) {}

    /** A move to another queue, and the queues that it passed over although somebody waited there. */
    private record Choice(int from, int to, BitSet waiting, double length) {}

    /** The queue that was served next when two or more had somebody waiting. */
    private record Contest(int winner, BitSet waiting) {}

    /** Fewer long pauses than this share are breaks or holes in the log, and no set-ups. */
    private static final double LEAST_PAUSED = 0.05;

    private final List<Contest> contests = new ArrayList<>();
    private final Timeline timeline;
    private final List<List<Step>> steps = new ArrayList<>();
    private final List<Choice> choices = new ArrayList<>();
    private Evidence skipping = Evidence.NONE;
    private Evidence inOrderOfArrival = Evidence.NONE;

    InferredPolicy(Timeline timeline) {
        this.timeline = timeline;
        IntStream.range(0, timeline.queues).forEach(queue -> steps.add(new ArrayList<>()));
        int[] started = new int[timeline.queues];
        List<Timeline.Service> services = timeline.services;
        double[] earliestAfter = new double[services.size() + 1];
        earliestAfter[services.size()] = Double.POSITIVE_INFINITY;
        for (int k = services.size() - 1; k >= 0; k--) {
            earliestAfter[k] = Math.min(earliestAfter[k + 1], services.get(k).arrival());
        }
        for (int k = 0; k + 1 < services.size(); k++) {
            Timeline.Service done = services.get(k);
            Timeline.Service next = services.get(k + 1);
            int found = timeline.waiting(done.queue(), done.start(), started[done.queue()]++);
            var waiting = new BitSet();
            IntStream.range(0, timeline.queues)
                    .filter(queue -> timeline.waiting(queue, done.end(), started[queue]) > 0)
                    .forEach(waiting::set);
            boolean isSame = next.queue() == done.queue();
            if (waiting.isEmpty() && isSame) {
                skipping = skipping.and(next.start() - next.arrival() <= timeline.tolerance);
            }
            if (waiting.cardinality() > 1) {
                inOrderOfArrival = inOrderOfArrival.and(next.arrival() <= earliestAfter[k + 1]);
                contests.add(new Contest(next.queue(), (BitSet) waiting.clone()));
            }
            int left = timeline.waiting(done.queue(), done.end(), started[done.queue()]);
            waiting.clear(done.queue());
            steps.get(done.queue())
                    .add(new Step(
                            done,
                            found,
                            left,
                            !waiting.isEmpty(),
                            isSame && next.start() - done.end() <= timeline.tolerance));
            if (!isSame && waiting.get(next.queue())) {
                choices.add(new Choice(done.queue(), next.queue(), waiting, Math.max(0, next.start() - done.end())));
            }
        }
    }

    /** For a server that skips: how often one who comes to its queue in an empty system is served at once. */
    Evidence skipping() {
        return skipping;
    }

    /** For a server that is no polling server at all, and takes whoever came first. */
    Evidence inOrderOfArrival() {
        return inOrderOfArrival;
    }

    /** The queues from the most urgent: each wins most often among those that are left. */
    List<Integer> priorities() {
        List<Integer> ranking = new ArrayList<>();
        Set<Integer> rest = IntStream.range(0, timeline.queues).boxed().collect(Collectors.toCollection(TreeSet::new));
        List<Contest> open = new ArrayList<>(contests);
        while (!rest.isEmpty()) {
            double[] won = new double[timeline.queues];
            double[] entered = new double[timeline.queues];
            for (Contest contest : open) {
                won[contest.winner()]++;
                contest.waiting().stream().forEach(queue -> entered[queue]++);
            }
            int next = Collections.max(rest, comparingDouble(queue -> won[queue] / (entered[queue] + 1)));
            rest.remove(next);
            ranking.add(next);
            open.removeIf(contest -> contest.waiting().get(next));
        }
        return ranking;
    }

    /** How often the server took the most urgent queue that had somebody waiting. */
    Evidence evidenceForPriorities(List<Integer> ranking) {
        Evidence evidence = Evidence.NONE;
        for (Contest contest : contests) {
            evidence = evidence.and(
                    ranking.stream().filter(contest.waiting()::get).findFirst().orElseThrow() == contest.winner());
        }
        return evidence;
    }

    /** How many decisions the best cycle with the best disciplines leaves unexplained. */
    int missesOfPolling(boolean skips) {
        return evidenceFor(order()).misses()
                + IntStream.range(0, timeline.queues)
                        .map(queue -> rule(queue, skips).evidence().misses())
                        .sum();
    }

    /** The cycle in which each queue is followed by the one that is most often chosen when it has somebody waiting. */
    List<Integer> order() {
        Map<Integer, List<Choice>> byStart = choices.stream().collect(groupingBy(Choice::from));
        List<Integer> order = new ArrayList<>(List.of(0));
        Set<Integer> rest = IntStream.range(1, timeline.queues).boxed().collect(Collectors.toCollection(TreeSet::new));
        while (!rest.isEmpty()) {
            double[] chosen = new double[timeline.queues];
            double[] offered = new double[timeline.queues];
            for (Choice choice : byStart.getOrDefault(order.get(order.size() - 1), List.of())) {
                chosen[choice.to()]++;
                choice.waiting().stream().forEach(queue -> offered[queue]++);
            }
            int next = Collections.max(rest, comparingDouble(queue -> chosen[queue] / (offered[queue] + 1)));
            rest.remove(next);
            order.add(next);
        }
        return order;
    }

    /** How often the server passed over nobody on its way round this cycle, where it had a choice. */
    Evidence evidenceFor(List<Integer> order) {
        int[] places = new int[order.size()];
        IntStream.range(0, places.length).forEach(place -> places[order.get(place)] = place);
        Evidence evidence = Evidence.NONE;
        for (Choice choice : choices) {
            IntUnaryOperator ahead = queue -> Math.floorMod(places[queue] - places[choice.from()], places.length);
            if (choice.waiting().stream().anyMatch(queue -> queue != choice.to())) {
                evidence = evidence.and(choice.waiting().stream()
                        .allMatch(queue -> ahead.applyAsInt(queue) >= ahead.applyAsInt(choice.to())));
            }
        }
        return evidence;
    }

    /** The pauses before a waiting customer of a queue was served, after a service at a queue that passes the test. */
    Moments pausesBefore(int queue, IntPredicate from) {
        double[] lengths = choices.stream()
                .filter(choice -> choice.to() == queue && from.test(choice.from()))
                .mapToDouble(choice -> choice.length() <= 1e-3 * timeline.tolerance ? 0 : choice.length())
                .toArray();
        // Rounding alone leaves a digit between some services.
        boolean areSetups =
                2 * DoubleStream.of(lengths).filter(length -> length > 0).count() > lengths.length
                        || DoubleStream.of(lengths)
                                        .filter(length -> length > timeline.tolerance)
                                        .count()
                                > 1 + LEAST_PAUSED * lengths.length;
        var pauses = new Moments();
        DoubleStream.of(lengths).forEach(length -> pauses.add(areSetups ? length : 0));
        return pauses;
    }

    /** The rule that fits a queue best. Of equals, the simpler wins. */
    Rule rule(int queue, boolean skips) {
        Map<Integer, Integer> runs = new TreeMap<>();
        DoubleStream.Builder lengths = DoubleStream.builder();
        int run = 0;
        double since = Double.NaN;
        for (Step step : steps.get(queue)) {
            if (run == 0) {
                since = step.service().start();
            }
            run++;
            if (!step.stays() && step.left() > 0) {
                runs.merge(run, 1, Integer::sum);
                lengths.add(step.service().end() - since);
            }
            if (!step.stays()) {
                run = 0;
            }
        }
        int limit = runs.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(1);
        double shortest = lengths.build().filter(length -> length > 0).min().orElse(Double.POSITIVE_INFINITY);
        return Stream.concat(
                        Stream.of(
                                        Discipline.EXHAUSTIVE,
                                        Discipline.GATED,
                                        Discipline.limited(limit),
                                        Discipline.DECREMENTING)
                                .map(discipline -> tested(queue, discipline, Double.POSITIVE_INFINITY, skips)),
                        Stream.of(tested(queue, Discipline.EXHAUSTIVE, shortest, skips)))
                .reduce((best, other) ->
                        other.evidence().misses() < best.evidence().misses() ? other : best)
                .orElseThrow();
    }

    /** A server that skips, or moves in no time, starts a new visit on the spot if nobody waits elsewhere, which tells nothing of the rule. */
    private Rule tested(int queue, Discipline discipline, double maxVisit, boolean skips) {
        Evidence evidence = Evidence.NONE;
        int served = 0;
        int found = 0;
        double since = 0;
        for (Step step : steps.get(queue)) {
            if (served == 0) {
                found = step.found();
                since = step.service().start();
            }
            served++;
            boolean goesOn = step.service().end() - since < maxVisit * (1 - 1e-9)
                    && servesAnother(discipline, found, served, step.left());
            if (step.left() > 0 && (step.othersWait() || !skips)) {
                evidence = evidence.and(goesOn == step.stays());
            }
            if (!goesOn || !step.stays()) {
                served = 0;
            }
        }
        return new Rule(discipline, maxVisit, evidence);
    }

    /** What the disciplines that a log can show would do. */
    private static boolean servesAnother(Discipline discipline, long found, long served, long waiting) {
        if (discipline.equals(Discipline.GATED)) {
            return served < found;
        }
        long leastWaiting = discipline.equals(Discipline.DECREMENTING) ? Math.max(1, found) : 1;
        return waiting >= leastWaiting && served < discipline.limit();
    }
}
