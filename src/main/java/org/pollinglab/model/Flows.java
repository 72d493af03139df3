package org.pollinglab.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.pollinglab.BadInputException;
import org.pollinglab.policy.Names;
import org.pollinglab.support.Graphs;

/** The rates at which customers join the queues, from the traffic equations Λⱼ = λⱼ + Σᵢ Λᵢ pᵢⱼ (Jackson, 1957). */
final class Flows {
    private Flows() {}

    /** The rates if only the customers of some queues go on. With all of them these are upper bounds, and exact if nobody is lost. */
    static double[] of(List<Queue> queues, Names names, Predicate<Queue> passesOn) {
        double[] outside = queues.stream().mapToDouble(Queue::arrivalRate).toArray();
        if (queues.stream().allMatch(queue -> queue.then().isEmpty() && queue.hasArrivals())) {
            return outside;
        }
        int size = queues.size();
        double[][] chances = new double[size][size];
        for (int i = 0; i < size; i++) {
            double[] row = chances[i];
            queues.get(i)
                    .then()
                    .forEach((next, chance) -> row[BadInputException.at("then", () -> names.position(next))] = chance);
        }
        int unfed = Graphs.reachable(size, positions(size, i -> outside[i] > 0), (from, to) -> chances[from][to] > 0)
                .nextClearBit(0);
        int trapped = Graphs.reachable(
                        size,
                        positions(size, i -> StatUtils.sum(chances[i]) < 1 - 1e-9),
                        (to, from) -> chances[from][to] > 0)
                .nextClearBit(0);
        if (unfed < size) {
            throw new BadInputException("nobody comes to " + queues.get(unfed)
                    + "; give it an arrival, or name it under another queue's then");
        }
        if (trapped < size) {
            throw new BadInputException("the customers of " + queues.get(trapped)
                    + " never leave, since the chances under then add up to 1 wherever they go");
        }
        IntStream.range(0, size)
                .filter(from -> !passesOn.test(queues.get(from)))
                .forEach(from -> Arrays.fill(chances[from], 0));
        return solve(outside, chances);
    }

    /** Takes out one queue after another, and sends its customers straight on. A library's dense solver needs seconds for 1000 queues, where most chances are 0. */
    private static double[] solve(double[] rates, double[][] chances) {
        int size = rates.length;
        for (int out = 0; out < size; out++) {
            double stays = 1 / (1 - chances[out][out]);
            for (int to = out + 1; to < size; to++) {
                double onward = stays * chances[out][to];
                rates[to] += rates[out] * onward;
                for (int from = out + 1; onward > 0 && from < size; from++) {
                    chances[from][to] += chances[from][out] * onward;
                }
            }
        }
        for (int to = size - 1; to >= 0; to--) {
            for (int from = to + 1; from < size; from++) {
                rates[to] += rates[from] * chances[from][to];
            }
            rates[to] /= 1 - chances[to][to];
        }
        return rates;
    }

    private static List<Integer> positions(int size, IntPredicate wanted) {
        return IntStream.range(0, size).filter(wanted).boxed().toList();
    }
}
