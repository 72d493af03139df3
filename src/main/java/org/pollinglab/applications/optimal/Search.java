package org.pollinglab.applications.optimal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Interrupted;

/**
 * Finds the optimum in two steps. The first charges for dropped customers, and raises the caps until its policy seldom reaches them. The
 * second drops them for free, which can only help, and so gives a lower bound. It raises its own caps until that bound meets the policy's cost.
 * docs/background/optimal.md explains the caps.
 */
final class Search {
    /** In passes over a point, which take about two minutes. Each step may use so many. */
    private static final double MOST_WORK = 8e10;

    /** The share by which a policy may cost more than the best of its cut model: before the caps are judged, and in the end. */
    private static final double ROUGH_GAP = 0.01;

    private static final double FINAL_GAP = 2e-4;

    /** The share by which the bound may stay below the policy's cost. */
    private static final double LOOSENESS = 6e-4;

    /** Near a cap the charge distorts the policy, so its table keeps to this share of each. */
    private static final double SAFE_SHARE = 0.85;

    private static final int STEPS_OF_WALK = 500_000;

    private final DecisionProcess process;
    private final Optimum.Progress progress;
    private ValueIteration solved;
    private double work;

    Search(DecisionProcess process, int[] caps, Optimum.Progress progress) {
        this.process = process;
        this.progress = progress;
        this.solved = new ValueIteration(process, caps, true, null);
    }

    /**
     * Refuses a system whose bound is out of reach. With free drops a queue is better left full than served, until its cap costs as
     * much as the optimum. The values learn that only after as many rounds as it takes decisions to fill that queue.
     */
    static void requireAffordable(PollingSystem system, double[] weights) {
        var process = new DecisionProcess(system, weights);
        int[] caps = Optimum.caps(system, 3);
        double rounds = 0;
        int slowest = 0;
        for (int queue = 0; queue < caps.length; queue++) {
            int costly = (int) (Optimum.residualWork(system) / process.costs[queue]);
            double filling = costly / process.shares[queue];
            if (costly > caps[queue] && filling > rounds) {
                rounds = filling;
                slowest = queue;
            }
            caps[queue] = Math.max(caps[queue], Math.max(costly, process.longBurst(queue)));
        }
        double work = rounds * states(caps) / caps.length * process.passes();
        if (work > MOST_WORK) {
            throw new NotApplicableException("its time scales are too far apart: " + system.queue(slowest)
                    + " gets one arrival in " + Digits.count(Math.round(1 / process.shares[slowest]))
                    + ", so the search would need over " + Digits.brief(Digits.rounded(work / MOST_WORK, 2))
                    + " times its limit on work; the policy reward-rate-fitted takes any system");
        }
    }

    Optimum run() {
        boolean isRoomy = findPolicy();
        double cost = solved.bound();
        int[] caps = solved.lattice.caps;
        DecisionTable policy = DecisionTable.of(
                Arrays.stream(caps).map(cap -> (int) (SAFE_SHARE * cap)).toArray(),
                (at, waiting) -> solved.actions[at][solved.lattice.point(waiting)]);
        solved = new ValueIteration(process, caps, false, null);
        boolean isTight = findBound(cost);
        return new Optimum(
                solved.bound(),
                policy,
                Arrays.stream(solved.lattice.caps).boxed().toList(),
                isRoomy && isTight);
    }

    /** False if a limit ended it. */
    private boolean findPolicy() {
        for (work = 0; work < MOST_WORK; ) {
            iterate();
            var walk = new Walk(solved, STEPS_OF_WALK);
            double gap = Math.abs(walk.cost() / solved.bound() - 1);
            int[] caps = solved.lattice.caps;
            int[] wanted = IntStream.range(0, caps.length)
                    .map(queue -> wantedCap(walk, queue, caps[queue]))
                    .toArray();
            progress.at("the policy", states(caps), gap);
            if (gap < ROUGH_GAP && !raiseCaps(wanted, true) && gap < FINAL_GAP) {
                return Arrays.equals(wanted, caps);
            }
        }
        return false;
    }

    /** False if a limit ended it. The bound nears its limit geometrically, so its last rises tell whether these caps can be enough. */
    private boolean findBound(double cost) {
        double lastRise = 0;
        for (work = 0; work < MOST_WORK; ) {
            double before = solved.bound();
            iterate();
            double gap = 1 - solved.bound() / cost;
            double rise = (solved.bound() - before) / cost;
            progress.at("the bound", states(solved.lattice.caps), gap);
            if (gap < LOOSENESS && (gap < FINAL_GAP || rise < FINAL_GAP / 4)) {
                return true;
            }
            boolean hasStalled = rise <= lastRise && rise < gap / 20;
            lastRise = hasStalled ? 0 : rise;
            if (hasStalled
                    && !raiseCaps(
                            Arrays.stream(solved.lattice.caps)
                                    .map(cap -> cap + 1 + cap / 4)
                                    .toArray(),
                            false)) {
                return false;
            }
        }
        return false;
    }

    /** A walk costs as much as some 30 passes a step, and should be a small part of the whole. */
    private void iterate() {
        for (double until = 1.15 * work + 60.0 * STEPS_OF_WALK; work < until; work += solved.round()) {
            Interrupted.check();
        }
    }

    /** A queue's tail is about geometric, so two quantiles tell where it has fallen to 10⁻⁵. A cap moves only in steps that repay a new start. */
    private int wantedCap(Walk walk, int queue, int cap) {
        int rare = walk.exceeded(queue, 1e-3);
        int wanted = Math.max(process.longBurst(queue), rare + 2 * (rare - walk.exceeded(queue, 1e-2)) + 2);
        if (rare > 0.7 * cap) {
            return (int) (1.4 * cap);
        }
        return wanted > 1.1 * cap ? wanted : cap;
    }

    /** Goes as far towards the wanted caps as the limit on states allows, and says whether that is any further. */
    private boolean raiseCaps(int[] wanted, boolean chargesDrops) {
        int[] caps = solved.lattice.caps;
        Optional<int[]> next = DoubleStream.of(1, 0.7, 0.4)
                .mapToObj(share -> IntStream.range(0, caps.length)
                        .map(queue -> caps[queue] + (int) (share * (wanted[queue] - caps[queue])))
                        .toArray())
                .filter(higher -> states(higher) <= Optimum.MOST_STATES && !Arrays.equals(higher, caps))
                .findFirst();
        next.ifPresent(
                higher -> solved = new ValueIteration(process, higher, chargesDrops, chargesDrops ? null : solved));
        return next.isPresent();
    }

    static double states(int[] caps) {
        return Arrays.stream(caps).asDoubleStream().reduce(caps.length, (product, cap) -> product * (cap + 1));
    }
}
