package org.pollinglab.distribution;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.rng.UniformRandomProvider;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Digits;

/**
 * Hyperexponential interarrival times that depend on each other. After each arrival the process keeps its branch with a probability γ, and otherwise
 * draws one afresh. Each time so keeps its distribution. The branch's mean has the variance (SCV − 1)/2, so times that lie k apart have the
 * correlation γᵏ (SCV − 1)/(2 SCV).
 *
 * @param marginal the distribution of one time
 * @param correlation that between successive times
 */
record Correlated(Shape marginal, double correlation) implements Shape {
    /** @throws BadInputException if times of this shape cannot have this correlation */
    static Shape of(Shape marginal, double correlation) {
        if (correlation == 0) {
            return marginal;
        }
        double scv = marginal.scv();
        if (!(scv > 1)) {
            throw new BadInputException("a correlation needs an SCV above 1, but the SCV is " + Digits.brief(scv));
        }
        if (marginal instanceof ErlangSum) {
            throw new BadInputException("a correlation needs hyperexponential times, whose skewness at an SCV of "
                    + Digits.brief(scv) + " is above " + Digits.brief(ThreeMomentFit.leastOfHyperexponential(scv))
                    + ", but the skewness is " + Digits.brief(marginal.skewness()));
        }
        if (!(marginal instanceof Hyperexponential || marginal instanceof ExponentialMixture)) {
            throw new BadInputException(
                    "a correlation needs hyperexponential times, but these are " + marginal.family());
        }
        var correlated = new Correlated(marginal, correlation);
        // The bound itself may come out just below 1 by rounding.
        if (!(correlation > 0 && correlated.kept() < 1 - 1e-9)) {
            throw new BadInputException(
                    "with an SCV of " + Digits.brief(scv) + " the correlation must be from 0 to below "
                            + Digits.brief((scv - 1) / (2 * scv)) + ", but is " + Digits.full(correlation));
        }
        return correlated;
    }

    @Override
    public String family() {
        return marginal.family();
    }

    @Override
    public Map<String, Object> parameters() {
        Map<String, Object> parameters = new LinkedHashMap<>(marginal.parameters());
        parameters.put("correlation", correlation);
        return Collections.unmodifiableMap(parameters);
    }

    @Override
    public double scv() {
        return marginal.scv();
    }

    @Override
    public double skewness() {
        return marginal.skewness();
    }

    @Override
    public double longRunScv() {
        return scv() * (1 + 2 * correlation / (1 - kept()));
    }

    /** The time for which the slowest branch lasts until a branch is drawn afresh. */
    @Override
    public double memory() {
        return marginal.erlangBranches(1).stream()
                        .mapToDouble(ErlangBranch::phaseMean)
                        .max()
                        .orElseThrow()
                / (1 - kept());
    }

    @Override
    public double densityAtZero() {
        return marginal.densityAtZero();
    }

    @Override
    public double moment(int order) {
        return marginal.moment(order);
    }

    @Override
    public DoubleSupplier lengthBiased(UniformRandomProvider random) {
        return marginal.lengthBiased(random);
    }

    @Override
    public DoubleUnaryOperator excessDispersion() {
        return marginal.excessDispersion();
    }

    @Override
    public Optional<UnaryOperator<Complex>> transformComplement(double mean) {
        return marginal.transformComplement(mean);
    }

    /** D₀ is that of the renewal process and is diagonal, so an arrival that keeps the branch has the rates −D₀. */
    @Override
    public Optional<ArrivalMatrices> arrivalMatrices(double mean) {
        return marginal.arrivalMatrices(mean)
                .map(renewal -> new ArrivalMatrices(
                        renewal.d0(),
                        renewal.d1()
                                .scalarMultiply(1 - kept())
                                .subtract(renewal.d0().scalarMultiply(kept()))));
    }

    @Override
    public Sampler sampler(double mean, UniformRandomProvider random) {
        return BranchSampler.ofExponentials(marginal.erlangBranches(1), mean, kept(), random);
    }

    @Override
    public String details(double mean) {
        return marginal.details(mean) + "; an arrival keeps the phase with probability " + Digits.brief(kept());
    }

    /** γ. */
    private double kept() {
        return 2 * scv() * correlation / (scv() - 1);
    }
}
