package org.pollinglab.applications.logs;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.moment.Kurtosis;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.support.Digits;

/**
 * The first four moments of a stream of times, which are updated as each time comes. The mean and the SCV give the
 * fitted distribution, and the third and fourth moments give the standard error of that SCV.
 */
final class Moments {
    private final Mean mean = new Mean();
    private final Variance variance = new Variance();
    private final Skewness skewness = new Skewness();
    private final Kurtosis kurtosis = new Kurtosis();

    static Moments of(double[] times) {
        var moments = new Moments();
        Arrays.stream(times).forEach(moments::add);
        return moments;
    }

    void add(double time) {
        mean.increment(time);
        variance.increment(time);
        skewness.increment(time);
        kurtosis.increment(time);
    }

    long count() {
        return mean.getN();
    }

    double mean() {
        return mean.getResult();
    }

    /** Differences of equal timestamps vary by rounding alone, and that counts as no variation. */
    double scv() {
        double scv = variance.getResult() / (mean() * mean());
        return scv > 1e-12 ? scv : 0;
    }

    double standardErrorOfMean() {
        return count() < 2 ? Double.NaN : mean() * Math.sqrt(scv() / (double) count());
    }

    /** By the delta method, which takes the times as independent. It is NaN for fewer than four. */
    double standardErrorOfScv() {
        double scv = scv();
        double relativeVariance = kurtosis.getResult() + 2 - 4 * Math.sqrt(scv) * skewness.getResult() + 4 * scv;
        return scv * Math.sqrt(Math.max(0, relativeVariance) / (double) count());
    }

    /** The two-moment fit, to six digits. */
    Distribution distribution() {
        return Distribution.fit(Digits.rounded(mean(), FittedLog.DIGITS), Digits.rounded(scv(), FittedLog.DIGITS));
    }
}
