package org.pollinglab.simulation.path;

import org.pollinglab.distribution.Sampler;
import umontreal.ssj.randvar.RandomVariateGen;

/** A block sampler as one of SSJ's generators. */
public final class Variates extends RandomVariateGen {
    private final Sampler sampler;
    private final double[] block = new double[Sampler.BLOCK];
    private int used = Sampler.BLOCK;

    public Variates(Sampler sampler) {
        this.sampler = sampler;
    }

    @Override
    public double nextDouble() {
        if (used == block.length) {
            sampler.fill(block);
            used = 0;
        }
        return block[used++];
    }
}
