package org.pollinglab.testbed.truth;

import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.pollinglab.analysis.numerical.NumericalMethod;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Engine;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.ReferenceRun;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.Seeds;
import org.pollinglab.testbed.plan.Case;

/**
 * Takes a sample of a run's cases to the reference engine and to the numerical method. The sample is fixed by the plan alone, so shards check
 * just what one process would. Its size and its effort are set so that it adds less than a tenth to the run's time. {@link Verification} judges
 * the result.
 */
public final class SecondOpinions {
    /** One case in so many is checked, of those that have no exact answer and that another method covers. */
    private static final int ONE_IN = 100;

    private static final int MOST_CASES = 32;

    /** The shares of the expected time of the run's simulations that go to each method. */
    private static final double FOR_REFERENCE = 0.04;

    private static final double FOR_NUMERICAL = 0.04;

    /** A run of a few cases still gets this long for each check, in seconds, which is little beside the start of the command. */
    private static final double LEAST_SECONDS = 0.04;

    /** The reference engine may take this long, in seconds, for one case of a run that it would otherwise not check at all. */
    private static final double LONGEST_EXTRA_SECONDS = 0.5;

    /** How many events the reference engine takes in a second. */
    private static final double EVENTS_PER_SECOND = 8e6;

    /** The numerical method need not be much more precise than the waits that it checks, or than this. */
    private static final double FINEST = 0.0005;

    private final Setup setup;
    private final Set<Integer> sample;
    private final double secondsPerCase;
    private final double secondsForReference;

    public SecondOpinions(Setup setup) {
        this.setup = setup;
        List<Case> covered = setup.plan().cases().stream()
                .filter(each -> !each.hasPoissonArrivals()
                        && NumericalMethod.SUPPORTED.cover(each.system())
                        && setup.plan().policies().rangesOf(each.policy()).isEmpty())
                .toList();
        int count = Math.min(MOST_CASES, (covered.size() + ONE_IN - 1) / ONE_IN);
        double seconds = covered.stream()
                .mapToDouble(each -> SimulationCost.seconds(each.system(), setup.precision()))
                .sum();
        // A run that computes its waits takes about a third as long.
        this.secondsPerCase = seconds / Math.max(1, count) / (setup.truth() == Source.NUMERICAL ? 3 : 1);
        List<Case> picked = new ArrayList<>(covered.stream()
                .sorted(comparingLong(each -> Seeds.derive(each.number(), ONE_IN)))
                .limit(count)
                .toList());
        double forReference = Math.max(LEAST_SECONDS, FOR_REFERENCE * secondsPerCase);
        if (!picked.isEmpty()
                && picked.stream()
                                .mapToDouble(SecondOpinions::shortestReferenceRun)
                                .min()
                                .orElseThrow()
                        > forReference) {
            // A small sample can miss all cases that the reference engine takes, so the easiest one joins it.
            Case easiest = Collections.min(covered, comparingDouble(SecondOpinions::shortestReferenceRun));
            if (shortestReferenceRun(easiest) <= LONGEST_EXTRA_SECONDS) {
                picked.add(easiest);
                forReference = Math.max(forReference, shortestReferenceRun(easiest));
            }
        }
        this.sample = picked.stream().map(Case::number).collect(toSet());
        this.secondsForReference = forReference;
    }

    /** The seconds that the reference engine needs for intervals that can be trusted. They are infinite if it does not cover the case. */
    private static double shortestReferenceRun(Case subject) {
        PollingSystem system = subject.system();
        if (!ReferenceRun.SUPPORTED.cover(system) || !system.isRandom()) {
            return Double.POSITIVE_INFINITY;
        }
        return (ReferenceRun.leastCustomers(system) + 1) * ReferenceRun.eventsPerCustomer(system) / EVENTS_PER_SECOND;
    }

    /** The checks of those of the truths that are in the sample. */
    public List<Check> on(List<Truth> truths, int threads) {
        List<Truth> sampled = truths.stream()
                .filter(truth -> sample.contains(truth.subject().number()))
                .toList();
        return Parallel.map(sampled, threads, this::on).stream()
                .flatMap(List::stream)
                .toList();
    }

    private List<Check> on(Truth truth) {
        Case subject = truth.subject();
        List<Check> checks = new ArrayList<>();
        if (truth.source() == Source.NUMERICAL || setup.engine() != Engine.REFERENCE) {
            checks.addAll(checks(subject, Check.By.REFERENCE, byReference(subject)));
        }
        if (truth.source() != Source.NUMERICAL) {
            double seconds = Math.max(LEAST_SECONDS, FOR_NUMERICAL * secondsPerCase);
            checks.addAll(checks(
                    subject,
                    Check.By.NUMERICAL,
                    TrueWaits.computed(subject.system(), Math.max(FINEST, setup.precision()), seconds)));
        }
        return checks;
    }

    /** There is none if the time allowed is too short for an interval, as in heavy traffic. */
    private Optional<List<Estimate>> byReference(Case subject) {
        if (shortestReferenceRun(subject) > secondsForReference) {
            return Optional.empty();
        }
        PollingSystem system = subject.system();
        double customers = secondsForReference * EVENTS_PER_SECOND / ReferenceRun.eventsPerCustomer(system);
        SimulationResult result = Simulation.of(system)
                .engine(Engine.REFERENCE)
                .customers((long) Math.ceil(customers))
                .seed(Seeds.derive(setup.seed(), subject.fingerprint(), 2))
                .run();
        return Optional.of(
                IntStream.range(0, system.size()).mapToObj(result::meanWait).toList());
    }

    private static List<Check> checks(Case subject, Check.By by, Optional<List<Estimate>> opinion) {
        List<Estimate> waits = opinion.orElse(List.of());
        return IntStream.range(0, waits.size())
                .mapToObj(queue -> new Check(subject, queue, by, waits.get(queue)))
                .toList();
    }
}
