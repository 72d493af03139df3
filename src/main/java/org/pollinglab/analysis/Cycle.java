package org.pollinglab.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pollinglab.NotApplicableException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.Leg;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

/** A system as the formulas see it: exhaustive and gated queues, numbered in the order of their single visits. */
final class Cycle {
    private static final Features SUPPORTED = Features.only(Feature.EXHAUSTIVE, Feature.GATED);

    private final PollingSystem system;
    private final List<Leg> legs;
    private final boolean[] gated;
    private final double[] loads;
    private final double load;
    private final double totalSwitchover;
    private final double switchoverVariance;

    private Cycle(PollingSystem system, double[] loads) {
        this.system = system;
        this.legs = system.legs().subList(0, system.size());
        this.gated = new boolean[loads.length];
        for (int i = 0; i < gated.length; i++) {
            gated[i] = queue(i).discipline().equals(Discipline.GATED);
        }
        this.loads = loads;
        this.load = Arrays.stream(loads).sum();
        this.totalSwitchover = sum(i -> switchover(i).mean());
        this.switchoverVariance = sum(i -> switchover(i).variance());
    }

    /** The cycle of a system, or the reason why no formula covers it. */
    static Cycle of(PollingSystem system) {
        SUPPORTED.require(system);
        List<Leg> legs = system.legs();
        int n = system.size();
        var cycle = new Cycle(
                system,
                legs.stream()
                        .limit(n)
                        .mapToDouble(leg -> system.queue(leg.queue()).load())
                        .toArray());
        for (int i = 0; i < n; i++) {
            Queue queue = cycle.queue(i);
            requireMoments(queue.arrivals(), "time between arrivals", queue);
            requireMoments(queue.service(), "service time", queue);
            requireMoments(cycle.switchover(i), "switch-over time", queue);
        }
        return cycle;
    }

    private static void requireMoments(Distribution time, String role, Queue queue) {
        if (Double.isInfinite(time.scv())) {
            throw new NotApplicableException("the " + role + " of " + queue + " has an infinite variance");
        }
    }

    Cycle requirePoisson() {
        for (Queue queue : system.queues()) {
            if (!queue.arrivals().isExponential()) {
                throw new NotApplicableException("it needs Poisson arrivals, and the time between those of " + queue
                        + " is " + queue.arrivals());
            }
        }
        return this;
    }

    /** This cycle as if queue i had the arrival rate that gives it another load. */
    Cycle withLoad(int i, double other) {
        double[] changed = loads.clone();
        changed[i] = other;
        return new Cycle(system, changed);
    }

    int size() {
        return legs.size();
    }

    /** The place in the cycle of the queue at a position in the system. */
    int placeOf(int position) {
        return IntStream.range(0, size())
                .filter(i -> legs.get(i).queue() == position)
                .findFirst()
                .orElseThrow();
    }

    Queue queue(int i) {
        return system.queue(legs.get(i).queue());
    }

    Distribution switchover(int i) {
        return legs.get(i).switchover();
    }

    boolean isGated(int i) {
        return gated[i];
    }

    /** The paper's 1 ± x: plus for a gated queue, minus for an exhaustive one. */
    double onePlusMinus(int i, double x) {
        return isGated(i) ? 1 + x : 1 - x;
    }

    /** ρ. */
    double load() {
        return load;
    }

    /** ρᵢ. */
    double load(int i) {
        return loads[i];
    }

    /** ρ̂ᵢ. */
    double share(int i) {
        return load(i) / load();
    }

    /** S. */
    double totalSwitchover() {
        return totalSwitchover;
    }

    /** C. */
    double meanCycle() {
        return totalSwitchover / (1 - load);
    }

    /** The M/G/1 wait that an exhaustive queue has on top of the rest of its intervisit time. A gated queue has none. */
    double waitAlone(int i) {
        return isGated(i) ? 0 : load(i) * residualService(i) / (1 - load(i));
    }

    /** Sʳ, the mean residual of the total switch-over time. */
    double residualSwitchover() {
        return totalSwitchover == 0 ? 0 : (switchoverVariance / totalSwitchover + totalSwitchover) / 2;
    }

    /** Bᵢʳ. */
    double residualService(int i) {
        Distribution service = queue(i).service();
        return service.mean() * (1 + service.scv()) / 2;
    }

    /** Bʳ, the mean residual of the service in progress. */
    double residualService() {
        return sum(i -> share(i) * residualService(i));
    }

    double sum(IntToDoubleFunction term) {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += term.applyAsDouble(i);
        }
        return sum;
    }

    double[] map(IntToDoubleFunction value) {
        double[] values = new double[size()];
        Arrays.setAll(values, value);
        return values;
    }

    MeanWaits inQueueOrder(double[] waits) {
        double[] ordered = new double[size()];
        for (int i = 0; i < size(); i++) {
            ordered[legs.get(i).queue()] = waits[i];
        }
        return MeanWaits.of(ordered);
    }
}
