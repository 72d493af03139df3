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
import org.pollinglab.support.Interrupted;

/** A way to find waits: a formula or a simulation. */
public final class Method {

    private final @Nullable Approximation formula;
    private final @Nullable Simulation simulation;
    private final List<Measure> measures;
    private final boolean asked;

    /** With both a formula and a simulation, the simulation finds what the formula declines. */
    private Method(
            @Nullable Approximation formula, @Nullable Simulation simulation, List<Measure> measures, boolean asked) {
        this.formula = formula;
        this.simulation = simulation;
        this.measures = List.copyOf(measures);
        this.asked = asked;
    }

    /** A formula. */
    public static Method of(Approximation formula) {
        return new Method(formula, null, List.of(), true);
    }

    /** A simulation with these settings, of whatever system it is asked about. */
    public static Method of(Simulation settings) {
        return new Method(null, settings, List.of(), true);
    }

    /** The exact means if the simulation's system has them, and otherwise that simulation. */
    public static Method truth(Simulation settings) {
        return exactOrSimulated(settings).decided();
    }

    /** For each system that it is asked about, the exact figures as far as there are any, and a simulation for the rest. */
    public static Method exactOrSimulated(Simulation settings) {
        return new Method(Approximations.exact(), settings, List.of(), true);
    }

    /** A method that answers every system in the way in which this one answers the system of its settings. */
    public Method decided() {
        if (formula == null || simulation == null) {
            return this;
        }
        return (unanswered(Answers.of(formula, simulation.system(), measures)).isEmpty() ? of(formula) : of(simulation))
                .measuring(measures);
    }

    /** This method, asked for these measures beside the mean. A formula answers those that it can. */
    public Method measuring(List<Measure> wanted) {
        return new Method(formula, simulation, wanted, asked);
    }

    /** This method as one that nobody asked for by name, and that may stay silent where it does not apply. */
    public Method unasked() {
        return new Method(formula, simulation, measures, false);
    }

    boolean isAsked() {
        return asked;
    }

    /** The name on the command line. */
    public String name() {
        return simulation != null ? Waits.SIMULATION : requireNonNull(formula).name();
    }

    /**
     * The waits.
     *
     * @throws NotApplicableException if this method does not cover the system
     */
    public Waits waits(PollingSystem system) {
        Interrupted.check();
        Answers answers = formula == null ? Answers.NONE : Answers.of(formula, system, measures);
        List<Measure> open = unanswered(answers);
        return simulation == null || open.isEmpty()
                ? new Waits(system, requireNonNull(formula), answers)
                : new Waits(
                        system, answers, simulation.on(system).measuring(open).run(), open);
    }

    private List<Measure> unanswered(Answers answers) {
        return Answers.withMean(measures)
                .filter(measure -> !answers.figures().containsKey(measure))
                .toList();
    }

    /** Whether this may simulate. */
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
