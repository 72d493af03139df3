package org.pollinglab.planning;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Internal;

/** A way to find waits: a formula or a simulation. */
public final class Method {
    private final String name;
    private final @Nullable Approximation formula;
    private final @Nullable Simulation simulation;
    private final List<Measure> measures;
    private final boolean asked;

    private Method(
            String name,
            @Nullable Approximation formula,
            @Nullable Simulation simulation,
            List<Measure> measures,
            boolean asked) {
        this.asked = asked;
        this.name = name;
        this.formula = formula;
        this.simulation = simulation;
        this.measures = List.copyOf(measures);
    }

    /** A formula. */
    public static Method of(Approximation formula) {
        return new Method(formula.name(), formula, null, List.of(), true);
    }

    /** A simulation with these settings, of whatever system it is asked about. */
    public static Method of(Simulation settings) {
        return new Method("simulation", null, settings, List.of(), true);
    }

    /** The exact means if the simulation's system has them, and otherwise that simulation. */
    public static Method truth(Simulation settings) {
        return truth(settings, List.of());
    }

    /** The same for the mean and these measures, all of which must be known exactly. */
    @Internal
    public static Method truth(Simulation settings, List<Measure> measures) {
        try {
            Approximations.exact().meanWaits(settings.system());
            measures.forEach(measure -> Approximations.exact().predict(settings.system(), measure));
            return of(Approximations.exact()).measuring(measures);
        } catch (NotApplicableException needsSimulation) {
            return of(settings).measuring(measures);
        }
    }

    /** This method, asked for these measures beside the mean. A formula answers those that it can. */
    public Method measuring(List<Measure> wanted) {
        return new Method(name, formula, simulation, wanted, asked);
    }

    /** This method as one that nobody asked for by name, and that may stay silent where it does not apply. */
    @Internal
    public Method unasked() {
        return new Method(name, formula, simulation, measures, false);
    }

    boolean isAsked() {
        return asked;
    }

    /** The name on the command line. */
    public String name() {
        return name;
    }

    /**
     * The waits.
     *
     * @throws NotApplicableException if this method does not cover the system
     */
    public Waits waits(PollingSystem system) {
        if (simulation != null) {
            return new Waits(
                    name, system, simulation.on(system).measuring(measures).run(), measures);
        }
        return new Waits(system, requireNonNull(formula), measures);
    }

    /** Whether this is a simulation. */
    @Internal
    public boolean isSimulated() {
        return simulation != null;
    }

    /** This method at a precision that is only good for a first look. */
    Method roughly() {
        return simulation == null
                ? this
                : of(simulation.precision(0.05).percentilePrecision(0.1)).measuring(measures);
    }
}
