package org.pollinglab.testbed.plan;

import java.nio.file.Path;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Memory;

/**
 * How large a plan is, counted before any of its systems is built.
 *
 * @param moves the moves that the servers can make. Without a fixed route, a server can go from every queue to every other.
 */
record PlanSize(long systems, long queues, long moves) {
    static final PlanSize NONE = new PlanSize(0, 0, 0);

    /** What a run and its report keep in memory, measured on samples of 2 to 100 queues. */
    private static final long BYTES_PER_SYSTEM = 2500;

    private static final long BYTES_PER_QUEUE = 700;
    private static final long BYTES_PER_FIGURE = 200;
    private static final long BYTES_PER_MOVE = 40;

    static PlanSize ofSystem(int queues, boolean hasFixedRoute) {
        return new PlanSize(1, queues, hasFixedRoute ? queues : (long) queues * queues);
    }

    PlanSize and(PlanSize other) {
        return new PlanSize(systems + other.systems, queues + other.queues, moves + other.moves);
    }

    /** The size once each system is there under every policy. */
    PlanSize under(Policies policies) {
        int copies = Math.max(1, policies.names().size());
        return new PlanSize(copies * systems, copies * queues, copies * moves);
    }

    void requireMemory(int measures, Path file) {
        Memory.require(
                systems * BYTES_PER_SYSTEM
                        + queues * (BYTES_PER_QUEUE + measures * BYTES_PER_FIGURE)
                        + moves * BYTES_PER_MOVE,
                file + ": the " + Digits.count(systems) + " systems of this plan");
    }
}
