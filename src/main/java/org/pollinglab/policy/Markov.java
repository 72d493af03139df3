package org.pollinglab.policy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Graphs;
import org.pollinglab.support.Spelling;

/**
 * Draws the next queue, which may be the same one, and spends the move's time in any case.
 *
 * @param chances by the queue left and then by the queue reached; if it is empty, all queues are equally likely
 */
public record Markov(Map<String, Map<String, Double>> chances) implements RouteRule {
    /** People type thirds as 0.333. */
    private static final double ROUNDING = 2e-3;

    /** A draw per queue lets the estimator take out their luck, which it does for up to so many queues. */
    private static final int MOST_DRAWS = 10;

    /** The chances by position. Every queue must be reachable from every other, or some would be starved. */
    public double[][] matrix(List<String> queues) {
        var names = new Names(queues, Map.of());
        double[][] matrix = new double[queues.size()][queues.size()];
        chances.forEach(
                (from, row) -> row.forEach((to, chance) -> matrix[names.position(from)][names.position(to)] = chance));
        for (int from = 0; from < matrix.length; from++) {
            if (chances.isEmpty()) {
                Arrays.fill(matrix[from], 1.0 / matrix.length);
            }
            double sum = StatUtils.sum(matrix[from]);
            if (!(StatUtils.min(matrix[from]) >= 0 && Math.abs(sum - 1) <= ROUNDING)) {
                throw new BadInputException("the chances from queue " + Spelling.quote(queues.get(from))
                        + " must be at least 0 and add up to 1, but add up to " + Digits.brief(sum));
            }
            MathArrays.scaleInPlace(1 / sum, matrix[from]);
        }
        int unreached = Graphs.reachable(matrix.length, Set.of(0), (from, to) -> matrix[from][to] > 0)
                .nextClearBit(0);
        int trapping = Graphs.reachable(matrix.length, Set.of(0), (to, from) -> matrix[from][to] > 0)
                .nextClearBit(0);
        if (Math.min(unreached, trapping) < matrix.length) {
            boolean fromFirst = unreached < matrix.length;
            throw new BadInputException("queue " + Spelling.quote(queues.get(fromFirst ? unreached : 0))
                    + " is starved: the route never gets there from queue "
                    + Spelling.quote(queues.get(fromFirst ? 0 : trapping)));
        }
        return matrix;
    }

    @Override
    public Router forServer(Names names) {
        double[][] matrix = matrix(names.queues());
        boolean drawsOnce = matrix.length > MOST_DRAWS;
        // The chance of each queue or an earlier one, or else its chance given that none before it was drawn.
        double[][] steps = new double[matrix.length][matrix.length];
        for (int from = 0; from < matrix.length; from++) {
            double rest = 0;
            for (int to = matrix.length - 1; to >= 0; to--) {
                steps[from][to] =
                        drawsOnce ? 1 - rest : matrix[from][to] == 0 ? 0 : matrix[from][to] / (rest + matrix[from][to]);
                rest += matrix[from][to];
            }
        }
        return new Router() {
            @Override
            public int next(ServerView server) {
                if (drawsOnce && chances.isEmpty()) {
                    return (int) (server.random() * matrix.length);
                }
                double[] row = steps[server.place()];
                int to = 0;
                if (drawsOnce) {
                    to = Math.abs(Arrays.binarySearch(row, server.random()) + 1);
                    // Rounding can land on a queue without a chance, but only before the first that has one.
                    while (matrix[server.place()][to] == 0) {
                        to++;
                    }
                }
                while (!drawsOnce && !server.queue(to).happens(row[to])) {
                    to++;
                }
                return to;
            }

            @Override
            public boolean movesInPlace() {
                return true;
            }

            @Override
            public boolean mayMove(int from, int to) {
                return matrix[from][to] > 0;
            }
        };
    }

    @Override
    public String toString() {
        return chances.isEmpty() ? "random" : "markov: " + chances;
    }
}
