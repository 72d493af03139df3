package org.pollinglab.distribution;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/**
 * Multiplies each time of another sampler by the factor of a branch. After each time the branch is kept with some probability, and otherwise drawn afresh.
 * Exponential times so become hyperexponential ones, with or without correlation.
 */
final class BranchSampler implements Sampler {
    /** A random word of 32 bits gives a probability of this size to one part in 10⁵, and a smaller one less well. */
    private static final double LEAST_PROBABILITY_FOR_WORD = 1e-5;

    private final Sampler unit;
    private final double[] factors;

    /** The probability that each branch is drawn afresh, and last the probability that the branch is kept. */
    private final double[] outcomes;

    private final DiscreteSampler outcome;
    private final boolean isDecidedByWord;
    private final RandomBits bits;
    private int branch;

    BranchSampler(Sampler unit, double[] probabilities, double[] factors, double kept, UniformRandomProvider random) {
        double[] afresh = MathArrays.scale(1 - kept, probabilities);
        this.unit = unit;
        this.factors = factors;
        this.outcomes = MathArrays.concatenate(afresh, new double[] {kept});
        this.outcome = GuideTableDiscreteSampler.of(random, outcomes);
        this.isDecidedByWord = factors.length == 2 && StatUtils.min(afresh) >= LEAST_PROBABILITY_FOR_WORD;
        this.bits = new RandomBits(random);
        this.branch = GuideTableDiscreteSampler.of(random, probabilities).sample();
    }

    /** Hyperexponential times with the given mean, from branches of one phase that together have the mean 1. */
    static Sampler ofExponentials(List<ErlangBranch> branches, double mean, double kept, UniformRandomProvider random) {
        double[] probabilities =
                branches.stream().mapToDouble(ErlangBranch::probability).toArray();
        double[] means = branches.stream()
                .mapToDouble(branch -> mean * branch.phaseMean())
                .toArray();
        return new BranchSampler(GammaTable.of(1).sampler(1, random), probabilities, means, kept, random);
    }

    @Override
    public void fill(double[] block) {
        unit.fill(block);
        if (isDecidedByWord) {
            scaleByOneOfTwo(block);
            return;
        }
        for (int i = 0; i < block.length; i++) {
            int drawn = outcome.sample();
            if (drawn < factors.length) {
                branch = drawn;
            }
            block[i] *= factors[branch];
        }
    }

    /** A low word picks branch 0, a high one picks branch 1, and one in between keeps the branch. Sign bits decide, so the processor has nothing to mispredict. */
    private void scaleByOneOfTwo(double[] block) {
        long lastLow = Math.round(outcomes[0] * 0x1p32) - 1;
        long lastKept = Math.round((outcomes[0] + outcomes[2]) * 0x1p32) - 1;
        int[] words = bits.next();
        int current = branch;
        for (int i = 0; i < block.length; i++) {
            long word = Integer.toUnsignedLong(words[i]);
            current = (current & (int) ((lastLow - word) >>> 63)) | (int) ((lastKept - word) >>> 63);
            block[i] *= factors[current];
        }
        branch = current;
    }
}
