package org.pollinglab.analysis.exact;

import java.util.List;
import java.util.stream.IntStream;
import org.pollinglab.analysis.cycle.Cycle;

/** Exact mean waits under Poisson arrivals, at any load, in a time that grows with the square of the visits. With T as the window whose variance {@link DescendantSets} gives, Wᵢ is E[T²]/2E[T] + ρᵢBᵢʳ/(1 − ρᵢ) at an exhaustive queue, and (1 + ρᵢ) E[T²]/2E[T] at a gated one. */
public final class PoissonMeans {
    private final Cycle cycle;

    /** At [i][j], the variance of the windows of i per unit of the second cumulant of the work at j. */
    private final double[][] responses;

    private final double[] windowVariances;

    public PoissonMeans(Cycle cycle) {
        this.cycle = cycle;
        this.responses = new double[cycle.size()][cycle.size()];
        this.windowVariances = new double[cycle.size()];
        List<DescendantSets.Noise> noise = IntStream.range(0, cycle.size())
                .mapToObj(j -> new DescendantSets.Noise(2 * cycle.load(j) * cycle.residualService(j), 0))
                .toList();
        for (int m = 0; m < cycle.visits(); m++) {
            var descendants = new DescendantSets(cycle, m, null);
            int i = cycle.placeAt(m);
            windowVariances[i] += descendants.variance(noise);
            for (int j = 0; j < cycle.size(); j++) {
                responses[i][j] += descendants.response(j);
            }
        }
    }

    /** A batch waits as one customer would, and half of a customer's batch mates are ahead. */
    double[] waits() {
        return cycle.map(i -> windowWait(i)
                + cycle.waitAlone(i)
                + cycle.queue(i).service().mean() * cycle.queue(i).batchMates() / 2);
    }

    /** The part of the wait that the window causes: its mean residual, and at a gate the work that came before. */
    public double windowWait(int i) {
        return waitPerVariance(i) * (windowVariances[i] + squaredMeanWindow(i));
    }

    /** The derivative of {@link #windowWait} at i with respect to the SCV of the service time at j. */
    public double sensitivity(int i, int j) {
        return waitPerVariance(i)
                * responses[i][j]
                * cycle.load(j)
                * cycle.queue(j).service().mean();
    }

    /** The share of the window's second moment that is variance, from 0 for a fixed window to 1. */
    public double irregularity(int i) {
        return windowVariances[i] == 0 ? 0 : windowVariances[i] / (windowVariances[i] + squaredMeanWindow(i));
    }

    private double squaredMeanWindow(int i) {
        return cycle.meanCycle() * cycle.windowShare(i) * cycle.windowShare(i) * cycle.unevenness(i);
    }

    private double waitPerVariance(int i) {
        return (cycle.isGated(i) ? 1 + cycle.load(i) : 1) / (2 * cycle.windowShare(i));
    }
}
