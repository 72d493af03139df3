package org.pollinglab.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Digits;

/**
 * The distribution of a time. SCV stands for the squared coefficient of variation, variance / mean².
 *
 * <p>Every factory throws {@link BadInputException} for a value outside its domain. A mean is 0, or between 10⁻³⁰ and
 * 10³⁰. A finite SCV is at most 10⁴.
 */
public final class Distribution {
    /** No time at all. */
    public static final Distribution ZERO = new Distribution(0, new Constant(), "deterministic");

    private static final double LARGEST_MEAN = 1e30;
    private static final double LARGEST_SCV = 1e4;
    private static final double LARGEST_SKEWNESS = 1e4;

    /** Below this SCV the spread is a ten-millionth of the mean, and the count of phases loses its last digits. */
    private static final double SMALLEST_SCV = 1e-14;

    private final double mean;
    private final Shape shape;

    /** The family that was asked for. A distribution may belong to several, as an exponential is a gamma and a Weibull too. */
    private final String family;

    private Distribution(double mean, Shape shape, String family) {
        this.mean = mean;
        this.shape = shape;
        this.family = family;
    }

    /**
     * The two-moment fit that the paper simulates: deterministic at SCV 0, mixed Erlang below 1, exponential at 1, and
     * hyperexponential with balanced means above.
     */
    public static Distribution fit(double mean, double scv) {
        return of(mean, fittedShape(within("scv", scv, 0, LARGEST_SCV)));
    }

    /**
     * A phase-type distribution with three given moments. It is the two-phase hyperexponential where one exists, and otherwise the acyclic one
     * with the fewest phases. The skewness must lie above (SCV − 1)/√SCV, and be at most 10⁴.
     */
    public static Distribution fit(double mean, double scv, double skewness) {
        within("skewness", skewness, Double.NEGATIVE_INFINITY, LARGEST_SKEWNESS);
        return of(mean, ThreeMomentFit.of(within("scv", scv, 0, LARGEST_SCV), skewness));
    }

    /** Always {@code value}. */
    public static Distribution deterministic(double value) {
        return fit(value, 0);
    }

    /** The exponential distribution. As the time between arrivals, it makes them Poisson. */
    public static Distribution exponential(double mean) {
        return fit(mean, 1);
    }

    /** The sum of {@code phases} equal exponentials, with SCV 1 / phases. */
    public static Distribution erlang(double mean, int phases) {
        return of(mean, new Gamma(within("phases", phases, 1, Integer.MAX_VALUE)));
    }

    /** The gamma distribution, with SCV 1 / shape. */
    public static Distribution gamma(double mean, double shape) {
        return of(mean, new Gamma(within("shape", shape, 1 / LARGEST_SCV, 1 / SMALLEST_SCV)), "gamma");
    }

    /** Two exponentials with balanced means, for an SCV of at least 1. */
    public static Distribution hyperexponential(double mean, double scv) {
        return fit(mean, within("scv", scv, 1, LARGEST_SCV));
    }

    /** An exponential time whose rate is one of the {@code rates}, each with its probability. */
    public static Distribution hyperexponential(double[] rates, double[] probabilities) {
        Distribution mixture = ExponentialMixture.ofRates(rates, probabilities);
        within("the scv", mixture.scv(), 0, LARGEST_SCV);
        return mixture;
    }

    /** The lognormal distribution with this mean and SCV, which are not those of its logarithm. */
    public static Distribution lognormal(double mean, double scv) {
        return of(mean, new Classical.Lognormal(within("scv", scv, SMALLEST_SCV, LARGEST_SCV)));
    }

    /** The Weibull distribution. A shape below 1 gives an SCV above 1. */
    public static Distribution weibull(double mean, double shape) {
        within("shape", shape, Classical.Weibull.SMALLEST_SHAPE, Classical.Weibull.LARGEST_SHAPE);
        return of(mean, shape == 1 ? new Gamma(1) : new Classical.Weibull(shape), "weibull");
    }

    /** The Weibull distribution with the given SCV. */
    public static Distribution weibullWithScv(double mean, double scv) {
        return weibull(mean, Classical.Weibull.shapeFor(within("scv", scv, 1e-7, LARGEST_SCV)));
    }

    /** The uniform distribution from {@code min} to {@code max}. */
    public static Distribution uniform(double min, double max) {
        within("max", max, within("min", min, 0, LARGEST_MEAN), LARGEST_MEAN);
        double spread = max == 0 ? 0 : (max - min) / (max + min);
        return uniformWithScv((min + max) / 2, spread * spread / 3);
    }

    /** The uniform distribution with the given SCV, which is at most 1/3. */
    public static Distribution uniformWithScv(double mean, double scv) {
        within("scv", scv, 0, Classical.Uniform.WIDEST);
        return of(mean, scv < SMALLEST_SCV ? new Constant() : new Classical.Uniform(scv), "uniform");
    }

    /** The Pareto distribution of the first kind. The shape is above 1, and up to 2 the variance is infinite. */
    public static Distribution pareto(double mean, double shape) {
        if (!(shape > 1)) {
            throw new BadInputException("shape must be above 1, or the mean is infinite, but is " + Digits.full(shape));
        }
        return of(mean, new Classical.Pareto(within("shape", shape, 1, 1e6)));
    }

    /** The Pareto distribution with the given SCV. */
    public static Distribution paretoWithScv(double mean, double scv) {
        return pareto(mean, 1 + Math.sqrt(1 + 1 / within("scv", scv, 1e-11, LARGEST_SCV)));
    }

    /** Independent draws from measured times. */
    public static Distribution resample(double... values) {
        return recorded(values, false);
    }

    /** Measured times in their recorded order, starting again after the last. */
    public static Distribution trace(double... values) {
        return recorded(values, true);
    }

    /**
     * The time until a Markov chain ends.
     *
     * @param initial the probability of starting in each phase; what these leave over is the probability of a time of 0
     * @param generator the rates between the phases; what a row lacks to add up to 0 is the rate of ending from that phase. A row of zeros is an absorbing state.
     */
    public static Distribution phaseType(double[] initial, double[][] generator) {
        return markovian(Markovian.phaseType(initial, generator));
    }

    /**
     * The interarrival times of a Markovian arrival process, which depend on each other.
     *
     * @param d0 the rates of the changes of phase without an arrival
     * @param d1 the rates of those with one
     */
    public static Distribution map(double[][] d0, double[][] d1) {
        return markovian(Markovian.process(d0, d1));
    }

    /** The mean. */
    public double mean() {
        return mean;
    }

    /** The squared coefficient of variation, which may be infinite. */
    public double scv() {
        return shape.scv();
    }

    /** The third central moment over the cube of the standard deviation, which may be infinite. A fixed time has 0. */
    public double skewness() {
        return tailIndex() <= 3 ? Double.POSITIVE_INFINITY : shape.skewness();
    }

    /** The correlation between successive times, which is 0 if they are independent. */
    public double correlation() {
        return shape.correlation();
    }

    /** The variance, which may be infinite. */
    public double variance() {
        return scv() * mean * mean;
    }

    /** The mean of the square, which may be infinite. */
    public double secondMoment() {
        return (1 + scv()) * mean * mean;
    }

    /** The mean times the density at zero, which may be infinite. It is 1 for an exponential. */
    public double normalisedDensityAtZero() {
        return shape.densityAtZero();
    }

    /** The same shape at another scale. */
    public Distribution withMean(double mean) {
        return of(mean, shape, family);
    }

    /**
     * This service time on a server that fails while it serves. The result is the whole time, with the repairs.
     *
     * @param every the mean of the exponential time of service between two failures
     * @param repair the time until the service resumes
     */
    public Distribution withBreakdowns(double every, Distribution repair) {
        return new Breakdowns(every, repair).during(this);
    }

    /** The breakdowns that are part of this time. */
    public Optional<Breakdowns> breakdowns() {
        if (!(shape instanceof CompletionTime whole)) {
            return Optional.empty();
        }
        return Optional.of(new Breakdowns(whole.every() * (mean / whole.ownMean()), scaledPart(whole, whole.repair())));
    }

    /** This time less its repairs. */
    public Distribution withoutBreakdowns() {
        return shape instanceof CompletionTime whole ? scaledPart(whole, whole.work()) : this;
    }

    private Distribution scaledPart(CompletionTime whole, Distribution part) {
        return part.withMean(part.mean * (mean / whole.ownMean()));
    }

    /** The member of this family with the same mean and another SCV. A fit keeps any skewness and correlation that it was given. */
    public Distribution withScv(double scv) {
        if (isUnnamedFit()) {
            Distribution independent = hasGivenSkewness() ? fit(mean, scv, skewness()) : fit(mean, scv);
            return independent.withCorrelation(correlation());
        }
        if (marginal() instanceof ExponentialMixture) {
            throw new BadInputException("the SCV of a time that rates and probabilities give cannot be changed");
        }
        if (scv == 0 && List.of("gamma", "lognormal", "weibull", "pareto").contains(family)) {
            return deterministic(mean);
        }
        return switch (family) {
            case "gamma" -> gamma(mean, 1 / within("scv", scv, SMALLEST_SCV, LARGEST_SCV));
            case "lognormal" -> lognormal(mean, scv);
            case "weibull" -> weibullWithScv(mean, scv);
            case "uniform" -> uniformWithScv(mean, scv);
            case "pareto" -> paretoWithScv(mean, scv);
            case "resample", "trace" -> throw new BadInputException("the SCV of recorded times cannot be changed");
            case "phase-type", "map" ->
                throw new BadInputException("the SCV of a time that a matrix gives cannot be changed");
            default -> fit(mean, scv);
        };
    }

    /** The three-moment {@linkplain #fit(double, double, double) fit} with the same mean, SCV and correlation. Only a fit or a hyperexponential has a skewness to set. */
    public Distribution withSkewness(double skewness) {
        if (!isUnnamedFit() && !(marginal() instanceof ExponentialMixture)) {
            throw new BadInputException("the skewness of a time that is " + family
                    + " cannot be changed; give the time by its mean and SCV alone");
        }
        return fit(mean, scv(), skewness).withCorrelation(correlation());
    }

    /**
     * The same interarrival times with this correlation between successive ones. One above 0 needs a hyperexponential distribution, and must lie
     * below (SCV − 1)/(2 SCV).
     */
    public Distribution withCorrelation(double correlation) {
        if (isTrace() || family.equals("map")) {
            throw new BadInputException("the correlation of a " + family + " cannot be changed");
        }
        return of(mean, Correlated.of(marginal(), correlation), family);
    }

    /** Whether the skewness was given, where otherwise it follows from the rest. */
    public boolean hasGivenSkewness() {
        return marginal() instanceof ErlangSum
                || (marginal() instanceof ExponentialMixture mixture
                        && mixture.parameters().containsKey("skewness"));
    }

    /** The shape of one time, apart from any correlation that it was given. */
    private Shape marginal() {
        return shape instanceof Correlated correlated ? correlated.marginal() : shape;
    }

    /** Whether this is the exponential distribution, which an SCV of 1 alone does not imply. */
    public boolean isExponential() {
        return shape.equals(new Gamma(1));
    }

    /** Whether this is the two-moment {@linkplain #fit(double, double) fit} of its own mean and SCV. */
    public boolean isFit() {
        return scv() <= LARGEST_SCV && shape.equals(fittedShape(scv()));
    }

    /** Whether its mean and SCV, with any skewness and correlation that it was given, say all of it, its family too. */
    public boolean isUnnamedFit() {
        return hasGivenSkewness()
                || marginal() instanceof Hyperexponential
                || (isFit() && family.equals(shape.family()));
    }

    /** Whether successive times follow a recording, and so are not independent. */
    public boolean isTrace() {
        return shape instanceof Recorded recorded && recorded.isReplayed();
    }

    /** Whether these are the interarrival times of a Markovian arrival process, by its matrices or by a correlation. */
    public boolean isCorrelated() {
        return shape instanceof Correlated || (shape instanceof Markovian chain && chain.isCorrelated());
    }

    /** The variance of a long sum of these times, per term and squared mean. Without correlation it is the SCV. */
    public double longRunScv() {
        return shape.longRunScv();
    }

    /** Over about how many successive times their correlation lasts. */
    public double memory() {
        return shape.memory();
    }

    /** The family's name in model files, such as {@code lognormal}. */
    public String family() {
        return family;
    }

    /** The distribution in words, down to the phases of a fit. */
    public String explanation() {
        return mean == 0 ? "none" : this + shape.details(mean);
    }

    /** What a model file gives beside the mean, and beside the family unless it is an {@linkplain #isUnnamedFit unnamed fit}. */
    public Map<String, Object> parameters() {
        if (isFit() && isUnnamedFit()) {
            return Map.of("scv", scv());
        }
        if (family.equals(shape.family())) {
            return shape.parameters();
        }
        // What remains is a gamma or Weibull distribution that is an Erlang one too, or a uniform one without any
        // width.
        return shape instanceof Gamma gamma ? Map.of("shape", gamma.shape()) : Map.of("scv", 0.0);
    }

    /**
     * As the time between arrivals: the index of dispersion of their count, less 1, over an exponentially distributed
     * period. The argument is the period's mean in mean interarrival times, and the value tends to SCV − 1.
     */
    public DoubleUnaryOperator excessDispersion() {
        return shape.excessDispersion();
    }

    /** 1 − E[exp(−zX)] as a function of z, for the families that have that in closed form. */
    public Optional<UnaryOperator<Complex>> transformComplement() {
        return shape.transformComplement(mean);
    }

    /** The probabilities that 0, 1, … and up to some hundreds of Poisson events at this rate fall within the time, if they can be had. */
    public Optional<double[]> poissonCounts(double rate) {
        return shape.poissonCounts(rate * mean);
    }

    /** This distribution as a mixture of Erlang distributions, as the two-moment fits are. The list is empty for any other. */
    public List<ErlangBranch> erlangBranches() {
        return shape.erlangBranches(mean);
    }

    /** The chain of a time whose family is phase-type, if it has at most 100 phases. */
    public Optional<PhaseType> phaseType() {
        return shape.phaseType(mean);
    }

    /** The Markovian arrival process with these interarrival times, if they are phase-type with at most 100 phases. */
    public Optional<ArrivalMatrices> arrivalMatrices() {
        return shape.arrivalMatrices(mean);
    }

    /** The order from which moments are infinite. */
    public double tailIndex() {
        return shape.tailIndex();
    }

    /** The mean of a power of time / mean, which may be infinite. */
    public double normalisedMoment(int order) {
        return shape.moment(order);
    }

    /** The number of recorded values, or 0 for a family that has none. */
    public int recordedValues() {
        return shape instanceof Recorded recorded ? recorded.length() : 0;
    }

    /** Whether these are recorded values in rising order. */
    public boolean onlyRises() {
        return shape instanceof Recorded recorded && recorded.onlyRises();
    }

    /** Whether randomness plays any part in these times. */
    public boolean isRandom() {
        return scv() > 0 && !isTrace();
    }

    /** Whether a draw costs more than all the rest of a customer's simulation. */
    public boolean isSlowToDraw() {
        return shape.isSlowToDraw();
    }

    /** Draws the time that is under way at a random moment, in a unit of time {@code scale} times finer. */
    public DoubleSupplier lengthBiased(UniformRandomProvider random, double scale) {
        DoubleSupplier unit = shape.lengthBiased(random);
        return () -> mean * scale * unit.getAsDouble();
    }

    /** The values that have a positive probability. */
    public DoubleStream atoms() {
        return shape.atoms(mean);
    }

    /** The derivative of the log-density in a unit of time {@code scale} times finer, for the families that offer it. */
    public Optional<DoubleUnaryOperator> score(double scale) {
        return shape.score(mean * scale);
    }

    /** The mean distance of a time from its mean, as a share of the mean, for the bursty families that offer it. */
    public OptionalDouble meanDistance() {
        return shape.meanDistance();
    }

    /** A sampler that draws from {@code random} alone, in a unit of time {@code scale} times finer. */
    public Sampler sampler(UniformRandomProvider random, double scale) {
        return shape.sampler(mean * scale, random);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Distribution that && mean == that.mean && shape.equals(that.shape);
    }

    @Override
    public int hashCode() {
        return Objects.hash(mean, shape);
    }

    @Override
    public String toString() {
        return family() + " with mean " + Digits.brief(mean) + " and SCV " + Digits.brief(scv());
    }

    static Shape fittedShape(double scv) {
        if (scv < SMALLEST_SCV) {
            return new Constant();
        }
        // 1/scv may miss a whole number by rounding alone, as it does for an SCV of 1/49.
        double phases = Math.rint(1 / scv);
        if (Math.abs(phases * scv - 1) < 1e-15) {
            return new Gamma(phases);
        }
        return scv > 1 ? new Hyperexponential(scv) : new MixedErlang(scv);
    }

    private static Distribution markovian(Markovian chain) {
        within("the scv", chain.scv(), 0, LARGEST_SCV);
        return chain.isExponential() ? exponential(chain.ownMean()) : of(chain.ownMean(), chain);
    }

    private static Distribution recorded(double[] values, boolean replayed) {
        if (values.length == 0) {
            throw new BadInputException("values must hold at least one time");
        }
        for (double value : values) {
            within("every value", value, 0, LARGEST_MEAN);
        }
        if (Arrays.stream(values).allMatch(value -> value == 0)) {
            return ZERO;
        }
        var recorded = new Recorded(values, replayed);
        within("the scv of the values", recorded.scv(), 0, LARGEST_SCV);
        return of(recorded.ownMean(), recorded);
    }

    static Distribution of(double mean, Shape shape) {
        return of(mean, shape, shape.family());
    }

    private static Distribution of(double mean, Shape shape, String family) {
        if (within("mean", mean, 0, LARGEST_MEAN) == 0) {
            return ZERO;
        }
        return new Distribution(within("mean", mean, 1 / LARGEST_MEAN, LARGEST_MEAN), shape, family);
    }

    private static double within(String name, double value, double least, double most) {
        if (value >= least && value <= most) {
            return value;
        }
        String bound = value > most ? "at most " + Digits.brief(most) : "at least " + Digits.brief(least);
        throw new BadInputException(name + " must be " + bound + ", but is " + Digits.full(value));
    }
}
