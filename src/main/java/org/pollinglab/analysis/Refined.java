package org.pollinglab.analysis;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Queue;

/**
 * Mean waits under renewal arrivals: the exact Poisson means, corrected for each queue's excess variability over the time
 * that each other queue remembers it. docs/refined.md has the derivation.
 */
final class Refined {
    /**
     * The fitted constants. They shape a memory and scale it, and so have no effect in the exact limits. Those that start with
     * {@code spread} say how much wider than exponential it is spread, and those with {@code follow} give the power with which
     * it follows the change in a wait. Each multiplies what stands beside it in {@link Tuned}.
     */
    record Constants(
            double spread,
            double spreadOfGatedSource,
            double spreadOfOtherService,
            double spreadOfOwnLoad,
            double spreadOfOwnArrivals,
            double spreadOfOwnVisit,
            double spreadOfOwnShare,
            double spreadAlone,
            double spreadAloneOfArrivals,
            double follow,
            double followArrivals,
            double followOwnGate,
            double followOtherVisit,
            double followSource,
            double followGatedSource) {}

    /** From testbed/training, by the command in docs/refined.md. */
    static final Constants FITTED =
            new Constants(-0.64, 1.73, 0.36, -0.76, 0.53, -14.67, 4.4, 0.4, -0.34, 0.46, 1.1, -1.0, 0.73, 0.54, 1.09);

    private final Cycle cycle;
    private final PoissonMeans poisson;
    private final ResponseKernels memories;
    private final List<DoubleUnaryOperator> excess;

    Refined(Cycle cycle) {
        this.cycle = cycle;
        this.poisson = new PoissonMeans(cycle);
        this.memories = new ResponseKernels(cycle, poisson);
        this.excess = IntStream.range(0, cycle.size())
                .mapToObj(j -> cycle.queue(j).arrivals().excessDispersion())
                .toList();
    }

    static Tuned of(Cycle cycle) {
        return new Refined(cycle).new Tuned(FITTED);
    }

    /** The formula with its constants chosen. */
    final class Tuned {
        private final Constants fitted;

        /** Per queue, the logarithm of the factor by which a first correction changes the window's part of its wait. */
        private final double[] growth;

        Tuned(Constants fitted) {
            this.fitted = fitted;
            this.growth = cycle.map(i -> {
                double change = cycle.sum(
                        j -> isPoisson(j) ? 0 : memories.height(i, j) * excess(j, memories.memory(i, j), spread(i, j)));
                return poisson.windowWait(i) == 0 ? 0 : Math.log(Math.max(0.01, 1 + change / poisson.windowWait(i)));
            });
        }

        Cycle cycle() {
            return cycle;
        }

        /** Nearly deterministic systems hardly wait, and a correction of the whole wait can overshoot. */
        double[] waits() {
            return cycle.map(i -> Math.max(windowWait(i) + waitAlone(i), (1 - cycle.load()) * poissonWait(i) / 100));
        }

        double poissonWait(int i) {
            return poisson.windowWait(i) + cycle.waitAlone(i);
        }

        double windowWait(int i) {
            return poisson.windowWait(i) + cycle.sum(j -> memories.height(i, j) * excessSeen(i, j, 1));
        }

        /** The excess dispersion at j that the window of i sees, if its memory is {@code longer} times that of the mean. */
        double excessSeen(int i, int j, double longer) {
            return isPoisson(j) ? 0 : excess(j, longer * stretch(i, j) * memories.memory(i, j), spread(i, j));
        }

        /** The load at which Poisson arrivals at i would delay each other as much as its own do. */
        double loadSeen(int i) {
            if (isPoisson(i) || memories.memory(i, i) == 0) {
                return cycle.load(i);
            }
            double more = cycle.load(i) * Math.max(-0.99, excessSeen(i, i, 1) / (2 * memories.memory(i, i)));
            return cycle.load(i) + more / (1 + Math.max(0, more) / (1 - cycle.load()));
        }

        /** The wait of an exhaustive queue that has the server to itself. The fixed point is exact for GI/M/1. */
        double waitAlone(int i) {
            double poissonWait = cycle.waitAlone(i);
            if (cycle.isGated(i) || isPoisson(i)) {
                return poissonWait;
            }
            Queue queue = cycle.queue(i);
            double response = queue.service().mean() / (2 * (1 - cycle.load(i)));
            double spread = variability(queue.service())
                    * (fitted.spreadAlone() + fitted.spreadAloneOfArrivals() * variability(queue.arrivals()));
            UnivariateFunction shortfall = wait -> poissonWait
                    + response * excess(i, queue.arrivalRate() * (wait + cycle.residualService(i)), spread)
                    - wait;
            double most = poissonWait + 2 * response * (1 + queue.arrivals().scv());
            return shortfall.value(0) <= 0
                    ? 0
                    : new BrentSolver(1e-12, 1e-14 * poissonWait, 0).solve(1000, shortfall, 0, most);
        }

        private double spread(int i, int j) {
            double spread = fitted.spread() * cycle.unevenness(i)
                    + (cycle.isGated(j)
                            ? fitted.spreadOfGatedSource() * poisson.irregularity(j) * poisson.irregularity(j)
                            : 0);
            if (i != j) {
                return spread
                        + fitted.spreadOfOtherService()
                                * variability(cycle.queue(j).service())
                                * cycle.share(j);
            }
            double memory = memories.memory(i, i);
            return spread
                    + fitted.spreadOfOwnLoad() * cycle.load()
                    + fitted.spreadOfOwnArrivals() * variability(cycle.queue(i).arrivals()) * memory / (1 + memory)
                    + (cycle.isGated(i)
                            ? 0
                            : fitted.spreadOfOwnVisit() * (1 - cycle.load())
                                    + fitted.spreadOfOwnShare() * cycle.share(i) * cycle.unevenness(i));
        }

        /** A queue that waits longer remembers longer, and so does one whose source waits longer. */
        private double stretch(int i, int j) {
            double own = fitted.follow()
                    + fitted.followArrivals() * variability(cycle.queue(j).arrivals()) * cycle.load(j);
            double source = fitted.followSource() * (1 - cycle.load());
            if (cycle.isGated(j)) {
                own += i == j
                        ? fitted.followOwnGate()
                                * memories.height(i, i)
                                / (memories.height(i, i) + poisson.windowWait(i))
                        : 0;
                source += fitted.followGatedSource() * poisson.irregularity(j) * cycle.load(j);
            } else if (i != j) {
                own += fitted.followOtherVisit() * cycle.share(j) * cycle.share(j);
            }
            return Math.exp(own * growth[i] + source * growth[j]);
        }
    }

    /** From −1 for a fixed time, through 0 for an SCV of 1, towards 1. */
    static double variability(Distribution time) {
        return (time.scv() - 1) / (time.scv() + 1);
    }

    /** The excess dispersion under a memory of the given mean, whose spread mixes in a third and three times of it. */
    private double excess(int j, double memory, double spread) {
        DoubleUnaryOperator over = excess.get(j);
        return (1 - spread) * over.applyAsDouble(memory)
                + spread * (3 * over.applyAsDouble(memory / 3) + over.applyAsDouble(3 * memory)) / 4;
    }

    private boolean isPoisson(int j) {
        return cycle.queue(j).arrivals().isExponential();
    }
}
