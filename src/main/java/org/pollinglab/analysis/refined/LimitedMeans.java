package org.pollinglab.analysis.refined;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.model.Measure;
import org.pollinglab.model.Queue;

/**
 * Mean waits in a cycle with k-limited queues. Each limit is replaced by the linear rule that fits it best, the covariances of
 * that linear system are solved exactly, and they give the next fit. docs/background/refined.md has the derivation.
 */
public final class LimitedMeans {
    /** A round costs the cube of this. */
    private static final int MOST_QUEUES = 50;

    /** These two only end the iteration, far inside the error of the approximation. */
    private static final int MOST_ROUNDS = 200;

    private static final double TOLERANCE = 1e-6;

    /** Without switch-overs the cycle is taken as this share of a service, where the waits have reached their limit. */
    private static final double SHORTEST_CYCLE = 1e-5;

    /**
     * The fitted constants.
     *
     * @param memory how many service times a backlog remembers its own arrivals beyond its window's wait, per root of the limit
     * @param memoryOfService the logarithm of a factor on that, per unit of the service time's variability
     */
    public record Constants(double memory, double memoryOfService) {}

    /** From testbed/training, by the command in docs/background/refined.md. */
    public static final Constants FITTED = new Constants(0.96, -0.41);

    private final Cycle cycle;
    private final Refined.Tuned unlimited;
    private final double meanCycle;

    /** The variance over the mean of each queue's arrivals, as the other queues see it. */
    private final double[] dispersions;

    /** @param unlimited the formula with every limit lifted */
    public LimitedMeans(Refined.Tuned unlimited) {
        this.cycle = unlimited.cycle();
        this.unlimited = unlimited;
        this.meanCycle = Math.max(cycle.meanCycle(), SHORTEST_CYCLE * cycle.residualService());
        this.dispersions = cycle.map(j -> Math.max(0, 1 + unlimited.excessSeenByOthers(j)));
    }

    public static void require(Cycle cycle, Measure measure) {
        if (!measure.equals(Measure.MEAN) || cycle.isTable() || cycle.size() > MOST_QUEUES) {
            throw new NotApplicableException("with limited service it gives only mean waits, on a plain cycle of up to "
                    + MOST_QUEUES + " queues");
        }
    }

    /** What the linear system makes of renewal arrivals is rough, so only the effect of the limits comes from it. */
    public double[] waits(Constants fitted) {
        List<CarryOver> none = Collections.nCopies(cycle.size(), CarryOver.NONE);
        double[] lifted = windowWaits(new LinearCycle(cycle, meanCycle, none, dispersions), none);
        double[] limited = settled(fitted, none, lifted);
        double[] waits = unlimited.waits();
        return cycle.map(i -> {
            double alone = unlimited.waitBeyondWindow(i);
            return limited[i] > lifted[i]
                    ? waits[i] + limited[i] - lifted[i]
                    : alone + (waits[i] - alone) * limited[i] / lifted[i];
        });
    }

    private double[] settled(Constants fitted, List<CarryOver> none, double[] lifted) {
        List<CarryOver> rules = none;
        double[] waits = lifted;
        for (int round = 1; ; round++) {
            double[] earlier = waits;
            var linear = new LinearCycle(cycle, meanCycle, rules, dispersions);
            rules = IntStream.range(0, cycle.size())
                    .mapToObj(i -> rule(linear, i, 1 + unlimited.excessOver(i, memory(i, earlier[i], fitted))))
                    .toList();
            double[] later = windowWaits(linear, rules);
            if (round == MOST_ROUNDS || cycle.sum(i -> Math.abs(later[i] / earlier[i] - 1)) < TOLERANCE) {
                return later;
            }
            waits = later;
        }
    }

    /** In mean interarrival times. */
    private double memory(int i, double windowWait, Constants fitted) {
        Queue queue = cycle.queue(i);
        return queue.arrivalRate() * windowWait
                + cycle.load(i)
                        * fitted.memory()
                        * Math.sqrt((double) queue.discipline().limit())
                        * Math.exp(fitted.memoryOfService() * Refined.variability(queue.service()));
    }

    /** A queue's backlog sees its own arrivals with another dispersion than the other queues do. */
    private CarryOver rule(LinearCycle linear, int i, double ownDispersion) {
        double demand = cycle.queue(i).arrivalRate() * meanCycle;
        return CarryOver.of(
                cycle.queue(i).discipline().limit(),
                demand,
                linear.longRunVariance(i)
                        + demand * (ownDispersion - dispersions[i]) / Math.pow(cycle.windowShare(i), 2));
    }

    /** By the decomposition of Fuhrmann and Cooper, from the number that waits at a random moment of the window. The wait alone comes on top. */
    private double[] windowWaits(LinearCycle linear, List<CarryOver> rules) {
        return cycle.map(i -> {
            double window = meanCycle * cycle.windowShare(i);
            double rest = (linear.windowVariance(i) / window + window) / 2;
            double left = cycle.windowShare(i) * (rules.get(i).carried() + linear.carriedCovariance(i) / window);
            return (cycle.isGated(i) ? 1 + cycle.load(i) : 1) * rest
                    + Math.max(0, left) / cycle.queue(i).arrivalRate();
        });
    }
}
