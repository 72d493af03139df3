package org.pollinglab.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Feature;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.support.Digits;

/**
 * Kinds of system in which the paper's closed form errs most. The errors are in percent, over all such systems in
 * results/paper and results/random. A test recomputes them.
 */
enum WeakSpot {
    TWO_UNBALANCED_QUEUES("two unbalanced queues", 3.2, 60),
    SHORT_SWITCHOVERS("switch-overs that are short beside the service times", 3.4, 60),
    HIGH_SCV("an SCV above 2", 2, 60),
    GATED_RENEWAL("gated service with arrivals that are not Poisson", 2.8, 30);

    private final String description;
    final double meanError;
    final double largestError;

    WeakSpot(String description, double meanError, double largestError) {
        this.description = description;
        this.meanError = meanError;
        this.largestError = largestError;
    }

    /** What to know about the paper's formula on this system. An error is quoted only where it was measured. */
    static List<String> warnings(PollingSystem system) {
        if (isExact(system)) {
            return List.of();
        }
        Optional<String> departure = SurveyedRanges.departure(system, false);
        // The errors were measured on cycles of exhaustive and gated queues.
        boolean quotes = departure.isEmpty() && !Feature.POLLING_TABLE.isIn(system) && !Feature.BRANCHING.isIn(system);
        return Stream.concat(
                        Arrays.stream(values())
                                .filter(spot -> spot.isIn(system))
                                .map(spot -> "interpolation is weak for " + spot.description
                                        + (quotes ? spot.record() : "")),
                        departure.stream())
                .toList();
    }

    private String record() {
        return ": in a sample of such systems its mean error is " + Digits.brief(meanError) + "% and its largest "
                + Digits.brief(largestError) + "%, which is no bound";
    }

    private static boolean isExact(PollingSystem system) {
        if (!system.hasPoissonArrivals()) {
            return false;
        }
        MeanWaits exact = Approximations.exact().meanWaits(system);
        MeanWaits formula = Approximations.interpolation().meanWaits(system);
        return IntStream.range(0, exact.size())
                .allMatch(queue -> Math.abs(formula.get(queue) - exact.get(queue)) <= 1e-9 * exact.get(queue));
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
