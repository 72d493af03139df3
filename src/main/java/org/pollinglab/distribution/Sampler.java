package org.pollinglab.distribution;

/** A source of times. It draws a block at once, so that each distribution gets a tight loop of its own. */
@FunctionalInterface
public interface Sampler {
    /** The length of a block. */
    int BLOCK = 256;

    /** Overwrites {@code block}, which has the length {@link #BLOCK}, with the next times. */
    void fill(double[] block);
}
