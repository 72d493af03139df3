package org.pollinglab.planning;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Internal;

/** A way to find mean waits: a formula or a simulation. */
public final class Method {
    private final String name;
    private final @Nullable Approximation formula;
    private final @Nullable Simulation simulation;

    private Method(String name, @Nullable Approximation formula, @Nullable Simulation simulation) {
        this.name = name;
        this.formula = formula;
        this.simulation = simulation;
    }

    /** A formula. */
    public static Method of(Approximation formula) {
        return new Method(formula.name(), formula, null);
    }

    /** A simulation with these settings, of whatever system it is asked about. */
    public static Method of(Simulation settings) {
        return new Method("simulation", null, settings);
    }

    /** The exact means if the simulation's system has them, and otherwise that simulation. */
    public static Method truth(Simulation settings) {
        try {
            Approximations.exact().meanWaits(settings.system());
            return of(Approximations.exact());
        } catch (NotApplicableException needsSimulation) {
            return of(settings);
        }
    }

    /** The name on the command line. */
    public String name() {
        return name;
    }

    /**
     * The mean waits.
     *
     * @throws NotApplicableException if this method does not cover the system
     */
    public Waits waits(PollingSystem system) {
        if (simulation != null) {
            return new Waits(name, system, simulation.on(system).run());
        }
        return new Waits(name, system, requireNonNull(formula).meanWaits(system));
    }

    /** Whether this is a simulation. */
    @Internal
    public boolean isSimulated() {
        return simulation != null;
    }

    /** This method at a precision that is only good for a first look. */
    Method roughly() {
        return simulation == null ? this : of(simulation.precision(0.05));
    }
}
