package org.pollinglab.distribution;

import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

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
    public Sampler sampler(double mean, UniformRandomProvider random) {
        double shortShare = (1 + Math.sqrt((scv - 1) / (scv + 1))) / 2;
        double[] branchMeans = {mean / (2 * (1 - shortShare)), mean / (2 * shortShare)};
        ZigguratSampler.Exponential unit = ZigguratSampler.Exponential.of(random);
        return block -> {
            for (int i = 0; i < block.length; i++) {
                block[i] = branchMeans[Coin.flip(random, shortShare)] * unit.sample();
            }
        };
    }
}
