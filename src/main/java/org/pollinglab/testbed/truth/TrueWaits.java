package org.pollinglab.testbed.truth;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.pollinglab.BadInputException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.analysis.numerical.NumericalMethod;
import org.pollinglab.io.ParameterRange;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.UnstableException;
import org.pollinglab.policy.Policy;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Interrupted;
import org.pollinglab.support.Seeds;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Plan;

/**
 * Where a case's true wait comes from:
 *
 * <ol>
 *   <li>It is exact if the exact method covers the system, which needs Poisson arrivals.
 *   <li>If the setup asks for {@link Source#NUMERICAL}, which is not the default, the {@link NumericalMethod} computes it, where that is cheaper than a simulation to the same precision.
 *   <li>Otherwise it is simulated, on a sample path that the run's seed and the case pick together.
 * </ol>
 *
 * @param policies the policies in code that the plan may name
 */
public record TrueWaits(Setup setup, Map<String, Supplier<Policy>> policies, Tuner tuner) {
    /** For a plan without policies of the user's. */
    public TrueWaits(Setup setup) {
        this(setup, Map.of(), Tuner.NONE);
    }

    /** The true figures of one of the setup's cases. */
    public Truth of(Case subject, int threads) {
        Plan plan = setup.plan();
        double[] weights = plan.policies().weights().of(subject.system());
        Simulation simulation = Simulation.of(subject.system())
                .knowing(policies)
                .weights(weights)
                .engine(setup.engine())
                .precision(setup.precision())
                .percentilePrecision(setup.percentilePrecision())
                .maxCustomers(setup.maxCustomers())
                .threads(threads);
        List<ParameterRange> ranges = plan.policies().rangesOf(subject.policy());
        if (ranges.isEmpty()) {
            return find(subject, plan.measures(), simulation, setup.seed(), setup.truth());
        }
        // The search has customers of its own, so that the true wait does not flatter its winner.
        Optional<PollingSystem> tuned =
                tuner.best(simulation.seed(Seeds.derive(setup.seed(), subject.fingerprint(), 1)), ranges, weights);
        if (tuned.isEmpty()) {
            return Truth.unstable(subject, plan.measures(), "no value in its ranges is stable");
        }
        return find(subject, plan.measures(), simulation.on(tuned.get()), setup.seed(), setup.truth())
                .noting(Truth.TUNED + Digits.assignments(tuned.get().routing().parameters()));
    }

    /** Each measure of the simulation's system: exact if that is possible, and otherwise from the {@code preferred} source or a simulation. */
    public static Truth find(Case subject, List<Measure> measures, Simulation simulation, long seed, Source preferred) {
        try {
            Interrupted.check();
            Map<Measure, double[]> exact = exact(simulation.system(), measures);
            List<Measure> open = Measure.withMean(measures)
                    .filter(measure -> !exact.containsKey(measure))
                    .toList();
            if (open.isEmpty()) {
                return Truth.of(
                        subject,
                        measures,
                        (measure, queue) -> new Estimate(requireNonNull(exact.get(measure))[queue], 0),
                        List.of());
            }
            // A measure beyond the mean needs the simulation anyway.
            if (preferred == Source.NUMERICAL && measures.equals(List.of(Measure.MEAN))) {
                double precision = simulation.settings().precision();
                Optional<List<Estimate>> waits = computed(
                        simulation.system(), precision, SimulationCost.seconds(simulation.system(), precision));
                if (waits.isPresent()) {
                    return Truth.of(
                                    subject,
                                    measures,
                                    (mean, queue) -> waits.get().get(queue),
                                    List.of())
                            .from(Source.NUMERICAL);
                }
            }
            SimulationResult simulated = simulation
                    .seed(Seeds.derive(seed, subject.fingerprint()))
                    .measuring(open)
                    .run();
            return Truth.of(
                    subject,
                    measures,
                    (measure, queue) -> exact.containsKey(measure)
                            ? new Estimate(exact.get(measure)[queue], 0)
                            : simulated.estimate(measure, queue),
                    simulated.warnings());
        } catch (UnstableException growing) {
            return Truth.unstable(subject, measures, String.valueOf(growing.getMessage()));
        } catch (BadInputException refused) {
            throw refused.at("case " + subject.label());
        }
    }

    /** The waits by the numerical method, unless it declines, or expects one of its steps to take longer than so many seconds. */
    static Optional<List<Estimate>> computed(PollingSystem system, double precision, double seconds) {
        try {
            NumericalMethod.Solution solution = new NumericalMethod(precision, seconds, step -> {}).solve(system);
            return Optional.of(Estimate.withPrecision(solution.waits().toArray(), solution.error()));
        } catch (NotApplicableException declined) {
            return Optional.empty();
        }
    }

    /** The figures of those measures that the exact method covers. */
    private static Map<Measure, double[]> exact(PollingSystem system, List<Measure> measures) {
        Map<Measure, double[]> figures = new HashMap<>();
        for (Measure measure : Measure.withMean(measures).toList()) {
            try {
                figures.put(measure, Approximations.exact().predict(system, measure));
            } catch (NotApplicableException uncovered) {
                // This measure is simulated.
            }
        }
        return figures;
    }
}
