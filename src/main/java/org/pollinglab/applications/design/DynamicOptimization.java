package org.pollinglab.applications.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pollinglab.NotApplicableException;
import org.pollinglab.applications.optimal.Optimum;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.UnstableException;
import org.pollinglab.planning.Method;
import org.pollinglab.planning.Objective;
import org.pollinglab.planning.RandomPaths;
import org.pollinglab.planning.SearchSpace;
import org.pollinglab.planning.Waits;
import org.pollinglab.policy.CodedPolicy;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Digits;

/**
 * The optimal policy of a system, with how far it, the present policy and the best static design are above the lower bound. The
 * {@link Optimum} gives the policy and the bound, and each design's wait is then found exactly or simulated. docs/background/optimal.md
 * derives the bound.
 */
public final class DynamicOptimization {
    /** A design with its weighted mean wait. */
    public record Design(String name, PollingSystem system, Estimate meanWait) {}

    /** The simulation tells how tight the bound is, so it should be finer than the bound. */
    private static final double PRECISION = 0.002;

    private final Optimum optimum;
    private final List<Design> designs = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private DynamicOptimization(Optimum optimum) {
        this.optimum = optimum;
    }

    /**
     * Solves the simulation's system.
     *
     * @param space that of the static design
     * @param table the name by which the optimal design knows its policy
     * @param picksPrecision whether the user has left the precision open
     */
    public static DynamicOptimization of(
            Simulation settings,
            SearchSpace space,
            Objective objective,
            String table,
            boolean picksPrecision,
            Optimum.Progress progress) {
        PollingSystem system = settings.system();
        objective.requireFit(system);
        if (!objective.measure().equals(Measure.MEAN)) {
            throw new NotApplicableException("it minimises only the mean wait");
        }
        var result = new DynamicOptimization(
                Optimum.of(system.following(new CodedPolicy(table, null)), objective.weights(), progress));
        result.addRivals(settings, space, objective);
        result.addOptimal(picksPrecision ? settings.precision(PRECISION) : settings, table, objective);
        return result;
    }

    public Optimum optimum() {
        return optimum;
    }

    /** The present design unless it is unstable, the best static one if there is any, and the optimal one. */
    public List<Design> designs() {
        return List.copyOf(designs);
    }

    public Design optimal() {
        return designs.get(designs.size() - 1);
    }

    /** The weighted mean wait over the bound, less 1. */
    public Estimate excess(Design design) {
        return new Estimate(
                design.meanWait().value() / optimum.lowerBound() - 1,
                design.meanWait().halfWidth() / optimum.lowerBound());
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private void addRivals(Simulation settings, SearchSpace space, Objective objective) {
        try {
            add("present", settings, objective);
        } catch (UnstableException unstable) {
            notes.add("the present policy has no wait: " + unstable.getMessage());
        }
        StaticDesign.best(settings, space.withTables(settings.system()), objective, notes::add)
                .ifPresent(design -> add("static", settings.on(design), objective));
    }

    private void addOptimal(Simulation settings, String table, Objective objective) {
        PollingSystem following = settings.system().following(new CodedPolicy(table, optimum::policy));
        add(
                "optimal",
                settings.on(
                        following.with(following.queues(), following.routing().parameters(Map.of()))),
                objective);
        if (!optimum.isSettled()) {
            warnings.add(
                    "the search reached its limit on states or on work, so the optimum is only known to lie between the bound and the policy's wait, which is "
                            + Digits.percent(excess(optimal()).value()) + " above it");
        }
    }

    private void add(String name, Simulation settings, Objective objective) {
        // Where the server rests, a wait may be so rare that no run would know it to a share of itself.
        Simulation own = RandomPaths.DESIGNS.of(settings, designs.size()).aimingAt(objective.weights());
        Waits waits = Method.exactOrSimulated(own).waits(own.system());
        waits.warnings().forEach(warning -> warnings.add("the " + name + " design: " + warning));
        designs.add(new Design(name, own.system(), objective.of(waits)));
    }
}
