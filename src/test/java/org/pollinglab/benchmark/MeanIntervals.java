package org.pollinglab.benchmark;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.support.Parallel;
import org.pollinglab.testbed.paper.Family;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Plan;

/** Counts how often the intervals of the mean waits hold the true values, for tests and studies. */
public final class MeanIntervals {
    private MeanIntervals() {}

    /** The 256 systems of Table 1 with Poisson arrivals and this load. */
    public static List<Case> poissonCases(double load) {
        return Plan.paper().cases().stream()
                .filter(Family.EXHAUSTIVE_POISSON.in(true).or(Family.GATED_POISSON.in(true)))
                .filter(each -> each.factors().load() == load)
                .toList();
    }
    /** A 1 for each interval that covers the exact mean, and a 0 for each that does not. */
    public static IntSummaryStatistics ofPoissonCases(List<Case> cases, double precision) {
        return count(
                cases,
                each -> covered(
                        Simulation.of(each.system()).precision(precision).seed(each.number()),
                        Approximations.exact().meanWaits(each.system())));
    }

    static List<Boolean> covered(Simulation simulation, MeanWaits truth) {
        SimulationResult result = simulation.threads(1).run();
        return IntStream.range(0, truth.size())
                .mapToObj(queue -> result.meanWait(queue).covers(truth.get(queue)))
                .toList();
    }

    static <T> IntSummaryStatistics count(List<T> runs, Function<T, List<Boolean>> covered) {
        return Parallel.map(runs, Parallel.allCores(), covered).stream()
                .flatMap(List::stream)
                .mapToInt(hit -> hit ? 1 : 0)
                .summaryStatistics();
    }
}
