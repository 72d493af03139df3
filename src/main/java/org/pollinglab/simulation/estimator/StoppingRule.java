package org.pollinglab.simulation.estimator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;

/**
 * When a run is long enough.
 *
 * @param precision the half-width to reach on the means, as a share of them
 * @param importance the weights, adding up to 1, of the one mean that must reach it; or none, if the mean at every
 *     queue must
 * @param spread whether the standard deviation is wanted, and the distribution recorded
 * @param percentiles the percentiles that must reach {@code spreadPrecision}, as the standard deviation must
 * @param customers a fixed length, or 0 to aim at the precisions
 * @param mostCustomers where to give up on them
 * @param budgeted whether to give up sooner, within the customers that the run can afford
 * @param replications how many such runs make one answer together
 */
public record StoppingRule(
        double precision,
        List<Double> importance,
        boolean spread,
        List<Double> percentiles,
        double spreadPrecision,
        long customers,
        long mostCustomers,
        boolean budgeted,
        int replications) {
    /** The rule of a run that serves so many customers, and aims at no precision. */
    public static StoppingRule ofLength(long customers) {
        return new StoppingRule(1, List.of(), false, List.of(), 1, customers, customers, false, 1);
    }

    /** The odds of a longer wait must be known this well, which takes about a hundred separate spells of such waits. */
    private static final double MOST_DOUBT = 0.25;

    /** A figure near zero has no relative precision, so it is held to that of this share of the mean wait. */
    private static final double LEAST_SCALE = 0.1;

    /** A rarer loss is held to the precision of this share. */
    private static final double LEAST_LOSS = 0.01;

    /**
     * How far to extend a run, given a half-width that is itself an estimate.
     *
     * @param margin aiming past the target makes it rare to stop just because the half-width came out low through
     *     sampling noise
     * @param nearBy the growth up to which the run goes all the way at once
     * @param firstShare a longer way is begun with this share of it, since a run that overshoots has wasted its time
     */
    record Planning(double margin, double nearBy, double firstShare) {}

    private static final Planning OF_MEANS = new Planning(1.03, 3, 0.8);

    /** Those half-widths come from few sections, and so are less sure. */
    private static final Planning OF_SPREAD = new Planning(1.3, 2, 0.3);

    /** A figure whose half-width is {@code excess} times what it should be. */
    record Shortfall(int queue, String figure, double excess, Planning planning) {
        /** By what factor the run must grow. */
        double growth() {
            return planning.margin() * excess * excess;
        }

        /** By what factor it should grow before the next look. */
        double step() {
            return Math.max(Math.min(growth(), planning.nearBy()), planning.firstShare() * growth());
        }
    }

    boolean isFixed() {
        return customers > 0;
    }

    /** The smallest share of the waits that lies beyond one of the percentiles. */
    double thinnestTail() {
        return percentiles.stream()
                .mapToDouble(percent -> Math.min(percent, 100 - percent) / 100)
                .min()
                .orElse(0.5);
    }

    List<Shortfall> shortfalls(Estimates found) {
        List<Shortfall> all = new ArrayList<>();
        Optional<Estimate> weighted = importance.isEmpty()
                ? Optional.empty()
                : Optional.of(found.weightedMean(
                        importance.stream().mapToDouble(Double::doubleValue).toArray()));
        for (int queue = 0; queue < found.means().size(); queue++) {
            Estimate mean = found.means().get(queue);
            double reached = weighted.orElse(mean).precision();
            all.add(new Shortfall(queue, "mean wait", known(reached / precision), OF_MEANS));
            Estimate loss = found.loss(queue);
            if (loss.value() > 0) {
                all.add(new Shortfall(
                        queue,
                        "loss",
                        known(loss.halfWidth() / Math.max(loss.value(), LEAST_LOSS) / spreadPrecision),
                        OF_SPREAD));
            }
            if (spread) {
                Estimate deviation = found.standardDeviation(queue);
                double excess = excess(deviation.halfWidth(), deviation.value(), mean);
                all.add(new Shortfall(queue, "standard deviation", excess, OF_SPREAD));
            }
            for (double percent : percentiles) {
                WaitHistograms.Quantile wait = found.quantile(queue, percent);
                double excess = Math.max(excess(wait.noise(), wait.value(), mean), wait.doubt() / MOST_DOUBT);
                all.add(new Shortfall(queue, "p" + Digits.full(percent), excess, OF_SPREAD));
            }
        }
        return all.stream().filter(figure -> figure.excess() > 1).toList();
    }

    private double excess(double halfWidth, double value, Estimate mean) {
        return halfWidth == 0 ? 0 : known(halfWidth / Math.max(value, LEAST_SCALE * mean.value()) / spreadPrecision);
    }

    private static double known(double excess) {
        return Double.isNaN(excess) ? Double.POSITIVE_INFINITY : excess;
    }
}
