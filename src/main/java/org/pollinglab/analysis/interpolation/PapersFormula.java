package org.pollinglab.analysis.interpolation;

import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.model.Feature;

/** The paper's equation (2.1), W = (K0 + K1 ρ + K2 ρ²) / (1 − ρ), by place in the cycle. */
public final class PapersFormula {
    private final Cycle cycle;
    private final LightTraffic light;
    private final HeavyTraffic heavy;

    public PapersFormula(Cycle cycle) {
        this.cycle = cycle;
        this.light = new LightTraffic(cycle);
        this.heavy = new HeavyTraffic(cycle);
    }

    public static double[] waits(Cycle cycle) {
        if (!cycle.isTable() || Feature.BRANCHING.isIn(cycle.system())) {
            return BranchingForm.waits(cycle);
        }
        return cycle.map(new PapersFormula(cycle)::meanWait);
    }

    /** The wait in an empty system. */
    public double k0(int i) {
        return light.limit(i);
    }

    /** It gives the right slope in light traffic. */
    public double k1(int i) {
        return light.slope(i);
    }

    /** It gives the right limit in heavy traffic. */
    public double k2(int i) {
        return heavy.limit(i) - k0(i) - k1(i);
    }

    private double meanWait(int i) {
        double load = cycle.load();
        return (k0(i) + k1(i) * load + k2(i) * load * load) / (1 - load);
    }
}
