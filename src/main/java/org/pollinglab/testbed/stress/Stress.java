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
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Measure;
import org.pollinglab.policy.Policy;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Seeds;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.truth.Source;
import org.pollinglab.testbed.truth.TrueWaits;
import org.pollinglab.testbed.truth.Truth;
import org.pollinglab.testbed.truth.TruthCache;

/**
 * Searches a plan's ranges for a method's largest errors. Many random systems are judged by very short simulations, or by exact results
 * where there are any, so no formula need be better than the method. The worst are moved about in {@link Stage}s of ever longer
 * simulations. The finalists are measured afresh, so that what selected them does not flatter them.
 *
 * <p>Every choice follows from the seed and from results that do not depend on the threads, so the search does not either.
 *
 * @param screened how many random systems the first stage begins with
 * @param precision that of the finalists' simulations
 * @param source the first choice for true waits that are not exact
 */
public record Stress(
        Plan plan,
        String method,
        Measure measure,
        long seed,
        int screened,
        double precision,
        long maxCustomers,
        Map<String, Supplier<Policy>> policies,
        Source source) {
    public static final int USUAL_SCREENED = 6000;

    private static final int AT_A_TIME = 1000;
    private static final String FINAL = "precise";
    private static final int FINALISTS = 5;

    /** A simulation of a stage ends early if it gets this precise. */
    private static final double ROUGH = 0.005;

    /**
     * The interval of a run that is short for its system is often far too narrow, and a search would collect just those. So a run of n
     * relaxation times gets (this / n)² added to its relative half-width. Without that, heavy traffic fills the archives on testbed/random.yaml.
     */
    private static final double RELAXATIONS_IN_DOUBT = 40;

    /** Errors this large on both sides stand so far above the noise of short runs that longer ones need only confirm them. */
    private static final double PLAIN_ERROR = 0.5;

    /** What a finalist's simulation is expected to take. */
    private static final long FINAL_CUSTOMERS = 5_000_000;

    /** The keys of a plan that a finding is expected to have. */
    private static final int DRIVERS = 10;

    /** What a search found, and how many systems it judged. */
    public record Result(List<Finding> findings, int tried) {}

    /** All that decides the result. */
    public Map<String, Object> settings() {
        Map<String, Object> settings = Writing.fields(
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
        if (source != Source.SIMULATION) {
            settings.put("truth", source.toString());
        }
        return settings;
    }

    public Result run(
            Function<List<Case>, PredictionSet> predictions,
            TruthCache cache,
            int threads,
            TimeLeft.Listener progress) {
        List<Stage> stages = Stage.all((double) screened / USUAL_SCREENED);
        var timeLeft = new TimeLeft(progress);
        List<Evaluator> judges = stages.stream()
                .map(stage -> new Evaluator(
                        predictions,
                        subject -> truth(
                                subject,
                                stage.name(),
                                ROUGH,
                                Math.min(maxCustomers, stage.customersFor(subject)),
                                cache),
                        threads,
                        stage.customers(),
                        timeLeft))
                .toList();
        var precise = new Evaluator(
                predictions,
                subject -> truth(subject, FINAL, precision, maxCustomers, cache),
                threads,
                FINAL_CUSTOMERS,
                timeLeft);
        Evaluator last = judges.get(judges.size() - 1);
        timeLeft.plan(screened, stages.get(0).customers());
        stages.forEach(stage -> timeLeft.plan(stage.trials(), stage.customers()));
        timeLeft.plan(2L * FINALISTS, FINAL_CUSTOMERS);
        timeLeft.plan(2L * DRIVERS, last.customers());

        UniformRandomProvider random = Seeds.stream(seed);
        var archive = new Archive(plan);
        for (int left = screened; left > 0; left -= AT_A_TIME) {
            int count = Math.min(left, AT_A_TIME);
            Stream<SearchPoint> anywhere = Stream.generate(() -> SearchPoint.random(plan.spaces(), random));
            archive.add(judges.get(0).trials(archive.fresh(anywhere.limit(count)), count));
        }
        int tried = 0;
        for (int place = 0; place < stages.size(); place++) {
            archive = climb(archive, stages.get(place), judges.get(place), random);
            tried += archive.tried();
        }
        if (archive.worst(Side.ABOVE, 1).isEmpty()) {
            throw new BadInputException(
                    method + " gives no " + measure.inWords() + " for any system that was tried in the plan's ranges");
        }
        List<Finding> findings = new ArrayList<>();
        for (Side side : Side.values()) {
            findings.addAll(confirmed(side, archive.worst(side, FINALISTS), precise, last));
        }
        return new Result(findings, tried);
    }

    /** A stage without entrants goes on in the archive of the screening, whose simulations are as long as its own. */
    private Archive climb(Archive before, Stage stage, Evaluator judge, UniformRandomProvider random) {
        TimeLeft timeLeft = judge.timeLeft();
        Archive archive = stage.entrants() == 0 ? before : new Archive(plan);
        Stream<SearchPoint> entrants = Arrays.stream(Side.values())
                .flatMap(side -> before.worst(side, stage.entrants()).stream())
                .map(Trial::point);
        archive.add(judge.trials(archive.fresh(entrants), Side.values().length * stage.entrants()));
        int rounds = stage.entrants() > 0 && archive.exceeds(PLAIN_ERROR) ? 0 : stage.rounds();
        timeLeft.plan((long) (rounds - stage.rounds()) * stage.trialsPerRound(), stage.customers());
        for (int round = 0; round < rounds; round++) {
            archive.add(judge.trials(archive.children(stage, random), stage.trialsPerRound()));
        }
        return archive;
    }

    /** Each finalist is held to the queue that it was chosen for. One whose error is within the noise is no finding. */
    private List<Finding> confirmed(Side side, List<Trial> finalists, Evaluator precise, Evaluator rough) {
        List<Trial> sure = precise
                .trials(
                        finalists.stream()
                                .map(trial -> new SearchPoint.Built(
                                        trial.point(), trial.subject().system()))
                                .toList(),
                        FINALISTS)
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
        return judge.trials(moved, DRIVERS).stream()
                .map(trial -> new Finding.Driver(keys.get(trial.subject().number() - 1), trial.worst(side)))
                .sorted(comparingDouble(driver -> side.of(driver.moved().error())))
                .toList();
    }

    /** Each stage has sample paths of its own. A system that cannot be simulated has no truth. */
    private Optional<Truth> truth(Case subject, String stage, double wanted, long cap, TruthCache cache) {
        Simulation settings = Simulation.of(subject.system())
                .knowing(policies)
                .precision(wanted)
                .percentilePrecision(Math.min(0.5, 4 * wanted))
                .maxCustomers(cap)
                .threads(1);
        try {
            return Optional.of(cache.get(stage + "-" + Long.toHexString(subject.fingerprint()), subject, () -> {
                Truth found = TrueWaits.find(
                        subject,
                        List.of(measure),
                        stage.equals(FINAL) ? settings : settings.provisional(),
                        Seeds.derive(seed, stage.hashCode()),
                        source);
                if (stage.equals(FINAL) || found.source() == Source.NUMERICAL) {
                    return found;
                }
                double doubt = Math.pow(RELAXATIONS_IN_DOUBT * settings.relaxation() / (double) cap, 2);
                // The warnings are dropped: every short run says that it is short, which would fill the journal.
                return Truth.of(
                        subject,
                        List.of(measure),
                        (any, queue) -> widened(found.figures(measure).get(queue), doubt),
                        List.of());
            }));
        } catch (BadInputException beyondSimulation) {
            return Optional.empty();
        }
    }

    private static Estimate widened(Estimate figure, double share) {
        return figure.halfWidth() == 0
                ? figure
                : new Estimate(figure.value(), figure.halfWidth() + share * Math.abs(figure.value()));
    }
}
