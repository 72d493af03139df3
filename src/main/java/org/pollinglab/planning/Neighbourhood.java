package org.pollinglab.planning;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.support.Digits;

/** The designs that lie one change away from a design. */
record Neighbourhood(PollingSystem present, SearchSpace space) {
    /** A limit exists for a reason that the objective does not know, so it moves by no more than this factor. */
    private static final double LEEWAY = 2;

    private static final double[] STEPS = {1.25, 0.8, 1.1, 1 / 1.1};

    /** Each is made only when it is asked for, and making one that is unstable or impossible throws. */
    Stream<Supplier<PollingSystem>> of(PollingSystem design) {
        Stream<Supplier<PollingSystem>> ofQueues = IntStream.range(0, space.keepsDisciplines() ? 0 : design.size())
                .boxed()
                .flatMap(position -> changes(design.queue(position), present.queue(position))
                        .map(changed -> () ->
                                design.withQueues(queue -> queue.name().equals(changed.name()) ? changed : queue)));
        return Stream.concat(ofQueues, along(routes(route(design)), design));
    }

    Stream<Supplier<PollingSystem>> twoMovesFrom(PollingSystem design) {
        return along(routes(route(design)).flatMap(this::routes), design);
    }

    private static List<String> route(PollingSystem design) {
        return design.legs().stream()
                .map(leg -> design.queue(leg.queue()).name())
                .toList();
    }

    private static Stream<Supplier<PollingSystem>> along(Stream<List<String>> routes, PollingSystem design) {
        return routes.map(route ->
                () -> PollingSystem.of(design.queues(), design.routing().route(route)));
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
    private Stream<List<String>> routes(List<String> route) {
        if (space.keepsOrder()) {
            return Stream.empty();
        }
        Stream<List<String>> longer = present.queues().stream()
                .filter(queue ->
                        route.size() < Math.max(space.visits(), present.legs().size()))
                .sorted(comparingDouble(queue -> -queue.arrivalRate()))
                .flatMap(queue -> insertions(route, queue.name()));
        Stream<List<String>> others = IntStream.range(0, route.size()).boxed().flatMap(visit -> {
            List<String> rest = new ArrayList<>(route);
            String name = rest.remove((int) visit);
            return Stream.concat(rest.contains(name) ? Stream.of(rest) : Stream.empty(), insertions(rest, name));
        });
        return Stream.concat(longer, others);
    }

    /** Never beside another visit to the same queue. */
    private static Stream<List<String>> insertions(List<String> route, String name) {
        return IntStream.rangeClosed(1, route.size())
                .filter(place -> !route.get(place - 1).equals(name)
                        && !route.get(place % route.size()).equals(name))
                .mapToObj(place -> {
                    List<String> longer = new ArrayList<>(route);
                    longer.add(place, name);
                    return longer;
                });
    }

    private static boolean isNear(double value, double first) {
        return value >= first / LEEWAY && value <= first * LEEWAY;
    }
}
