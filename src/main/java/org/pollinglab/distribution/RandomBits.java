package org.pollinglab.distribution;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * A block of independent xoshiro128++ generators (Blackman and Vigna) that step together. The compiler turns the loop
 * over them into vector instructions, which a library's call per word does not allow. A word has 32 bits, as in SSJ's
 * MRG32k3a.
 */
final class RandomBits {
    private final int[] state0;
    private final int[] state1;
    private final int[] state2;
    private final int[] state3;
    private final int[] words = new int[Sampler.BLOCK];

    RandomBits(UniformRandomProvider seeder) {
        state0 = seeds(seeder);
        state1 = seeds(seeder);
        state2 = seeds(seeder);
        state3 = seeds(seeder);
    }

    /** One word from each generator, in an array that the next call overwrites. */
    int[] next() {
        step(state0, state1, state2, state3, words);
        return words;
    }

    private static void step(int[] state0, int[] state1, int[] state2, int[] state3, int[] words) {
        for (int lane = 0; lane < words.length; lane++) {
            int s0 = state0[lane];
            int s1 = state1[lane];
            int s2 = state2[lane] ^ s0;
            int s3 = state3[lane];
            int sum = s0 + s3;
            words[lane] = ((sum << 7) | (sum >>> 25)) + s0;
            s3 ^= s1;
            state0[lane] = s0 ^ s3;
            state1[lane] = s1 ^ s2;
            state2[lane] = s2 ^ (s1 << 9);
            state3[lane] = (s3 << 11) | (s3 >>> 21);
        }
    }

    private static int[] seeds(UniformRandomProvider seeder) {
        int[] seeds = new int[Sampler.BLOCK];
        for (int lane = 0; lane < seeds.length; lane++) {
            seeds[lane] = seeder.nextInt();
        }
        return seeds;
    }
}
