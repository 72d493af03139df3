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

    /**
     * The rates if only the customers of some queues go on. With all of them these are upper bounds, and exact if
     * nobody is lost.
     */
    static double[] of(List<Queue> queues, Names names, Predicate<Queue> passesOn) {
        double[] outside = queues.stream().mapToDouble(Queue::arrivalRate).toArray();
        if (queues.stream().allMatch(queue -> queue.then().isEmpty() && queue.hasArrivals())) {
            return outside;
        }
        int size = queues.size();
        double[][] probabilities = new double[size][size];
        for (int i = 0; i < size; i++) {
            double[] row = probabilities[i];
            queues.get(i)
                    .then()
                    .forEach((next, probability) ->
                            row[BadInputException.at("then", () -> names.position(next))] = probability);
        }
        int unfed = Graphs.reachable(
                        size, positions(size, i -> outside[i] > 0), (from, to) -> probabilities[from][to] > 0)
                .nextClearBit(0);
        int trapped = Graphs.reachable(
                        size,
                        positions(size, i -> StatUtils.sum(probabilities[i]) < 1 - 1e-9),
                        (to, from) -> probabilities[from][to] > 0)
                .nextClearBit(0);
        if (unfed < size) {
            throw new BadInputException("nobody comes to " + queues.get(unfed)
                    + "; give it an arrival, or name it under another queue's then");
        }
        if (trapped < size) {
            throw new BadInputException("the customers of " + queues.get(trapped)
                    + " never leave, since the probabilities under then add up to 1 wherever they go");
        }
        IntStream.range(0, size)
                .filter(from -> !passesOn.test(queues.get(from)))
                .forEach(from -> Arrays.fill(probabilities[from], 0));
        return Graphs.flows(outside, probabilities);
    }

    private static List<Integer> positions(int size, IntPredicate wanted) {
        return IntStream.range(0, size).filter(wanted).boxed().toList();
    }
}
