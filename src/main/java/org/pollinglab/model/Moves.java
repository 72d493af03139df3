package org.pollinglab.model;

import static org.pollinglab.distribution.Distribution.deterministic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.policy.Router;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/**
 * A routing worked out for its queues: the stops, and every move that the server may make between them. Moves that
 * share a time share a number, and so a random stream.
 */
public final class Moves {
    private final List<Queue> queues;
    private final Routing routing;
    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private final List<Stop> stops;
    private final List<Leg> legs = new ArrayList<>();
    private final List<Leg> all;

    /** Per stop, the leg that ends it. */
    private final int[] lastLegs;

    /** By the positions of two queues. It is empty on a periodic route, whose moves are its legs. */
    private final int[][] numbers;

    Moves(List<Queue> queues, Routing routing, Router router) {
        this.queues = queues;
        this.routing = routing;
        queues.forEach(queue -> positions.put(queue.name(), positions.size()));
        this.stops = routing.stops().isEmpty()
                ? queues.stream().map(queue -> Stop.at(queue.name())).toList()
                : routing.stops();
        requireFit();
        this.lastLegs = new int[stops.size()];
        for (int place = 0; place < stops.size(); place++) {
            int[] members = queuesAt(place);
            int next = first((place + 1) % stops.size());
            // Within a stop the server moves in no time, so only its last queue has a switch-over.
            for (int member = 0; member < members.length - 1; member++) {
                legs.add(new Leg(members[member], Distribution.ZERO));
            }
            Distribution onward = routing.followsTable() ? requiredTime(members[0], next) : time(members[0], next);
            legs.add(new Leg(members[members.length - 1], onward));
            lastLegs[place] = legs.size() - 1;
        }
        if (routing.hasCycle()) {
            keepToClock();
        }
        this.numbers = new int[routing.isPeriodic() ? 0 : queues.size()][queues.size()];
        this.all = List.copyOf(routing.isPeriodic() ? legs : numbered(router));
    }

    /** The places of the route. Without a polling table they are the queues. */
    public List<Stop> stops() {
        return stops;
    }

    /** The positions of the queues at a place. */
    public int[] queuesAt(int place) {
        return stops.get(place).queues().stream()
                .mapToInt(name -> position("route", name))
                .toArray();
    }

    /** The number in {@link PollingSystem#moves()} of the move that follows a place of a periodic route. */
    public int after(int place) {
        return lastLegs[place];
    }

    /** The same for the move between two queues, on any other route. */
    public int between(int from, int to) {
        return numbers[from][to];
    }

    /** The time of the move between two queues. */
    public Distribution time(int from, int to) {
        Distribution given = given(from, to);
        if (given != null) {
            return given;
        }
        Distribution setup = queues.get(to).setup();
        return setup.mean() > 0 ? setup : queues.get(from).switchover();
    }

    List<Leg> legs() {
        return List.copyOf(legs);
    }

    List<Leg> all() {
        return all;
    }

    /** The longest green at a stop. */
    public double green(int place) {
        return Arrays.stream(queuesAt(place))
                .mapToDouble(queue -> queues.get(queue).minVisit())
                .max()
                .orElseThrow();
    }

    /** The red that is left of the cycle lengthens its last move. */
    private void keepToClock() {
        for (Queue queue : queues) {
            if (!queue.hasFixedGreen()) {
                throw new BadInputException("a cycle needs a fixed green at every queue, so " + queue
                        + " must have a min_visit and an equal max_visit");
            }
        }
        legs.replaceAll(
                leg -> new Leg(leg.queue(), deterministic(leg.switchover().mean())));
        double taken = IntStream.range(0, stops.size()).mapToDouble(this::green).sum()
                + legs.stream().mapToDouble(leg -> leg.switchover().mean()).sum();
        if (taken > routing.cycle() * (1 + 1e-9)) {
            throw new BadInputException("the greens and the moves take " + Digits.brief(taken)
                    + ", which is more than the cycle of " + Digits.brief(routing.cycle()));
        }
        Leg last = legs.remove(legs.size() - 1);
        legs.add(new Leg(last.queue(), deterministic(last.switchover().mean() + Math.max(0, routing.cycle() - taken))));
    }

    /** A queue's own time comes first. It counts only if it is ever spent, since a heavy tail in it would not. */
    private List<Leg> numbered(Router router) {
        boolean setsUp = queues.stream().anyMatch(queue -> queue.setup().mean() > 0);
        List<Leg> moves = new ArrayList<>();
        IntStream.range(0, queues.size()).forEach(position -> moves.add(new Leg(position, Distribution.ZERO)));
        int[] ends = IntStream.range(0, stops.size())
                .map(this::first)
                .distinct()
                .sorted()
                .toArray();
        for (int from : ends) {
            for (int to : ends) {
                if (router.mayMove(from, to)) {
                    Distribution time = requiredTime(from, to);
                    boolean isOwn = time.equals(
                            setsUp ? queues.get(to).setup() : queues.get(from).switchover());
                    if (isOwn) {
                        int owner = setsUp ? to : from;
                        numbers[from][to] = owner;
                        moves.set(owner, new Leg(owner, time));
                    } else {
                        numbers[from][to] = moves.size();
                        moves.add(new Leg(from, time));
                    }
                }
            }
        }
        return moves;
    }

    private void requireFit() {
        if (queues.stream().anyMatch(queue -> queue.setup().mean() > 0)
                && queues.stream().anyMatch(queue -> queue.switchover().mean() > 0)) {
            throw new BadInputException(
                    "a model has setup times, spent on entering a queue, or switchover times, spent on leaving it, but not both");
        }
        routing.changeovers().forEach((from, row) -> {
            position("changeover", from);
            row.keySet().forEach(to -> position("changeover", to));
        });
        Set<String> unvisited = new LinkedHashSet<>(positions.keySet());
        for (int place = 0; place < stops.size(); place++) {
            Queue head = queues.get(first(place));
            for (int member : queuesAt(place)) {
                Queue queue = queues.get(member);
                unvisited.remove(queue.name());
                if (!isSameOrNone(queue.switchover(), head.switchover())
                        || !isSameOrNone(queue.setup(), head.setup())) {
                    throw new BadInputException("a stop has the set-up or switch-over of its first queue, so " + queue
                            + " must have the same as " + head + ", or none");
                }
            }
        }
        if (!unvisited.isEmpty()) {
            throw new BadInputException("route leaves out " + Spelling.list(unvisited) + "; every queue needs a visit");
        }
    }

    private static boolean isSameOrNone(Distribution time, Distribution ofFirst) {
        return time.mean() == 0 || time.equals(ofFirst);
    }

    private Distribution requiredTime(int from, int to) {
        Distribution time = time(from, to);
        if (time.isCorrelated()) {
            throw new BadInputException(
                    "a map describes arrivals; for the move from " + queues.get(from) + ", use phase-type");
        }
        // An empty cell in a matrix is more often an oversight than a free changeover.
        if (!routing.changeovers().isEmpty() && given(from, to) == null && time.mean() == 0 && from != to) {
            throw new BadInputException("changeover has no time from " + queues.get(from) + " to " + queues.get(to)
                    + "; give one, even if it is 0");
        }
        return time;
    }

    private @Nullable Distribution given(int from, int to) {
        return routing.changeovers()
                .getOrDefault(queues.get(from).name(), Map.of())
                .get(queues.get(to).name());
    }

    private int first(int place) {
        return position("route", stops.get(place).queues().get(0));
    }

    private int position(String field, String name) {
        Integer position = positions.get(name);
        if (position == null) {
            throw Spelling.unknown("queue in " + field + ":", name, positions.keySet());
        }
        return position;
    }
}
