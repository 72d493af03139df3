package org.pollinglab.testbed.truth;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.pollinglab.model.Measure;
import org.pollinglab.simulation.Engine;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Resources;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.plan.Shard;

/**
 * Everything that decides a run's results.
 *
 * @param percentilePrecision the precision of percentiles and the standard deviation
 * @param programVersions those that have worked on the run, from the one that began it
 * @param truth {@link Source#NUMERICAL} if the numerical method is to be used wherever it is cheaper than a simulation
 */
public record Setup(
        Plan plan,
        long seed,
        double precision,
        double percentilePrecision,
        long maxCustomers,
        Shard shard,
        List<String> programVersions,
        Engine engine,
        Source truth) {
    public Setup(Plan plan, long seed, double precision, double percentilePrecision, long maxCustomers, Shard shard) {
        this(
                plan,
                seed,
                precision,
                percentilePrecision,
                maxCustomers,
                shard,
                List.of(Resources.programVersion()),
                Engine.FAST,
                Source.SIMULATION);
    }

    /** This setup with another engine, and another first choice for the true waits that are not exact. */
    public Setup with(Engine otherEngine, Source otherTruth) {
        return new Setup(
                plan,
                seed,
                precision,
                percentilePrecision,
                maxCustomers,
                shard,
                programVersions,
                otherEngine,
                otherTruth);
    }

    /** This setup once the versions of {@code later} have worked on it too. */
    public Setup continuedBy(Setup later) {
        List<String> versions = Stream.concat(programVersions.stream(), later.programVersions.stream())
                .distinct()
                .toList();
        return new Setup(plan, seed, precision, percentilePrecision, maxCustomers, shard, versions, engine, truth);
    }

    /** The cases that this run computes. */
    public List<Case> cases() {
        return shard.select(plan.casesWithFigure());
    }

    /** Those of them that are the plan's own, and no points of a figure. */
    public List<Case> plannedCases() {
        return cases().stream().filter(this::isPlanned).toList();
    }

    boolean isPlanned(Case subject) {
        return subject.number() <= plan.cases().size();
    }

    public Setup withPlan(Plan other) {
        return new Setup(
                other, seed, precision, percentilePrecision, maxCustomers, shard, programVersions, engine, truth);
    }

    public Setup withShard(Shard other) {
        return new Setup(
                plan, seed, precision, percentilePrecision, maxCustomers, other, programVersions, engine, truth);
    }

    /** What sets this run apart from {@code wanted}, in words that follow "a run with". */
    public Optional<String> differenceFrom(Setup wanted) {
        return Stream.of(
                        plan.hasSameCases(wanted.plan) ? "" : "another plan",
                        difference("the measures", plan.measures(), wanted.plan.measures()),
                        difference("seed", seed, wanted.seed),
                        difference("precision", percent(precision), percent(wanted.precision)),
                        plan.measures().stream().anyMatch(Measure::isSpread)
                                ? difference(
                                        "a percentile precision of",
                                        percent(percentilePrecision),
                                        percent(wanted.percentilePrecision))
                                : "",
                        difference("a cap on customers of", maxCustomers, wanted.maxCustomers),
                        difference(
                                "the engine",
                                engine.name().toLowerCase(Locale.ROOT),
                                wanted.engine.name().toLowerCase(Locale.ROOT)),
                        difference("true waits by", truth, wanted.truth),
                        difference("shard", shard, wanted.shard))
                .filter(text -> !text.isEmpty())
                .findFirst();
    }

    private static String percent(double share) {
        return Digits.full(Digits.rounded(100 * share, 14)) + "%";
    }

    private static String difference(String name, Object found, Object wanted) {
        return found.equals(wanted) ? "" : name + " " + found + ", not " + wanted;
    }
}
