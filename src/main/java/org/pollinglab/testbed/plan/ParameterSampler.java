package org.pollinglab.testbed.plan;

/**
 * Decides where in its ranges each parameter of a system lies. A sample draws them, and a search sets them. The key is the
 * plan's, and the index tells apart the queues or visits that share it.
 */
public interface ParameterSampler {
    /** From 0 at the lower end of a range to 1 at the upper. */
    double share(String key, int index);

    /** A whole number in a range, with both ends. */
    default int whole(String key, int index, int min, int max) {
        return min + choice(key, index, max - min + 1);
    }

    /** One of so many options that have no order, from 0. */
    default int choice(String key, int index, int count) {
        return count == 1 ? 0 : Math.min(count - 1, (int) (share(key, index) * count));
    }

    default boolean coin(String key, int index) {
        return choice(key, index, 2) == 1;
    }
}
