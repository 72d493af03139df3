package org.pollinglab.planning;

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
import org.pollinglab.log.CustomerLog;
import org.pollinglab.log.Evidence;
import org.pollinglab.log.Habits;
import org.pollinglab.log.Moments;
import org.pollinglab.log.QueueLog;
import org.pollinglab.log.Timeline;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/** The server's order, rules and set-ups: as a log states them, or as its start and end times show them. */
final class ServerFit {
    /** A few overlaps are slips of the pen. */
    private static final double LEAST_OVERLAP = 0.05;

    private static final int LEAST_PAUSES = 3;

    private final List<QueueLog> queues;
    private final Notes notes;
    private final @Nullable Habits habits;
    private final List<String> visits;
    private final boolean skips;

    /** What may make the model's waits differ from the log's, from the likeliest. */
    private final List<String> suspects = new ArrayList<>();

    ServerFit(CustomerLog log, List<QueueLog> queues, List<String> order, Notes notes) {
        this.queues = queues;
        this.notes = notes;
        var timeline = new Timeline(queues);
        boolean overlaps = !timeline.isEmpty() && timeline.overlap() > LEAST_OVERLAP;
        if (overlaps) {
            suspects.add("the services overlap, so the log has several servers and the model only one");
            notes.warning()
                    .accept(Math.round(100 * timeline.overlap()) + "% of the services overlap, up to "
                            + timeline.mostAtOnce()
                            + " at a time, so the log seems to have several servers, and the model has one; "
                            + log.adviceOnServers());
        }
        this.habits = timeline.isEmpty() || overlaps ? null : new Habits(timeline);
        List<String> round = round(log.visits(), names());
        // Two queues take turns whether or not the empty ones are skipped.
        this.skips = (round.isEmpty() || (habits != null && habits.skipping().isConvincing())) && findSkipping();
        this.visits = !order.isEmpty() ? checked(order, log) : !round.isEmpty() ? round : findOrder();
        if (habits != null && habits.inOrderOfArrival().isConvincing()) {
            suspects.add("the server seems to take customers in order of arrival across the queues (that "
                    + habits.inOrderOfArrival() + "), which no polling model does");
        }
    }

    List<QueueLog> inOrder() {
        return visits.stream()
                .distinct()
                .map(name -> queues.get(names().indexOf(name)))
                .toList();
    }

    Routing routing() {
        Routing routing = visits.size() == queues.size() ? Routing.CYCLIC : Routing.CYCLIC.route(visits);
        return skips ? routing.skippingEmptyQueues() : routing;
    }

    List<String> suspects() {
        return suspects;
    }

    /** The set-ups that the log gives, or failing all times of moves, the pauses between two queues' services. */
    Map<String, Moments> setups() {
        Map<String, Moments> setups = new HashMap<>();
        if (queues.stream().anyMatch(queue -> queue.switchovers().count() > 0)) {
            if (queues.stream().anyMatch(queue -> queue.setups().count() > 0)) {
                notes.warning()
                        .accept(
                                "the set-up times are ignored, since the log has switch-over times too, and a model has one or the other");
            }
            return setups;
        }
        queues.stream()
                .filter(queue -> queue.setups().count() > 0)
                .forEach(queue -> setups.put(queue.name(), queue.setups()));
        if (setups.isEmpty() && habits != null) {
            List<String> names = names();
            for (int place = 0; place < queues.size(); place++) {
                int before =
                        names.indexOf(visits.get(Math.floorMod(visits.indexOf(names.get(place)) - 1, visits.size())));
                Moments pauses = habits.pausesBefore(place, from -> skips || from == before);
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
            int place = names().indexOf(queue.name());
            Optional<Discipline> stated = queues.get(place).discipline();
            Optional<Habits.Rule> seen = Optional.ofNullable(habits).map(known -> known.rule(place, skips));
            Optional<Habits.Rule> sure = seen.filter(rule -> rule.evidence().isConvincing()
                    && stated.orElse(rule.discipline()).equals(rule.discipline()));
            double maxVisit = Digits.rounded(sure.map(Habits.Rule::maxVisit).orElse(Double.POSITIVE_INFINITY), 3);
            ruled.add(queue.discipline(
                            stated.or(() -> sure.map(Habits.Rule::discipline)).orElse(Discipline.EXHAUSTIVE))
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
            notes.warning()
                    .accept("the log shows no discipline for " + Spelling.list(unknown)
                            + ", so the model has exhaustive service there");
            suspects.add("the server's rule for ending a visit is not known");
        }
        return ruled;
    }

    private boolean findSkipping() {
        boolean moves = queues.stream()
                        .anyMatch(queue ->
                                queue.switchovers().count() + queue.setups().count() > 0)
                || (habits != null
                        && IntStream.range(0, queues.size())
                                .anyMatch(queue ->
                                        habits.pausesBefore(queue, any -> true).mean() > 0));
        if (queues.size() == 1 || !moves) {
            return false;
        }
        Evidence skipping = habits == null ? new Evidence(0, 0) : habits.skipping();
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
        notes.warning()
                .accept("the log does not settle whether the server skips empty queues, so the model has empty_queues: "
                        + (guess ? "skip" : "visit")
                        + (skipping.decisions() == 0 ? "" : " (that " + (guess ? skipping : visiting) + ")"));
        suspects.add("it is not known whether empty queues are skipped");
        return guess;
    }

    private List<String> findOrder() {
        List<String> byName = names().stream()
                .sorted(comparing(ServerFit::naturally).thenComparing(name -> name))
                .toList();
        if (queues.size() <= 2) {
            return byName;
        }
        if (habits != null && habits.evidenceFor(habits.order()).isConvincing()) {
            List<String> order = habits.order().stream().map(names()::get).toList();
            notes.note()
                    .accept("the order of visits is " + Spelling.list(order) + " (that "
                            + habits.evidenceFor(habits.order()) + ")");
            return order;
        }
        notes.warning()
                .accept("the log does not show the order of visits"
                        + (habits == null ? "" : " (the best cycle " + habits.evidenceFor(habits.order()) + ")")
                        + ", so the queues are in order of name; give another with --order");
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
