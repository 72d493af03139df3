package org.pollinglab.applications.logs;

import static java.util.Comparator.comparing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.model.Stop;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/**
 * The server's order of visits, disciplines and set-ups, and the number of servers. What the user or the log states
 * comes first. The rest is taken from the {@link InferredPolicy} where its {@link Evidence} is convincing, and is
 * otherwise the default: exhaustive service, in order of name. The manual describes this under "The server" on its
 * page about logs.
 */
final class ServerFit {
    /** A few overlaps are slips of the pen. */
    private static final double LEAST_OVERLAP = 0.05;

    /** With fewer, the variance of a pause would rest on one difference. */
    private static final int LEAST_PAUSES = 3;

    /** Among so many services, servers who share the queues are bound to meet at one. */
    private static final int LEAST_SERVICES = 100;

    private final List<QueueLog> queues;
    private final Notes notes;
    private final @Nullable InferredPolicy policy;
    private final List<String> visits;
    private final int servers;
    private final boolean moves;
    private final boolean skips;
    private final boolean takesOldestFirst;

    /** The queues from the most urgent, if the server keeps to priorities. */
    private final List<String> priorities;

    /** What may make the model's waits differ from the log's, from the likeliest. */
    private final List<String> suspects = new ArrayList<>();

    ServerFit(CustomerLog log, List<QueueLog> queues, List<String> order, Notes notes) {
        this.queues = queues;
        this.notes = notes;
        var timeline = new Timeline(queues);
        boolean overlaps = !timeline.isEmpty() && timeline.overlap() > LEAST_OVERLAP;
        List<String> interrupted = queues.stream()
                .filter(queue -> queue.interrupted > 0)
                .map(QueueLog::name)
                .toList();
        if (!interrupted.isEmpty()) {
            suspects.add("the server interrupts services, and the model's never does");
            notes.warning()
                    .accept(
                            Digits.count(queues.stream()
                                            .mapToLong(queue -> queue.interrupted)
                                            .sum()) + " services at "
                                    + Spelling.list(interrupted)
                                    + " were interrupted and resumed; each counts as the sum of its parts, but the model interrupts none");
        }
        // A service in parts seems to overlap those that came between.
        this.servers = overlaps && (interrupted.isEmpty() || timeline.mostAtOnce() > Math.max(2, queues.size()))
                ? Math.min(timeline.mostAtOnce(), Routing.MOST_SERVERS)
                : 1;
        if (servers > 1
                && queues.size() == servers
                && timeline.services.size() >= LEAST_SERVICES
                && queues.stream().noneMatch(ServerFit::hasOverlaps)) {
            throw new BadInputException(
                    "services overlap, but never at one queue, so each queue seems to have a server of its own; "
                            + log.adviceOnServers());
        }
        if (servers > 1) {
            suspects.add("the servers do not share all queues alike, or their number varies");
            notes.warning()
                    .accept(Math.round(100 * timeline.overlap()) + "% of the services overlap, up to " + servers
                            + " at a time, so the model has several servers, which share all queues: " + servers
                            + "; if each has queues of its own, " + log.adviceOnServers());
        }
        this.policy = timeline.isEmpty() || overlaps ? null : new InferredPolicy(timeline);
        List<String> round = round(log.visits(), names());
        this.moves = findMoves();
        // Two queues take turns whether or not the empty ones are skipped.
        this.skips = (round.isEmpty() || (policy != null && policy.skipping().isConvincing())) && findSkipping();
        boolean isOpen = order.isEmpty()
                && round.isEmpty()
                && queues.stream().allMatch(queue -> queue.discipline().isEmpty());
        this.takesOldestFirst = findOldestFirst(
                order.isEmpty()
                        && round.isEmpty()
                        && queues.stream()
                                .flatMap(queue -> queue.discipline().stream())
                                .allMatch(Discipline.limited(1)::equals),
                timeline);
        this.priorities = isOpen && !takesOldestFirst ? findPriorities(interrupted) : List.of();
        this.visits = findVisits(order, round, log);
    }

    /** The user's order goes before the round that the log's switch-overs repeat, and that before what the start times show. */
    private List<String> findVisits(List<String> order, List<String> round, CustomerLog log) {
        if (!order.isEmpty()) {
            return checked(log.rareQueues().inOrder(order), log);
        }
        if (!round.isEmpty()) {
            return round;
        }
        return hasPriorityStop() ? priorities : findOrder();
    }

    private static boolean hasOverlaps(QueueLog queue) {
        return !(new Timeline(List.of(queue)).overlap() < LEAST_OVERLAP / 10);
    }

    List<QueueLog> inOrder() {
        return visits.stream()
                .distinct()
                .map(name -> queues.get(names().indexOf(name)))
                .toList();
    }

    Routing routing() {
        Routing routing = Routing.CYCLIC.servers(servers);
        if (takesOldestFirst) {
            return routing.choosing("oldest");
        }
        if (hasPriorityStop()) {
            return routing.stops(List.of(new Stop(Stop.Kind.PRIORITY, priorities)));
        }
        if (visits.size() != queues.size()) {
            routing = routing.route(visits);
        }
        return skips ? routing.skippingEmptyQueues() : routing;
    }

    /** Two levels of priority need no stop. */
    private boolean hasPriorityStop() {
        return priorities.size() > 2;
    }

    /** Whether the server is no polling server, so that a lack of switch-overs is no surprise. */
    boolean needsNoSwitchovers() {
        return takesOldestFirst || !priorities.isEmpty();
    }

    List<String> suspects() {
        return suspects;
    }

    /** The set-ups that the log gives, or failing all times of moves, the pauses between two queues' services. */
    Map<String, Moments> setups() {
        Map<String, Moments> setups = new HashMap<>();
        if (queues.stream().anyMatch(queue -> queue.switchovers().count() > 0)) {
            if (queues.stream().anyMatch(queue -> queue.setups().count() > 0)) {
                throw new BadInputException(
                        "the log has both set-up times and switch-over times, and a model has one or the other; add them up in one column, or give {column=setup_time=none} or {column=switchover_time=none}");
            }
            return setups;
        }
        queues.stream()
                .filter(queue -> queue.setups().count() > 0)
                .forEach(queue -> setups.put(queue.name(), queue.setups()));
        if (setups.isEmpty() && policy != null) {
            List<String> names = names();
            for (int place = 0; place < queues.size(); place++) {
                int before =
                        names.indexOf(visits.get(Math.floorMod(visits.indexOf(names.get(place)) - 1, visits.size())));
                Moments pauses = policy.pausesBefore(place, from -> skips || takesOldestFirst || from == before);
                if (pauses.count() >= LEAST_PAUSES) {
                    setups.put(names.get(place), pauses);
                }
            }
            if (setups.values().stream().anyMatch(pauses -> pauses.mean() > 0)) {
                notes.note().accept("the set-ups are the pauses between services at two queues, while somebody waited");
            }
        }
        return setups;
    }

    /** The queues with the rule that ends their visits. */
    List<Queue> withRules(List<Queue> fitted) {
        List<String> found = new ArrayList<>();
        List<String> unknown = new ArrayList<>();
        List<Queue> ruled = new ArrayList<>();
        for (Queue queue : fitted) {
            if (needsNoSwitchovers()) {
                ruled.add(
                        !takesOldestFirst && (hasPriorityStop() || queue.name().equals(priorities.get(0)))
                                ? queue
                                : queue.discipline(Discipline.limited(1)));
                continue;
            }
            int place = names().indexOf(queue.name());
            Optional<Discipline> stated = queues.get(place).discipline();
            Optional<InferredPolicy.Rule> seen =
                    Optional.ofNullable(policy).map(known -> known.rule(place, skips || !moves));
            Optional<InferredPolicy.Rule> sure =
                    seen.filter(rule -> rule.evidence().isConvincing()
                            && stated.orElse(rule.discipline()).equals(rule.discipline()));
            double maxVisit =
                    Digits.rounded(sure.map(InferredPolicy.Rule::maxVisit).orElse(Double.POSITIVE_INFINITY), 3);
            ruled.add(queue.discipline(stated.or(() -> sure.map(InferredPolicy.Rule::discipline))
                            .orElse(Discipline.EXHAUSTIVE))
                    .visits(0, maxVisit));
            if (sure.isPresent() && (stated.isEmpty() || Double.isFinite(maxVisit))) {
                found.add(Spelling.quote(queue.name()) + " is " + sure.get().discipline()
                        + (Double.isFinite(maxVisit) ? " with max_visit " + Digits.full(maxVisit) : "") + " ("
                        + sure.get().evidence() + ")");
            } else if (stated.isEmpty() && fitted.size() > 1) {
                unknown.add(queue.name());
            }
        }
        if (!found.isEmpty()) {
            notes.note().accept("by the start times, " + Spelling.list(found));
        }
        if (!unknown.isEmpty()) {
            notes.note()
                    .accept("the log shows no discipline for " + Spelling.list(unknown)
                            + ", so the model has exhaustive service there");
            suspects.add("the server's rule for ending a visit is not known");
        }
        return ruled;
    }

    private boolean findOldestFirst(boolean isOpen, Timeline timeline) {
        Evidence evidence = policy == null ? timeline.inOrderOfArrival() : policy.inOrderOfArrival();
        if (policy == null ? !evidence.isConvincing() : !evidence.beats(policy.missesOfPolling(skips || !moves))) {
            return false;
        }
        String finding = "the server takes the oldest customer of any queue (that " + evidence + ")";
        if (isOpen) {
            notes.note().accept(finding + ", so the model has the route oldest-first, and serves one customer a visit");
            return true;
        }
        notes.warning().accept(finding + ", which the model's server does not");
        suspects.add("the server takes the oldest customer of any queue");
        return false;
    }

    /** With two queues, priority is a polling policy, so it only has to be as good as the best of those. */
    private List<String> findPriorities(List<String> interrupted) {
        List<String> spared =
                names().stream().filter(name -> !interrupted.contains(name)).toList();
        if (policy == null) {
            if (spared.size() != 1 || interrupted.size() != 1) {
                return List.of();
            }
            return withNote(List.of(spared.get(0), interrupted.get(0)), "it is never interrupted");
        }
        List<Integer> ranking = policy.priorities();
        Evidence evidence = policy.evidenceForPriorities(ranking);
        boolean holds = queues.size() == 2
                ? evidence.isConvincing()
                        && isRule(ranking.get(0), Discipline.EXHAUSTIVE)
                        && isRule(ranking.get(1), Discipline.limited(1))
                : evidence.beats(policy.missesOfPolling(skips || !moves));
        return holds ? withNote(ranking.stream().map(names()::get).toList(), "that " + evidence) : List.of();
    }

    private boolean isRule(int queue, Discipline discipline) {
        return Optional.ofNullable(policy)
                .map(known -> known.rule(queue, skips || !moves))
                .filter(rule -> rule.evidence().isConvincing()
                        && rule.discipline().equals(discipline)
                        && Double.isInfinite(rule.maxVisit()))
                .isPresent();
    }

    private List<String> withNote(List<String> ranking, String evidence) {
        if (ranking.size() == 2) {
            notes.note()
                    .accept(Spelling.quote(ranking.get(0)) + " has priority (" + evidence
                            + "), so it is exhaustive, and " + Spelling.quote(ranking.get(1)) + " is 1-limited");
            return ranking;
        }
        String finding = "the priorities run " + Spelling.list(ranking) + " (" + evidence + ")";
        if (moves) {
            throw new BadInputException(
                    finding
                            + ", but with set-ups a model has only two levels of priority; give the lower ones one name in the log, or fit a server that visits them in turn with {order}");
        }
        notes.note().accept(finding + ", so the model has them in one priority stop");
        return ranking;
    }

    private boolean findMoves() {
        return queues.stream()
                        .anyMatch(queue ->
                                queue.switchovers().count() + queue.setups().count() > 0)
                || (policy != null
                        && IntStream.range(0, queues.size())
                                .anyMatch(queue ->
                                        policy.pausesBefore(queue, any -> true).mean() > 0));
    }

    private boolean findSkipping() {
        if (queues.size() == 1 || !moves) {
            return false;
        }
        Evidence skipping = policy == null ? new Evidence(0, 0) : policy.skipping();
        Evidence visiting = new Evidence(skipping.decisions() - skipping.explained(), skipping.decisions());
        if (skipping.isConvincing() || visiting.isConvincing()) {
            notes.note()
                    .accept(
                            skipping.isConvincing()
                                    ? "the server skips empty queues (that " + skipping + ")"
                                    : "the server visits empty queues too (that " + visiting + ")");
            return skipping.isConvincing();
        }
        boolean guess = skipping.decisions() > 0
                ? 2 * skipping.explained() > skipping.decisions()
                : queues.stream().anyMatch(queue -> queue.setups().count() > 0);
        Evidence forGuess = guess ? skipping : visiting;
        notes.note()
                .accept("the log does not settle whether the server skips empty queues, so the model has empty_queues: "
                        + (guess ? "skip" : "visit") + (skipping.decisions() == 0 ? "" : " (that " + forGuess + ")"));
        suspects.add("it is not known whether empty queues are skipped");
        return guess;
    }

    private List<String> findOrder() {
        List<String> byName = names().stream()
                .sorted(comparing(ServerFit::naturally).thenComparing(name -> name))
                .toList();
        if (queues.size() <= 2 || takesOldestFirst) {
            return byName;
        }
        if (policy != null && policy.evidenceFor(policy.order()).isConvincing()) {
            List<String> order = policy.order().stream().map(names()::get).toList();
            notes.note()
                    .accept("the order of visits is " + Spelling.list(order) + " (that "
                            + policy.evidenceFor(policy.order()) + ")");
            return order;
        }
        notes.note()
                .accept("the log does not show the order of visits"
                        + (policy == null ? "" : " (the best cycle " + policy.evidenceFor(policy.order()) + ")")
                        + ", so the queues are in order of name; give another with {order}");
        suspects.add("the order of visits is not known");
        return byName;
    }

    /** A queue that is too rare to fit may stand in the order all the same. */
    private List<String> checked(List<String> order, CustomerLog log) {
        List<String> all = log.queues().stream().map(QueueLog::name).toList();
        order.stream().filter(name -> !all.contains(name)).findFirst().ifPresent(name -> {
            throw Spelling.unknown("queue in the order:", name, all);
        });
        List<String> missing =
                names().stream().filter(name -> !order.contains(name)).toList();
        if (!missing.isEmpty()) {
            throw new BadInputException("the order leaves out " + Spelling.list(missing));
        }
        return order.stream().filter(names()::contains).toList();
    }

    private List<String> names() {
        return queues.stream().map(QueueLog::name).toList();
    }

    /** The shortest round of visits that the log's switch-overs repeat, if it takes in every queue. */
    private static List<String> round(List<String> logged, List<String> names) {
        List<String> visits =
                logged.stream().filter(Set.copyOf(names)::contains).toList();
        return IntStream.rangeClosed(names.size(), visits.size() / 2)
                .filter(length ->
                        visits.subList(length, visits.size()).equals(visits.subList(0, visits.size() - length)))
                .mapToObj(length -> visits.subList(0, length))
                .findFirst()
                .filter(round -> round.containsAll(names))
                .orElse(List.of());
    }

    /** A key under which q2 sorts before q10. */
    private static String naturally(String name) {
        return Pattern.compile("\\d+")
                .matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group());
    }
}
