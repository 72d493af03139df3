package org.pollinglab.distribution;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * A Markovian arrival process. Phase-type interarrival times (α, T) are one with D₀ = T and D₁ = −T1α.
 *
 * @param d0 the rates of the changes of phase without an arrival
 * @param d1 the rates of those with an arrival
 */
public record ArrivalMatrices(RealMatrix d0, RealMatrix d1) {
    /** The most phases that a time may have. */
    public static final int MOST_PHASES = 100;

    /** The renewal process whose interarrival times start in a phase by {@code initial}, and move on by {@code generator}. */
    static ArrivalMatrices renewal(RealVector initial, RealMatrix generator) {
        RealVector ending = generator.operate(new ArrayRealVector(initial.getDimension(), -1));
        return new ArrivalMatrices(generator, ending.outerProduct(initial));
    }

    /** The renewal process of a mixture. Branches with phases of one mean share a chain, which the shorter ones enter further on. */
    static Optional<ArrivalMatrices> ofMixture(List<ErlangBranch> branches) {
        Map<Double, Long> chains = new LinkedHashMap<>();
        branches.forEach(branch -> chains.merge(branch.phaseMean(), branch.phases(), Math::max));
        long size = chains.values().stream().mapToLong(Long::longValue).sum();
        if (size == 0 || size > MOST_PHASES) {
            return Optional.empty();
        }
        RealVector initial = new ArrayRealVector((int) size);
        RealMatrix generator = MatrixUtils.createRealMatrix((int) size, (int) size);
        int start = 0;
        for (Map.Entry<Double, Long> chain : chains.entrySet()) {
            double phaseMean = chain.getKey();
            int end = start + chain.getValue().intValue();
            for (int phase = start; phase < end; phase++) {
                generator.setEntry(phase, phase, -1 / phaseMean);
                if (phase + 1 < end) {
                    generator.setEntry(phase, phase + 1, 1 / phaseMean);
                }
            }
            for (ErlangBranch branch : branches) {
                if (branch.phaseMean() == phaseMean) {
                    initial.addToEntry(end - (int) branch.phases(), branch.probability());
                }
            }
            start = end;
        }
        return Optional.of(renewal(initial, generator));
    }

    public int phases() {
        return d0.getRowDimension();
    }

    /** The same process at a speed that is so many times higher. */
    ArrivalMatrices faster(double factor) {
        return new ArrivalMatrices(d0.scalarMultiply(factor), d1.scalarMultiply(factor));
    }
}
