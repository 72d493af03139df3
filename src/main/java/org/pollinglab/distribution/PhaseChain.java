package org.pollinglab.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/** Walks a Markov chain until it ends. */
final class PhaseChain {
    private final int phases;
    private final double[] means;
    private final DiscreteSampler start;

    /** Per phase, what comes next: another phase, or from {@code phases} on the end, plus the phase of the next start. */
    private final List<DiscreteSampler> jumps = new ArrayList<>();

    private final boolean restarts;
    private final ContinuousSampler exponential;
    private int phase;

    /** Without {@code restart}, each time starts afresh from {@code initial}. */
    PhaseChain(RealVector initial, RealMatrix generator, @Nullable RealMatrix restart, UniformRandomProvider random) {
        this.phases = initial.getDimension();
        this.means = IntStream.range(0, phases)
                .mapToDouble(row -> -1 / generator.getEntry(row, row))
                .toArray();
        double ofZero = new PhaseType(initial, generator).probabilityOfZero();
        // A start beyond the last phase is a time of 0.
        this.start = GuideTableDiscreteSampler.of(random, (ofZero > 0 ? initial.append(ofZero) : initial).toArray());
        for (int row = 0; row < phases; row++) {
            RealVector ends = restart == null
                    ? new ArrayRealVector(1, -StatUtils.sum(generator.getRow(row)))
                    : restart.getRowVector(row);
            jumps.add(GuideTableDiscreteSampler.of(
                    random,
                    generator
                            .getRowVector(row)
                            .append(ends)
                            .map(rate -> Math.max(0, rate))
                            .toArray()));
        }
        this.restarts = restart != null;
        this.exponential = ZigguratSampler.Exponential.of(random);
        this.phase = start.sample();
    }

    double nextTime() {
        return timeFrom(restarts ? phase : start.sample());
    }

    double timeFrom(int first) {
        double time = 0;
        int at = first;
        while (at < phases) {
            time += means[at] * exponential.sample();
            at = jumps.get(at).sample();
        }
        phase = at - phases;
        return time;
    }
}
