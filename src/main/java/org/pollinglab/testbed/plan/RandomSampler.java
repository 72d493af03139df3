package org.pollinglab.testbed.plan;

import org.apache.commons.rng.UniformRandomProvider;

/** Draws at random. With {@code corners}, every range gives one of its ends. */
record RandomSampler(UniformRandomProvider random, boolean corners) implements ParameterSampler {
    @Override
    public double share(String key, int index) {
        return corners && !key.equals(Routes.ORDER) ? random.nextInt(2) : random.nextDouble();
    }

    @Override
    public int whole(String key, int index, int min, int max) {
        if (corners) {
            return random.nextBoolean() ? max : min;
        }
        return random.nextInt(min, max + 1);
    }

    @Override
    public int choice(String key, int index, int count) {
        return random.nextInt(count);
    }

    @Override
    public boolean coin(String key, int index) {
        return random.nextBoolean();
    }
}
