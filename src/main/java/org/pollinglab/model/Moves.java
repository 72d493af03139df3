package org.pollinglab.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.support.Internal;

/** The moves that a server who skips empty queues may make. Those that share a time share a number, and so a random stream. */
@Internal
public final class Moves {
    private final List<Leg> all = new ArrayList<>();
    private final int[][] numbers;

    Moves(List<Queue> queues, Routing routing) {
        this.numbers = new int[queues.size()][queues.size()];
        var made = new BitSet();
        boolean setsUp = queues.stream().anyMatch(queue -> queue.setup().mean() > 0);
        for (int position = 0; position < queues.size(); position++) {
            all.add(new Leg(
                    position,
                    setsUp ? queues.get(position).setup() : queues.get(position).switchover()));
        }
        for (int from = 0; from < queues.size(); from++) {
            for (int to = 0; to < queues.size(); to++) {
                Distribution time = routing.switchover(queues.get(from), queues.get(to));
                numbers[from][to] = setsUp ? to : from;
                if (!time.equals(all.get(numbers[from][to]).switchover())) {
                    numbers[from][to] = all.size();
                    all.add(new Leg(from, time));
                }
                made.set(numbers[from][to], made.get(numbers[from][to]) || from != to);
            }
        }
        // A time that is never spent must not count, as a heavy tail would.
        IntStream.range(0, all.size())
                .filter(move -> !made.get(move))
                .forEach(move -> all.set(move, new Leg(all.get(move).queue(), Distribution.ZERO)));
    }

    List<Leg> all() {
        return Collections.unmodifiableList(all);
    }

    /** The place in {@link PollingSystem#moves()} of the move between two queues. */
    public int between(int from, int to) {
        return numbers[from][to];
    }
}
