package org.pollinglab.distribution;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.rng.UniformRandomProvider;
import org.pollinglab.support.Digits;

/** The two-moment fit for an SCV above 1: one of two exponentials, each of which carries half of the mean. */
record Hyperexponential(double scv) implements Shape {
    @Override
    public String family() {
        return "hyperexponential";
    }

    @Override
    public Map<String, Object> parameters() {
        return Map.of("scv", scv);
    }

    @Override
    public double densityAtZero() {
        return 2 * scv / (scv + 1);
    }

    @Override
    public DoubleUnaryOperator excessDispersion() {
        return period -> (scv - 1) * period / (period + (scv + 1) / 2);
    }

    @Override
    public Optional<UnaryOperator<Complex>> transformComplement(double mean) {
        double share = shortShare();
        return Optional.of(z -> Transforms.exponential(z, mean / (2 * share))
                .multiply(share)
                .add(Transforms.exponential(z, mean / (2 * (1 - share))).multiply(1 - share)));
    }

    @Override
    public List<ErlangBranch> erlangBranches(double mean) {
        return DoubleStream.of(shortShare(), 1 - shortShare())
                .mapToObj(share -> new ErlangBranch(share, 1, mean / (2 * share)))
                .toList();
    }

    @Override
    public Optional<DoubleUnaryOperator> score(double mean) {
        double fast = 2 * shortShare() / mean;
        double slow = 2 / mean - fast;
        double oddsAtZero = fast * fast / (slow * slow);
        return Optional.of(x -> (fast - slow) / (1 + oddsAtZero * Math.exp((slow - fast) * x)) - fast);
    }

    @Override
    public OptionalDouble meanDistance() {
        return OptionalDouble.of(Math.exp(-2 * shortShare()) + Math.exp(-2 * (1 - shortShare())));
    }

    @Override
    public Sampler sampler(double mean, UniformRandomProvider random) {
        double shortShare = shortShare();
        return eitherExponential(shortShare, mean / (2 * shortShare), mean / (2 * (1 - shortShare)), random);
    }

    @Override
    public double moment(int order) {
        return DoubleStream.of(shortShare(), 1 - shortShare())
                .map(share -> share * Gamma.moment(order, 1, 1 / (2 * share)))
                .sum();
    }

    @Override
    public DoubleSupplier lengthBiased(UniformRandomProvider random) {
        DoubleSupplier unit = Gamma.lengthBiased(1, 1, random);
        return () -> unit.getAsDouble() / (2 * (random.nextBoolean() ? shortShare() : 1 - shortShare()));
    }

    @Override
    public String details(double mean) {
        return ": mean " + Digits.brief(mean / (2 * shortShare())) + " with probability " + Digits.brief(shortShare())
                + " and else " + Digits.brief(mean / (2 * (1 - shortShare())));
    }

    private double shortShare() {
        return (1 + Math.sqrt((scv - 1) / (scv + 1))) / 2;
    }

    /** An exponential whose mean is {@code first} with the given probability, and otherwise {@code second}. */
    static Sampler eitherExponential(double probability, double first, double second, UniformRandomProvider random) {
        Sampler unit = GammaTable.of(1).sampler(1, random);
        double[] means = {second, first};
        long threshold = Math.round(probability * 0x1p32);
        var coins = new RandomBits(random);
        return block -> {
            unit.fill(block);
            int[] words = coins.next();
            for (int i = 0; i < block.length; i++) {
                // The sign bit of the difference picks the mean, without a branch to mispredict.
                block[i] *= means[(int) ((Integer.toUnsignedLong(words[i]) - threshold) >>> 63)];
            }
        };
    }
}
