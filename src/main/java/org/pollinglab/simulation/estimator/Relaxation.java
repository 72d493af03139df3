package org.pollinglab.simulation.estimator;

import static java.util.Comparator.comparingDouble;

import java.util.List;
import java.util.stream.IntStream;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Leg;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Profile;
import org.pollinglab.model.Queue;
import org.pollinglab.policy.BranchingRule;
import org.pollinglab.simulation.path.Magnitudes;

/**
 * The relaxation time T: the number of customers over which a system forgets its state by a factor e. It is equation
 * (6) of docs/background/estimator.md,
 *
 * <pre>
 * T = 1 + λ ( C/(1 − ρ) + σ²/(1 − ρ)² ),
 * </pre>
 *
 * whose first term is {@link #ofCycle} and whose second is {@link #ofWorkload}. The other terms are zero for the
 * paper's systems. They add the memory of arrivals that are nearly periodic, correlated or follow a profile, and that
 * of several servers. Each term is a time, which the arrival rate λ turns into customers.
 */
final class Relaxation {
    /** An infinite variance has no time scale, so it counts as a large one. The run then warns of its tail. */
    private static final double SCV_IF_INFINITE = 100;
    /** Arrivals with a smaller SCV keep their place on the clock for over fifty arrivals. */
    private static final double NEARLY_PERIODIC = 1e-3;
    /** Periods that fit each other only in a finer ratio than this meet in too many ways for the phase to matter. */
    private static final int FINEST_RATIO = 12;

    private Relaxation() {}

    /** T, in customers. */
    static double customers(PollingSystem system) {
        double time = ofCycle(system)
                + ofWorkload(system)
                + ofPhases(system)
                + ofCorrelatedArrivals(system)
                + (ofProfile(system) + ofServers(system));
        return 1 + system.arrivalRate() * time;
    }

    /**
     * C/(1 − ρ), the time that the cycle needs to settle. In an overload, full buffers cut that short, but take time to
     * fill. A visit that takes on only a share p of its queue draws it out by 1/p.
     */
    static double ofCycle(PollingSystem system) {
        double settling = system.utilisation() < 1
                ? Magnitudes.cycle(system) / Magnitudes.slack(system)
                : Magnitudes.cycle(system) + Magnitudes.room(system) / system.arrivalRate() / slack(system);
        double leastShare = system.queues().stream()
                .mapToDouble(queue -> queue.discipline().rule() instanceof BranchingRule rule ? rule.probability() : 1)
                .min()
                .orElseThrow();
        return settling / leastShare;
    }

    /** σ²/(1 − ρ)², the time that the workload needs to settle. */
    private static double ofWorkload(PollingSystem system) {
        double slack = slack(system);
        return (varianceOfWork(system) + varianceOfSwitching(system)) / (slack * slack);
    }

    /** 1 − ρ, or the distance from saturation where a limited discipline makes that smaller. */
    private static double slack(PollingSystem system) {
        return Math.min(system.slack(), Magnitudes.slack(system));
    }

    /** Σρᵢbᵢ(SCV of Aᵢ + SCV of Bᵢ): the part of σ² that the arriving work brings. Several servers share it. */
    private static double varianceOfWork(PollingSystem system) {
        int servers = system.routing().servers();
        double variance = IntStream.range(0, system.size())
                .mapToDouble(position -> {
                    Queue queue = system.queue(position);
                    return system.load(position)
                            * queue.service().mean()
                            * (dispersion(queue) + randomScv(queue.service()))
                            / queue.serviceBatch();
                })
                .sum();
        return variance / servers / servers;
    }

    /** V/C: the part of σ² that the switch-overs bring. */
    private static double varianceOfSwitching(PollingSystem system) {
        double perCycle = system.legs().stream()
                .map(Leg::switchover)
                .mapToDouble(time -> time.mean() * time.mean() * randomScv(time))
                .sum();
        return perCycle == 0 ? 0 : perCycle / Magnitudes.cycle(system);
    }

    /** The longest time for which a Markovian arrival process remembers its phase. */
    private static double ofCorrelatedArrivals(PollingSystem system) {
        return system.queues().stream()
                .map(Queue::arrivals)
                .mapToDouble(arrivals -> arrivals.memory() * arrivals.mean())
                .max()
                .orElseThrow();
    }

    /** What one period of a profile hands to the next. */
    private static double ofProfile(PollingSystem system) {
        return system.profile().map(Profile::period).orElse(0.0) / 2;
    }

    /** How long several servers stay busy with the customers that they have. */
    private static double ofServers(PollingSystem system) {
        if (!Feature.SERVERS.isIn(system)) {
            return 0;
        }
        return system.queues().stream()
                .map(Queue::service)
                .mapToDouble(service -> service.mean() * (1 + randomScv(service)))
                .max()
                .orElseThrow();
    }

    /** The time until two nearly periodic queues have shifted against each other, at random or by unequal periods. */
    private static double ofPhases(PollingSystem system) {
        List<Distribution> regular = system.queues().stream()
                .map(Queue::arrivals)
                .filter(arrivals -> arrivals.scv() < NEARLY_PERIODIC)
                .sorted(comparingDouble(Distribution::mean))
                .toList();
        double longest = 0;
        for (int i = 0; i < regular.size(); i++) {
            for (int j = 0; j < i; j++) {
                longest = Math.max(longest, ofPhases(regular.get(i), regular.get(j)));
            }
        }
        return longest;
    }

    private static double ofPhases(Distribution slow, Distribution fast) {
        double ratio = slow.mean() / fast.mean();
        double spread = 2 * Math.PI * Math.PI * (slow.scv() * ratio * ratio + fast.scv() * ratio);
        double longest = 0;
        for (int turns = 1; turns <= FINEST_RATIO; turns++) {
            double drift = Math.abs(turns * ratio - Math.rint(turns * ratio));
            double fading = turns * turns * spread + 2 * Math.PI * (drift < 1e-12 * ratio ? 0 : drift);
            // Queues whose phases never shift have no relaxation time. ModelWarnings names them.
            if (fading != 0) {
                longest = Math.max(longest, slow.mean() / fading);
            }
        }
        return longest;
    }
    /** The variance over the mean of the number of customers in a long time. */
    private static double dispersion(Queue queue) {
        return queue.meanBatch() == 1
                ? randomScv(queue.arrivals())
                : queue.meanBatch() * (randomScv(queue.arrivals()) - 1) + queue.batchMates() + 1;
    }

    /**
     * The customers at all queues together that the longest burst of arrivals at one queue spans, with the silence
     * after it.
     */
    static double burst(PollingSystem system) {
        return IntStream.range(0, system.size())
                .mapToDouble(position -> {
                    Queue queue = system.queue(position);
                    return (dispersion(queue) + (queue.meanBatch() - 1))
                            * system.arrivalRate()
                            / system.arrivalRate(position);
                })
                .max()
                .orElseThrow();
    }

    /** The SCV as far as it is due to randomness, which that of a trace is not. */
    private static double randomScv(Distribution time) {
        if (!time.isRandom()) {
            return 0;
        }
        return Double.isFinite(time.scv()) ? time.longRunScv() : SCV_IF_INFINITE;
    }
}
