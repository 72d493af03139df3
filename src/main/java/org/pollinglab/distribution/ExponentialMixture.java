package org.pollinglab.distribution;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Digits;

/**
 * A hyperexponential distribution with any branches, where {@link Hyperexponential} has two with balanced means.
 *
 * @param branches each has one phase, and together they have the mean 1
 * @param parameters how the model gave it: by rates and probabilities, or by its SCV and skewness
 */
record ExponentialMixture(List<ErlangBranch> branches, double scv, double skewness, Map<String, Object> parameters)
        implements Shape {
    /** See {@link Distribution#hyperexponential(double[], double[])}. */
    static Distribution ofRates(double[] rates, double[] probabilities) {
        if (rates.length == 0 || rates.length != probabilities.length) {
            throw new BadInputException("rates and probabilities must each hold one number for every branch, but hold "
                    + rates.length + " and " + probabilities.length);
        }
        if (!Arrays.stream(rates).allMatch(rate -> rate > 0 && Double.isFinite(rate))) {
            throw new BadInputException("every rate must be above 0");
        }
        double[] shares = PrintedFigures.probabilities("probabilities", probabilities, false);
        int[] used = IntStream.range(0, rates.length)
                .filter(branch -> shares[branch] > 0)
                .toArray();
        if (Arrays.stream(used).allMatch(branch -> rates[branch] == rates[used[0]])) {
            return Distribution.exponential(1 / rates[used[0]]);
        }
        double mean = Arrays.stream(used)
                .mapToDouble(branch -> shares[branch] / rates[branch])
                .sum();
        List<ErlangBranch> branches = Arrays.stream(used)
                .mapToObj(branch -> new ErlangBranch(shares[branch], 1, 1 / (rates[branch] * mean)))
                .toList();
        double scv = moment(branches, 2) - 1;
        double skewness = (moment(branches, 3) - 3 * scv - 1) / (scv * Math.sqrt(scv));
        Map<String, Object> given = Shape.named(
                "rates",
                Arrays.stream(rates).boxed().toList(),
                "probabilities",
                Arrays.stream(probabilities).boxed().toList());
        return Distribution.of(mean, new ExponentialMixture(branches, scv, skewness, given));
    }

    @Override
    public String family() {
        return "hyperexponential";
    }

    @Override
    public double densityAtZero() {
        return branches.stream()
                .mapToDouble(branch -> branch.probability() / branch.phaseMean())
                .sum();
    }

    @Override
    public double moment(int order) {
        return moment(branches, order);
    }

    @Override
    public DoubleUnaryOperator excessDispersion() {
        return Dispersion.ofTransform(s -> complement(new Complex(s), 1).getReal());
    }

    @Override
    public Optional<UnaryOperator<Complex>> transformComplement(double mean) {
        return Optional.of(z -> complement(z, mean));
    }

    @Override
    public List<ErlangBranch> erlangBranches(double mean) {
        return branches.stream()
                .map(branch -> new ErlangBranch(branch.probability(), 1, mean * branch.phaseMean()))
                .toList();
    }

    /** It is minus the mean rate of the branch, given the time. The slowest branch's decay is divided out, so that a long time does not give 0/0. */
    @Override
    public Optional<DoubleUnaryOperator> score(double mean) {
        List<ErlangBranch> slowestFirst = erlangBranches(mean).stream()
                .sorted(Comparator.comparingDouble(ErlangBranch::phaseMean).reversed())
                .toList();
        double[] rates = slowestFirst.stream()
                .mapToDouble(branch -> 1 / branch.phaseMean())
                .toArray();
        double[] atZero = slowestFirst.stream()
                .mapToDouble(branch -> branch.probability() / branch.phaseMean())
                .toArray();
        return Optional.of(x -> {
            double density = atZero[0];
            double slope = -rates[0] * atZero[0];
            for (int branch = 1; branch < rates.length; branch++) {
                double term = atZero[branch] * Math.exp((rates[0] - rates[branch]) * x);
                density += term;
                slope -= rates[branch] * term;
            }
            return slope / density;
        });
    }

    @Override
    public OptionalDouble meanDistance() {
        return OptionalDouble.of(branches.stream()
                .mapToDouble(
                        branch -> 2 * branch.probability() * branch.phaseMean() * Math.exp(-1 / branch.phaseMean()))
                .sum());
    }

    @Override
    public Sampler sampler(double mean, UniformRandomProvider random) {
        return BranchSampler.ofExponentials(branches, mean, 0, random);
    }

    @Override
    public DoubleSupplier lengthBiased(UniformRandomProvider random) {
        DiscreteSampler byLength = GuideTableDiscreteSampler.of(
                random,
                branches.stream()
                        .mapToDouble(branch -> branch.probability() * branch.phaseMean())
                        .toArray());
        DoubleSupplier unit = Gamma.lengthBiased(1, 1, random);
        return () -> branches.get(byLength.sample()).phaseMean() * unit.getAsDouble();
    }

    @Override
    public String details(double mean) {
        return branches.stream()
                .map(branch -> "mean " + Digits.brief(mean * branch.phaseMean()) + " with probability "
                        + Digits.brief(branch.probability()))
                .collect(Collectors.joining(", ", ": ", ""));
    }

    private Complex complement(Complex z, double mean) {
        Complex sum = Complex.ZERO;
        for (ErlangBranch branch : branches) {
            sum = sum.add(Transforms.exponential(z, mean * branch.phaseMean()).multiply(branch.probability()));
        }
        return sum;
    }

    private static double moment(List<ErlangBranch> branches, int order) {
        return branches.stream()
                .mapToDouble(branch -> branch.probability() * Gamma.moment(order, 1, branch.phaseMean()))
                .sum();
    }
}
