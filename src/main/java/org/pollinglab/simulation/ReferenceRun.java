package org.pollinglab.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.NotApplicableException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.Leg;
import org.pollinglab.model.ModelWarnings;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Interrupted;
import umontreal.ssj.stat.Tally;

/**
 * Mean waits from the {@link ReferenceModel}, by the plain method of batch means and without control variates.
 *
 * <p>After a warm-up, the run is cut into at least 32 batches of equally many customers, each long beside the time in which the system forgets its
 * past. It grows until every queue has its precision. That takes about 1/(1 − ρ)² times as many customers as in light traffic, so a run that
 * cannot get there is refused before it starts. docs/background/estimator.md compares this with the tuned estimator.
 */
public final class ReferenceRun {

    public static final Features SUPPORTED = Features.only(Feature.EXHAUSTIVE, Feature.GATED);

    /** A run of so many events takes about a minute. A user's own cap on the customers replaces this limit. */
    private static final double MOST_EVENTS = 6e8;

    private static final int BATCHES = 32;

    /** A batch, and the warm-up, last so many relaxation times. */
    private static final double RELAXATIONS = 10;

    /** The customers of the rarest queue in a batch, which make its mean wait nearly normal. */
    private static final double LEAST_IN_BATCH = 100;

    /** Cochran's rule: the mean of n values is nearly normal if n is so many times their squared skewness. */
    private static final double COCHRAN = 25;

    /** {@link Tally} counts in an int, and progress is told between calls of this length. */
    private static final long LONGEST_CALL = 1 << 18;

    /** The sums of the waits and their counts, by queue. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Totals(double[] waited, double[] served) {
        Totals plus(Totals other) {
            return new Totals(MathArrays.ebeAdd(waited, other.waited), MathArrays.ebeAdd(served, other.served));
        }
    }

    private final PollingSystem system;
    private final SimulationSettings settings;
    private final ReferenceModel model;
    private final List<Totals> batches = new ArrayList<>();
    private long batchSize;

    private ReferenceRun(PollingSystem system, SimulationSettings settings) {
        this.system = system;
        this.settings = settings;
        this.model = new ReferenceModel(system, settings.seed);
    }

    /** @throws NotApplicableException if the engine does not cover the system, or cannot reach the precision on it */
    static SimulationResult of(PollingSystem system, SimulationSettings settings) {
        try {
            SUPPORTED.require(system);
        } catch (NotApplicableException uncovered) {
            throw new NotApplicableException(
                    "the reference engine does not cover the system: " + uncovered.getMessage());
        }
        if (settings.distribution) {
            settings.engine.requireMoreThanMeanWaits();
        }
        if (!system.isRandom()) {
            throw new NotApplicableException("the reference engine needs a model with some randomness");
        }
        try {
            return new ReferenceRun(system, settings).run();
        } finally {
            settings.progress.ended();
        }
    }

    /** The fewest customers from which the intervals can be trusted. It is infinite for a tail that is too heavy. */
    public static double leastCustomers(PollingSystem system) {
        double least = BATCHES * RELAXATIONS * relaxation(system);
        for (int queue = 0; queue < system.size(); queue++) {
            double perOwnCustomer = system.arrivalRate() / system.arrivalRate(queue);
            least = Math.max(
                    least,
                    perOwnCustomer
                            * Math.max(
                                    BATCHES * LEAST_IN_BATCH,
                                    drawsToSee(system.queue(queue).service())));
        }
        for (Leg leg : system.legs()) {
            least = Math.max(least, drawsToSee(leg.switchover()) * system.arrivalRate() * system.meanCycle());
        }
        return least;
    }

    /** An arrival, the end of a service, and a share of the switch-overs. */
    public static double eventsPerCustomer(PollingSystem system) {
        return 2
                + (system.totalSwitchover() == 0
                        ? system.size()
                        : system.size() / (system.arrivalRate() * system.meanCycle()));
    }

    private SimulationResult run() {
        double least = leastCustomers(system);
        boolean isFixed = settings.customers > 0;
        if (!isFixed) {
            requireWithinReach(Math.max(least, customersInHeavyTraffic()));
        }
        batchSize = (long) Math.ceil((isFixed ? (double) settings.customers : least) / BATCHES);
        settings.progress.expects((double) BATCHES * batchSize, false);
        serve((long) Math.min(RELAXATIONS * relaxation(system), (double) BATCHES * batchSize));
        extendTo((double) BATCHES * batchSize);
        while (!isFixed && shortfall() > 1) {
            double needed = (double) customers() * shortfall() * shortfall();
            requireWithinReach(needed);
            // Aiming past the target makes it rare to stop just because the half-width came out low.
            settings.progress.expects(1.1 * needed - (double) customers(), true);
            extendTo(1.1 * needed);
        }
        boolean hasSeenEnough = (double) customers() * settings.replications >= least;
        List<String> warnings = new ArrayList<>(ModelWarnings.about(system));
        if (!hasSeenEnough) {
            warnings.add("the simulation gives no intervals, because the run is short for this system"
                    + (Double.isFinite(least)
                            ? ", which needs about " + Digits.count((long) Digits.rounded(least, 2)) + " customers"
                            : ""));
        }
        return SimulationResult.ofMeans(
                system.size(), this::weightedMean, customers(), hasSeenEnough || settings.provisional, warnings);
    }

    private void requireWithinReach(double customers) {
        boolean isCapped = settings.mostCustomers != Simulation.DEFAULT_MAX_CUSTOMERS;
        double most = isCapped ? (double) settings.mostCustomers : MOST_EVENTS / eventsPerCustomer(system);
        if (Double.isInfinite(customers)) {
            throw new NotApplicableException("the reference engine gives no intervals under so heavy a tail");
        }
        if (customers > most) {
            throw new NotApplicableException(
                    "the reference engine would need about " + Digits.count((long) Digits.rounded(customers, 2))
                            + " customers for a precision of " + Digits.brief(100 * settings.precision)
                            + "%, and stops at " + Digits.count((long) Digits.rounded(most, 2))
                            + "; give a coarser {precision} or more {max-customers}, or use the default engine");
        }
    }

    /** Adds batches until they hold so many customers. Neighbours are joined to keep their number below twice the least. */
    private void extendTo(double customers) {
        while ((double) customers() < customers) {
            batches.add(serve(batchSize));
            if (batches.size() == 2 * BATCHES) {
                for (int batch = 0; batch < BATCHES; batch++) {
                    batches.set(batch, batches.get(batch).plus(batches.remove(batch + 1)));
                }
                batchSize *= 2;
            }
        }
    }

    private Totals serve(long customers) {
        var totals = new Totals(new double[system.size()], new double[system.size()]);
        for (long left = customers; left > 0; left -= LONGEST_CALL) {
            Interrupted.check();
            if (settings.progress.wantsStop()) {
                throw new CancellationException("the simulation was stopped before it had an answer");
            }
            List<Tally> waits = model.serve(Math.min(left, LONGEST_CALL));
            totals = totals.plus(new Totals(
                    waits.stream().mapToDouble(Tally::sum).toArray(),
                    waits.stream().mapToDouble(Tally::numberObs).toArray()));
            settings.progress.served(Math.min(left, LONGEST_CALL));
        }
        return totals;
    }

    private long customers() {
        return batches.size() * batchSize;
    }

    /** The widest half-width, as a multiple of the one that was asked for. */
    private double shortfall() {
        double widest = 0;
        for (int queue = 0; queue < system.size(); queue++) {
            double[] only = new double[system.size()];
            only[queue] = 1;
            widest = Math.max(widest, weightedMean(only).precision());
        }
        return widest / settings.precision;
    }

    /** The mean of the queues' mean waits, with weights that add up to 1. Each mean is a ratio of sums, whose error is that of the batches' residuals. */
    private Estimate weightedMean(double[] weights) {
        Totals all = batches.stream().reduce(Totals::plus).orElseThrow();
        double mean = 0;
        double[] residuals = new double[batches.size()];
        for (int queue = 0; queue < weights.length; queue++) {
            if (weights[queue] > 0) {
                double wait = all.waited()[queue] / all.served()[queue];
                mean += weights[queue] * wait;
                for (int batch = 0; batch < residuals.length; batch++) {
                    Totals own = batches.get(batch);
                    residuals[batch] += weights[queue]
                            * (own.waited()[queue] - wait * own.served()[queue])
                            * residuals.length
                            / all.served()[queue];
                }
            }
        }
        var tally = new Tally();
        Arrays.stream(residuals).forEach(tally::add);
        double critical = new TDistribution(null, residuals.length - 1).inverseCumulativeProbability(0.975);
        return new Estimate(mean, critical * tally.standardDeviation() / Math.sqrt(residuals.length));
    }

    /**
     * A low guess at the customers that the precision takes. In heavy traffic the cycle time has a gamma distribution whose shape grows with the
     * switch-overs, and it decorrelates over the relaxation time.
     */
    private double customersInHeavyTraffic() {
        double variance = workVariance(system);
        if (variance == 0) {
            return 0;
        }
        double shape = 1 + 2 * system.totalSwitchover() / variance;
        return system.arrivalRate()
                * variance
                / Math.pow(1 - system.load(), 2)
                / shape
                * Math.pow(1.96 / settings.precision, 2);
    }

    /** The customers served while the system's memory fades by a factor e: that of the workload, of the cycle time, and of a burst of arrivals. */
    private static double relaxation(PollingSystem system) {
        double slack = 1 - system.load();
        double switching = system.legs().stream()
                .mapToDouble(leg -> leg.switchover().variance())
                .sum();
        double variance = workVariance(system) + (switching == 0 ? 0 : switching / system.meanCycle());
        double burst = system.queues().stream()
                .mapToDouble(queue -> queue.arrivals().scv() * queue.arrivals().mean())
                .max()
                .orElseThrow();
        return 1 + system.arrivalRate() * (variance / (slack * slack) + system.meanCycle() / slack + burst);
    }

    /** The variance per unit of time of the work that arrives. */
    private static double workVariance(PollingSystem system) {
        return system.queues().stream()
                .mapToDouble(queue -> queue.load()
                        * queue.service().mean()
                        * (queue.service().scv() + queue.arrivals().scv()))
                .sum();
    }

    /** A mean wait rests on the mean square of each time, so Cochran's rule is applied to the squares. */
    private static double drawsToSee(Distribution time) {
        if (time.tailIndex() <= 6) {
            return Double.POSITIVE_INFINITY;
        }
        if (time.scv() < 0.01) {
            return 0;
        }
        double mean = time.normalisedMoment(2);
        double variance = time.normalisedMoment(4) - mean * mean;
        double third = time.normalisedMoment(6) - 3 * mean * variance - mean * mean * mean;
        return COCHRAN * third * third / (variance * variance * variance);
    }
}
