package org.pollinglab.distribution;

import org.pollinglab.support.Internal;

/** A source of times. It draws a block at once, so that each distribution gets a tight loop of its own. */
@Internal
@FunctionalInterface
public interface Sampler {
    /** Overwrites {@code block} with the next times. */
    void fill(double[] block);
}
