package org.pollinglab.applications.optimal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Value iteration for a decision process whose queues are cut off at caps. With y waiting during an action of length T, and g the cost per
 * unit of time as far as it is known,
 *
 * <pre>Q = (c·y − g) E[T] + E[T²]/2 + E[v(y + arrivals, the server's next queue)],   and the next v is the least Q</pre>
 *
 * <p>The second term is the cost of the newcomers, since c·λ = 1. For any v, no policy costs less than g + min (Q − v)/E[T] over all states
 * and actions (Odoni, Operations Research 17, 1969). Each round takes the best such bound as its g.
 */
final class ValueIteration {
    /** A full step would let the values swing between moving and serving. */
    private static final double STEP = 0.9;

    final DecisionProcess process;
    final Lattice lattice;

    /** By the server's queue, and then by point. */
    final byte[][] actions;

    final double[][] values;
    private final double[][] least;
    final double[] holding;
    private final double[] after;
    private final double[] scratch;
    private double gain;

    private double bound;

    /**
     * @param chargesDrops whether those who are dropped cost more than they would have by staying. The policy then shuns the caps, but its cost is no bound.
     * @param before one with lower caps to go on from, whose bound must hold for these caps too
     */
    ValueIteration(DecisionProcess process, int[] caps, boolean chargesDrops, @Nullable ValueIteration before) {
        this.process = process;
        this.lattice = new Lattice(caps, process.shares);
        this.actions = new byte[process.queues][lattice.size];
        this.values = new double[process.queues][lattice.size];
        this.least = new double[process.queues][lattice.size];
        this.holding = new double[lattice.size];
        this.after = new double[lattice.size];
        this.scratch = new double[lattice.size];
        for (int x = 0; x < lattice.size; x++) {
            int point = x;
            int old = before == null ? 0 : before.lattice.point(queue -> lattice.waiting(point, queue));
            for (int queue = 0; queue < process.queues; queue++) {
                holding[x] += process.costs[queue] * lattice.waiting(x, queue)
                        + (chargesDrops && lattice.waiting(x, queue) == caps[queue]
                                ? process.costOfDrops(queue, other -> lattice.waiting(point, other))
                                : 0);
                values[queue][x] = before == null ? 0 : before.values[queue][old];
                least[queue][x] = values[queue][x];
            }
        }
        this.bound = before == null ? 0 : before.bound;
    }

    /** The best lower bound so far. */
    double bound() {
        return bound;
    }

    /** The g of the last round. */
    double gain() {
        return gain;
    }

    /** Q − v for the action that the last round chose. Its mean per unit of time is what that policy costs beyond g. */
    double advantage(int at, int point) {
        int action = actions[at][point];
        return (process.sojourn(at, action) == null ? values[action][point] : least[at][point]) - values[at][point];
    }

    /** One round, which returns the work that it took, in passes over a point. */
    double round() {
        for (int at = 0; at < process.queues; at++) {
            double[] value = values[at];
            double[] best = least[at];
            for (int x = 0; x < value.length; x++) {
                value[x] += STEP * (best[x] - value[x]);
            }
        }
        gain = bound;
        double rise = Double.POSITIVE_INFINITY;
        for (int at = 0; at < process.queues; at++) {
            Arrays.fill(least[at], Double.POSITIVE_INFINITY);
            process.waiting.after(lattice, values[at], after, scratch);
            rise = Math.min(rise, consider(at, DecisionProcess.WAIT, process.waiting, 0, lattice.size, 0));
        }
        for (int to = 0; to < process.queues; to++) {
            Sojourn known = null;
            // From the next queue round to this one, so that moves of one length share their mean.
            for (int ahead = 1; ahead <= process.queues; ahead++) {
                int from = (to + ahead) % process.queues;
                Sojourn sojourn = process.sojourns[from][to];
                if (sojourn != null) {
                    if (!sojourn.equals(known)) {
                        sojourn.after(lattice, values[to], after, scratch);
                        known = sojourn;
                    }
                    rise = Math.min(
                            rise,
                            from == to
                                    ? considerServing(to, sojourn)
                                    : consider(from, to, sojourn, 0, lattice.size, 0));
                }
            }
        }
        considerFreeMoves();
        bound = Math.max(bound, gain + rise);
        return (double) lattice.size * process.passes();
    }

    private double considerServing(int at, Sojourn service) {
        int stride = lattice.strides[at];
        int block = stride * (lattice.caps[at] + 1);
        double rise = Double.POSITIVE_INFINITY;
        for (int start = 0; start < lattice.size; start += block) {
            rise = Math.min(rise, consider(at, at, service, start + stride, start + block, stride));
        }
        return rise;
    }

    /** Tries an action at some points, where it leaves those of an earlier point waiting. It returns the least (Q − v)/E[T]. */
    private double consider(int at, int action, Sojourn sojourn, int from, int to, int earlier) {
        double[] value = values[at];
        double[] best = least[at];
        byte[] chosen = actions[at];
        double mean = sojourn.mean;
        double fixed = sojourn.newcomersWait - gain * mean;
        double rise = Double.POSITIVE_INFINITY;
        for (int x = from; x < to; x++) {
            double q = holding[x - earlier] * mean + fixed + after[x - earlier];
            if (q < best[x]) {
                best[x] = q;
                chosen[x] = (byte) action;
            }
            if (q - value[x] < rise) {
                rise = q - value[x];
            }
        }
        return rise / mean;
    }

    /** Where a move takes no time, a state is worth as much as the best that it leads to. Only a strict gain counts, so no such moves form a loop. */
    private void considerFreeMoves() {
        for (int hop = 1; hop < process.queues; hop++) {
            for (int from = 0; from < process.queues; from++) {
                for (int to = 0; to < process.queues; to++) {
                    for (int x = 0; process.sojourns[from][to] == null && x < lattice.size; x++) {
                        if (least[to][x] < least[from][x]) {
                            least[from][x] = least[to][x];
                            actions[from][x] = (byte) to;
                        }
                    }
                }
            }
        }
    }
}
