package org.pollinglab.simulation.estimator;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.ModelWarnings;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.path.Magnitudes;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/**
 * Makes one run as long as its {@link StoppingRule} needs. A system without randomness is simulated until it repeats
 * itself. Any other gets a warm-up and the shortest run that its {@link RunLength} allows. The run then grows by the
 * square of half-width over target, until it meets its goal or may go no further, and the {@link Outcome} says which.
 * docs/background/estimator.md describes this under "The length of a run".
 */
public final class SequentialRun {
    /** The regression needs several batches for each of its control variates, of which there are up to 110. */
    private static final int BATCHES = 512;

    /** Batch means need long batches more than they need many. */
    static final int PLAIN_BATCHES = 32;

    /** Shorter batches are too far from normal for the regression. */
    private static final int LEAST_BATCH = 40;

    /** A half-width from a run that is shorter by more than this factor is too rough to plan on. */
    private static final double MOST_GROWTH = 256;

    /** How long a run that has its precision goes on to see a heavy tail: enough for one time in a million. */
    private static final double PATIENCE = 1e8;

    /** Fewer customers than this say nothing of a steady state. */
    private static final double LEAST_AFFORDABLE = 5000;

    /** A person notices a wait of this share of the budget, which is about a second. */
    private static final double NOTICEABLE = 0.02;

    /**
     * What a run found, and the reasons to read it with care.
     *
     * @param hasSeenEnough false if the run was too short for the system or missed a heavy tail, so that its intervals
     *     mean nothing
     */
    public record Outcome(Estimates estimates, boolean reached, boolean hasSeenEnough, List<String> warnings) {}

    private final PollingSystem system;
    private final StoppingRule goal;
    private final Batches batches;
    private final ProgressListener progress;
    private final double affordable;
    private final RunLength length;
    private final double cap;

    /** So many customers are {@code affordable} within the budget of a run. */
    public SequentialRun(
            PollingSystem system,
            StoppingRule goal,
            Batches batches,
            ProgressListener progress,
            double affordable,
            Settling settling) {
        this.system = system;
        this.goal = goal;
        this.batches = batches;
        this.progress = progress;
        this.affordable = affordable;
        this.length = RunLength.of(system, Controls.areValid(system) ? BATCHES : PLAIN_BATCHES, goal, settling);

        this.cap = Math.min(
                (double) goal.mostCustomers(),
                goal.budgeted() ? affordableAfterWarmUp(length, affordable) : Double.POSITIVE_INFINITY);
    }

    /** The warm-up takes at most half of the budget. */
    private static double affordableAfterWarmUp(RunLength length, double affordable) {
        long warmUp = Math.min(length.warmUp(affordable, affordable / 2), (long) (affordable / 2));
        return Math.floor(affordable - (double) warmUp);
    }

    public Outcome run() {
        requireRoom();
        if (!system.isRandom() && PeriodFinder.SUPPORTED.cover(system) && batches.findPeriod(length.pass(), cap)) {
            return new Outcome(batches.estimates(false, 1, length), true, true, ofModel());
        }
        double first = length.inWholePasses(
                goal.isFixed() ? (double) goal.customers() : Math.min(length.shortest(), cap), PLAIN_BATCHES);
        boolean regress = Controls.areValid(system) && first >= BATCHES * Math.max(LEAST_BATCH, customersPerCycle());
        int least = regress ? BATCHES : PLAIN_BATCHES;
        long warmUp = length.warmUp(first, allowed());
        expect(first + (double) warmUp);
        if (regress && first >= length.shortest()) {
            batches.useWorkloadControls(length.relaxation());
        }
        batches.start(least, first, warmUp);
        return growToGoal(regress, least);
    }

    /** Estimates and extends in turn. The run keeps between {@code least} batches and twice as many. */
    private Outcome growToGoal(boolean regress, int least) {
        Estimates found = null;
        boolean mayGrow = !goal.isFixed() && cap >= length.shortest();
        while (true) {
            found = progress.wantsStop()
                    ? salvaged(found, regress)
                    : batches.estimates(regress, Integer.MAX_VALUE, length);
            List<StoppingRule.Shortfall> shortfalls = goal.isFixed() ? List.of() : goal.shortfalls(found);
            double done = (double) found.customers();
            double growth = shortfalls.stream()
                    .mapToDouble(StoppingRule.Shortfall::growth)
                    .max()
                    .orElse(done < PATIENCE && batches.seen().isWorthWaitingFor() ? 2 : 0);
            double step = shortfalls.stream()
                    .mapToDouble(StoppingRule.Shortfall::step)
                    .max()
                    .orElse(growth);
            mayGrow &= growth > 0 && done < cap && !progress.wantsStop();
            if (mayGrow) {
                expect(Math.min(done * growth, cap) - done);
            }
            if (!mayGrow || !batches.extendTo(Math.min(done * Math.min(step, MOST_GROWTH), cap), 2 * least, cap)) {
                return outcome(found, shortfalls);
            }
        }
    }

    /** The best that a stopped run has. Too few batches for the regression are joined into long ones, if need be. */
    private Estimates salvaged(@Nullable Estimates before, boolean regress) {
        if (regress && batches.size() >= BATCHES / 2) {
            return batches.estimates(true, Integer.MAX_VALUE, length);
        }
        if (before != null && (regress || batches.size() < PLAIN_BATCHES / 2)) {
            return before;
        }
        if (batches.size() < 2) {
            throw new CancellationException("the simulation was stopped before it had an answer");
        }
        return batches.estimates(false, PLAIN_BATCHES, length);
    }

    private double allowed() {
        return goal.isFixed() ? (double) goal.customers() : cap;
    }

    private void expect(double customers) {
        progress.expects(customers, customers > NOTICEABLE * affordable);
    }

    private double customersPerCycle() {
        return system.arrivalRate() * Magnitudes.cycle(system);
    }

    private void requireRoom() {
        if (length.pass() > Math.max(cap, (double) goal.customers())) {
            throw new NotApplicableException("one pass through the traces takes " + Digits.count((long) length.pass())
                    + " customers, which is more than the cap of " + Digits.count((long) cap)
                    + "; allow more with {max-customers}");
        }
        if (goal.budgeted() && cap < Math.max(LEAST_AFFORDABLE, PLAIN_BATCHES * customersPerCycle())) {
            throw tooSlow();
        }
    }

    /** The customers served while the system's memory fades by a factor e, as far as a formula tells. */
    public static double relaxation(PollingSystem system) {
        return RunLength.of(system, BATCHES, StoppingRule.ofLength(1), Settling.NOT_OBSERVED)
                .relaxation();
    }

    public static NotApplicableException tooSlow() {
        return new NotApplicableException(
                "even the shortest simulation of this system takes long; ask for it with {customers} or {precision}");
    }

    private Outcome outcome(Estimates found, List<StoppingRule.Shortfall> shortfalls) {
        List<String> warnings = new ArrayList<>();
        boolean reached = shortfalls.isEmpty() && !progress.wantsStop();
        if (!reached) {
            warnings.add("the simulation " + ending(found) + missed(shortfalls));
        }
        List<String> unseen = unseen(found);
        unseen.forEach(reason -> warnings.add("the simulation gives no intervals, because " + reason));
        warnings.addAll(ofModel());
        return new Outcome(found, reached && unseen.isEmpty(), unseen.isEmpty(), warnings);
    }

    /** What the run has not seen enough of, as clauses. */
    private List<String> unseen(Estimates found) {
        List<String> reasons = new ArrayList<>();
        if ((double) found.customers() * goal.replications() < length.shortest() / 2) {
            reasons.add("the run is short for this system, which needs about "
                    + Digits.count((long) Digits.rounded(length.shortest(), 2)) + " customers");
        }
        if (!length.outlastsStart(allowed())) {
            reasons.add(
                    "the run did not outlast the offsets or the filling of the buffers, so these are not the waits of the steady state; that takes about "
                            + Digits.count((long) Digits.rounded(length.start(), 2)) + " customers");
        }
        reasons.addAll(batches.seen().missedTails());
        return reasons;
    }

    private String ending(Estimates found) {
        if (progress.wantsStop()) {
            return "was interrupted after " + Digits.count(found.customers()) + " customers";
        }
        return cap < (double) goal.mostCustomers()
                ? "stopped after " + Digits.count(found.customers())
                        + " customers, which is as far as it goes without {precision}, {customers} or {max-customers}"
                : "stopped at its cap of " + Digits.count(goal.mostCustomers()) + " customers";
    }

    private String missed(List<StoppingRule.Shortfall> shortfalls) {
        return shortfalls.stream()
                .collect(groupingBy(
                        StoppingRule.Shortfall::figure,
                        LinkedHashMap::new,
                        Collectors.mapping(each -> system.queue(each.queue()).name(), Collectors.toList())))
                .entrySet()
                .stream()
                .map(figure ->
                        "; the " + figure.getKey() + " missed the precision at " + Spelling.list(figure.getValue()))
                .collect(joining());
    }

    private List<String> ofModel() {
        List<String> warnings = new ArrayList<>(ModelWarnings.about(system));
        List<String> wild = IntStream.range(0, system.size())
                .filter(queue -> goal.spread() && system.tailIndexOfWait(queue) <= 2)
                .mapToObj(queue -> Spelling.quote(system.queue(queue).name()))
                .toList();
        if (!wild.isEmpty()) {
            warnings.add("the standard deviation of the wait at " + Spelling.list(wild)
                    + " is infinite, because a service or switch-over time has too heavy a tail");
        }
        if (length.pass() > 0) {
            warnings.add(
                    "traces are replayed over and over, so the intervals say nothing of how well a trace stands for the real system");
        }
        return warnings;
    }
}
