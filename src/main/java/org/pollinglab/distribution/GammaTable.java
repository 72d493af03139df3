package org.pollinglab.distribution;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Gamma draws from one random word, by Ahrens's table method.
 *
 * <p>The density is cut into upright strips of equal probability. The word's high bits pick a strip, and its low bits a
 * share of that strip's probability. More than 99 times in 100 the share falls in the rectangle under the density, where
 * the draw is linear in it. The cap above the rectangle, and the tail, are drawn by rejection.
 */
final class GammaTable {
    /** Tables serve the shapes from 1, where the density is bounded, up to this. */
    static final int LARGEST_SHAPE = 32;

    /** The other ten bits pick one of 1024 strips, whose lines fit in a first-level cache. */
    private static final int SHARE_BITS = 22;

    private static final int SHARES = 1 << SHARE_BITS;
    private static final int STRIPS = 1 << (Integer.SIZE - SHARE_BITS);
    private static final int MOST_KEPT = 128;
    private static final Map<Double, GammaTable> TABLES = new ConcurrentHashMap<>();

    private final double mode;

    /** The left edge and the slope of each strip, and a last edge that is never reached. */
    private final double[] lines = new double[2 * STRIPS + 1];

    /** The density at each edge, apart from its constant factor. */
    private final double[] heights = new double[STRIPS];

    private GammaTable(double shape) {
        mode = shape - 1;
        var gamma = new GammaDistribution(null, shape, 1, 1e-15);
        for (int strip = 0; strip < STRIPS; strip++) {
            lines[2 * strip] = gamma.inverseCumulativeProbability((double) strip / STRIPS);
            heights[strip] = height(lines[2 * strip]);
        }
        double constant = gamma.density(1) / height(1);
        for (int strip = 0; strip < STRIPS; strip++) {
            // The tail has no rectangle, and its infinite slope makes every share miss.
            double rectangle = strip == STRIPS - 1 ? 0 : constant * Math.min(heights[strip], heights[strip + 1]);
            lines[2 * strip + 1] = 1 / (rectangle * STRIPS * SHARES);
        }
    }

    /** A table takes milliseconds to build, so recent ones are kept. */
    static GammaTable of(double shape) {
        if (TABLES.size() > MOST_KEPT) {
            TABLES.clear();
        }
        return TABLES.computeIfAbsent(shape, GammaTable::new);
    }

    Sampler sampler(double scale, UniformRandomProvider random) {
        var source = new RandomBits(random);
        return block -> {
            int[] words = source.next();
            for (int i = fromRectangles(words, scale, block, 0);
                    i < block.length;
                    i = fromRectangles(words, scale, block, i + 1)) {
                block[i] = scale * aboveRectangle(words[i] >>> SHARE_BITS, random);
            }
        };
    }

    /** The common case, in a loop without calls. It returns the place of the first miss. */
    private int fromRectangles(int[] words, double scale, double[] block, int from) {
        for (int i = from; i < block.length; i++) {
            int line = 2 * (words[i] >>> SHARE_BITS);
            // An odd share is the middle of its cell, so draws lean to neither side and are never zero.
            double draw = lines[line] + lines[line + 1] * ((words[i] & (SHARES - 1)) | 1);
            if (draw >= lines[line + 2]) {
                return i;
            }
            block[i] = scale * draw;
        }
        return block.length;
    }

    private double aboveRectangle(int strip, UniformRandomProvider random) {
        double left = lines[2 * strip];
        if (strip == STRIPS - 1) {
            return tail(left, random);
        }
        double right = lines[2 * strip + 2];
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
        int whole = (int) mode;
        double height = whole == mode ? Math.exp(-x) : Math.exp(-x) * Math.pow(x, mode - whole);
        for (int power = 0; power < whole; power++) {
            height *= x;
        }
        return height;
    }
}
