package org.pollinglab.distribution;

import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.pollinglab.support.Complexes;
import org.pollinglab.support.Digits;

/**
 * The {@link ThreeMomentFit} where no hyperexponential distribution has the moments: one Erlang time, to which a second is added with some probability.
 *
 * @param sure the part that every time has
 * @param optional the part that is added with its probability
 */
record ErlangSum(ErlangBranch sure, ErlangBranch optional, double scv, double skewness) implements Shape {
    @Override
    public String family() {
        return "phase-type";
    }

    @Override
    public Map<String, Object> parameters() {
        return Shape.named("scv", scv, "skewness", skewness);
    }

    @Override
    public double densityAtZero() {
        return sure.phases() == 1 ? (1 - optional.probability()) / sure.phaseMean() : 0;
    }

    @Override
    public double moment(int order) {
        double moment = momentOf(sure, order);
        for (int k = 1; k <= order; k++) {
            moment += CombinatoricsUtils.binomialCoefficientDouble(order, k)
                    * momentOf(sure, order - k)
                    * momentOf(optional, k);
        }
        return moment;
    }

    @Override
    public DoubleUnaryOperator excessDispersion() {
        return Dispersion.ofTransform(s -> complement(new Complex(s)).getReal());
    }

    @Override
    public Optional<UnaryOperator<Complex>> transformComplement(double mean) {
        return Optional.of(z -> complement(z.multiply(mean)));
    }

    /** One chain, which begins with the optional phases. A time without them enters it further on. */
    @Override
    public Optional<PhaseType> phaseType(double mean) {
        int skipped = (int) optional.phases();
        int size = skipped + (int) sure.phases();
        if (size > ArrivalMatrices.MOST_PHASES) {
            return Optional.empty();
        }
        RealVector initial = new ArrayRealVector(size);
        initial.setEntry(0, optional.probability());
        initial.setEntry(skipped, 1 - optional.probability());
        RealMatrix generator = MatrixUtils.createRealMatrix(size, size);
        for (int phase = 0; phase < size; phase++) {
            double rate = 1 / (mean * (phase < skipped ? optional : sure).phaseMean());
            generator.setEntry(phase, phase, -rate);
            if (phase + 1 < size) {
                generator.setEntry(phase, phase + 1, rate);
            }
        }
        return Optional.of(new PhaseType(initial, generator));
    }

    @Override
    public Optional<ArrivalMatrices> arrivalMatrices(double mean) {
        return phaseType(mean).map(chain -> ArrivalMatrices.renewal(chain.initial(), chain.generator()));
    }

    @Override
    public Sampler sampler(double mean, UniformRandomProvider random) {
        Sampler first = samplerOf(sure, mean, random);
        Sampler second = new BranchSampler(
                samplerOf(optional, mean, random),
                new double[] {optional.probability(), 1 - optional.probability()},
                new double[] {1, 0},
                0,
                random);
        double[] extra = new double[Sampler.BLOCK];
        return block -> {
            first.fill(block);
            second.fill(extra);
            for (int i = 0; i < block.length; i++) {
                block[i] += extra[i];
            }
        };
    }

    /** A random moment falls in each part as often as that part's share of the mean. That part is then drawn by its length, and the other as usual. */
    @Override
    public DoubleSupplier lengthBiased(UniformRandomProvider random) {
        DoubleSupplier sureBiased = Gamma.lengthBiased((double) sure.phases(), sure.phaseMean(), random);
        DoubleSupplier optionalBiased = Gamma.lengthBiased((double) optional.phases(), optional.phaseMean(), random);
        DoubleSupplier surePlain =
                AhrensDieterMarsagliaTsangGammaSampler.of(random, (double) sure.phases(), sure.phaseMean())::sample;
        DoubleSupplier optionalPlain = AhrensDieterMarsagliaTsangGammaSampler.of(
                random, (double) optional.phases(), optional.phaseMean())::sample;
        double sureShare = momentOf(sure, 1);
        return () -> {
            if (random.nextDouble() >= sureShare) {
                return surePlain.getAsDouble() + optionalBiased.getAsDouble();
            }
            return sureBiased.getAsDouble()
                    + (random.nextDouble() < optional.probability() ? optionalPlain.getAsDouble() : 0);
        };
    }

    @Override
    public String details(double mean) {
        return ": " + inWords(sure, mean) + ", and with probability " + Digits.brief(optional.probability()) + " also "
                + inWords(optional, mean);
    }

    private Complex complement(Complex z) {
        return Complexes.either(
                Transforms.gamma(z, (double) sure.phases(), sure.phaseMean()),
                Transforms.gamma(z, (double) optional.phases(), optional.phaseMean())
                        .multiply(optional.probability()));
    }

    private static double momentOf(ErlangBranch part, int order) {
        return part.probability() * Gamma.moment(order, (double) part.phases(), part.phaseMean());
    }

    private static Sampler samplerOf(ErlangBranch part, double mean, UniformRandomProvider random) {
        return new Gamma((double) part.phases()).sampler(mean * (double) part.phases() * part.phaseMean(), random);
    }

    private static String inWords(ErlangBranch part, double mean) {
        return part.phases() + (part.phases() == 1 ? " phase" : " phases") + " of mean "
                + Digits.brief(mean * part.phaseMean());
    }
}
