package org.pollinglab.analysis.rivals;

import org.pollinglab.analysis.closedform.DensityAtZero;
import org.pollinglab.analysis.closedform.HeavyTraffic;
import org.pollinglab.analysis.closedform.Interpolation;
import org.pollinglab.analysis.closedform.LightTraffic;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.analysis.cycle.FluidWait;
import org.pollinglab.model.Measure;

/** The simpler approximations that the paper's Tables 5 and 6 compare with its own, and two from other papers. */
public final class Rivals {
    private Rivals() {}

    /** Equation (3.14). */
    public static double[] heavyTraffic(Cycle cycle) {
        var heavy = new HeavyTraffic(cycle);
        return cycle.map(i -> heavy.limit(i) / (1 - cycle.load()));
    }

    /** Equation (3.15). */
    public static double[] largeSwitchover(Cycle cycle) {
        return cycle.map(i -> cycle.meanCycle() * cycle.onePlusMinus(i, cycle.load(i)) / 2);
    }

    /** Equation (4.1) prints K1 − K0 for K1, but Table 5(c) follows from this form. */
    public static double[] lightTraffic(Cycle cycle) {
        var light = new LightTraffic(cycle, DensityAtZero.EXACT);
        return cycle.map(i -> (light.limit(i) + light.slope(i) * cycle.load()) / (1 - cycle.load()));
    }

    public static double[] dorsman(Cycle cycle, Measure measure) {
        double[] means = Interpolation.waits(cycle, DensityAtZero.EXACT);
        Cycle fluid = cycle.saturated();
        double shape = new HeavyTraffic(cycle).gammaShape();
        return cycle.map(i -> means[i]
                * switch (measure.kind()) {
                    case MEAN -> 1;
                    case STANDARD_DEVIATION -> Math.sqrt(new FluidWait(fluid, i).scv(shape));
                    case PERCENTILE -> new FluidWait(fluid, i).unitPercentile(measure.percent(), shape);
                    case LOSS -> 0;
                });
    }

    /** At k = 1 this is Boxma and Meister's formula, and at k = ∞ it is Everitt's. */
    public static double[] fuhrmannWang(Cycle cycle) {
        double load = cycle.load();
        double[] perVisit = cycle.map(i -> 1.0 / cycle.queue(i).discipline().limit());
        double[] weights = cycle.map(i -> (1 - cycle.load(i)) * (1 - load) + (2 - load) * cycle.load(i) * perVisit[i]);
        double work =
                waitingWork(cycle) + cycle.meanCycle() * cycle.sum(i -> cycle.load(i) * cycle.load(i) * perVisit[i]);
        double scale = work * (1 - load) / cycle.sum(i -> cycle.load(i) * weights[i]);
        return cycle.map(i ->
                scale * weights[i] / (1 - load - cycle.queue(i).arrivalRate() * cycle.totalSwitchover() * perVisit[i]));
    }

    /** One residual cycle time for all queues, set by the pseudo-conservation law. */
    public static double[] pseudoConservation(Cycle cycle) {
        double residualCycle =
                waitingWork(cycle) / cycle.sum(i -> cycle.load(i) * cycle.onePlusMinus(i, cycle.load(i)));
        return cycle.map(i -> cycle.onePlusMinus(i, cycle.load(i)) * residualCycle);
    }

    /** Σ ρᵢ Wᵢ under Poisson arrivals (3.18). */
    private static double waitingWork(Cycle cycle) {
        double load = cycle.load();
        double meanCycle = cycle.meanCycle();
        double withoutSwitching = load * load * cycle.residualService() / (1 - load);
        double atOtherQueues = meanCycle / 2 * cycle.sum(i -> cycle.load(i) * (load - cycle.load(i)));
        double behindGates = meanCycle * cycle.sum(i -> cycle.isGated(i) ? cycle.load(i) * cycle.load(i) : 0);
        return withoutSwitching + load * cycle.residualSwitchover() + atOtherQueues + behindGates;
    }
}
