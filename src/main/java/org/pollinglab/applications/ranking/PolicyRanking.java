package org.pollinglab.applications.ranking;

import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.pollinglab.BadInputException;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.plan.Policies;
import org.pollinglab.testbed.plan.Selection;
import org.pollinglab.testbed.plan.Weights;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Truth;

/**
 * A plan's policies, ranked by the weighted mean wait. On each system, a policy's excess is its wait over that of the best
 * policy there, less 1. Fewer unstable systems come first, since failing on the hard ones would otherwise pay.
 *
 * <p>Waits are those of the customers who are served, so a policy could shorten them by losing more customers. A system that loses
 * customers therefore counts only if the run has measured its losses, and no policy loses more at any queue than one that it would beat or
 * match. docs/reference/test-beds.md defines the ranking.
 */
public final class PolicyRanking {
    /**
     * One policy's result.
     *
     * @param unstable the share of the systems that it leaves unstable
     * @param meanExcess over the others, as is {@code worstExcess}; its half-width is the noise of the simulations
     * @param best the share of the systems on which it is the best, or within the noise of that
     */
    record Standing(
            String policy, int systems, double unstable, Estimate meanExcess, double worstExcess, double best) {}

    /** Why a system does not count. */
    enum Omission {
        /** A simulation was cut short. */
        UNKNOWN_FIGURE,
        /** It loses customers, and the run does not say how many. */
        UNMEASURED_LOSS,
        /** A policy's place would come from losing more customers than another. */
        GAIN_BY_LOSS
    }

    /** The waits on one system, by the policies that keep it stable. */
    private record Result(Case original, Map<String, Estimate> waits) {
        Estimate best() {
            return waits.values().stream().min(comparingDouble(Estimate::value)).orElseThrow();
        }
    }

    private final List<String> names;
    private final List<Result> results;
    private final List<Omission> omissions;

    private PolicyRanking(List<String> names, List<Result> results, List<Omission> omissions) {
        this.names = names;
        this.results = List.copyOf(results);
        this.omissions = List.copyOf(omissions);
    }

    /**
     * Refuses, before anything is simulated, a plan whose run could not tell whether a policy wins by losing customers.
     *
     * @throws BadInputException if it has several policies and a system that loses customers, and does not measure the loss
     */
    public static void requireRankable(Plan plan, Path file) {
        boolean losesCustomers =
                plan.cases().stream().anyMatch(each -> each.system().losesCustomers());
        if (plan.policies().names().size() > 1
                && losesCustomers
                && !plan.measures().contains(Measure.LOSS)) {
            throw new BadInputException(
                    file
                            + ": a buffer or a patience loses customers, so a policy could shorten its waits by losing more of them; add loss to the plan's measures, as in measures: [loss], so that the ranking can check that");
        }
    }

    /** The ranking on the selected systems that the run holds under every policy. */
    static PolicyRanking of(Run run, Selection selection) {
        Policies policies = run.setup().plan().policies();
        Map<Integer, Truth> truths = new HashMap<>();
        run.truths().forEach(truth -> truths.put(truth.subject().number(), truth));
        List<Result> results = new ArrayList<>();
        List<Omission> omissions = new ArrayList<>();
        for (Policies.Contest contest : policies.contests()) {
            if (!isHeld(contest, truths, selection)) {
                continue;
            }
            Map<String, Outcome> outcomes = outcomes(contest, truths, policies.weights());
            Optional<Omission> omission = omission(contest.original().system(), outcomes.values());
            if (omission.isPresent()) {
                omissions.add(omission.get());
            } else {
                results.add(new Result(
                        contest.original(),
                        outcomes.entrySet().stream()
                                .collect(toMap(
                                        Map.Entry::getKey,
                                        each -> each.getValue().meanWait()))));
            }
        }
        return new PolicyRanking(policies.names(), results, omissions);
    }

    /** A system that a theorem calls unstable under every policy has no cases, so only the selection decides on it. */
    private static boolean isHeld(Policies.Contest contest, Map<Integer, Truth> truths, Selection selection) {
        if (contest.cases().isEmpty()) {
            return selection.test(contest.original());
        }
        return contest.cases().values().stream().allMatch(each -> truths.containsKey(each.number()));
    }

    /** By the policies that keep the system stable. */
    private static Map<String, Outcome> outcomes(
            Policies.Contest contest, Map<Integer, Truth> truths, Weights weights) {
        Map<String, Outcome> outcomes = new HashMap<>();
        contest.cases().forEach((policy, subject) -> {
            Truth truth = requireNonNull(truths.get(subject.number()));
            if (!truth.isUnstable()) {
                outcomes.put(policy, Outcome.of(truth, weights));
            }
        });
        return outcomes;
    }

    private static Optional<Omission> omission(PollingSystem system, Collection<Outcome> outcomes) {
        if (!outcomes.stream().allMatch(Outcome::isKnown)) {
            return Optional.of(Omission.UNKNOWN_FIGURE);
        }
        if (system.losesCustomers()
                && outcomes.size() > 1
                && outcomes.stream().anyMatch(outcome -> outcome.losses().isEmpty())) {
            return Optional.of(Omission.UNMEASURED_LOSS);
        }
        if (outcomes.stream().anyMatch(one -> outcomes.stream().anyMatch(one::gainsByLossOver))) {
            return Optional.of(Omission.GAIN_BY_LOSS);
        }
        return Optional.empty();
    }

    /** The systems that count, as they are before any policy. */
    List<Case> systems() {
        return results.stream().map(Result::original).toList();
    }

    /** The weighted mean waits on one of the {@link #systems}, given by its place, under the policies that keep it stable. */
    Map<String, Estimate> waitsOn(int system) {
        return Map.copyOf(results.get(system).waits());
    }

    /** How many systems are left out for this reason. */
    int omitted(Omission reason) {
        return Collections.frequency(omissions, reason);
    }

    /** The ranking on all the systems, from the best. */
    List<Standing> standings() {
        return standingsOn(results);
    }

    /** The same on some of them. */
    List<Standing> standings(Predicate<Case> wanted) {
        return standingsOn(results.stream()
                .filter(result -> wanted.test(result.original()))
                .toList());
    }

    /** Whether the difference between two policies' excesses, paired by system, is within the noise of the simulations. */
    boolean cannotTellApart(Standing one, Standing other) {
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
    double[] excesses(String policy) {
        return results.stream()
                .mapToDouble(result -> {
                    Estimate wait = result.waits().get(policy);
                    return wait == null
                            ? Double.POSITIVE_INFINITY
                            : wait.value() / result.best().value() - 1;
                })
                .sorted()
                .toArray();
    }

    private List<Standing> standingsOn(List<Result> some) {
        return names.stream()
                .map(name -> standing(name, some))
                .sorted(comparingDouble(Standing::unstable)
                        .thenComparingDouble(standing -> standing.meanExcess().value()))
                .toList();
    }

    private static Standing standing(String policy, List<Result> results) {
        var excess = new SummaryStatistics();
        double wins = 0;
        double noise = 0;
        for (Result result : results) {
            Estimate wait = result.waits().get(policy);
            if (wait == null) {
                continue;
            }
            Estimate best = result.best();
            double above = wait.value() - best.value();
            excess.addValue(above == 0 ? 0 : above / best.value());
            if (!wait.equals(best)) {
                noise += Math.pow(wait.value() / best.value() * Math.hypot(wait.precision(), best.precision()), 2);
            }
            if (above <= Math.hypot(wait.halfWidth(), best.halfWidth()) + Errors.EXACT * wait.value()) {
                wins++;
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
}
