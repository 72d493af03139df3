package org.pollinglab.analysis;

import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.complex.Complex;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Queue;

/**
 * The wait of a queue that has the server to itself.
 *
 * @param delay its transform at x is 1 / (1 + delay(x))
 */
record OwnWait(double mean, double variance, UnaryOperator<Complex> delay) {
    /** A geometric number of residual service times, as in M/G/1 and GI/M/1. */
    static OwnWait geometric(Distribution service, double mean) {
        double residual = service.secondMoment() / (2 * service.mean());
        return new OwnWait(
                mean,
                mean * (mean + 2 * service.mean() * service.normalisedMoment(3) / (3 * (1 + service.scv()))),
                x -> Complex.ONE
                        .subtract(service.transformComplement()
                                .orElseThrow()
                                .apply(x)
                                .divide(x.multiply(service.mean())))
                        .multiply(mean / residual));
    }

    /**
     * Regular arrivals meet little but the rare long services, so a hyperexponential service gets the exact GI/H₂/1 wait, and any other
     * the geometric one with this mean. With phases of rates μₖ, the transform is Πₖ (1 + x/μₖ)/(1 + x/ηₖ), where A*(ηₖ) B*(−ηₖ) = 1.
     */
    static OwnWait of(Queue queue, double mean) {
        Distribution service = queue.service();
        if (!service.isFit() || service.scv() <= 1) {
            return geometric(service, mean);
        }
        // In mean service times, a phase's rate is twice its chance.
        double fast = 1 + Math.sqrt(Refined.variability(service));
        double slow = 2 - fast;
        DoubleUnaryOperator excess = queue.arrivals().excessDispersion();
        UnivariateFunction equation = rate -> rate == 0
                ? (queue.load() - 1) * slow * fast
                : Math.max(0, queue.load() + rate * excess.applyAsDouble(queue.load() / rate) / 2)
                                * (slow * (fast - rate) + fast * (slow - rate))
                                / 2
                        - (slow - rate) * (fast - rate);
        var solver = new BrentSolver(1e-14, 1e-300, 0);
        return phase(service.mean() / slow, service.mean() / solver.solve(1000, equation, 0, slow))
                .plus(phase(service.mean() / fast, service.mean() / solver.solve(1000, equation, slow, fast)));
    }

    /** The transform of P(W &gt; t) for a wait that has this in it in place of {@code before}, from the transform with that. */
    UnaryOperator<Complex> replacing(OwnWait before, UnaryOperator<Complex> tail) {
        return x -> {
            Complex was = tail.apply(x);
            Complex now = delay.apply(x);
            Complex change = now.subtract(before.delay.apply(x)).divide(now.add(1));
            return was.add(change.multiply(x.reciprocal().subtract(was)));
        };
    }

    /** One factor of that product, from 1/μ and 1/η. */
    private static OwnWait phase(double service, double wait) {
        return new OwnWait(
                wait - service,
                wait * wait - service * service,
                x -> x.multiply(wait - service).divide(x.multiply(service).add(1)));
    }

    private OwnWait plus(OwnWait other) {
        return new OwnWait(mean + other.mean, variance + other.variance, x -> {
            Complex first = delay.apply(x);
            return first.add(other.delay.apply(x).multiply(first.add(1)));
        });
    }
}
