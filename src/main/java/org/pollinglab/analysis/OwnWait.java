package org.pollinglab.analysis;

import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.pollinglab.distribution.Distribution;

/**
 * A change in the wait behind a queue's own customers. That wait is a geometric number of residual service times, as in M/G/1
 * and GI/M/1, and the change replaces one with the mean {@code from} by one with the mean {@code to}.
 */
record OwnWait(Distribution service, double from, double to) {
    double meanChange() {
        return to - from;
    }

    double varianceChange() {
        double residualMoments = 2 * service.mean() * service.normalisedMoment(3) / (3 * (1 + service.scv()));
        return meanChange() * (to + from + residualMoments);
    }

    /** The transform of P(W &gt; t) after the change, from the one before. */
    UnaryOperator<Complex> appliedTo(UnaryOperator<Complex> tail) {
        UnaryOperator<Complex> complement = service.transformComplement().orElseThrow();
        double residual = service.secondMoment() / (2 * service.mean());
        return x -> {
            Complex perMean = Complex.ONE
                    .subtract(complement.apply(x).divide(x.multiply(service.mean())))
                    .divide(residual);
            Complex before = tail.apply(x);
            Complex change =
                    perMean.multiply(meanChange()).divide(perMean.multiply(to).add(1));
            return before.add(change.multiply(x.reciprocal().subtract(before)));
        };
    }
}
