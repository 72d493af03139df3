package org.pollinglab.analysis;

import java.util.List;
import java.util.Set;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.support.Digits;

/**
 * Webster's mean delay at a signal with a fixed cycle and Poisson arrivals (Road Research Technical Paper 39, 1958). With the cycle C, a
 * queue's share of green g, its arrival rate λ and its degree of saturation x = λb/g:
 *
 * <pre>W = C(1 − g)² / 2(1 − gx) + x² / 2λ(1 − x) − 0.65 (C/λ²)^(1/3) x^(2 + 5g)</pre>
 *
 * <p>The terms are the delay of a fluid, that of an M/D/1 queue, and a correction that Webster fitted to simulations.
 */
final class Webster implements Approximation {
    private static final Features SUPPORTED = Features.only(
            Feature.CYCLE, Feature.EXHAUSTIVE, Feature.MIN_VISIT, Feature.MAX_VISIT, Feature.PARALLEL, Feature.ORDER);

    @Override
    public String name() {
        return "webster";
    }

    @Override
    public MeanWaits meanWaits(PollingSystem system) {
        if (!system.routing().hasCycle() || system.legs().size() > system.size()) {
            throw new NotApplicableException("it needs a fixed cycle, with one green for each queue");
        }
        SUPPORTED.require(system);
        return MeanWaits.of(system.queues().stream()
                .mapToDouble(queue -> delay(queue, system.routing().cycle()))
                .toArray());
    }

    @Override
    public List<String> warnings(PollingSystem system, Set<Measure> measures) {
        return system.hasPoissonArrivals()
                        && system.queues().stream()
                                .allMatch(queue -> queue.service().scv() == 0)
                ? List.of()
                : List.of(
                        "webster takes arrivals as Poisson and service times as fixed, and takes no account of how these differ");
    }

    private static double delay(Queue queue, double cycle) {
        double green = queue.maxVisit() / cycle;
        double rate = queue.arrivalRate();
        double saturation = queue.load() / green;
        if (saturation >= 1) {
            throw new NotApplicableException(
                    "it needs a degree of saturation below 1, and " + queue + " has " + Digits.brief(saturation));
        }
        return cycle * (1 - green) * (1 - green) / (2 * (1 - queue.load()))
                + saturation * saturation / (2 * rate * (1 - saturation))
                - 0.65 * Math.cbrt(cycle / (rate * rate)) * Math.pow(saturation, 2 + 5 * green);
    }
}
