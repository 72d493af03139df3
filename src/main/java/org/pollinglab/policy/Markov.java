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
 * @param probabilities by the queue left and then by the queue reached; if it is empty, all queues are equally likely
 */
public record Markov(Map<String, Map<String, Double>> probabilities) implements RouteRule {
    /** People type thirds as 0.333. */
    private static final double ROUNDING = 2e-3;

    /** A draw per queue lets the estimator take out their sampling noise, which it does for up to so many queues. */
    private static final int MOST_DRAWS = 10;

    /** The probabilities by position. Every queue must be reachable from every other, or some would be starved. */
    public double[][] matrix(List<String> queues) {
        var names = new Names(queues, Map.of());
        double[][] matrix = new double[queues.size()][queues.size()];
        probabilities.forEach((from, row) ->
                row.forEach((to, probability) -> matrix[names.position(from)][names.position(to)] = probability));
        for (int from = 0; from < matrix.length; from++) {
            if (probabilities.isEmpty()) {
                Arrays.fill(matrix[from], 1.0 / matrix.length);
            }
            double sum = StatUtils.sum(matrix[from]);
            if (!(StatUtils.min(matrix[from]) >= 0 && Math.abs(sum - 1) <= ROUNDING)) {
                throw new BadInputException("the probabilities from queue " + Spelling.quote(queues.get(from))
                        + " must be at least 0 and add up to 1, but add up to " + Digits.brief(sum));
            }
            MathArrays.scaleInPlace(1 / sum, matrix[from]);
        }
        requireConnected(matrix, queues);
        return matrix;
    }

    private static void requireConnected(double[][] matrix, List<String> queues) {
        int unreached = Graphs.reachable(matrix.length, Set.of(0), (from, to) -> matrix[from][to] > 0)
                .nextClearBit(0);
        if (unreached < matrix.length) {
            throw starved(queues.get(unreached), queues.get(0));
        }
        int trapping = Graphs.reachable(matrix.length, Set.of(0), (to, from) -> matrix[from][to] > 0)
                .nextClearBit(0);
        if (trapping < matrix.length) {
            throw starved(queues.get(0), queues.get(trapping));
        }
    }

    private static BadInputException starved(String queue, String from) {
        return new BadInputException("queue " + Spelling.quote(queue)
                + " is starved: the route never gets there from queue " + Spelling.quote(from));
    }

    @Override
    public Router forServer(Names names) {
        double[][] matrix = matrix(names.queues());
        boolean drawsOnce = matrix.length > MOST_DRAWS;
        double[][] steps = Arrays.stream(matrix)
                .map(row -> drawsOnce ? cumulative(row) : conditional(row))
                .toArray(double[][]::new);
        return new Router() {
            @Override
            public int next(ServerView server) {
                if (!drawsOnce) {
                    return drawQueueByQueue(server, steps[server.place()]);
                }
                if (probabilities.isEmpty()) {
                    return (int) (server.random() * matrix.length);
                }
                int to = Math.abs(Arrays.binarySearch(steps[server.place()], server.random()) + 1);
                // Rounding can land on a queue of probability 0, but only before the first that has more.
                while (matrix[server.place()][to] == 0) {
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

    private static int drawQueueByQueue(ServerView server, double[] conditional) {
        int to = 0;
        while (!server.queue(to).happens(conditional[to])) {
            to++;
        }
        return to;
    }

    /** The probability of each queue or an earlier one. */
    private static double[] cumulative(double[] row) {
        double[] cumulative = new double[row.length];
        double later = 0;
        for (int to = row.length - 1; to >= 0; to--) {
            cumulative[to] = 1 - later;
            later += row[to];
        }
        return cumulative;
    }

    /** The probability of each queue, given that none before it was drawn. */
    private static double[] conditional(double[] row) {
        double[] conditional = new double[row.length];
        double later = 0;
        for (int to = row.length - 1; to >= 0; to--) {
            conditional[to] = row[to] == 0 ? 0 : row[to] / (later + row[to]);
            later += row[to];
        }
        return conditional;
    }

    @Override
    public String toString() {
        return probabilities.isEmpty() ? "random" : "markov: " + probabilities;
    }
}
