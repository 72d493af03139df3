package org.pollinglab.analysis;

/** The simpler approximations that the paper's Tables 5 and 6 compare with its own. */
final class Rivals {
    private Rivals() {}

    /** Equation (3.14). */
    static double[] heavyTraffic(Cycle cycle) {
        return cycle.map(i -> ClosedForm.heavyTrafficLimit(cycle, i) / (1 - cycle.load()));
    }

    /** Equation (3.15). */
    static double[] largeSwitchover(Cycle cycle) {
        return cycle.map(i -> cycle.meanCycle() * cycle.onePlusMinus(i, cycle.load(i)) / 2);
    }

    /** Equation (4.1) prints K1 − K0 for K1, but Table 5(c) follows from this form. */
    static double[] lightTraffic(Cycle cycle) {
        return cycle.map(i -> {
            ClosedForm form = ClosedForm.of(cycle, i);
            return (form.k0() + form.k1() * cycle.load()) / (1 - cycle.load());
        });
    }

    /** One residual cycle time for all queues, set by the pseudo-conservation law. */
    static double[] pseudoConservation(Cycle cycle) {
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
