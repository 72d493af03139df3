package org.pollinglab.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.pollinglab.NotApplicableException;
import org.pollinglab.distribution.Breakdowns;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.distribution.ErlangBranch;
import org.pollinglab.distribution.PhaseType;
import org.pollinglab.support.Seeds;
import umontreal.ssj.randvar.ErlangConvolutionGen;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.randvar.GammaAcceptanceRejectionGen;
import umontreal.ssj.randvar.LognormalGen;
import umontreal.ssj.randvar.ParetoGen;
import umontreal.ssj.randvar.UniformGen;
import umontreal.ssj.randvar.WeibullGen;
import umontreal.ssj.rng.MRG32k3a;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.util.Num;

/** The random times of the {@link ReferenceModel}, from SSJ's streams and generators. */
final class ReferenceVariates {
    /** With more phases, one gamma variate is quicker than a sum of exponentials. */
    private static final int MOST_ADDED_PHASES = 16;

    /** Each word of a seed of MRG32k3a is below this. */
    private static final long SEED_BOUND = 4_294_944_443L;

    private ReferenceVariates() {}

    /** The streams for the arrivals, the services and the switch-overs of one queue. A new stream's own seed would depend on how many were made before it. */
    static List<RandomStream> streams(long seed, int queue) {
        List<RandomStream> streams = new ArrayList<>();
        for (int purpose = 0; purpose < 3; purpose++) {
            var stream = new MRG32k3a();
            stream.setSeed(new SplittableRandom(Seeds.derive(seed, queue, purpose))
                    .longs(6, 1, SEED_BOUND)
                    .toArray());
            streams.add(stream);
        }
        return streams;
    }

    /** Independent times with this distribution. */
    static DoubleSupplier of(Distribution time, RandomStream stream) {
        double mean = time.mean();
        double scv = time.scv();
        if (scv == 0) {
            return () -> mean;
        }
        if (time.breakdowns().isPresent()) {
            return withRepairs(
                    of(time.withoutBreakdowns(), stream), time.breakdowns().get(), stream);
        }
        if (!time.erlangBranches().isEmpty()) {
            return mixture(time.erlangBranches(), stream);
        }
        return switch (time.family()) {
            case "gamma" -> new GammaAcceptanceRejectionGen(stream, 1 / scv, 1 / (scv * mean))::nextDouble;
            case "lognormal" ->
                new LognormalGen(stream, Math.log(mean) - Math.log1p(scv) / 2, Math.sqrt(Math.log1p(scv)))::nextDouble;
            case "weibull" ->
                new WeibullGen(stream, shape(time), Math.exp(Num.lnGamma(1 + 1 / shape(time))) / mean, 0)::nextDouble;
            case "pareto" -> new ParetoGen(stream, shape(time), mean * (1 - 1 / shape(time)))::nextDouble;
            case "uniform" ->
                new UniformGen(stream, mean * (1 - Math.sqrt(3 * scv)), mean * (1 + Math.sqrt(3 * scv)))::nextDouble;
            case "resample" -> resampled(time.atoms().toArray(), stream);
            case "phase-type" -> phaseType(time.phaseType().orElseThrow(() -> cannotDraw(time)), stream);
            default -> throw cannotDraw(time);
        };
    }

    private static NotApplicableException cannotDraw(Distribution time) {
        return new NotApplicableException("the reference engine cannot draw a time that is " + time);
    }

    private static double shape(Distribution time) {
        return (Double) requireNonNull(time.parameters().get("shape"));
    }

    private static DoubleSupplier resampled(double[] values, RandomStream stream) {
        return () -> values[stream.nextInt(0, values.length - 1)];
    }

    private static DoubleSupplier mixture(List<ErlangBranch> branches, RandomStream stream) {
        List<DoubleSupplier> erlangs =
                branches.stream().map(branch -> erlang(branch, stream)).toList();
        if (erlangs.size() == 1) {
            return erlangs.get(0);
        }
        double[] probabilities =
                branches.stream().mapToDouble(ErlangBranch::probability).toArray();
        return () -> erlangs.get(Math.min(erlangs.size() - 1, pick(probabilities, stream)))
                .getAsDouble();
    }

    private static DoubleSupplier erlang(ErlangBranch branch, RandomStream stream) {
        double rate = 1 / branch.phaseMean();
        if (branch.phases() == 1) {
            return new ExponentialGen(stream, rate)::nextDouble;
        }
        if (branch.phases() <= MOST_ADDED_PHASES) {
            return new ErlangConvolutionGen(stream, (int) branch.phases(), rate)::nextDouble;
        }
        return new GammaAcceptanceRejectionGen(stream, (double) branch.phases(), rate)::nextDouble;
    }

    /** Walks the chain until it ends. */
    private static DoubleSupplier phaseType(PhaseType chain, RandomStream stream) {
        double[] initial = chain.initial().toArray();
        double[][] rates = chain.generator().getData();
        double[][] jumps = new double[initial.length][];
        Arrays.setAll(
                jumps,
                phase -> Arrays.stream(rates[phase])
                        .map(rate -> Math.max(0, rate) / -rates[phase][phase])
                        .toArray());
        return () -> {
            double time = 0;
            for (int phase = pick(initial, stream); phase < initial.length; phase = pick(jumps[phase], stream)) {
                time += ExponentialGen.nextDouble(stream, -rates[phase][phase]);
            }
            return time;
        };
    }

    private static DoubleSupplier withRepairs(DoubleSupplier work, Breakdowns breakdowns, RandomStream stream) {
        DoubleSupplier repair = of(breakdowns.repair(), stream);
        var life = new ExponentialGen(stream, 1 / breakdowns.every());
        return () -> {
            double needed = work.getAsDouble();
            double time = needed;
            for (double failure = life.nextDouble(); failure < needed; failure += life.nextDouble()) {
                time += repair.getAsDouble();
            }
            return time;
        };
    }

    /** An index with these probabilities. What they leave over goes to the index after the last. */
    private static int pick(double[] probabilities, RandomStream stream) {
        double left = stream.nextDouble();
        int index = 0;
        while (index < probabilities.length && left >= probabilities[index]) {
            left -= probabilities[index++];
        }
        return index;
    }
}
