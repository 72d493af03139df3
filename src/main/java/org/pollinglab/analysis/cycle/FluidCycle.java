package org.pollinglab.analysis.cycle;

import java.util.stream.IntStream;

/** A polling table without randomness, which has the same mean windows as the real one. */
public final class FluidCycle {
    private FluidCycle() {}

    /**
     * Per visit, its part of its queue's windows. It follows one round of switch-overs through all the visits that it causes.
     * Without switch-over times an idle server waits at the end of the table, as if a tiny one stood there.
     */
    static double[] fractions(Cycle cycle) {
        double[] windows = new double[cycle.visits()];
        double[] latest = new double[cycle.visits()];
        double[] opened = new double[cycle.size()];
        var decay = new GeometricTail();
        for (boolean switching = true, settled = false; !settled; switching = false) {
            double clock = 0;
            for (int m = 0; m < windows.length; m++) {
                int i = cycle.placeAt(m);
                latest[m] = clock - opened[i];
                double visit = cycle.growth(i) * latest[m];
                opened[i] = cycle.isGated(i) ? clock : clock + visit;
                clock += visit + (switching ? switchoverShare(cycle, m) : 0);
            }
            double pending = 0;
            for (int i = 0; i < opened.length; i++) {
                opened[i] -= clock;
                pending -= opened[i];
            }
            settled = decay.hasSettledAt(pending);
            for (int m = 0; m < windows.length; m++) {
                windows[m] += latest[m] * (settled ? decay.repeats(1) : 1);
            }
        }
        double[] totals = new double[cycle.size()];
        IntStream.range(0, windows.length).forEach(m -> totals[cycle.placeAt(m)] += windows[m]);
        return IntStream.range(0, windows.length)
                .mapToDouble(m -> windows[m] / totals[cycle.placeAt(m)])
                .toArray();
    }

    /** Per queue, the mean age of its open window as visit m begins, per unit of mean cycle time. */
    public static double[] ages(Cycle cycle, int m) {
        double[] ages = cycle.map(i -> Double.NaN);
        double elapsed = 0;
        for (int step = 0, earlier = cycle.before(m); step < cycle.visits(); step++, earlier = cycle.before(earlier)) {
            int i = cycle.placeAt(earlier);
            double visit = cycle.load(i) * cycle.fraction(earlier);
            elapsed += (1 - cycle.load()) * switchoverShare(cycle, earlier);
            if (Double.isNaN(ages[i])) {
                ages[i] = elapsed + (cycle.isGated(i) ? visit : 0);
            }
            elapsed += visit;
        }
        return ages;
    }

    public static double switchoverShare(Cycle cycle, int m) {
        if (cycle.totalSwitchover() > 0) {
            return cycle.switchover(m).mean() / cycle.totalSwitchover();
        }
        return m == cycle.visits() - 1 ? 1 : 0;
    }
}
