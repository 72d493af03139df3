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
}
