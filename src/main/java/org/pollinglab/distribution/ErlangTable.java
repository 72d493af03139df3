package org.pollinglab.distribution;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Erlang draws from one random word, by Ahrens's table method.
 *
 * <p>The density is cut into upright strips of equal probability. The word's high bits pick a strip, and its low bits a
 * share of that strip's probability. More than 99 times in 100 the share falls in the rectangle under the density, where
 * the draw is linear in it. The cap above the rectangle, and the tail, are drawn by rejection.
 */
final class ErlangTable {
    /** A table takes milliseconds to build, so only the common numbers of phases get one. This is a power of two. */
    static final int MOST_PHASES = 32;

    private static final int SHARE_BITS = 22;
    private static final int SHARES = 1 << SHARE_BITS;
    private static final int STRIPS = 1 << (Integer.SIZE - SHARE_BITS);
    private static final Map<Integer, ErlangTable> TABLES = new ConcurrentHashMap<>();

    /**
     * The left edge and the slope of every strip of every table, each written once. They share one constant array because
     * the compiler then drops its bounds checks.
     */
    private static final double[] LINES = new double[2 * STRIPS * MOST_PHASES + 1];

    private final int mode;
    private final double[] edges = new double[STRIPS];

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
        for (int strip = 0; strip < STRIPS; strip++) {
            // The tail has no rectangle, and its infinite slope makes every share miss.
            double rectangle = strip == STRIPS - 1 ? 0 : constant * Math.min(heights[strip], heights[strip + 1]);
            LINES[line(strip)] = edges[strip];
            LINES[line(strip) + 1] = 1 / (rectangle * STRIPS * SHARES);
        }
    }

    static ErlangTable of(int phases) {
        return TABLES.computeIfAbsent(phases, ErlangTable::new);
    }

    Sampler sampler(double phaseMean, UniformRandomProvider random) {
        var source = new Words(random);
        return block -> {
            int[] words = source.next();
            for (int i = fromRectangles(words, phaseMean, block, 0);
                    i < block.length;
                    i = fromRectangles(words, phaseMean, block, i + 1)) {
                block[i] = phaseMean * aboveRectangle(words[i] >>> SHARE_BITS, random);
            }
        };
    }

    /** The common case, in a loop without calls. It returns the place of the first miss. */
    private int fromRectangles(int[] words, double scale, double[] block, int from) {
        for (int i = from; i < block.length; i++) {
            int line = line(words[i] >>> SHARE_BITS);
            // An odd share is the middle of its cell, so draws lean to neither side and are never zero.
            double draw = LINES[line] + LINES[line + 1] * ((words[i] & (SHARES - 1)) | 1);
            if (draw >= LINES[line + 2]) {
                return i;
            }
            block[i] = scale * draw;
        }
        return block.length;
    }

    /** The mask changes nothing, but tells the compiler the range. */
    private int line(int strip) {
        return 2 * STRIPS * (mode & (MOST_PHASES - 1)) + 2 * strip;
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
