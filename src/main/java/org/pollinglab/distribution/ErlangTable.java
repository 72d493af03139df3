package org.pollinglab.distribution;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Exact Erlang draws from one random word, by Ahrens's table method.
 *
 * <p>The density is cut into upright strips of equal probability. The word's low bits pick a strip, and its high bits a
 * share of that strip's probability. More than 99 times in 100 the share falls in the rectangle under the density, where
 * the draw is linear in it. The cap above the rectangle, and the tail, are drawn by rejection.
 */
final class ErlangTable {
    /** A table takes milliseconds to build, so only the common numbers of phases get one. */
    static final int MOST_PHASES = 32;

    private static final int STRIP_BITS = 10;
    private static final int STRIPS = 1 << STRIP_BITS;
    private static final Map<Integer, ErlangTable> TABLES = new ConcurrentHashMap<>();

    private final int mode;

    /** Per strip, its left edge and its width per unit of the word's high bits. */
    private final double[] strips = new double[2 * STRIPS];

    /** The density at each edge, apart from its constant factor. */
    private final double[] heights = new double[STRIPS + 1];

    private ErlangTable(int phases) {
        mode = phases - 1;
        var erlang = new GammaDistribution(null, phases, 1, 1e-15);
        for (int strip = 0; strip < STRIPS; strip++) {
            strips[2 * strip] = erlang.inverseCumulativeProbability((double) strip / STRIPS);
            heights[strip] = height(strips[2 * strip]);
        }
        double constant = erlang.density(1) / height(1);
        for (int strip = 0; strip < STRIPS; strip++) {
            strips[2 * strip + 1] = 0x1p-53 / (STRIPS * constant * Math.min(heights[strip], heights[strip + 1]));
        }
    }

    static ErlangTable of(int phases) {
        return TABLES.computeIfAbsent(phases, ErlangTable::new);
    }

    Sampler sampler(double phaseMean, UniformRandomProvider random) {
        var source = new Words(random);
        int[] misses = new int[Sampler.BLOCK];
        return block -> {
            long[] words = source.next();
            int missed = fromRectangles(strips, words, phaseMean, block, misses);
            for (int m = 0; m < missed; m++) {
                block[misses[m]] = phaseMean * aboveRectangle(((int) words[misses[m]] >>> 1) & (STRIPS - 1), random);
            }
        };
    }

    /**
     * The common case, in a loop without calls. The mask spares the compiler its bounds checks, and gives the last strip
     * a right edge of zero, so that it always misses.
     */
    private static int fromRectangles(double[] strips, long[] words, double scale, double[] block, int[] misses) {
        int mask = strips.length - 1;
        int missed = 0;
        for (int i = 0; i < block.length; i++) {
            int width = (int) words[i] | 1;
            double x = strips[(width - 1) & mask] + strips[width & mask] * (double) (words[i] >>> 11);
            block[i] = scale * x;
            if (!(x < strips[(width + 1) & mask])) {
                misses[missed++] = i;
            }
        }
        return missed;
    }

    private double aboveRectangle(int strip, UniformRandomProvider random) {
        double left = strips[2 * strip];
        if (strip == STRIPS - 1) {
            return tail(left, random);
        }
        double right = strips[2 * strip + 2];
        double floor = Math.min(heights[strip], heights[strip + 1]);
        double ceiling = left < mode && mode < right ? height(mode) : Math.max(heights[strip], heights[strip + 1]);
        while (true) {
            double x = left + (right - left) * random.nextDouble();
            if (floor + (ceiling - floor) * random.nextDouble() < height(x)) {
                return x;
            }
        }
    }

    /** The density is log-concave, so the exponential that touches it at {@code start} lies above it. */
    private double tail(double start, UniformRandomProvider random) {
        while (true) {
            double excess = -Math.log(1 - random.nextDouble()) / (start - mode);
            if (Math.log(random.nextDouble()) <= mode * (Math.log1p(excess) - excess)) {
                return start * (1 + excess);
            }
        }
    }

    private double height(double x) {
        double height = Math.exp(-x);
        for (int power = 0; power < mode; power++) {
            height *= x;
        }
        return height;
    }
}
