package org.pollinglab.applications.logs;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.inference.OneWayAnova;
import org.pollinglab.support.Digits;

/**
 * Looks for signs that a queue's interarrival times are not independent and identically distributed. It counts the
 * ties, finds the step of a coarse clock, tests for drift by an analysis of variance over five periods, and tests for
 * autocorrelation as Ljung and Box (1978) do. An effect counts only if it is both significant and large enough to
 * matter.
 */
final class RenewalCheck {
    /** A log has several queues and each gets two tests, so a false alarm must be rare in each. */
    private static final double SIGNIFICANCE = 0.001;

    /** In a long log the smallest effect is significant, so one must also be large enough to matter. */
    private static final double LEAST_EFFECT = 0.1;

    /** The usual number for a portmanteau test of data without seasons. */
    private static final int LAGS = 10;

    /** These two are set by judgement, so that a period has at least ten interarrival times. */
    private static final int PERIODS = 5;

    static final int LEAST_INTERARRIVALS = 50;

    /** What keeps a queue's arrivals from being a renewal process, or keeps the log from showing it. */
    enum Doubt {
        FEW("too few arrivals to check, or to trust the SCVs"),
        ROUNDING("times that are rounded coarsely beside the service time, so the SCVs are a little too high"),
        COARSE_CLOCK("many arrivals at the same tick of a clock that is coarser than a service time"),
        TIES("arrivals in batches"),
        DRIFT("arrivals that drift over the log"),
        AUTOCORRELATION("autocorrelated arrivals");

        /** The words for what a queue has. */
        final String words;

        Doubt(String words) {
            this.words = words;
        }

        /** Whether independent interarrival times would give other waits than these arrivals do. */
        boolean needsTrace() {
            return this == TIES || this == DRIFT || this == AUTOCORRELATION;
        }
    }

    private RenewalCheck() {}

    /** The doubts about one queue, each with a figure. */
    static Map<Doubt, String> doubts(double[] interarrivals, Moments moments, double meanService) {
        if (interarrivals.length < LEAST_INTERARRIVALS) {
            return Map.of(Doubt.FEW, String.valueOf(interarrivals.length + 1));
        }
        Map<Doubt, String> doubts = new EnumMap<>(Doubt.class);
        if (moments.scv() > 0) {
            double tied = (double) Arrays.stream(interarrivals)
                            .filter(time -> time == 0)
                            .count()
                    / interarrivals.length;
            double tick = tick(interarrivals);
            // Of Poisson arrivals, rounding alone ties about this share.
            double tiedByRounding = Math.min(1, tick / moments.mean()) / 2;
            if (tied >= LEAST_EFFECT && tick > meanService * (1 + 1e-6)) {
                doubts.put(Doubt.COARSE_CLOCK, "ticks of " + Digits.brief(tick));
            } else if (tied >= LEAST_EFFECT + tiedByRounding) {
                doubts.put(Doubt.TIES, Math.round(100 * tied) + "% come with the one before");
            } else if (tick >= meanService / 5) {
                doubts.put(Doubt.ROUNDING, "to " + Digits.brief(tick));
            }
            drift(interarrivals).ifPresent(rates -> doubts.put(Doubt.DRIFT, rates));
            autocorrelation(interarrivals, moments.mean()).ifPresent(size -> doubts.put(Doubt.AUTOCORRELATION, size));
        }
        return doubts;
    }

    /** The step of the clock if nearly all interarrival times are multiples of the shortest, and else 0. Those that a closed period cuts need not be. */
    private static double tick(double[] interarrivals) {
        double[] some = Arrays.stream(interarrivals)
                .filter(time -> time > 0)
                .limit(10_000)
                .sorted()
                .toArray();
        double step = some[some.length / 200];
        long multiples = Arrays.stream(some)
                .filter(time -> Math.abs(time / step - Math.rint(time / step)) < 1e-4)
                .count();
        // Batches on a timetable have a single interval, which is no rounding.
        return multiples >= 0.9 * some.length && (some[some.length - 1] > 1.5 * step || some.length < 2) ? step : 0;
    }

    /** One-way analysis of variance on the interarrival times of consecutive periods. */
    private static Optional<String> drift(double[] interarrivals) {
        List<SummaryStatistics> periods =
                Stream.generate(SummaryStatistics::new).limit(PERIODS).toList();
        for (int k = 0; k < interarrivals.length; k++) {
            periods.get((int) ((long) k * PERIODS / interarrivals.length)).addValue(interarrivals[k]);
        }
        DoubleSummaryStatistics rates =
                periods.stream().mapToDouble(period -> 1 / period.getMean()).summaryStatistics();
        boolean steadyWithin = periods.stream().allMatch(period -> period.getVariance() == 0);
        if (rates.getMax() < (1 + LEAST_EFFECT) * rates.getMin()
                || !(steadyWithin || new OneWayAnova().anovaPValue(periods, false) < SIGNIFICANCE)) {
            return Optional.empty();
        }
        return Optional.of(
                "rates from " + Digits.significant(rates.getMin(), 3) + " to " + Digits.significant(rates.getMax(), 3));
    }

    /** The test of Ljung and Box. */
    private static Optional<String> autocorrelation(double[] interarrivals, double mean) {
        double[] products = new double[LAGS + 1];
        for (int k = 0; k < interarrivals.length; k++) {
            for (int lag = 0; lag <= Math.min(LAGS, k); lag++) {
                products[lag] += (interarrivals[k] - mean) * (interarrivals[k - lag] - mean);
            }
        }
        double statistic = 0;
        double effect = 0;
        for (int lag = 1; lag <= LAGS; lag++) {
            double correlation = products[lag] / products[0];
            statistic += interarrivals.length
                    * (interarrivals.length + 2.0)
                    * correlation
                    * correlation
                    / (interarrivals.length - lag);
            effect += 2 * Math.abs(correlation);
        }
        if (effect < LEAST_EFFECT
                || new ChiSquaredDistribution(null, LAGS).cumulativeProbability(statistic) < 1 - SIGNIFICANCE) {
            return Optional.empty();
        }
        return Optional.of(Digits.fixed(products[1] / products[0], 2) + " between successive interarrival times");
    }
}
