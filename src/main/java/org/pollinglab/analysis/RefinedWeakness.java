package org.pollinglab.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pollinglab.NotApplicableException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Feature;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.support.Internal;
import org.pollinglab.support.Spelling;

/**
 * The regions in which {@code refined} can err by over 10%. The bounds were chosen on the plans in testbed/training and on the committed runs.
 * docs/accuracy.md has what they catch in new samples.
 */
@Internal
public final class RefinedWeakness {
    /** Where a mean wait differs from that for Poisson arrivals by these factors, the mean is weak, and the spread. */
    private static final double FAR_FOR_MEAN = 1.75;

    private static final double FAR_FOR_SPREAD = 1.45;

    /** The least value of the product in {@link #ofLimits} that gets a warning. */
    private static final double LEAST_WEAK_PRODUCT = 0.68;

    private RefinedWeakness() {}

    /** Why {@code refined} is weak for a system, as words that follow "since". It is empty where the method is good, exact or silent. */
    public static Optional<String> of(PollingSystem system, boolean forSpread) {
        if (Approximations.isRefinedExact(system)) {
            return Optional.empty();
        }
        try {
            MeanWaits waits = Approximations.refined().meanWaits(system);
            return Feature.LIMITED.isIn(system) ? ofLimits(system) : ofArrivals(system, waits, forSpread);
        } catch (NotApplicableException uncovered) {
            return Optional.empty();
        }
    }

    private static Optional<String> ofArrivals(PollingSystem system, MeanWaits waits, boolean forSpread) {
        MeanWaits poisson = Approximations.exact()
                .meanWaits(system.withQueues(queue ->
                        queue.arrivals(Distribution.exponential(queue.arrivals().mean()))));
        double far = forSpread ? FAR_FOR_SPREAD : FAR_FOR_MEAN;
        List<Queue> weak = IntStream.range(0, system.size())
                .filter(queue -> Math.abs(Math.log(waits.get(queue) / poisson.get(queue))) >= Math.log(far))
                .mapToObj(system::queue)
                .toList();
        return weak.isEmpty()
                ? Optional.empty()
                : Optional.of("the wait at " + Spelling.list(weak)
                        + " is far from that for Poisson arrivals, which it starts from");
    }

    /** (0.2 + Σ ρ̂ |ν(A)|) × saturation × √(Σb / S). */
    private static Optional<String> ofLimits(PollingSystem system) {
        double unlikePoisson = system.queues().stream()
                .mapToDouble(queue -> queue.load() / system.load() * Math.abs(Refined.variability(queue.arrivals())))
                .sum();
        double services = system.queues().stream()
                .mapToDouble(queue -> queue.service().mean())
                .sum();
        return (0.2 + unlikePoisson) * system.saturation() * Math.sqrt(services / system.totalSwitchover())
                        < LEAST_WEAK_PRODUCT
                ? Optional.empty()
                : Optional.of("its queues are limited, and busy beside their short switch-overs");
    }
}
