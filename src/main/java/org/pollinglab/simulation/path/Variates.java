package org.pollinglab.simulation.path;

import org.pollinglab.distribution.Sampler;
import umontreal.ssj.randvar.RandomVariateGen;

/** A block sampler as one of SSJ's generators. */
public class Variates extends RandomVariateGen {
    private final Sampler sampler;
    private final double[] block = new double[Sampler.BLOCK];
    private int used = Sampler.BLOCK;

    public Variates(Sampler sampler) {
        this.sampler = sampler;
    }

    @Override
    public final double nextDouble() {
        if (used == Sampler.BLOCK) {
            sampler.fill(block);
            used = 0;
        }
        return block[used++];
    }
}
