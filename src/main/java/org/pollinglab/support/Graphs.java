package org.pollinglab.support;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.function.BiPredicate;

/** Directed graphs on the numbers from 0. */
public final class Graphs {
    private Graphs() {}

    /** The nodes that can be reached from some start, the starts included. */
    public static BitSet reachable(int size, Collection<Integer> starts, BiPredicate<Integer, Integer> hasEdge) {
        var seen = new BitSet();
        starts.forEach(seen::set);
        for (Deque<Integer> open = new ArrayDeque<>(starts); !open.isEmpty(); ) {
            int from = open.pop();
            for (int to = seen.nextClearBit(0); to < size; to = seen.nextClearBit(to + 1)) {
                if (hasEdge.test(from, to)) {
                    seen.set(to);
                    open.push(to);
                }
            }
        }
        return seen;
    }

    /**
     * The solution of xⱼ = ratesⱼ + Σᵢ xᵢ probabilitiesᵢⱼ, for which it overwrites both. It takes out one node after another, and sends its flow straight
     * on. A library's dense solver needs seconds for 1000 nodes, where most probabilities are 0.
     */
    public static double[] flows(double[] rates, double[][] probabilities) {
        int size = rates.length;
        for (int out = 0; out < size; out++) {
            double stays = 1 / (1 - probabilities[out][out]);
            for (int to = out + 1; to < size; to++) {
                double onward = stays * probabilities[out][to];
                rates[to] += rates[out] * onward;
                for (int from = out + 1; onward > 0 && from < size; from++) {
                    probabilities[from][to] += probabilities[from][out] * onward;
                }
            }
        }
        for (int to = size - 1; to >= 0; to--) {
            for (int from = to + 1; from < size; from++) {
                rates[to] += rates[from] * probabilities[from][to];
            }
            rates[to] /= 1 - probabilities[to][to];
        }
        return rates;
    }
}
