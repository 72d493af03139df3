package org.pollinglab.analysis.refined;

import java.util.stream.IntStream;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.analysis.exact.PoissonMeans;
import org.pollinglab.analysis.rivals.Rivals;

/**
 * How each queue's wait responds to extra variability in each queue's arrivals, from exact results for Poisson arrivals. The
 * response has a height, for fast fluctuations, and lasts for some time, its memory. These are Hᵢⱼ = ∂Rᵢ/∂(SCV of Bⱼ) and nᵢⱼ = Zᵢⱼ/2Hᵢⱼ, equations (3) to (5) of docs/background/refined.md. */
final class ResponseKernels {
    /** Past these, each queue is a small part of the whole, and the pseudo-conservation law gives memories cheaply. */
    private static final int MOST_QUEUES = 50;

    private static final int MOST_VISITS = 150;

    private final Cycle cycle;
    private final PoissonMeans poisson;

    /** At [j][i]. It is empty for a queue j with Poisson arrivals, of which there is nothing to remember. */
    private final double[][] memories;

    ResponseKernels(Cycle cycle, PoissonMeans poisson) {
        this.cycle = cycle;
        this.poisson = poisson;
        double[] present = isSmall() ? cycle.map(poisson::windowWait) : windowWaits(cycle);
        this.memories = IntStream.range(0, cycle.size())
                .mapToObj(j -> cycle.queue(j).arrivals().isExponential() ? new double[0] : memoriesOf(j, present))
                .toArray(double[][]::new);
    }

    /** The wait at i per unit of excess dispersion at j, if that excess comes in batches. */
    double height(int i, int j) {
        return poisson.sensitivity(i, j)
                + (i == j && cycle.isGated(i) ? cycle.queue(i).service().mean() / 2 : 0);
    }

    /** How long the window of i remembers an arrival at j, in mean interarrival times at j. */
    double memory(int i, int j) {
        return memories[j][i];
    }

    /** A memory is the response to slow fluctuations, in which j falls silent now and then, over that to fast ones. */
    private double[] memoriesOf(int j, double[] present) {
        double load = cycle.load(j);
        double step = 1e-3 * (1 - cycle.load()) * Math.min(1, 10 * cycle.load());
        double[] busier = windowWaits(cycle.withLoad(j, load + step));
        double[] silent = windowWaits(cycle.withLoad(j, 0));
        return cycle.map(i -> {
            double tangent = (busier[i] - present[i]) / step;
            double secant = (present[i] - silent[i]) / load;
            double slowResponse = i == j ? load * tangent : load * load * (tangent - secant) / (load + step);
            return slowResponse > 0 && height(i, j) > 0 ? slowResponse / (2 * height(i, j)) : 0;
        });
    }

    private double[] windowWaits(Cycle changed) {
        if (isSmall()) {
            return changed.map(new PoissonMeans(changed)::windowWait);
        }
        double[] waits = Rivals.pseudoConservation(changed);
        return changed.map(i -> (waits[i] - changed.waitAlone(i)) * changed.unevenness(i));
    }

    private boolean isSmall() {
        return cycle.size() <= MOST_QUEUES && cycle.visits() <= MOST_VISITS;
    }
}
