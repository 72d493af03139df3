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
import org.pollinglab.model.Doubts;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/** The stopping rule: a run grows until it meets its goal or may go no further, and then says which. */
public final class Experiment {
    /** The regression needs several batches for each of its controls, of which there are up to 110. */
    private static final int BATCHES = 512;

    /** Batch means need long batches more than they need many. */
    private static final int PLAIN_BATCHES = 32;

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

    /** What a run found, and the reasons to read it with care. */
    public record Outcome(Findings findings, boolean reached, List<String> warnings) {}

    private final PollingSystem system;
    private final Goal goal;
    private final Batches batches;
    private final Watcher watcher;
    private final double affordable;
    private final RunLength length;
    private final double cap;

    /** So many customers are {@code affordable} within the budget of a run. */
    public Experiment(
            PollingSystem system, Goal goal, Batches batches, Watcher watcher, double affordable, Settling settling) {
        this.system = system;
        this.goal = goal;
        this.batches = batches;
        this.watcher = watcher;
        this.affordable = affordable;
        this.length = RunLength.of(system, Controls.areValid(system) ? BATCHES : PLAIN_BATCHES, goal, settling);

        this.cap = Math.min(
                (double) goal.mostCustomers(),
                goal.budgeted()
                        ? Math.floor(affordable
                                - (double) Math.min(length.warmUp(affordable, affordable / 2), (long) (affordable / 2)))
                        : Double.POSITIVE_INFINITY);
    }

    public Outcome run() {
        requireRoom();
        if (!system.hasChance() && Period.SUPPORTED.cover(system) && batches.findPeriod(length.pass(), cap)) {
            return new Outcome(batches.findings(false, 1, length), true, ofModel());
        }
        double first = length.inWholePasses(
                goal.isFixed() ? (double) goal.customers() : Math.min(length.shortest(), cap), PLAIN_BATCHES);
        boolean regress = Controls.areValid(system) && first >= BATCHES * Math.max(LEAST_BATCH, customersPerCycle());
        int least = regress ? BATCHES : PLAIN_BATCHES;
        long warmUp = length.warmUp(first, allowed());
        expect(first + (double) warmUp);
        if (regress && first >= length.shortest()) {
            batches.followSwings(length.relaxation());
        }
        batches.start(least, first, warmUp);
        Findings found = null;
        boolean mayGrow = !goal.isFixed() && cap >= length.shortest();
        while (true) {
            found = watcher.wantsStop()
                    ? salvaged(found, regress)
                    : batches.findings(regress, Integer.MAX_VALUE, length);
            List<Goal.Shortfall> shortfalls = goal.isFixed() ? List.of() : goal.shortfalls(found);
            double done = (double) found.customers();
            double growth = shortfalls.stream()
                    .mapToDouble(Goal.Shortfall::growth)
                    .max()
                    .orElse(done < PATIENCE && batches.seen().isWorthWaitingFor() ? 2 : 0);
            double step =
                    shortfalls.stream().mapToDouble(Goal.Shortfall::step).max().orElse(growth);
            mayGrow &= growth > 0 && done < cap && !watcher.wantsStop();
            if (mayGrow) {
                expect(Math.min(done * growth, cap) - done);
            }
            if (!mayGrow || !batches.extendTo(Math.min(done * Math.min(step, MOST_GROWTH), cap), 2 * least, cap)) {
                return new Outcome(found, shortfalls.isEmpty() && !watcher.wantsStop(), warnings(found, shortfalls));
            }
        }
    }

    /** The best that a stopped run has. Too few batches for the regression are joined into long ones, if need be. */
    private Findings salvaged(@Nullable Findings before, boolean regress) {
        if (regress && batches.size() >= BATCHES / 2) {
            return batches.findings(true, Integer.MAX_VALUE, length);
        }
        if (before != null && (regress || batches.size() < PLAIN_BATCHES / 2)) {
            return before;
        }
        if (batches.size() < 2) {
            throw new CancellationException("the simulation was stopped before it had an answer");
        }
        return batches.findings(false, PLAIN_BATCHES, length);
    }

    private double allowed() {
        return goal.isFixed() ? (double) goal.customers() : cap;
    }

    private void expect(double customers) {
        watcher.expects(customers, customers > NOTICEABLE * affordable);
    }

    private double customersPerCycle() {
        return system.arrivalRate() * system.roughCycle();
    }

    private void requireRoom() {
        if (length.pass() > Math.max(cap, (double) goal.customers())) {
            throw new NotApplicableException("one pass through the traces takes " + Digits.count((long) length.pass())
                    + " customers, which is more than the cap of " + Digits.count((long) cap)
                    + "; allow more with {max-customers}");
        }
        if (goal.budgeted() && cap < Math.max(LEAST_AFFORDABLE, PLAIN_BATCHES * customersPerCycle())) {
            throw new NotApplicableException(
                    "even the shortest simulation of this system takes long; ask for it with {customers} or {precision}");
        }
    }

    private List<String> warnings(Findings found, List<Goal.Shortfall> shortfalls) {
        List<String> warnings = new ArrayList<>();
        if (watcher.wantsStop() || !shortfalls.isEmpty()) {
            warnings.add("the simulation " + ending(found) + missed(shortfalls));
        }
        if ((double) found.customers() < length.shortest() / 2) {
            warnings.add("the run is short for this system, so its intervals cannot be trusted; it needs about "
                    + Digits.count((long) Digits.rounded(length.shortest(), 2)) + " customers");
        }
        if (!length.outlastsStart(allowed())) {
            warnings.add(
                    "the run did not outlast the offsets or the filling of the buffers, so these are not the waits of the steady state; that takes about "
                            + Digits.count((long) Digits.rounded(length.start(), 2)) + " customers");
        }
        warnings.addAll(batches.seen().warnings());
        warnings.addAll(ofModel());
        return warnings;
    }

    private String ending(Findings found) {
        if (watcher.wantsStop()) {
            return "was interrupted after " + Digits.count(found.customers()) + " customers";
        }
        return cap < (double) goal.mostCustomers()
                ? "stopped after " + Digits.count(found.customers())
                        + " customers, which is as far as it goes without {precision}, {customers} or {max-customers}"
                : "stopped at its cap of " + Digits.count(goal.mostCustomers()) + " customers";
    }

    private String missed(List<Goal.Shortfall> shortfalls) {
        return shortfalls.stream()
                .collect(groupingBy(
                        Goal.Shortfall::figure,
                        LinkedHashMap::new,
                        Collectors.mapping(each -> system.queue(each.queue()).name(), Collectors.toList())))
                .entrySet()
                .stream()
                .map(figure ->
                        "; the " + figure.getKey() + " missed the precision at " + Spelling.list(figure.getValue()))
                .collect(joining());
    }

    private List<String> ofModel() {
        List<String> warnings = new ArrayList<>(Doubts.about(system));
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
