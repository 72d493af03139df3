package org.pollinglab.distribution;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.rng.UniformRandomProvider;
import org.pollinglab.support.Complexes;
import org.pollinglab.support.Digits;

/** The two-moment fit for an SCV strictly between 1/k and 1/(k − 1): Erlang(k − 1) or Erlang(k), at one rate. */
record MixedErlang(double scv) implements Shape {
    @Override
    public String family() {
        return "mixed-erlang";
    }

    @Override
    public Map<String, Object> parameters() {
        return Map.of("scv", scv);
    }

    /** From the cumulants of a sum of a random count of phases. */
    @Override
    public double skewness() {
        double shorter = shorterShare();
        double count = phases() - shorter;
        double countVariance = shorter * (1 - shorter);
        return (2 * count + countVariance * (2 + 2 * shorter)) / Math.pow(count + countVariance, 1.5);
    }

    @Override
    public double densityAtZero() {
        return phases() == 2 ? shorterShare() * (2 - shorterShare()) : 0;
    }

    @Override
    public DoubleUnaryOperator excessDispersion() {
        double phases = phases();
        double shorter = shorterShare();
        double phaseMean = 1 / (phases - shorter);
        return Dispersion.ofTransform(s -> shorter * Dispersion.gammaComplement(s, phases - 1, phaseMean)
                + (1 - shorter) * Dispersion.gammaComplement(s, phases, phaseMean));
    }

    @Override
    public Optional<UnaryOperator<Complex>> transformComplement(double mean) {
        double sure = phases() - 1;
        double longer = 1 - shorterShare();
        double phaseMean = mean / (sure + longer);
        return Optional.of(z -> Complexes.either(
                Transforms.gamma(z, sure, phaseMean),
                Transforms.exponential(z, phaseMean).multiply(longer)));
    }

    @Override
    public List<ErlangBranch> erlangBranches(double mean) {
        double phaseMean = mean / (phases() - shorterShare());
        return List.of(
                new ErlangBranch(shorterShare(), (long) phases() - 1, phaseMean),
                new ErlangBranch(1 - shorterShare(), (long) phases(), phaseMean));
    }

    @Override
    public Optional<DoubleUnaryOperator> score(double mean) {
        double phases = phases();
        double shorter = shorterShare();
        double rate = (phases - shorter) / mean;
        double longer = (1 - shorter) * rate / (phases - 1);
        return Optional.of(x -> (phases - 2) / x - rate + longer / (shorter + longer * x));
    }

    @Override
    public Sampler sampler(double mean, UniformRandomProvider random) {
        double shorterShare = shorterShare();
        double phaseMean = mean / (phases() - shorterShare);
        Sampler shorter = new Gamma(phases() - 1).sampler(phaseMean * (phases() - 1), random);
        Sampler lastPhase = Hyperexponential.eitherExponential(shorterShare, 0, phaseMean, random);
        double[] extra = new double[Sampler.BLOCK];
        return block -> {
            shorter.fill(block);
            lastPhase.fill(extra);
            for (int i = 0; i < block.length; i++) {
                block[i] += extra[i];
            }
        };
    }

    @Override
    public double moment(int order) {
        double phaseMean = 1 / (phases() - shorterShare());
        return shorterShare() * Gamma.moment(order, phases() - 1, phaseMean)
                + (1 - shorterShare()) * Gamma.moment(order, phases(), phaseMean);
    }

    @Override
    public DoubleSupplier lengthBiased(UniformRandomProvider random) {
        double phaseMean = 1 / (phases() - shorterShare());
        double shareOfTime = shorterShare() * (phases() - 1) * phaseMean;
        DoubleSupplier shorter = Gamma.lengthBiased(phases() - 1, phaseMean, random);
        DoubleSupplier longer = Gamma.lengthBiased(phases(), phaseMean, random);
        return () -> (random.nextDouble() < shareOfTime ? shorter : longer).getAsDouble();
    }

    @Override
    public String details(double mean) {
        return ": phases of mean " + Digits.brief(mean / (phases() - shorterShare())) + ", " + Digits.full(phases() - 1)
                + " with probability " + Digits.brief(shorterShare()) + " and else " + Digits.full(phases());
    }

    private double phases() {
        return Math.ceil(1 / scv);
    }

    private double shorterShare() {
        double k = phases();
        double root = Math.sqrt(Math.max(0, k * (1 - (k - 1) * scv)));
        return Math.min(1, Math.max(0, (k * scv - root) / (1 + scv)));
    }
}
