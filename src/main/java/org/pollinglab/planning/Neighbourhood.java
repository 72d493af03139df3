package org.pollinglab.planning;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Stop;
import org.pollinglab.support.Digits;

/** The designs that lie one change away from a design. */
record Neighbourhood(PollingSystem present, SearchSpace space) {
    /** A limit exists for a reason that the objective does not know, so it moves by no more than this factor. */
    private static final double LEEWAY = 2;

    /** Factors on a limit, a coarse and a fine one each way. Like any neighbourhood, they bear on what is found and not on its score. */
    private static final double[] STEPS = {1.25, 0.8, 1.1, 1 / 1.1};

    /** Each is made only when it is asked for, and making one that is unstable or impossible throws. */
    Stream<Supplier<PollingSystem>> of(PollingSystem design) {
        Optional<SignalTiming> signal = SignalTiming.of(present, space);
        Stream<Supplier<PollingSystem>> ofQueues =
                signal.isPresent() ? signal.get().near(design) : withOneQueueChanged(design);
        // Without changeovers, all orders of a signal's stops are equal, and a search would take noise for a gain.
        if (signal.isPresent() && design.routing().changeovers().isEmpty()) {
            return ofQueues;
        }
        return Stream.concat(ofQueues, along(routes(design.route().stops()), design));
    }

    private Stream<Supplier<PollingSystem>> withOneQueueChanged(PollingSystem design) {
        if (space.keepsDisciplines()) {
            return Stream.empty();
        }
        return IntStream.range(0, design.size())
                .boxed()
                .flatMap(position -> changes(design.queue(position), present.queue(position)))
                .map(changed ->
                        () -> design.withQueues(queue -> queue.name().equals(changed.name()) ? changed : queue));
    }

    Stream<Supplier<PollingSystem>> twoMovesFrom(PollingSystem design) {
        return along(routes(design.route().stops()).flatMap(this::routes), design);
    }

    /**
     * The design with its route rotated to match the present route, or else to start at the same stop. A rotation changes no wait, except
     * under globally gated service, whose gates close at the first stop.
     */
    PollingSystem aligned(PollingSystem design) {
        if (!design.routing().followsTable() || Feature.GLOBALLY_GATED.isIn(design)) {
            return design;
        }
        List<Stop> now = present.route().stops();
        List<Stop> stops = design.route().stops();
        List<Stop> twice = Stream.concat(stops.stream(), stops.stream()).toList();
        int match = stops.size() == now.size() ? Collections.indexOfSubList(twice, now) : -1;
        int start = match >= 0 ? match : stops.indexOf(now.get(0));
        return start == 0
                ? design
                : design.with(design.queues(), design.routing().stops(twice.subList(start, start + stops.size())));
    }

    private Stream<Supplier<PollingSystem>> along(Stream<List<Stop>> routes, PollingSystem design) {
        return routes.map(route ->
                () -> aligned(design.with(design.queues(), design.routing().stops(route))));
    }

    private Stream<Queue> changes(Queue queue, Queue first) {
        List<Queue> changes = new ArrayList<>();
        if (queue.minVisit() == 0 && queue.extension() == 0 && space.frees(queue)) {
            changes.addAll(List.of(queue.discipline(Discipline.EXHAUSTIVE), queue.gated()));
        } else if (queue.discipline().feature() == Feature.LIMITED) {
            long limit = queue.discipline().limit();
            LongStream.of(limit + 1 + limit / 4, limit - 1 - limit / 5, limit + 1, limit - 1)
                    .filter(k -> isNear((double) k, (double) first.discipline().limit()))
                    .forEach(k -> changes.add(queue.discipline(Discipline.limited(k))));
        }
        for (double step : STEPS) {
            double min = Digits.rounded(step * queue.minVisit(), 3);
            double max = Digits.rounded(step * queue.maxVisit(), 3);
            boolean isFixed = queue.minVisit() == queue.maxVisit();
            if (Double.isFinite(max) && isNear(max, first.maxVisit()) && (isFixed || max > queue.minVisit())) {
                changes.add(queue.visits(isFixed ? max : queue.minVisit(), max));
            }
            if (!isFixed && min > 0 && isNear(min, first.minVisit()) && min < queue.maxVisit()) {
                changes.add(queue.visits(min, queue.maxVisit()));
            }
        }
        return changes.stream().filter(changed -> !changed.equals(queue));
    }

    /** The route with a visit more, a visit fewer, or a visit moved. */
    private Stream<List<Stop>> routes(List<Stop> route) {
        if (space.keepsOrder()) {
            return Stream.empty();
        }
        Stream<List<Stop>> longer = present.route().stops().stream()
                .distinct()
                .filter(stop -> route.size()
                        < Math.max(space.visits(), present.route().stops().size()))
                .sorted(comparingDouble((Stop stop) -> -present.arrivalRate(
                                present.positionOf(stop.queues().get(0))))
                        .thenComparingInt(
                                stop -> present.positionOf(stop.queues().get(0))))
                .flatMap(stop -> insertions(route, stop));
        Stream<List<Stop>> others = IntStream.range(0, route.size()).boxed().flatMap(visit -> {
            List<Stop> rest = new ArrayList<>(route);
            Stop stop = rest.remove((int) visit);
            return Stream.concat(rest.contains(stop) ? Stream.of(rest) : Stream.empty(), insertions(rest, stop));
        });
        return Stream.concat(longer, others);
    }

    /** Never beside another visit to the same stop. */
    private static Stream<List<Stop>> insertions(List<Stop> route, Stop stop) {
        return IntStream.rangeClosed(1, route.size())
                .filter(place -> !route.get(place - 1).equals(stop)
                        && !route.get(place % route.size()).equals(stop))
                .mapToObj(place -> {
                    List<Stop> longer = new ArrayList<>(route);
                    longer.add(place, stop);
                    return longer;
                });
    }

    /** Whether a queue's limit has moved as far from its present size as a search lets it. */
    static boolean isAtEdge(Queue queue, Queue first) {
        long k = queue.discipline().limit();
        long was = first.discipline().limit();
        boolean byCount =
                k != was && k < Long.MAX_VALUE && k > 1 && !isNear((double) (k + Long.signum(k - was)), (double) was);
        return byCount
                || (queue.maxVisit() != first.maxVisit()
                        && !isNear(
                                queue.maxVisit() * (queue.maxVisit() > first.maxVisit() ? STEPS[2] : STEPS[3]),
                                first.maxVisit()));
    }

    private static boolean isNear(double value, double first) {
        return value >= first / LEEWAY && value <= first * LEEWAY;
    }
}
