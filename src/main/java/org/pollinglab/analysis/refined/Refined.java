package org.pollinglab.analysis.refined;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.analysis.exact.PoissonMeans;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Queue;

/**
 * Mean waits under renewal arrivals: the exact Poisson means, corrected for each queue's excess variability over the time
 * that each other queue remembers it. With R and O as the Poisson wait's parts, E the excess dispersion, and H and n the height and
 * memory of a response:
 *
 * <pre>Wᵢ = Rᵢ + Σⱼ Hᵢⱼ Eⱼ(nᵢⱼ) + Oᵢ′,  where Oᵢ′ = Oᵢ + bᵢ Eᵢ(λᵢ(Oᵢ′ + Bᵢʳ)) / 2(1 − ρᵢ)</pre>
 *
 * <p>The method is this project's own. docs/background/refined.md states it in full, as its equations (1) to (10).
 */
public final class Refined {
    /**
     * The fitted constants. They shape a memory and scale it, and so have no effect in the exact limits. Those that start with
     * {@code mix} give the weight w of a wider than exponential one, those with {@code scale} the logarithm m of a factor on it, and those
     * with {@code follow} the power with which it follows the change in a wait. Each multiplies what stands beside it in {@link Tuned}.
     */
    public record Constants(
            double mixAlone,

            double mixOfUnevenness,
            double mixOfIrregularity,
            double mixOfGatedSource,
            double mixOfOwnArrivals,
            double mixOfOwnGate,
            double mixOfBunching,
            double mixOfOwnVisit,
            double mixOfOwnLongVisit,
            double scale,
            double scaleOfVisit,
            double scaleOfOwnVisit,

            double followSource,
            double followArrivals) {}

    /** From testbed/training, by the command in docs/background/refined.md. */
    public static final Constants FITTED =
            new Constants(0.37, -0.53, 0.88, 1.02, 0.6, -1.23, 2.44, 55.55, -36.79, 0.81, 1.64, -3.14, 0.8, 0.99);

    private final Cycle cycle;
    private final PoissonMeans poisson;
    private final ResponseKernels kernels;
    private final List<DoubleUnaryOperator> excess;

    public Refined(Cycle cycle) {
        this.cycle = cycle;
        this.poisson = new PoissonMeans(cycle);
        this.kernels = new ResponseKernels(cycle, poisson);
        this.excess = IntStream.range(0, cycle.size())
                .mapToObj(j -> cycle.queue(j).arrivals().excessDispersion())
                .toList();
    }

    public static Tuned of(Cycle cycle) {
        return new Refined(cycle).new Tuned(FITTED);
    }

    /** The formula with its constants chosen. */
    public final class Tuned {
        private final Constants fitted;

        /** Per queue, the logarithm of the factor by which a first correction changes the window's part of its wait. */
        private final double[] logGains;

        private final double[] waitsAlone;

        public Tuned(Constants fitted) {
            this.fitted = fitted;
            this.waitsAlone = cycle.map(this::solveAlone);
            this.logGains = cycle.map(i -> {
                double change =
                        cycle.sum(j -> isPoisson(j) ? 0 : kernels.height(i, j) * excess(j, memory(i, j), mix(i, j)));
                return poisson.windowWait(i) == 0 ? 0 : Math.log(Math.max(0.01, 1 + change / poisson.windowWait(i)));
            });
        }

        Cycle cycle() {
            return cycle;
        }

        public double[] waits() {
            return cycle.map(i -> floored(windowWait(i) + waitBeyondWindow(i), poissonWait(i), cycle));
        }

        /** χᵢOᵢ′: the wait alone, which comes on top of the window's part unless there is a gate. */
        double waitBeyondWindow(int i) {
            return cycle.isGated(i) ? 0 : waitAlone(i);
        }

        /** Eⱼ(n) of equation (2). */
        double excessOver(int j, double interarrivalTimes) {
            return excess.get(j).applyAsDouble(interarrivalTimes);
        }

        double poissonWait(int i) {
            return poisson.windowWait(i) + cycle.waitAlone(i);
        }

        double windowWait(int i) {
            return poisson.windowWait(i) + cycle.sum(j -> kernels.height(i, j) * excessSeen(i, j, 1));
        }

        /** The excess dispersion at j that the window of i sees, if its memory is {@code longer} times that of the mean. */
        double excessSeen(int i, int j, double longer) {
            return isPoisson(j) ? 0 : excess(j, longer * stretch(i, j) * memory(i, j), mix(i, j));
        }

        /** The excess dispersion at j that the other queues see, each weighted by the work that it makes wait there. */
        double excessSeenByOthers(int j) {
            IntToDoubleFunction weight = i -> i == j ? 0 : cycle.load(i) * kernels.height(i, j);
            double total = cycle.sum(weight);
            return total == 0 ? 0 : cycle.sum(i -> weight.applyAsDouble(i) * excessSeen(i, j, 1)) / total;
        }

        /** The load at which Poisson arrivals at i would delay each other as much as its own do. */
        double loadSeen(int i) {
            if (isPoisson(i) || kernels.memory(i, i) == 0) {
                return cycle.load(i);
            }
            double more = cycle.load(i) * Math.max(-0.99, excessSeen(i, i, 1) / (2 * kernels.memory(i, i)));
            return cycle.load(i) + more / (1 + Math.max(0, more) / (1 - cycle.load()));
        }

        /** The wait of a queue that has the server to itself. */
        double waitAlone(int i) {
            return waitsAlone[i];
        }

        /** The fixed point is exact for GI/M/1. */
        private double solveAlone(int i) {
            double poissonWait = cycle.singleQueueWait(i);
            if (isPoisson(i)) {
                return poissonWait;
            }
            Queue queue = cycle.queue(i);
            double response = queue.service().mean() / (2 * (1 - cycle.load(i)));
            double mix = mixAlone(i);
            UnivariateFunction shortfall = wait -> poissonWait
                    + response * excess(i, queue.arrivalRate() * (wait + cycle.residualService(i)), mix)
                    - wait;
            double most = poissonWait + 2 * response * (1 + queue.arrivals().scv());
            return shortfall.value(0) <= 0
                    ? 0
                    : new BrentSolver(1e-12, 1e-14 * poissonWait, 0).solve(1000, shortfall, 0, most);
        }

        private double mixAlone(int i) {
            return fitted.mixAlone()
                    * variability(cycle.queue(i).service())
                    * (1 - variability(cycle.queue(i).arrivals()));
        }

        private double mix(int i, int j) {
            double irregularity = poisson.irregularity(j);
            double mix = fitted.mixOfUnevenness() * cycle.unevenness(i)
                    + fitted.mixOfIrregularity() * irregularity * cycle.unevenness(j)
                    + (cycle.isGated(j) ? fitted.mixOfGatedSource() * irregularity * irregularity : 0);
            if (i != j) {
                return mix;
            }
            mix += fitted.mixOfOwnArrivals()
                            * length(i, i)
                            * variability(cycle.queue(i).arrivals())
                    + (cycle.isGated(i)
                            ? length(i, i)
                                    * (fitted.mixOfOwnGate() * cycle.unevenness(i)
                                            + fitted.mixOfBunching() * bunching(i))
                            : (1 - cycle.load())
                                    * (fitted.mixOfOwnVisit() * cycle.load(i)
                                            + fitted.mixOfOwnLongVisit() * length(i, i)));
            return mix + asSingle(i, i) * (mixAlone(i) - mix);
        }

        /** From 0 if its visits serve alike, towards 1. A gate that opens again at once lets the queue empty, as an exhaustive visit would. */
        private double bunching(int i) {
            return 1 - 1 / (cycle.unevenness(i) * cycle.visitsTo(i).length);
        }

        /** A gated queue that is all alone gets the memory and the mix of {@link #solveAlone}, and so its wait. */
        private double memory(int i, int j) {
            double scale = fitted.scale() * cycle.load() * cycle.load(j);
            if (!cycle.isGated(j)) {
                double ofOwnVisit = i == j ? fitted.scaleOfOwnVisit() * (1 - cycle.load()) : 0;
                scale += length(i, j) * (fitted.scaleOfVisit() * cycle.load(j) + ofOwnVisit);
            }
            double share = asSingle(i, j);
            double alone = share == 0
                    ? 0
                    : Math.log((waitAlone(i) + cycle.residualService(i))
                            / (cycle.singleQueueWait(i) + cycle.residualService(i)));
            return kernels.memory(i, j) * Math.exp(scale + share * (alone - scale));
        }

        /** A queue that waits longer remembers longer, and so does one whose source waits longer. */
        private double stretch(int i, int j) {
            double own = i == j ? 0 : 1 - cycle.load();
            double arrivals = variability(cycle.queue(j).arrivals());
            double source =
                    arrivals * (fitted.followSource() * poisson.irregularity(i) + fitted.followArrivals() * arrivals);
            return Math.exp((1 - asSingle(i, j)) * (own * logGains[i] + source * logGains[j]));
        }

        /** The share of a gated queue's Poisson wait that it would have alone. */
        private double ownShare(int i) {
            return cycle.isGated(i) ? Math.min(1, cycle.singleQueueWait(i) / poisson.windowWait(i)) : 0;
        }

        /** How far the response of i to the arrivals at j is that of a single queue. */
        private double asSingle(int i, int j) {
            return i == j ? ownShare(i) * ownShare(i) : 0;
        }

        double irregularity(int i) {
            return poisson.irregularity(i);
        }

        /** From 0 for no memory, through a half for that of one interarrival time, towards 1. */
        double length(int i, int j) {
            return isPoisson(j) ? 0 : kernels.memory(i, j) / (1 + kernels.memory(i, j));
        }
    }

    /** Nearly deterministic systems hardly wait, and a correction of the whole wait can overshoot.  In GI/M/1 the formula is exact, and needs the floor only against rounding. */
    static double floored(double wait, double poissonWait, Cycle cycle) {
        if (cycle.size() == 1
                && cycle.totalSwitchover() == 0
                && cycle.queue(0).service().isExponential()) {
            return Math.max(wait, 1e-12 * poissonWait);
        }
        return Math.max(wait, (1 - cycle.load()) * poissonWait / 100);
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
