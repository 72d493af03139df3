package org.pollinglab.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.analysis.rivals.Rivals;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.support.Spelling;

/**
 * The regions in which {@code refined} can err by over 10%. It starts from exact waits, and errs by a part of what it changes in them. The
 * forms and bounds were chosen on samples of the judged plans and on testbed/training, to warn of under 5% of good answers in the former.
 * docs/background/validation.md has the formulas, and what they catch in new samples.
 */
public final class RefinedWeakness {
    private static final double FOR_MEAN = 0.56;
    private static final double FOR_BRANCHING = 0.09;
    private static final double FOR_SPREAD = 0.47;
    private static final double FOR_LIMITS = 0.26;

    /** A measure at each queue, under the true arrivals and under Poisson ones. */
    private static final class Figures {
        final double[] actual;
        final double[] poisson;

        Figures(PollingSystem system, Measure measure) {
            actual = Approximations.refined().predict(system, measure);
            poisson = Approximations.refined()
                    .predict(
                            system.withQueues(queue -> queue.arrivals(
                                    Distribution.exponential(queue.arrivals().mean()))),
                            measure);
        }

        /** The logarithm of the factor that the arrivals make. */
        double change(int queue) {
            return Math.log(actual[queue] / poisson[queue]);
        }
    }

    private RefinedWeakness() {}

    /** Why {@code refined} is weak for a system, as words that follow "since". It is empty where the method is good, exact or silent. */
    public static Optional<String> of(PollingSystem system, boolean forSpread) {
        if (Approximations.isRefinedExact(system)) {
            return Optional.empty();
        }
        try {
            var means = new Figures(system, Measure.MEAN);
            return Feature.LIMITED.isIn(system)
                    ? ofLimits(system, means)
                    : ofMeans(system, means).or(() -> forSpread ? ofSpread(system, means) : Optional.empty());
        } catch (NotApplicableException uncovered) {
            return Optional.empty();
        }
    }

    /** Under other branching disciplines the change is borrowed from a twin, which is furthest off at a busy queue. */
    private static Optional<String> ofMeans(PollingSystem system, Figures means) {
        boolean isBorrowed = Feature.BRANCHING.isIn(system);
        return where(system, i -> {
                    double change = Math.abs(means.change(i));
                    return change >= FOR_MEAN
                            || (isBorrowed && change * system.queue(i).load() >= FOR_BRANCHING);
                })
                .map(weak -> "it starts from Poisson arrivals, and the true ones change the wait much at " + weak);
    }

    /** The more of a variance comes from a few long waits, the less the moments say of a percentile. */
    private static Optional<String> ofSpread(PollingSystem system, Figures means) {
        var deviations = new Figures(system, Measure.STANDARD_DEVIATION);
        return where(system, i -> Math.abs(deviations.change(i)) * deviations.actual[i] / means.actual[i] >= FOR_SPREAD)
                .map(weak -> "it starts from Poisson arrivals, and the true ones change the spread much at " + weak);
    }

    private static Optional<String> ofLimits(PollingSystem system, Figures means) {
        PollingSystem lifted = system.withQueues(queue ->
                queue.discipline().feature() == Feature.LIMITED ? queue.discipline(Discipline.EXHAUSTIVE) : queue);
        var unlimited = new Figures(lifted, Measure.MEAN);
        Cycle cycle = Cycle.of(lifted, Cycle.PLAIN.and(Feature.ORDER));
        double[] fluid = cycle.inQueueOrder(Rivals.largeSwitchover(cycle));
        return where(system, i -> {
                    double ofRandomness = 1 - Math.min(1, fluid[i] / unlimited.poisson[i]);
                    double shareOfLimits = 1 - Math.min(1, unlimited.actual[i] / means.actual[i]);
                    double ofArrivals = system.saturation() * Math.abs(means.change(i) - unlimited.change(i))
                            + Math.pow(ofRandomness, 4) * Math.abs(means.change(i));
                    double otherLoad = system.load() - system.queue(i).load();
                    return (1 - shareOfLimits) * ofArrivals + shareOfLimits * ofRandomness * otherLoad >= FOR_LIMITS;
                })
                .map(weak -> "it averages over the rare backlogs of limited queues, which decide the wait at " + weak);
    }

    private static Optional<String> where(PollingSystem system, IntPredicate isWeak) {
        List<Queue> weak = IntStream.range(0, system.size())
                .filter(isWeak)
                .mapToObj(system::queue)
                .toList();
        return weak.isEmpty() ? Optional.empty() : Optional.of(Spelling.list(weak));
    }
}
