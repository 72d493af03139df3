package org.pollinglab.testbed.stress;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.pollinglab.BadInputException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Measure;
import org.pollinglab.policy.Policy;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Seeds;
import org.pollinglab.testbed.Runner;
import org.pollinglab.testbed.Truth;
import org.pollinglab.testbed.TruthCache;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.scoring.PredictionSet;

/**
 * Searches a plan's ranges for a method's largest errors, in three stages. Many systems are screened against the best
 * formula at hand. Short simulations then take over, since that formula has weak spots of its own. The finalists are
 * measured afresh, so that what selected them does not flatter them.
 *
 * <p>Every choice follows from the seed and from results that do not depend on the threads, so the search does not either.
 *
 * @param screened how many random systems the first stage begins with
 * @param precision that of the finalists' simulations
 */
public record Stress(
        Plan plan,
        String method,
        Measure measure,
        long seed,
        int screened,
        double precision,
        long maxCustomers,
        Map<String, Supplier<Policy>> policies) {
    // The counts are budgets, set so that a search takes a few minutes. They bear on what it finds, and not on how that
    // is measured.
    private static final int AT_A_TIME = 5000;
    private static final int SCREENING_ROUNDS = 40;
    private static final int SIMULATED_AT_RANDOM = 300;
    private static final int SIMULATED_ROUNDS = 25;

    /** Enough if the simulations bear the screening out, which has then done most of the climb. */
    private static final int POLISHING_ROUNDS = 8;

    private static final int CHILDREN = 5;
    private static final int FINALISTS = 5;

    /** A short simulation. Its cap keeps the whole search within a few minutes. */
    private static final double ROUGH = 0.01;

    private static final long MOST_ROUGH_CUSTOMERS = 600_000;

    /** What a search found, and how many systems it looked at in its first two stages. */
    public record Result(List<Finding> findings, int screened, int simulated) {}

    /** All that decides the result. */
    public Map<String, Object> settings() {
        return Writing.fields(
                "method",
                method,
                "measure",
                measure.toString(),
                "seed",
                seed,
                "screened",
                screened,
                "precision",
                precision,
                "max_customers",
                maxCustomers,
                "plan",
                plan.resolved());
    }

    public Result run(
            Function<List<Case>, PredictionSet> predictions, TruthCache cache, int threads, Runner.Progress progress) {
        progress.starts(0, SIMULATED_AT_RANDOM + SIMULATED_ROUNDS * Archive.perRound(CHILDREN));
        UniformRandomProvider random = Seeds.stream(seed);
        Supplier<SearchPoint> anywhere = () -> SearchPoint.random(plan.spaces(), random);

        var screening = new Archive(plan, new Evaluator(predictions, this::byFormula, threads));
        for (int left = method.equals(Approximations.refined().name()) ? 0 : screened; left > 0; left -= AT_A_TIME) {
            screening.tryAll(Stream.generate(anywhere).limit(Math.min(left, AT_A_TIME)));
        }
        for (int round = 0; round < SCREENING_ROUNDS; round++) {
            screening.evolve(Math.max(1, Math.min(2 * CHILDREN, screened / 2000)), random);
        }

        var rough = new Evaluator(
                predictions,
                subject -> {
                    progress.finishedOne();
                    return simulated(subject, "rough", ROUGH, Math.min(maxCustomers, MOST_ROUGH_CUSTOMERS), cache);
                },
                threads);
        var simulating = new Archive(plan, rough);
        simulating.tryAll(Arrays.stream(Side.values())
                .flatMap(side -> screening.worst(side, 2 * Archive.PARENTS).stream())
                .map(Trial::point));
        simulating.tryAll(Stream.generate(anywhere).limit(SIMULATED_AT_RANDOM));
        int rounds = simulating.agreesWith(screening) ? POLISHING_ROUNDS : SIMULATED_ROUNDS;
        progress.starts(0, rounds * Archive.perRound(CHILDREN));
        for (int round = 0; round < rounds; round++) {
            simulating.evolve(CHILDREN, random);
        }
        if (simulating.worst(Side.ABOVE, 1).isEmpty()) {
            throw new BadInputException(
                    method + " gives no " + measure.inWords() + " for any system that was tried in the plan's ranges");
        }

        var precise = new Evaluator(
                predictions, subject -> simulated(subject, "precise", precision, maxCustomers, cache), threads);
        return new Result(
                Arrays.stream(Side.values())
                        .flatMap(side -> confirmed(side, simulating.worst(side, FINALISTS), precise, rough).stream())
                        .toList(),
                screening.tried(),
                simulating.tried());
    }

    /** Each finalist is held to the queue that it was chosen for. One whose error is within the noise is no finding. */
    private List<Finding> confirmed(Side side, List<Trial> finalists, Evaluator precise, Evaluator rough) {
        List<Trial> sure = precise
                .trials(finalists.stream()
                        .map(trial -> new SearchPoint.Built(
                                trial.point(), trial.subject().system()))
                        .toList())
                .stream()
                .map(again -> new Trial(
                        again.point(),
                        again.subject(),
                        again.misses().stream()
                                .filter(miss -> miss.queue()
                                        == finalists
                                                .get(again.subject().number() - 1)
                                                .worst(side)
                                                .queue())
                                .toList(),
                        again.warnings()))
                .filter(trial -> !trial.misses().isEmpty() && trial.merit(side) > Errors.EXACT)
                .sorted(comparingDouble(trial -> -side.of(trial.worst(side).error())))
                .toList();
        return IntStream.range(0, sure.size())
                .mapToObj(place -> new Finding(
                        side,
                        place + 1,
                        sure.get(place).worst(side),
                        sure.get(place).warnings(),
                        place == 0 ? drivers(sure.get(0), side, rough) : List.of()))
                .toList();
    }

    private List<Finding.Driver> drivers(Trial worst, Side side, Evaluator judge) {
        List<String> keys = new ArrayList<>();
        List<SearchPoint.Built> moved = new ArrayList<>();
        for (String key : worst.point().keys()) {
            worst.point()
                    .neutral(key)
                    .build(plan)
                    .filter(built -> !built.system().equals(worst.subject().system()))
                    .ifPresent(built -> {
                        keys.add(key);
                        moved.add(built);
                    });
        }
        return judge.trials(moved).stream()
                .map(trial -> new Finding.Driver(keys.get(trial.subject().number() - 1), trial.worst(side)))
                .sorted(comparingDouble(driver -> side.of(driver.moved().error())))
                .toList();
    }

    /** It is exact wherever an exact result is known. */
    private Optional<Truth> byFormula(Case subject) {
        try {
            double[] values = Approximations.refined().predict(subject.system(), measure);
            return Optional.of(
                    Truth.of(subject, List.of(measure), (any, queue) -> new Estimate(values[queue], 0), List.of()));
        } catch (NotApplicableException uncovered) {
            return Optional.empty();
        }
    }

    /** Each stage has sample paths of its own. A system that cannot be simulated has no truth. */
    private Optional<Truth> simulated(Case subject, String stage, double wanted, long cap, TruthCache cache) {
        Simulation settings = Simulation.of(subject.system())
                .knowing(policies)
                .precision(wanted)
                .percentilePrecision(Math.min(0.5, 4 * wanted))
                .maxCustomers(cap)
                .threads(1);
        try {
            return Optional.of(cache.get(
                    stage + "-" + Long.toHexString(subject.fingerprint()),
                    subject,
                    () -> Truth.find(subject, List.of(measure), settings, Seeds.derive(seed, stage.hashCode()))));
        } catch (BadInputException beyondSimulation) {
            return Optional.empty();
        }
    }
}
