package org.pollinglab.applications.ranking;

import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.model.Measure;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Policies;
import org.pollinglab.testbed.plan.Selection;
import org.pollinglab.testbed.plan.Weights;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Truth;

/**
 * A plan's policies, ranked by the weighted mean wait. On each system, a policy's excess is its wait over that of the best
 * policy there, less 1. Fewer unstable systems come first, since failing on the hard ones would otherwise pay.
 */
public final class PolicyRanking {
    /**
     * One policy's result.
     *
     * @param unstable the share of the systems that it leaves unstable
     * @param meanExcess over the others, as is {@code worstExcess}; its half-width is the noise of the simulations
     * @param best the share of the systems on which it is the best, or within the noise of that
     */
    public record Standing(
            String policy, int systems, double unstable, Estimate meanExcess, double worstExcess, double best) {}

    /** The waits on one system, by the policies that keep it stable. */
    private record Result(Case original, Map<String, Estimate> waits) {
        Estimate best() {
            return waits.values().stream().min(comparingDouble(Estimate::value)).orElseThrow();
        }
    }

    private final List<String> names;
    private final List<Result> results = new ArrayList<>();
    private int unknown;

    /** A system counts if the run holds it under every policy, and knows each wait. */
    public PolicyRanking(Run run, Selection selection) {
        Policies policies = run.setup().plan().policies();
        names = policies.names();
        Map<Integer, Truth> truths = new HashMap<>();
        run.truths().forEach(truth -> truths.put(truth.subject().number(), truth));
        for (Policies.Contest contest : policies.contests()) {
            if (contest.cases().isEmpty()
                    ? selection.test(contest.original())
                    : contest.cases().values().stream().allMatch(each -> truths.containsKey(each.number()))) {
                Map<String, Estimate> waits = new HashMap<>();
                contest.cases().values().stream()
                        .map(each -> requireNonNull(truths.get(each.number())))
                        .filter(truth -> !truth.isUnstable())
                        .forEach(truth -> waits.put(truth.subject().policy(), weightedWait(truth, policies.weights())));
                if (waits.values().stream().allMatch(wait -> Double.isFinite(wait.value() + wait.halfWidth()))) {
                    results.add(new Result(contest.original(), waits));
                } else {
                    unknown++;
                }
            }
        }
    }

    /** The systems that count, as they are before any policy. */
    public List<Case> systems() {
        return results.stream().map(Result::original).toList();
    }

    /** The weighted mean waits on one of the {@link #systems}, given by its place, under the policies that keep it stable. */
    public Map<String, Estimate> waitsOn(int system) {
        return Map.copyOf(results.get(system).waits());
    }

    /** How many are left out because a simulation was cut short before it knew a wait. */
    public int unknown() {
        return unknown;
    }

    /** The ranking on some of the systems, from the best. */
    public List<Standing> standings(Predicate<Case> wanted) {
        List<Result> some = results.stream()
                .filter(result -> wanted.test(result.original()))
                .toList();
        return names.stream()
                .map(name -> standing(name, some))
                .sorted(comparingDouble(Standing::unstable)
                        .thenComparingDouble(standing -> standing.meanExcess().value()))
                .toList();
    }

    /** Whether the difference between two policies' excesses, paired by system, is within the noise of the simulations. */
    public boolean cannotTellApart(Standing one, Standing other) {
        double difference = 0;
        double noise = 0;
        for (Result result : results) {
            Estimate first = result.waits().get(one.policy());
            Estimate second = result.waits().get(other.policy());
            if (first != null && second != null) {
                difference += (first.value() - second.value()) / result.best().value();
                noise += Math.pow(
                        Math.hypot(first.halfWidth(), second.halfWidth())
                                / result.best().value(),
                        2);
            }
        }
        return one.unstable() == other.unstable() && Math.abs(difference) <= Math.sqrt(noise) + Errors.EXACT;
    }

    /** A policy's excess on each system, from the least. It is infinite where the policy is unstable. */
    public double[] excesses(String policy) {
        return results.stream()
                .mapToDouble(result -> Optional.ofNullable(result.waits().get(policy))
                        .map(wait -> wait.value() / result.best().value() - 1)
                        .orElse(Double.POSITIVE_INFINITY))
                .sorted()
                .toArray();
    }

    private static Standing standing(String policy, List<Result> results) {
        var excess = new SummaryStatistics();
        double wins = 0;
        double noise = 0;
        for (Result result : results) {
            Estimate wait = result.waits().get(policy);
            if (wait != null) {
                double gap = wait.value() - result.best().value();
                excess.addValue(gap == 0 ? 0 : gap / result.best().value());
                noise += wait.equals(result.best())
                        ? 0
                        : Math.pow(
                                wait.value()
                                        / result.best().value()
                                        * Math.hypot(
                                                wait.precision(), result.best().precision()),
                                2);
                wins += gap <= Math.hypot(wait.halfWidth(), result.best().halfWidth()) + Errors.EXACT * wait.value()
                        ? 1
                        : 0;
            }
        }
        return new Standing(
                policy,
                results.size(),
                1 - (double) excess.getN() / results.size(),
                new Estimate(excess.getMean(), Math.sqrt(noise) / (double) excess.getN()),
                excess.getMax(),
                wins / results.size());
    }

    /** A run stores no correlations, so the half-width takes them as perfect. */
    private static Estimate weightedWait(Truth truth, Weights ofPlan) {
        double[] weights = MathArrays.normalizeArray(ofPlan.of(truth.subject().system()), 1);
        List<Estimate> waits = truth.figures(Measure.MEAN);
        return new Estimate(
                MathArrays.linearCombination(
                        weights, waits.stream().mapToDouble(Estimate::value).toArray()),
                MathArrays.linearCombination(
                        weights, waits.stream().mapToDouble(Estimate::halfWidth).toArray()));
    }
}
