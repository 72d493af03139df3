package org.pollinglab.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.jspecify.annotations.Nullable;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Doubts;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.SimulationResult;

/** One method's answer for a system. Queues count from 0, and a formula's half-widths are zero. */
public final class Waits {
    private final String method;
    private final PollingSystem system;
    private final MeanWaits means;
    private final @Nullable SimulationResult simulation;

    Waits(String method, PollingSystem system, MeanWaits means) {
        this.method = method;
        this.system = system;
        this.means = means;
        this.simulation = null;
    }

    Waits(String method, PollingSystem system, SimulationResult simulation) {
        this.method = method;
        this.system = system;
        this.means = simulation.meanWaits();
        this.simulation = simulation;
    }

    /** The method's name. */
    public String method() {
        return method;
    }

    /** The system that these waits are about. */
    public PollingSystem system() {
        return system;
    }

    /** The mean time from arrival to the start of service. */
    public Estimate meanWait(int queue) {
        return simulation == null ? new Estimate(means.get(queue), 0) : simulation.meanWait(queue);
    }

    /** The mean time from arrival to the end of service. */
    public double timeInSystem(int queue) {
        return means.get(queue) + system.queue(queue).service().mean();
    }

    /** The mean number of waiting customers, without the one in service. */
    public double queueLength(int queue) {
        return system.queue(queue).arrivalRate() * means.get(queue);
    }

    /** The mean wait of all customers together. */
    public Estimate overallMeanWait() {
        return weighted(system.queues().stream().mapToDouble(Queue::arrivalRate).toArray());
    }

    /** The simulation behind these waits, if there is one. */
    public Optional<SimulationResult> simulation() {
        return Optional.ofNullable(simulation);
    }

    /** Reasons to read these waits with care, as sentences. */
    public List<String> warnings() {
        if (simulation != null) {
            return simulation.warnings();
        }
        List<String> warnings = new ArrayList<>(Doubts.about(system));
        if (method.equals("interpolation")) {
            warnings.addAll(WeakSpot.warnings(system));
        }
        if (method.equals("refined") && !system.hasPoissonArrivals() && !isGiM1()) {
            Survey.departure(system).ifPresent(warnings::add);
        }
        if (method.equals("pseudo-conservation") && !system.hasPoissonArrivals()) {
            warnings.add(method + " rests on a law for Poisson arrivals, and takes no account of how these differ");
        }
        if (Arrays.stream(means.toArray()).anyMatch(wait -> !(wait >= 0))) {
            warnings.add(method + " gives a wait that is negative or no number, so it is of no use for this system");
        }
        return warnings;
    }

    Estimate weighted(double[] weights) {
        return simulation == null
                ? new Estimate(new Mean().evaluate(means.toArray(), weights), 0)
                : simulation.weightedMeanWait(weights);
    }

    /** One exhaustive queue with exponential service, whose arrivals have a transform in closed form. */
    private boolean isGiM1() {
        Queue only = system.queue(0);
        return system.size() == 1
                && system.totalSwitchover() == 0
                && only.discipline().equals(Discipline.EXHAUSTIVE)
                && only.service().isExponential()
                && only.arrivals().isFit()
                && only.arrivals().scv() > 0;
    }
}
