package org.pollinglab.log;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.inference.OneWayAnova;
import org.pollinglab.support.Digits;

/** Signs that a queue's gaps between arrivals are not independent and alike, as the model assumes. */
public final class RenewalCheck {
    /** A log has several queues and each gets two tests, so a false alarm must be rare in each. */
    private static final double SIGNIFICANCE = 0.001;

    /** In a long log the smallest effect is significant, so one must also be large enough to matter. */
    private static final double LEAST_EFFECT = 0.1;

    private static final int LAGS = 10;
    private static final int PERIODS = 5;
    private static final int LEAST_GAPS = 50;

    private RenewalCheck() {}

    public static List<String> warnings(double[] gaps, Moments moments) {
        if (gaps.length < LEAST_GAPS) {
            return List.of("has only " + (gaps.length + 1) + " arrivals, too few to check or to trust its SCVs");
        }
        if (moments.scv() == 0) {
            return List.of();
        }
        return Stream.of(ties(gaps), drift(gaps), autocorrelation(gaps, moments.mean()))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<String> ties(double[] gaps) {
        double share = (double) Arrays.stream(gaps).filter(gap -> gap == 0).count() / gaps.length;
        return share < LEAST_EFFECT
                ? Optional.empty()
                : Optional.of(
                        "has " + Math.round(100 * share)
                                + "% of its arrivals at the same moment as the one before: either they come in batches, which the model lacks, or the clock is too coarse");
    }

    /** One-way analysis of variance on the gaps of consecutive periods. */
    private static Optional<String> drift(double[] gaps) {
        List<SummaryStatistics> periods =
                Stream.generate(SummaryStatistics::new).limit(PERIODS).toList();
        for (int k = 0; k < gaps.length; k++) {
            periods.get((int) ((long) k * PERIODS / gaps.length)).addValue(gaps[k]);
        }
        DoubleSummaryStatistics rates =
                periods.stream().mapToDouble(period -> 1 / period.getMean()).summaryStatistics();
        boolean steadyWithin = periods.stream().allMatch(period -> period.getVariance() == 0);
        if (rates.getMax() < (1 + LEAST_EFFECT) * rates.getMin()
                || !(steadyWithin || new OneWayAnova().anovaPValue(periods, false) < SIGNIFICANCE)) {
            return Optional.empty();
        }
        return Optional.of("has arrivals that drift: over the log their rate moves between "
                + Digits.significant(rates.getMin(), 3) + " and " + Digits.significant(rates.getMax(), 3)
                + ", so one steady rate misleads; fit the busy period alone");
    }

    /** The test of Ljung and Box. */
    private static Optional<String> autocorrelation(double[] gaps, double mean) {
        double[] products = new double[LAGS + 1];
        for (int k = 0; k < gaps.length; k++) {
            for (int lag = 0; lag <= Math.min(LAGS, k); lag++) {
                products[lag] += (gaps[k] - mean) * (gaps[k - lag] - mean);
            }
        }
        double statistic = 0;
        double effect = 0;
        for (int lag = 1; lag <= LAGS; lag++) {
            double correlation = products[lag] / products[0];
            statistic += gaps.length * (gaps.length + 2.0) * correlation * correlation / (gaps.length - lag);
            effect += 2 * Math.abs(correlation);
        }
        if (effect < LEAST_EFFECT
                || new ChiSquaredDistribution(null, LAGS).cumulativeProbability(statistic) < 1 - SIGNIFICANCE) {
            return Optional.empty();
        }
        return Optional.of("has autocorrelated arrivals (" + Digits.fixed(products[1] / products[0], 2)
                + " between successive gaps), so a renewal model misleads; replay them as a trace to see by how much");
    }
}
