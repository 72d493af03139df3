package org.pollinglab.distribution;

import org.apache.commons.rng.UniformRandomProvider;

/** A biased coin without a branch, which the processor would mispredict. */
final class Coin {
    private Coin() {}

    /** 1 with the given probability, else 0. */
    static int flip(UniformRandomProvider random, double probability) {
        long threshold = (long) (probability * 0x1p62);
        return (int) (((random.nextLong() >>> 2) - threshold) >>> 63);
    }
}
