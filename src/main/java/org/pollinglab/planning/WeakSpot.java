package org.pollinglab.planning;

import java.util.Arrays;
import java.util.List;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Internal;

/**
 * Kinds of system in which the paper's closed form errs most. The errors are in percent, over all such systems in
 * results/paper and results/random. A test recomputes them.
 */
@Internal
public enum WeakSpot {
    TWO_UNBALANCED_QUEUES("two unbalanced queues", 3.2, 59),
    SHORT_SWITCHOVERS("switch-overs that are short beside the service times", 3.4, 59),
    HIGH_SCV("an SCV above 2", 2, 59),
    GATED_RENEWAL("gated service with arrivals that are not Poisson", 2.8, 30);

    private final String description;
    final double meanError;
    final double worstError;

    WeakSpot(String description, double meanError, double worstError) {
        this.description = description;
        this.meanError = meanError;
        this.worstError = worstError;
    }

    public static List<String> warnings(PollingSystem system) {
        return Arrays.stream(values())
                .filter(spot -> spot.isIn(system))
                .map(spot -> "interpolation is weak for " + spot.description + ": on the test beds it errs there by "
                        + Digits.brief(spot.meanError) + "% on average and " + Digits.brief(spot.worstError)
                        + "% at worst")
                .toList();
    }

    boolean isIn(PollingSystem system) {
        List<Queue> queues = system.queues();
        return switch (this) {
            case TWO_UNBALANCED_QUEUES ->
                queues.size() == 2 && Math.abs(queues.get(0).load() / system.load() - 0.5) >= 0.25;
            case SHORT_SWITCHOVERS ->
                system.totalSwitchover()
                        < 0.9
                                * queues.stream()
                                        .mapToDouble(queue -> queue.service().mean())
                                        .sum();
            case HIGH_SCV -> system.times().anyMatch(time -> time.scv() > 2);
            case GATED_RENEWAL ->
                queues.stream()
                        .anyMatch(queue -> queue.discipline().equals(Discipline.GATED)
                                && !queue.arrivals().isExponential());
        };
    }
}
