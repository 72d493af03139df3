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
import org.pollinglab.simulation.path.Leaps;
import org.pollinglab.simulation.path.Stretch;

/**
 * Quantities whose steady-state mean is exactly zero, and which explain most of the noise in the waits.
 *
 * <p>The quadratic ones are the summed expected change per step of a product of two lags (see {@link Stretch}). A
 * product cannot grow for ever in a stable system, so its expected changes cancel. The linear ones set totals of times
 * against their known means. None uses an approximation, so the simulation stays a fair judge of all of them.
 */
public final class Controls {
    /** The next draws must be independent of all before, which those of a trace or a map are not, and nobody may be lost. */
    private static final Features SUPPORTED = Features.only(
            Feature.EXHAUSTIVE,
            Feature.GATED,
            Feature.LIMITED,
            Feature.DECREMENTING,
            Feature.POLLING_TABLE,
            Feature.SKIPPING,
            Feature.MIN_VISIT,
            Feature.MAX_VISIT,
            Feature.BATCH,
            Feature.OFFSET);

    /** A control on times less variable than this would hold little but rounding error, whose mean is not zero. */
    private static final double LEAST_SCV = 1e-8;

    private final int queues;
    private final boolean valid;
    private final boolean switchoversVary;
    private final double load;
    private final double[] gap;
    private final double[] gapSquare;
    private final double[] service;
    private final double[] serviceSquare;
    private final boolean[] serviceVaries;

    Controls(PollingSystem system, double ticks) {
        queues = system.size();
        valid = areValid(system);
        // Beside the leaps or the long rests of an idle server, what the switch-overs vary is lost to rounding.
        double idleScale =
                Feature.SKIPPING.isIn(system) || Feature.MIN_VISIT.isIn(system) ? 1 / system.arrivalRate() : 0;
        switchoversVary = !Leaps.areWorthwhile(system)
                && system.moves().stream()
                        .map(Leg::switchover)
                        .anyMatch(time -> time.scv() > LEAST_SCV && time.variance() > 1e-4 * idleScale * idleScale);
        load = system.load();
        gap = perQueue(system, queue -> queue.arrivals().mean() / queue.meanBatch() * ticks);
        gapSquare = perQueue(system, queue -> gapSquare(queue) * ticks * ticks);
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

    double[] of(Stretch stretch) {
        if (!valid) {
            return new double[0];
        }
        DoubleStream.Builder controls = DoubleStream.builder();
        double stepSquares = stretch.expectedSwitchingSquares + sum(i -> (double) stretch.served[i] * serviceSquare[i]);
        if (Stretch.isPaired(queues)) {
            for (int k = 0; k < queues; k++) {
                for (int l = 0; l <= k; l++) {
                    controls.add(pairDrift(stretch, k, l) + stepSquares);
                }
                controls.add(extraService(stretch, k))
                        .add(missingArrivals(stretch, k))
                        .add(stretch.lagChange[k])
                        .add(stretch.spellWaits[k])
                        .add(stretch.spellCounts[k]);
                for (double control : stretch.bursts[k]) {
                    controls.add(control);
                }
            }
        } else {
            controls.add(workloadDrift(stretch) + load * load * stepSquares)
                    .add(sum(k -> extraService(stretch, k)))
                    .add(sum(k -> service[k] / gap[k] * missingArrivals(stretch, k)))
                    .add(workloadChange(stretch));
        }
        if (switchoversVary) {
            controls.add(stretch.elapsed - Arrays.stream(stretch.busy).sum() - stretch.expectedSwitching)
                    .add(stretch.switchingSquares - stretch.expectedSwitchingSquares);
        }
        return controls.build().toArray();
    }

    /** The change over a stretch of the workload Σₖ ρₖ lagₖ. */
    double workloadChange(Stretch stretch) {
        return sum(k -> service[k] / gap[k] * stretch.lagChange[k]);
    }

    /** The part of that change which was expected, step by step. The rest is noise with a mean of zero. */
    double expectedWorkloadChange(Stretch stretch) {
        return load * stretch.expectedSwitching - (1 - load) * sum(k -> (double) stretch.served[k] * service[k]);
    }

    /** The expected change of lagₖ lagₗ, apart from the squares of the steps. */
    private double pairDrift(Stretch stretch, int k, int l) {
        double ownGaps = k == l ? (double) stretch.served[k] * gapSquare[k] : 0;
        return halfPairDrift(stretch, k, l) + halfPairDrift(stretch, l, k) + ownGaps;
    }

    private double halfPairDrift(Stretch stretch, int k, int l) {
        return stretch.weightedLag[k]
                - gap[l] * (stretch.lagAtServices[l][k] + (double) stretch.served[l] * service[l]);
    }

    /** The expected change of (Σ ρₖ lagₖ)², apart from the squares of the steps. */
    private double workloadDrift(Stretch stretch) {
        return sum(k -> {
            double ownLoad = service[k] / gap[k];
            double perService = ownLoad * ownLoad * gapSquare[k] - 2 * load * service[k] * service[k];
            return 2 * load * ownLoad * stretch.weightedLag[k]
                    - 2 * service[k] * stretch.workloadAtServices[k]
                    + (double) stretch.served[k] * perService;
        });
    }

    private double extraService(Stretch stretch, int k) {
        return serviceVaries[k] ? stretch.busy[k] - (double) stretch.served[k] * service[k] : 0;
    }

    private double missingArrivals(Stretch stretch, int k) {
        return stretch.elapsed - (double) stretch.served[k] * gap[k];
    }

    private double sum(IntToDoubleFunction term) {
        double sum = 0;
        for (int k = 0; k < queues; k++) {
            sum += term.applyAsDouble(k);
        }
        return sum;
    }

    /** The second moment of the gap per customer. With batches, it is that of single arrivals whose count varies as much. */
    private static double gapSquare(Queue queue) {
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
