package org.pollinglab.applications.optimal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pollinglab.NotApplicableException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.PollingSystem;

/**
 * A system as a semi-Markov decision process. The state is the numbers waiting and the server's queue. An action is the position of a
 * queue, which means to serve if the server is there and else to move there; or it is {@link #WAIT}.
 * docs/background/optimal.md defines the process.
 */
final class DecisionProcess {
    static final byte WAIT = -1;

    /** Whatever a policy leaves in place must be among these. */
    private static final Features SUPPORTED = Features.only(Feature.EXHAUSTIVE, Feature.OTHER_ROUTE, Feature.ORDER);

    final int queues;

    /** What a waiting customer costs per unit of time, wₖ/(λₖ Σw), so that the mean cost is the weighted mean wait. */
    final double[] costs;

    final double[] shares;
    private final PollingSystem system;
    final Sojourn waiting;

    /** By the server's queue and the action. A move that takes no time has none. */
    final @Nullable Sojourn[][] sojourns;

    /** The system is one that follows a policy. */
    DecisionProcess(PollingSystem system, double[] weights) {
        require(system, weights);
        double rate = system.arrivalRate();
        this.system = system;
        this.queues = system.size();
        this.costs = MathArrays.ebeDivide(MathArrays.normalizeArray(weights, 1), system.arrivalRates());
        this.shares = MathArrays.scale(1 / rate, system.arrivalRates());
        this.waiting = Sojourn.untilArrival(rate);
        this.sojourns = new Sojourn[queues][queues];
        Map<Distribution, Sojourn> known = new HashMap<>();
        for (int from = 0; from < queues; from++) {
            for (int to = 0; to < queues; to++) {
                Distribution time =
                        from == to ? system.queue(to).service() : system.route().time(from, to);
                sojourns[from][to] =
                        time.mean() == 0 ? null : known.computeIfAbsent(time, any -> Sojourn.of(time, rate));
            }
        }
    }

    /** Refuses a system that the process does not describe. */
    static void require(PollingSystem system, double[] weights) {
        SUPPORTED.require(system);
        if (!system.hasPoissonArrivals()) {
            throw new NotApplicableException("it needs Poisson arrivals");
        }
        if (system.size() > Lattice.MOST_QUEUES) {
            throw new NotApplicableException(
                    "it needs at most four queues; the policy reward-rate-fitted takes any number");
        }
        if (system.times().anyMatch(time -> Double.isInfinite(time.scv()))) {
            throw new NotApplicableException("it needs times with a finite variance");
        }
        if (StatUtils.min(weights) <= 0) {
            throw new NotApplicableException(
                    "it needs a weight above 0 at every queue, or the best policy would starve one");
        }
    }

    /** Twice what the arrivals at a queue would cost per unit of time, if each waited until the work that is there now has been cleared. */
    double costOfDrops(int queue, IntUnaryOperator waiting) {
        double work = 0;
        for (int other = 0; other < queues; other++) {
            work += waiting.applyAsInt(other) * system.queue(other).service().mean();
        }
        return 2 * costs[queue] * system.arrivalRate(queue) * work / (1 - system.load());
    }

    /** The arrivals at a queue during a very long service or move. A walk sees too few of those to size the caps. */
    int longBurst(int queue) {
        return (int) (shares[queue]
                * Arrays.stream(sojourns)
                        .flatMap(Arrays::stream)
                        .mapToInt(each -> each == null ? 0 : each.longBurst())
                        .max()
                        .orElse(0));
    }

    /** The passes over a lattice that a round of value iteration makes. Successive moves of one length to a queue share theirs. */
    int passes() {
        int passes = queues * (queues + 4);
        for (int to = 0; to < queues; to++) {
            Sojourn known = null;
            for (int ahead = 1; ahead <= queues; ahead++) {
                Sojourn sojourn = sojourns[(to + ahead) % queues][to];
                if (sojourn != null && !sojourn.equals(known)) {
                    passes += sojourn.passes();
                    known = sojourn;
                }
            }
        }
        return passes;
    }

    @Nullable
    Sojourn sojourn(int at, int action) {
        return action == WAIT ? waiting : sojourns[at][action];
    }
}
