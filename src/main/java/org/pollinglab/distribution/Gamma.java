package org.pollinglab.distribution;

import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The gamma law: exponential at shape 1, and Erlang at any whole shape. */
record Gamma(double shape) implements Shape {
    /** Above this many phases, acceptance-rejection is the cheaper draw, and its cost does not grow. */
    private static final int MOST_MULTIPLIED_PHASES = 8;

    @Override
    public String family() {
        return shape == 1 ? "exponential" : isErlang() ? "erlang" : "gamma";
    }

    @Override
    public Map<String, Object> parameters() {
        return shape == 1 ? Map.of() : Map.of(isErlang() ? "phases" : "shape", shape);
    }

    @Override
    public double scv() {
        return 1 / shape;
    }

    @Override
    public double densityAtZero() {
        return Shape.powerLawDensityAtZero(shape);
    }

    @Override
    public Sampler sampler(double mean, UniformRandomProvider random) {
        double scale = mean / shape;
        if (shape == 1) {
            return exponential(mean, random);
        }
        if (isErlang() && shape <= MOST_MULTIPLIED_PHASES) {
            return erlang((int) shape, scale, random);
        }
        ContinuousSampler gamma = AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, scale);
        return block -> {
            for (int i = 0; i < block.length; i++) {
                block[i] = gamma.sample();
            }
        };
    }

    private boolean isErlang() {
        return shape == Math.rint(shape);
    }

    private static Sampler exponential(double mean, UniformRandomProvider random) {
        ZigguratSampler.Exponential unit = ZigguratSampler.Exponential.of(random);
        return block -> {
            for (int i = 0; i < block.length; i++) {
                block[i] = mean * unit.sample();
            }
        };
    }

    /** A sum of exponentials is one logarithm of a product of uniforms. */
    private static Sampler erlang(int phases, double phaseMean, UniformRandomProvider random) {
        return block -> {
            for (int i = 0; i < block.length; i++) {
                double product = 1;
                for (int phase = 0; phase < phases; phase++) {
                    product *= 1 - random.nextDouble();
                }
                block[i] = -phaseMean * Math.log(product);
            }
        };
    }
}
