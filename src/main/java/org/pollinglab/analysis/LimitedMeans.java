package org.pollinglab.analysis;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.Measure;

/**
 * Mean waits in a cycle with k-limited queues. Each limit is replaced by the linear rule that fits it best, the covariances of
 * that linear system are solved exactly, and they give the next fit. docs/refined.md has the derivation.
 */
final class LimitedMeans {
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
     * @param memory how many service times a queue remembers its arrivals beyond its wait
     * @param others how much more a limit costs beside bursty queues, whose long visits pile up a backlog that the linear system underrates
     */
    record Constants(double memory, double others) {}

    /** From testbed/training, by the command in docs/refined.md. */
    static final Constants FITTED = new Constants(1.77, 0.54);

    private final Cycle cycle;
    private final double[] unlimited;
    private final double meanCycle;

    /** The {@code unlimited} waits are those with every limit lifted. */
    LimitedMeans(Cycle cycle, double[] unlimited) {
        this.cycle = cycle;
        this.unlimited = unlimited;
        this.meanCycle = Math.max(cycle.meanCycle(), SHORTEST_CYCLE * cycle.residualService());
    }

    static void require(Cycle cycle, Measure measure) {
        if (!measure.equals(Measure.MEAN) || cycle.isTable() || cycle.size() > MOST_QUEUES) {
            throw new NotApplicableException("with limited service it gives only mean waits, on a plain cycle of up to "
                    + MOST_QUEUES + " queues");
        }
    }

    double[] waits(Constants fitted) {
        List<DoubleUnaryOperator> excess = IntStream.range(0, cycle.size())
                .mapToObj(i -> cycle.queue(i).arrivals().excessDispersion())
                .toList();
        List<CarryOver> none = Collections.nCopies(cycle.size(), CarryOver.NONE);
        List<CarryOver> rules = none;
        double[] waits = unlimited;
        for (int round = 1; ; round++) {
            double[] earlier = waits;
            double[] dispersions = cycle.map(i -> 1
                    + excess.get(i)
                            .applyAsDouble(
                                    cycle.queue(i).arrivalRate() * earlier[i] + fitted.memory() * cycle.load(i)));
            var linear = new LinearCycle(cycle, meanCycle, rules, dispersions);
            rules = IntStream.range(0, cycle.size())
                    .mapToObj(i -> rule(linear, i))
                    .toList();
            double[] limited = waits(linear, rules);
            if (round == MOST_ROUNDS
                    || (round > 1 && cycle.sum(i -> Math.abs(limited[i] / earlier[i] - 1)) < TOLERANCE)) {
                // What the linear system makes of renewal arrivals is rough, so only the effect of the limits comes
                // from it.
                double[] lifted = waits(new LinearCycle(cycle, meanCycle, none, dispersions), none);
                return cycle.map(i -> limited[i] > lifted[i]
                        ? unlimited[i]
                                + (limited[i] - lifted[i])
                                        * Math.exp(fitted.others() * variabilityBeside(i) * lifted[i] / limited[i])
                        : unlimited[i] * limited[i] / lifted[i]);
            }
            waits = limited;
        }
    }

    private CarryOver rule(LinearCycle linear, int i) {
        return CarryOver.of(
                cycle.queue(i).discipline().limit(),
                cycle.queue(i).arrivalRate() * meanCycle,
                linear.longRunVariance(i));
    }

    private double variabilityBeside(int i) {
        return cycle.sum(j ->
                j == i ? 0 : cycle.share(j) * Refined.variability(cycle.queue(j).arrivals()));
    }

    /** By the decomposition of Fuhrmann and Cooper, from the number that waits at a random moment of the window. */
    private double[] waits(LinearCycle linear, List<CarryOver> rules) {
        return cycle.map(i -> {
            double window = meanCycle * cycle.windowShare(i);
            double rest = (linear.windowVariance(i) / window + window) / 2;
            double left = cycle.windowShare(i) * (rules.get(i).carried() + linear.carriedCovariance(i) / window);
            return (cycle.isGated(i) ? 1 + cycle.load(i) : 1) * rest
                    + Math.max(0, left) / cycle.queue(i).arrivalRate()
                    + cycle.waitAlone(i);
        });
    }
}
