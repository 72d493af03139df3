package org.pollinglab.distribution;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * A block of independent xoshiro256++ generators (Blackman and Vigna) that step together. The compiler turns the loop
 * over them into vector instructions, which a library's call per word does not allow.
 */
final class Words {
    private final long[] state0;
    private final long[] state1;
    private final long[] state2;
    private final long[] state3;
    private final long[] words = new long[Sampler.BLOCK];

    Words(UniformRandomProvider seeder) {
        state0 = seeds(seeder);
        state1 = seeds(seeder);
        state2 = seeds(seeder);
        state3 = seeds(seeder);
    }

    /** One word from each generator, in an array that the next call overwrites. */
    long[] next() {
        step(state0, state1, state2, state3, words);
        return words;
    }

    private static void step(long[] state0, long[] state1, long[] state2, long[] state3, long[] words) {
        for (int lane = 0; lane < words.length; lane++) {
            long s0 = state0[lane];
            long s1 = state1[lane];
            long s2 = state2[lane] ^ s0;
            long s3 = state3[lane];
            long sum = s0 + s3;
            words[lane] = ((sum << 23) | (sum >>> 41)) + s0;
            s3 ^= s1;
            state0[lane] = s0 ^ s3;
            state1[lane] = s1 ^ s2;
            state2[lane] = s2 ^ (s1 << 17);
            state3[lane] = (s3 << 45) | (s3 >>> 19);
        }
    }

    private static long[] seeds(UniformRandomProvider seeder) {
        long[] seeds = new long[Sampler.BLOCK];
        for (int lane = 0; lane < seeds.length; lane++) {
            seeds[lane] = seeder.nextLong();
        }
        return seeds;
    }
}
