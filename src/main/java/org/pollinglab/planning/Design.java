package org.pollinglab.planning;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.pollinglab.BadInputException;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Leg;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

/** A cyclic order of visits, which starts at queue 0, and the queues that are gated. The rest are exhaustive. */
record Design(List<Integer> order, Set<Integer> gated) {
    Design {
        List<Integer> rotated = new ArrayList<>(order);
        Collections.rotate(rotated, -order.indexOf(0));
        order = List.copyOf(rotated);
        gated = Set.copyOf(gated);
    }

    /** The design nearest to a system as it is. */
    static Design of(PollingSystem system) {
        return new Design(
                system.legs().stream().map(Leg::queue).distinct().toList(),
                IntStream.range(0, system.size())
                        .boxed()
                        .filter(queue -> system.queue(queue).discipline().equals(Discipline.GATED))
                        .collect(toSet()));
    }

    /** All (n − 1)! 2ⁿ designs. */
    static List<Design> all(int n) {
        List<List<Integer>> orders = List.of(List.of(0));
        for (int queue = 1; queue < n; queue++) {
            int next = queue;
            orders = orders.stream()
                    .flatMap(order -> IntStream.rangeClosed(1, next).mapToObj(place -> inserted(order, place, next)))
                    .toList();
        }
        return orders.stream()
                .flatMap(order -> IntStream.range(0, 1 << n)
                        .mapToObj(bits -> new Design(
                                order,
                                IntStream.range(0, n)
                                        .boxed()
                                        .filter(queue -> (bits >> queue & 1) == 1)
                                        .collect(toSet()))))
                .toList();
    }

    /** The number of moves that {@link #moved} knows. Some of them change nothing. */
    int moves() {
        return order.size() * (1 + 3 * order.size());
    }

    /** This design with one discipline flipped, one or two neighbouring queues moved, or one stretch reversed. */
    Design moved(int move) {
        int n = order.size();
        if (move < n) {
            Set<Integer> flipped = new HashSet<>(gated);
            if (!flipped.remove(move)) {
                flipped.add(move);
            }
            return new Design(order, flipped);
        }
        int kind = (move - n) / (n * n);
        int length = move % n + 1;
        List<Integer> changed = new ArrayList<>(order);
        Collections.rotate(changed, -(move / n % n));
        if (kind == 0) {
            Collections.reverse(changed.subList(0, length));
        } else {
            Collections.rotate(changed.subList(0, length), -kind);
        }
        return new Design(changed, gated);
    }

    /** This design with three stretches of its order exchanged, which no single move undoes. */
    Design perturbed(UniformRandomProvider random) {
        List<Integer> changed = new ArrayList<>(order);
        for (int times = 0; times < 3; times++) {
            int from = random.nextInt(order.size());
            Collections.rotate(
                    changed.subList(from, random.nextInt(from, order.size()) + 1), random.nextInt(order.size()));
        }
        return new Design(changed, gated);
    }

    /** The system under this design, unless that is unstable or the changeover matrix has no time for one of the moves. */
    Optional<PollingSystem> applyTo(PollingSystem system, Set<Integer> kept) {
        List<Queue> queues = IntStream.range(0, system.size())
                .mapToObj(queue -> kept.contains(queue)
                        ? system.queue(queue)
                        : system.queue(queue).discipline(disciplineOf(queue)))
                .toList();
        try {
            return Optional.of(system.with(
                    queues,
                    system.routing()
                            .route(order.stream()
                                    .map(queue -> system.queue(queue).name())
                                    .toList())));
        } catch (BadInputException impossible) {
            return Optional.empty();
        }
    }

    private Discipline disciplineOf(int queue) {
        return gated.contains(queue) ? Discipline.GATED : Discipline.EXHAUSTIVE;
    }

    private static List<Integer> inserted(List<Integer> order, int place, int queue) {
        List<Integer> longer = new ArrayList<>(order);
        longer.add(place, queue);
        return longer;
    }
}
