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
 * that each other queue remembers it. With R and O as the Poisson wait's parts, E the excess dispersion, and H and n the height and
 * memory of a response:
 *
 * <pre>Wᵢ = Rᵢ + Σⱼ Hᵢⱼ Eⱼ(nᵢⱼ) + Oᵢ′,  where Oᵢ′ = Oᵢ + bᵢ Eᵢ(λᵢ(Oᵢ′ + Bᵢʳ)) / 2(1 − ρᵢ)</pre>
 *
 * <p>The method is this project's own. docs/refined.md states it in full, as its equations (1) to (10).
 */
final class Refined {
    /**
     * The fitted constants. They shape a memory and scale it, and so have no effect in the exact limits. Those that start with
     * {@code mix} give the weight w of a wider than exponential one, and those with {@code follow} give the power with which
     * it follows the change in a wait. Each multiplies what stands beside it in {@link Tuned}.
     */
    record Constants(
            double mix,
            double mixOfGatedSource,
            double mixOfOtherService,
            double mixOfOwnLoad,
            double mixOfOwnArrivals,
            double mixOfOwnVisit,
            double mixOfOwnShare,
            double mixAlone,
            double mixAloneOfArrivals,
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
    private final ResponseKernels kernels;
    private final List<DoubleUnaryOperator> excess;

    Refined(Cycle cycle) {
        this.cycle = cycle;
        this.poisson = new PoissonMeans(cycle);
        this.kernels = new ResponseKernels(cycle, poisson);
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
        private final double[] logGains;

        Tuned(Constants fitted) {
            this.fitted = fitted;
            this.logGains = cycle.map(i -> {
                double change = cycle.sum(
                        j -> isPoisson(j) ? 0 : kernels.height(i, j) * excess(j, kernels.memory(i, j), mix(i, j)));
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
            return poisson.windowWait(i) + cycle.sum(j -> kernels.height(i, j) * excessSeen(i, j, 1));
        }

        /** The excess dispersion at j that the window of i sees, if its memory is {@code longer} times that of the mean. */
        double excessSeen(int i, int j, double longer) {
            return isPoisson(j) ? 0 : excess(j, longer * stretch(i, j) * kernels.memory(i, j), mix(i, j));
        }

        /** The load at which Poisson arrivals at i would delay each other as much as its own do. */
        double loadSeen(int i) {
            if (isPoisson(i) || kernels.memory(i, i) == 0) {
                return cycle.load(i);
            }
            double more = cycle.load(i) * Math.max(-0.99, excessSeen(i, i, 1) / (2 * kernels.memory(i, i)));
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
            double mix = variability(queue.service())
                    * (fitted.mixAlone() + fitted.mixAloneOfArrivals() * variability(queue.arrivals()));
            UnivariateFunction shortfall = wait -> poissonWait
                    + response * excess(i, queue.arrivalRate() * (wait + cycle.residualService(i)), mix)
                    - wait;
            double most = poissonWait + 2 * response * (1 + queue.arrivals().scv());
            return shortfall.value(0) <= 0
                    ? 0
                    : new BrentSolver(1e-12, 1e-14 * poissonWait, 0).solve(1000, shortfall, 0, most);
        }

        private double mix(int i, int j) {
            double mix = fitted.mix() * cycle.unevenness(i)
                    + (cycle.isGated(j)
                            ? fitted.mixOfGatedSource() * poisson.irregularity(j) * poisson.irregularity(j)
                            : 0);
            if (i != j) {
                return mix
                        + fitted.mixOfOtherService()
                                * variability(cycle.queue(j).service())
                                * cycle.share(j);
            }
            double memory = kernels.memory(i, i);
            return mix
                    + fitted.mixOfOwnLoad() * cycle.load()
                    + fitted.mixOfOwnArrivals() * variability(cycle.queue(i).arrivals()) * memory / (1 + memory)
                    + (cycle.isGated(i)
                            ? 0
                            : fitted.mixOfOwnVisit() * (1 - cycle.load())
                                    + fitted.mixOfOwnShare() * cycle.share(i) * cycle.unevenness(i));
        }

        /** A queue that waits longer remembers longer, and so does one whose source waits longer. */
        private double stretch(int i, int j) {
            double own = fitted.follow()
                    + fitted.followArrivals() * variability(cycle.queue(j).arrivals()) * cycle.load(j);
            double source = fitted.followSource() * (1 - cycle.load());
            if (cycle.isGated(j)) {
                own += i == j
                        ? fitted.followOwnGate() * kernels.height(i, i) / (kernels.height(i, i) + poisson.windowWait(i))
                        : 0;
                source += fitted.followGatedSource() * poisson.irregularity(j) * cycle.load(j);
            } else if (i != j) {
                own += fitted.followOtherVisit() * cycle.share(j) * cycle.share(j);
            }
            return Math.exp(own * logGains[i] + source * logGains[j]);
        }
    }

    /** From −1 for a fixed time, through 0 for an SCV of 1, towards 1. */
    static double variability(Distribution time) {
        return (time.scv() - 1) / (time.scv() + 1);
    }

    /** The excess dispersion under a memory of the given mean, whose weight w mixes in a third and three times of it. */
    private double excess(int j, double memory, double mix) {
        DoubleUnaryOperator over = excess.get(j);
        return (1 - mix) * over.applyAsDouble(memory)
                + mix * (3 * over.applyAsDouble(memory / 3) + over.applyAsDouble(3 * memory)) / 4;
    }

    private boolean isPoisson(int j) {
        return cycle.queue(j).arrivals().isExponential();
    }
}
