package org.pollinglab.planning;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.analysis.numerical.NumericalMethod;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.estimator.ProgressListener;
import org.pollinglab.support.Interrupted;

/** A way to find waits: a formula, a simulation, or the numerical method. */
public final class Method {

    /** The numerical method, and who follows its progress. */
    private record Numerical(double precision, ProgressListener progress) {}

    private final @Nullable Approximation formula;
    private final @Nullable Simulation simulation;
    private final @Nullable Numerical numerical;
    private final List<Measure> measures;
    private final boolean asked;

    /** With both a formula and a simulation, the simulation finds what the formula declines. */
    private Method(
            @Nullable Approximation formula,
            @Nullable Simulation simulation,
            @Nullable Numerical numerical,
            List<Measure> measures,
            boolean asked) {
        this.numerical = numerical;
        this.formula = formula;
        this.simulation = simulation;
        this.measures = List.copyOf(measures);
        this.asked = asked;
    }

    /** A formula. */
    public static Method of(Approximation formula) {
        return new Method(formula, null, null, List.of(), true);
    }

    /** A simulation with these settings, of whatever system it is asked about. */
    public static Method of(Simulation settings) {
        return new Method(null, settings, null, List.of(), true);
    }

    /** The numerical method for phase-type and Markovian arrivals, to a precision such as 0.0005. The half-width of a wait is its estimate of the error. */
    public static Method numerical(double precision) {
        return numerical(precision, ProgressListener.NOBODY);
    }

    /** The same, with somebody who follows its long steps. */
    public static Method numerical(double precision, ProgressListener progress) {
        return new Method(null, null, new Numerical(precision, progress), List.of(), true);
    }

    /** The exact means if the simulation's system has them, and otherwise that simulation. */
    public static Method truth(Simulation settings) {
        return exactOrSimulated(settings).decided();
    }

    /** For each system that it is asked about, the exact figures as far as there are any, and a simulation for the rest. */
    public static Method exactOrSimulated(Simulation settings) {
        return new Method(Approximations.exact(), settings, null, List.of(), true);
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
        return new Method(formula, simulation, numerical, wanted, asked);
    }

    /** This method as one that nobody asked for by name, and that may stay silent where it does not apply. */
    public Method unasked() {
        return new Method(formula, simulation, numerical, measures, false);
    }

    boolean isAsked() {
        return asked;
    }

    /** The name on the command line. */
    public String name() {
        if (numerical != null) {
            return NumericalMethod.NAME;
        }
        return simulation != null ? Waits.SIMULATION : requireNonNull(formula).name();
    }

    /**
     * The waits.
     *
     * @throws NotApplicableException if this method does not cover the system
     */
    public Waits waits(PollingSystem system) {
        Interrupted.check();
        if (numerical != null) {
            return solve(system, numerical);
        }
        Answers answers = formula == null ? Answers.NONE : Answers.of(formula, system, measures);
        List<Measure> open = unanswered(answers);
        return simulation == null || open.isEmpty()
                ? new Waits(system, requireNonNull(formula), answers)
                : new Waits(
                        system, answers, simulation.on(system).measuring(open).run(), open);
    }

    private List<Measure> unanswered(Answers answers) {
        return Measure.withMean(measures)
                .filter(measure -> !answers.figures().containsKey(measure))
                .toList();
    }

    /** Whether this may simulate. */
    public boolean isSimulated() {
        return simulation != null;
    }

    /** Whether its figures have an error that it estimates, as those of a simulation and of the numerical method do. */
    public boolean hasError() {
        return simulation != null || numerical != null;
    }

    private Waits solve(PollingSystem system, Numerical by) {
        try {
            NumericalMethod.Solution solution =
                    new NumericalMethod(by.precision(), Double.POSITIVE_INFINITY, by.progress()::says).solve(system);
            return new Waits(system, Answers.of(solution, measures));
        } finally {
            by.progress().ended();
        }
    }

    /** This method at a precision that is only good for a first look. */
    Method roughly() {
        return simulation == null
                ? this
                : of(simulation.precision(0.05).percentilePrecision(0.1)).measuring(measures);
    }
}
