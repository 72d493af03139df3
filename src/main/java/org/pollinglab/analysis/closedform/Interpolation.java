package org.pollinglab.analysis.closedform;

import java.util.List;
import java.util.stream.IntStream;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;

/** The methods {@code interpolation} and {@code two-moment}: the paper's {@link ClosedForm} on the paper's systems, and an extension of it on others. */
public final class Interpolation {
    private Interpolation() {}

    /** The mean waits, by place in the cycle. */
    public static double[] waits(Cycle cycle, DensityAtZero density) {
        if (Feature.BRANCHING.isIn(cycle.system())) {
            return BranchingForm.waits(cycle, density);
        }
        return constants(cycle, density).stream()
                .mapToDouble(constants -> ClosedForm.meanWait(constants, cycle.load()))
                .toArray();
    }

    /**
     * The constants of every queue, in the system's order.
     *
     * @throws NotApplicableException unless the system has only exhaustive and gated queues, on a cycle or a polling table
     */
    public static List<Constants> constants(PollingSystem system) {
        Cycle cycle = Cycle.of(system, Cycle.TABLES);
        List<Constants> byPlace = constants(cycle, DensityAtZero.EXACT);
        return IntStream.range(0, system.size())
                .map(cycle::placeOf)
                .mapToObj(byPlace::get)
                .toList();
    }

    private static List<Constants> constants(Cycle cycle, DensityAtZero density) {
        return cycle.isTable() ? onTable(cycle, density) : new ClosedForm(cycle, density).constants();
    }

    /** The paper's section 5 proposes to take the constants of a polling table from the same two limits. */
    private static List<Constants> onTable(Cycle cycle, DensityAtZero density) {
        var light = new LightTraffic(cycle, density);
        var heavy = new HeavyTraffic(cycle);
        return IntStream.range(0, cycle.size())
                .mapToObj(i ->
                        new Constants(light.limit(i), light.slope(i), heavy.limit(i) - light.limit(i) - light.slope(i)))
                .toList();
    }
}
