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
    private static final long BITS_OF_ONE = Double.doubleToLongBits(1);
    private static final Map<Integer, ErlangTable> TABLES = new ConcurrentHashMap<>();

    private final int mode;

    private final double[] edges = new double[STRIPS];

    /** Per strip, the draw is offset + slope (1 + share), as long as the share's bits are below the limit. */
    private final double[] offsets = new double[STRIPS];

    private final double[] slopes = new double[STRIPS];
    private final long[] limits = new long[STRIPS];

    /** The density at each edge, apart from its constant factor. */
    private final double[] heights = new double[STRIPS];

    private ErlangTable(int phases) {
        mode = phases - 1;
        var erlang = new GammaDistribution(null, phases, 1, 1e-15);
        for (int strip = 0; strip < STRIPS; strip++) {
            edges[strip] = erlang.inverseCumulativeProbability((double) strip / STRIPS);
            heights[strip] = height(edges[strip]);
        }
        double constant = erlang.density(1) / height(1);
        // The last strip is the tail, and has no rectangle.
        for (int strip = 0; strip < STRIPS - 1; strip++) {
            slopes[strip] = 1 / (STRIPS * constant * Math.min(heights[strip], heights[strip + 1]));
            offsets[strip] = edges[strip] - slopes[strip];
            limits[strip] = (long) (0x1p52 * (edges[strip + 1] - edges[strip]) / slopes[strip]);
        }
    }

    static ErlangTable of(int phases) {
        return TABLES.computeIfAbsent(phases, ErlangTable::new);
    }

    Sampler sampler(double phaseMean, UniformRandomProvider random) {
        var source = new Words(random);
        return block -> {
            long[] words = source.next();
            for (int i = fromRectangles(words, phaseMean, block, 0);
                    i < block.length;
                    i = fromRectangles(words, phaseMean, block, i + 1)) {
                block[i] = phaseMean * aboveRectangle((int) words[i] & (STRIPS - 1), random);
            }
        };
    }

    /** The common case, in a loop without calls. It returns the place of the first miss. */
    private int fromRectangles(long[] words, double scale, double[] block, int from) {
        for (int i = from; i < block.length; i++) {
            int strip = (int) words[i] & (STRIPS - 1);
            long share = words[i] >>> 12;
            if (share >= limits[strip]) {
                return i;
            }
            block[i] = scale * (offsets[strip] + slopes[strip] * Double.longBitsToDouble(BITS_OF_ONE | share));
        }
        return block.length;
    }

    private double aboveRectangle(int strip, UniformRandomProvider random) {
        double left = edges[strip];
        if (strip == STRIPS - 1) {
            return tail(left, random);
        }
        double right = edges[strip + 1];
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
