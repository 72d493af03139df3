package org.pollinglab.analysis;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.pollinglab.distribution.Distribution;

/**
 * Mean waits under renewal arrivals: the exact Poisson means, corrected for each queue's excess variability over the
 * time that each other queue remembers it. docs/refined.md has the derivation.
 */
final class Refined {
    /**
     * The fitted constants. They shape the memory and scale it, and so have no effect in the exact limits.
     *
     * @param spread how much wider than exponential a memory is spread
     * @param spreadOfGatedSource the extra spread per unit of irregularity in a gated source's window
     * @param spreadOfOwnGate the extra spread of a gated queue's memory of itself, per unit of load
     * @param spreadOfOwnVisit the extra spread of an exhaustive queue's memory of itself, per unit of idle time
     * @param spreadAlone the spread within an exhaustive visit, per unit of the service time's variability
     * @param feedback the power with which a memory follows the change in the wait
     * @param feedbackOfOwnGate the same for a gated queue's memory of itself
     */
    record Constants(
            double spread,
            double spreadOfGatedSource,
            double spreadOfOwnGate,
            double spreadOfOwnVisit,
            double spreadAlone,
            double feedback,
            double feedbackOfOwnGate) {}

    /** From the plans in testbed/training, by the command in docs/refined.md. */
    static final Constants FITTED = new Constants(-0.88, 1.48, -1.15, -7.75, 0.37, 0.87, 0.28);

    /** Past this, each queue is a small part of the whole, and the pseudo-conservation law gives memories in O(N²). */
    private static final int MOST_QUEUES_FOR_EXACT_MEMORIES = 50;

    private final Cycle cycle;
    private final PoissonMeans poisson;
    private final List<DoubleUnaryOperator> excess;

    /** At [j][i], how long the window of i remembers an arrival at j, in mean gaps between those arrivals. */
    private final double[][] memories;

    Refined(Cycle cycle) {
        this.cycle = cycle;
        this.poisson = new PoissonMeans(cycle);
        this.excess = IntStream.range(0, cycle.size())
                .mapToObj(j -> cycle.queue(j).arrivals().excessDispersion())
                .toList();
        double[] present = windowWaits(cycle);
        this.memories = IntStream.range(0, cycle.size())
                .mapToObj(j -> isPoisson(j) ? new double[0] : memoriesOf(j, present))
                .toArray(double[][]::new);
    }

    double[] waits(Constants fitted) {
        return cycle.map(i -> {
            double base = poisson.windowWait(i);
            double growth = base == 0 ? 1 : Math.max(0.01, 1 + correction(i, 1, fitted) / base);
            double wait = base + correction(i, growth, fitted) + waitAlone(i, fitted);
            // Nearly deterministic systems hardly wait, and a correction of the whole wait can overshoot.
            return Math.max(wait, (1 - cycle.load()) * (base + cycle.waitAlone(i)) / 100);
        });
    }

    /** The change in the window's part of the wait, if that part grows by the factor {@code growth}. */
    private double correction(int i, double growth, Constants fitted) {
        double stretch = Math.pow(growth, fitted.feedback());
        return cycle.sum(j -> {
            if (isPoisson(j)) {
                return 0;
            }
            double spread =
                    fitted.spread() + (cycle.isGated(j) ? fitted.spreadOfGatedSource() * poisson.irregularity(j) : 0);
            double memory = memories[j][i] * stretch;
            if (i == j && cycle.isGated(i)) {
                spread += fitted.spreadOfOwnGate() * cycle.load();
                memory = memories[j][i] * Math.pow(growth, fitted.feedbackOfOwnGate());
            } else if (i == j) {
                spread += fitted.spreadOfOwnVisit() * (1 - cycle.load());
            }
            return fastResponse(i, j) * excess(j, memory, spread);
        });
    }

    /** The wait of an exhaustive queue that has the server to itself. The fixed point is exact for GI/M/1. */
    private double waitAlone(int i, Constants fitted) {
        double poissonWait = cycle.waitAlone(i);
        if (cycle.isGated(i) || isPoisson(i)) {
            return poissonWait;
        }
        Distribution service = cycle.queue(i).service();
        double response = service.mean() / (2 * (1 - cycle.load(i)));
        double spread = fitted.spreadAlone() * (service.scv() - 1) / (service.scv() + 1);
        double rate = cycle.queue(i).arrivalRate();
        UnivariateFunction shortfall =
                wait -> poissonWait + response * excess(i, rate * (wait + cycle.residualService(i)), spread) - wait;
        double most =
                poissonWait + 2 * response * (1 + cycle.queue(i).arrivals().scv());
        return shortfall.value(0) <= 0
                ? 0
                : new BrentSolver(1e-12, 1e-14 * poissonWait, 0).solve(1000, shortfall, 0, most);
    }

    /** The excess dispersion under a memory of the given mean, whose spread mixes in a third and three times of it. */
    private double excess(int j, double memory, double spread) {
        DoubleUnaryOperator over = excess.get(j);
        return (1 - spread) * over.applyAsDouble(memory)
                + spread * (3 * over.applyAsDouble(memory / 3) + over.applyAsDouble(3 * memory)) / 4;
    }

    /** The wait per unit of excess dispersion at j, if that excess comes in batches. */
    private double fastResponse(int i, int j) {
        return poisson.sensitivity(i, j)
                + (i == j && cycle.isGated(i) ? cycle.queue(i).service().mean() / 2 : 0);
    }

    /** A memory is the response to slow fluctuations, in which j falls silent now and then, over that to fast ones. */
    private double[] memoriesOf(int j, double[] present) {
        double load = cycle.load(j);
        double step = 1e-3 * (1 - cycle.load());
        double[] busier = windowWaits(cycle.withLoad(j, load + step));
        double[] silent = windowWaits(cycle.withLoad(j, 0));
        return cycle.map(i -> {
            double tangent = (busier[i] - present[i]) / step;
            double secant = (present[i] - silent[i]) / load;
            double slowResponse = i == j ? load * tangent : load * load * (tangent - secant) / (load + step);
            return slowResponse > 0 && fastResponse(i, j) > 0 ? slowResponse / (2 * fastResponse(i, j)) : 0;
        });
    }

    private static double[] windowWaits(Cycle cycle) {
        if (cycle.size() <= MOST_QUEUES_FOR_EXACT_MEMORIES) {
            return cycle.map(new PoissonMeans(cycle)::windowWait);
        }
        double[] waits = Rivals.pseudoConservation(cycle);
        return cycle.map(i -> waits[i] - cycle.waitAlone(i));
    }

    private boolean isPoisson(int j) {
        return cycle.queue(j).arrivals().isExponential();
    }
}
