package org.pollinglab.support;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.L64X128Mix;
import org.apache.commons.rng.core.source64.SplitMix64;

/** Independent random streams from one seed. Seeds are hashed, so small or similar ones are as good as any. */
public final class Seeds {
    private Seeds() {}

    /** The seed that belongs to {@code seed} and a path of keys below it. */
    public static long derive(long seed, long... keys) {
        long state = hash(seed);
        for (long key : keys) {
            state = hash(state + hash(key) * 3);
        }
        return state;
    }

    /** The stream that belongs to {@code seed} and a path of keys below it. */
    public static UniformRandomProvider stream(long seed, long... keys) {
        // Not xoshiro: these streams also seed the samplers' xoshiro lanes, which must not echo their seeder.
        return new L64X128Mix(new SplitMix64(derive(seed, keys)).longs(4).toArray());
    }

    private static long hash(long value) {
        return new SplitMix64(value).nextLong();
    }
}
