package org.pollinglab.distribution;

import org.pollinglab.support.Internal;

/** A source of times. It draws a block at once, so that each distribution gets a tight loop of its own. */
@Internal
@FunctionalInterface
public interface Sampler {
    /** The length of a block. */
    int BLOCK = 256;

    /** Overwrites {@code block}, which has the length {@link #BLOCK}, with the next times. */
    void fill(double[] block);
}
