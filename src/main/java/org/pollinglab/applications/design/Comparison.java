package org.pollinglab.applications.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.pollinglab.BadInputException;
import org.pollinglab.io.text.Unit;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Routing;
import org.pollinglab.planning.Method;
import org.pollinglab.planning.RandomPaths;
import org.pollinglab.planning.Waits;
import org.pollinglab.policy.CodedPolicy;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.simulation.SimulationSettings;
import org.pollinglab.simulation.estimator.ProgressListener;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.Spelling;

/**
 * Several systems on the same customers. Each of n independent replications runs every system with one seed and one number of
 * customers. A figure x, or its difference between two systems, is then x̄ ± t₀.₉₇₅(n − 1) s/√n over the replications.
 * docs/background/estimator.md derives this under "Paired differences".
 */
public final class Comparison {
    /** With so many, the t-interval is 7% wider than if the variance were known, and the warm-ups still cost little. */
    public static final int REPLICATIONS = 20;

    private static final double CRITICAL_VALUE =
            new TDistribution(null, REPLICATIONS - 1).inverseCumulativeProbability(0.975);

    /** A system with the name that messages give it. */
    public record Named(String name, PollingSystem system) {}

    /** By system, and then by replication. */
    private final List<List<Waits>> runs;

    /** By system, the length of its unit of time in that of the first. */
    private final double[] scales;

    private final List<String> warnings;

    private Comparison(List<List<Waits>> runs, double[] scales, List<String> warnings) {
        this.runs = runs;
        this.scales = scales;
        this.warnings = List.copyOf(warnings);
    }

    /** Runs the comparison. A pilot run of each system, which does not count, finds how long a replication must be. */
    public static Comparison of(List<Named> given, Simulation settings, List<Measure> measures) {
        List<String> warnings = new ArrayList<>();
        List<Named> systems = given.stream()
                .map(each -> aligned(each, given.get(0), warnings))
                .toList();
        double[] scales =
                given.stream().mapToDouble(each -> scale(each, given.get(0))).toArray();
        List<SimulationResult> pilots = new ArrayList<>();
        for (Named each : systems) {
            Waits pilot = run(each, RandomPaths.LENGTH_OF_COMPARISON.of(settings.oneOf(REPLICATIONS)), measures);
            pilots.add(pilot.simulation().orElseThrow());
            pilot.warnings()
                    .forEach(warning ->
                            warnings.add(each.name() + ", in each of " + REPLICATIONS + " replications: " + warning));
        }
        long customers =
                pilots.stream().mapToLong(SimulationResult::customers).max().orElseThrow();
        // If the pilots saw enough, one replication may still miss a tail, which the others make up for.
        Simulation replicated =
                pilots.stream().allMatch(SimulationResult::hasIntervals) ? settings.provisional() : settings;
        return new Comparison(
                systems.stream()
                        .map(each -> replicate(each, replicated, customers, measures))
                        .toList(),
                scales,
                warnings);
    }

    /** A figure of one system, by its position in the list. */
    public Estimate estimate(int system, Function<Waits, Estimate> figure) {
        return mean(IntStream.range(0, REPLICATIONS)
                .mapToObj(replication -> figure(system, replication, figure))
                .toList());
    }

    /** A figure of one system less that of another. */
    public Estimate difference(int system, int other, Function<Waits, Estimate> figure) {
        if (system(system).equals(system(other))
                && !(system(system).routing().rule() instanceof CodedPolicy)
                && scales[system] == scales[other]) {
            return new Estimate(0, 0);
        }
        return mean(IntStream.range(0, REPLICATIONS)
                .mapToObj(replication -> {
                    Estimate one = figure(system, replication, figure);
                    Estimate two = figure(other, replication, figure);
                    // One system in two units follows one path, up to rounding.
                    return Math.abs(one.value() - two.value()) < 1e-9 * one.value() && scales[system] != scales[other]
                            ? new Estimate(0, 0)
                            : new Estimate(one.value() - two.value(), one.halfWidth() + two.halfWidth());
                })
                .toList());
    }

    /** The share of the customers that a system loses at the queue with this name. */
    public Estimate loss(int system, String queue) {
        return mean(runs.get(system).stream()
                .map(run -> run.loss(run.system().positionOf(queue)))
                .toList());
    }

    /** A system as it was run, which may list its queues in another order. */
    public PollingSystem system(int system) {
        return runs.get(system).get(0).system();
    }

    /** The customers that each system served, about. */
    public long customers() {
        return runs.get(0).stream()
                .flatMap(run -> run.simulation().stream())
                .mapToLong(SimulationResult::customers)
                .sum();
    }

    public List<String> warnings() {
        return warnings;
    }

    private Estimate figure(int system, int replication, Function<Waits, Estimate> figure) {
        Estimate own = figure.apply(runs.get(system).get(replication));
        return new Estimate(scales[system] * own.value(), scales[system] * own.halfWidth());
    }

    private static double scale(Named each, Named first) {
        String own = each.system().units().time();
        String wanted = first.system().units().time();
        if (own.isEmpty() != wanted.isEmpty()) {
            Named without = own.isEmpty() ? each : first;
            Named with = own.isEmpty() ? first : each;
            throw new BadInputException(without.name() + " has no unit of time, and " + with.name() + " is in " + own
                    + wanted + "s; give it one, with the key unit or in its headings");
        }
        return own.isEmpty()
                ? 1
                : BadInputException.at(
                        each.name(),
                        () -> Unit.ofTime(own)
                                .in(Unit.ofTime(wanted), first.system().units().hoursPerDay()));
    }

    private static Waits run(Named each, Simulation settings, List<Measure> measures) {
        return BadInputException.at(
                each.name(), () -> Method.of(settings).measuring(measures).waits(each.system()));
    }

    private static Estimate mean(List<Estimate> replications) {
        double[] values = replications.stream().mapToDouble(Estimate::value).toArray();
        if (!replications.stream().allMatch(each -> Double.isFinite(each.value() + each.halfWidth()))) {
            return new Estimate(StatUtils.mean(values), Double.POSITIVE_INFINITY);
        }
        // Replays of one trace are all alike, and say no more than one does.
        return replications.stream().distinct().count() == 1
                ? replications.get(0)
                : new Estimate(
                        StatUtils.mean(values), CRITICAL_VALUE * Math.sqrt(StatUtils.variance(values) / REPLICATIONS));
    }

    /** Random streams go by position, so a system takes the first one's order of queues wherever its route can keep its own. */
    private static Named aligned(Named each, Named first, List<String> warnings) {
        PollingSystem system = each.system();
        List<String> wanted = first.system().names().queues();
        List<String> names = system.names().queues();
        if (!Set.copyOf(names).equals(Set.copyOf(wanted))) {
            throw new BadInputException(each.name() + " has the queues " + Spelling.list(names) + ", and "
                    + first.name() + " has " + Spelling.list(wanted) + "; they must be the same");
        }
        if (names.equals(wanted)) {
            return each;
        }
        Routing routing = system.routing();
        if (!routing.followsTable() && !Feature.MARKOV.isIn(system)) {
            warnings.add(
                    each.name()
                            + " lists its queues in another order, on which its policy may depend, so it gets other customers and wider intervals");
            return each;
        }
        return new Named(
                each.name(),
                system.with(
                        wanted.stream()
                                .map(name -> system.queue(system.positionOf(name)))
                                .toList(),
                        routing.followsTable() && routing.stops().isEmpty() ? routing.route(names) : routing));
    }

    /** The replications of one system, which share the threads and are followed as one run. */
    private static List<Waits> replicate(Named each, Simulation simulation, long customers, List<Measure> measures) {
        SimulationSettings settings = simulation.settings();
        Simulation single = RandomPaths.COMPARISON.of(simulation.threads(1).watchedBy(new ProgressListener() {
            @Override
            public void served(long count) {
                settings.progress().served(count);
            }
        }));
        settings.progress().expects((double) customers * REPLICATIONS, false);
        try {
            return Parallel.map(
                    IntStream.range(0, REPLICATIONS).boxed().toList(),
                    settings.threads(),
                    replication -> run(each, single.independent(replication).customers(customers), measures));
        } finally {
            settings.progress().ended();
        }
    }
}
