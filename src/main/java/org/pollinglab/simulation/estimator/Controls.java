package org.pollinglab.simulation.estimator;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.Leg;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.path.IdleCycleSkipper;
import org.pollinglab.simulation.path.Segment;

/**
 * The control variates of the mean waits: quantities whose steady-state mean is exactly zero, and which explain most of
 * the noise in the waits. This class computes them from the sums of a {@link Segment}.
 *
 * <p>The quadratic ones are equation (4) of docs/background/estimator.md: the summed expected change per step of a
 * product of two lags. A product cannot grow for ever in a stable system, so its expected changes cancel. The linear
 * ones set totals of times against their known means. None uses an approximation, so the simulation stays a fair judge
 * of all approximations.
 */
public final class Controls {
    /**
     * The next draws must be independent of all before, which those of a trace or a map are not, no decision may look
     * at them, and nobody may be lost.
     */
    private static final Features SUPPORTED = Features.LOCAL
            .and(
                    Feature.GLOBALLY_GATED,
                    Feature.OTHER_DISCIPLINE,
                    Feature.SKIPPING,
                    Feature.MIN_VISIT,
                    Feature.EXTENSION,
                    Feature.PRIORITY,
                    Feature.MARKOV,
                    Feature.OTHER_ROUTE)
            .without(Feature.TRACE, Feature.MAP);

    /**
     * A control variate on times less variable than this would hold little but rounding error, whose mean is not zero.
     */
    private static final double LEAST_SCV = 1e-8;

    private final int queues;
    private final boolean valid;
    private final boolean switchoversVary;
    private final double load;
    private final double[] interarrival;
    private final double[] interarrivalSquare;
    private final double[] service;
    private final double[] serviceSquare;
    private final boolean[] serviceVaries;

    Controls(PollingSystem system, double ticks) {
        queues = system.size();
        valid = areValid(system);
        // Beside the leaps or the long rests of an idle server, what the switch-overs vary is lost to rounding.
        double idleScale = Features.LOCAL.cover(system) ? 0 : 1 / system.arrivalRate();
        switchoversVary = !IdleCycleSkipper.areWorthwhile(system)
                && system.moves().stream()
                        .map(Leg::switchover)
                        .anyMatch(time -> time.scv() > LEAST_SCV && time.variance() > 1e-4 * idleScale * idleScale);
        load = system.load();
        interarrival = perQueue(system, queue -> queue.arrivals().mean() / queue.meanBatch() * ticks);
        interarrivalSquare = perQueue(system, queue -> interarrivalSquare(queue) * ticks * ticks);
        service = perQueue(system, queue -> queue.service().mean() * ticks);
        serviceSquare = perQueue(system, queue -> queue.service().secondMoment() * ticks * ticks);
        serviceVaries = new boolean[queues];
        for (int i = 0; i < queues; i++) {
            serviceVaries[i] = system.queue(i).service().scv() > LEAST_SCV;
        }
    }

    /** Regression also needs noise, and noise with a finite variance. */
    public static boolean areValid(PollingSystem system) {
        return SUPPORTED.cover(system)
                && system.times().noneMatch(time -> time.tailIndex() <= 4)
                && system.times().anyMatch(time -> time.scv() > LEAST_SCV);
    }

    double[] of(Segment segment) {
        if (!valid) {
            return new double[0];
        }
        DoubleStream.Builder controls = DoubleStream.builder();
        double stepSquares = segment.expectedSwitchingSquares + sum(i -> (double) segment.served[i] * serviceSquare[i]);
        if (Segment.isPaired(queues)) {
            for (int k = 0; k < queues; k++) {
                for (int l = 0; l <= k; l++) {
                    controls.add(pairDrift(segment, k, l) + stepSquares);
                }
                controls.add(extraService(segment, k))
                        .add(missingArrivals(segment, k))
                        .add(segment.lagChange[k])
                        .add(segment.emptyPeriodWaits[k])
                        .add(segment.emptyPeriodCounts[k]);
                for (double control : segment.interarrivalControls[k]) {
                    controls.add(control);
                }
            }
        } else {
            controls.add(workloadDrift(segment) + load * load * stepSquares)
                    .add(sum(k -> extraService(segment, k)))
                    .add(sum(k -> service[k] / interarrival[k] * missingArrivals(segment, k)))
                    .add(workloadChange(segment));
        }
        if (switchoversVary) {
            controls.add(segment.elapsed - Arrays.stream(segment.busy).sum() - segment.expectedSwitching)
                    .add(segment.switchingSquares - segment.expectedSwitchingSquares);
        }
        return controls.build().toArray();
    }

    /** The change over a segment of the workload Σₖ ρₖ lagₖ. */
    double workloadChange(Segment segment) {
        return sum(k -> service[k] / interarrival[k] * segment.lagChange[k]);
    }

    /** The part of that change which was expected, step by step. The rest is noise with a mean of zero. */
    double expectedWorkloadChange(Segment segment) {
        return load * segment.expectedSwitching - (1 - load) * sum(k -> (double) segment.served[k] * service[k]);
    }

    /** The expected change of lagₖ lagₗ, apart from the squares of the steps. */
    private double pairDrift(Segment segment, int k, int l) {
        double ownInterarrivals = k == l ? (double) segment.served[k] * interarrivalSquare[k] : 0;
        return halfPairDrift(segment, k, l) + halfPairDrift(segment, l, k) + ownInterarrivals;
    }

    private double halfPairDrift(Segment segment, int k, int l) {
        return segment.weightedLag[k]
                - interarrival[l] * (segment.lagAtServices[l][k] + (double) segment.served[l] * service[l]);
    }

    /** The expected change of (Σ ρₖ lagₖ)², apart from the squares of the steps. */
    private double workloadDrift(Segment segment) {
        return sum(k -> {
            double ownLoad = service[k] / interarrival[k];
            double perService = ownLoad * ownLoad * interarrivalSquare[k] - 2 * load * service[k] * service[k];
            return 2 * load * ownLoad * segment.weightedLag[k]
                    - 2 * service[k] * segment.workloadAtServices[k]
                    + (double) segment.served[k] * perService;
        });
    }

    private double extraService(Segment segment, int k) {
        return serviceVaries[k] ? segment.busy[k] - (double) segment.served[k] * service[k] : 0;
    }

    private double missingArrivals(Segment segment, int k) {
        return segment.elapsed - (double) segment.served[k] * interarrival[k];
    }

    private double sum(IntToDoubleFunction term) {
        double sum = 0;
        for (int k = 0; k < queues; k++) {
            sum += term.applyAsDouble(k);
        }
        return sum;
    }

    /**
     * The second moment of the interarrival time per customer. With batch arrivals, it is that of single arrivals whose
     * count varies as much.
     */
    private static double interarrivalSquare(Queue queue) {
        double batch = queue.meanBatch();
        return batch == 1
                ? queue.arrivals().secondMoment()
                : Math.pow(queue.arrivals().mean() / batch, 2)
                        * (2 + queue.batchMates() + batch * (queue.arrivals().scv() - 1));
    }

    private static double[] perQueue(PollingSystem system, ToDoubleFunction<Queue> value) {
        return system.queues().stream().mapToDouble(value).toArray();
    }
}
