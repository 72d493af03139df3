package org.pollinglab.applications.optimal;

import java.util.List;
import java.util.stream.IntStream;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Digits;

/**
 * The least weighted mean wait that a policy can reach without seeing service times or interrupting anything, and a policy that comes near it.
 *
 * @param lowerBound no policy has a lower weighted mean wait
 * @param isSettled false if the limit on states or on work ended the search, so that the bound may be loose
 */
public record Optimum(double lowerBound, DecisionTable policy, List<Integer> caps, boolean isSettled) {
    /** With the arrays of two sets of caps at once, these take about 250 MB. */
    public static final int MOST_STATES = 5_000_000;

    /** Hears of the search now and then. */
    public interface Progress {
        void at(String step, double states, double gap);
    }

    /**
     * Solves a system that follows a policy, whichever that is.
     *
     * @throws NotApplicableException at once, if the method does not cover it or it needs too many states or too much work
     */
    public static Optimum of(PollingSystem system, double[] weights, Progress progress) {
        require(system, weights);
        return new Search(new DecisionProcess(system, weights), caps(system, 3), progress).run();
    }

    /** Refuses what {@link #of} would. */
    public static void require(PollingSystem system, double[] weights) {
        DecisionProcess.require(system, weights);
        double needed = Search.states(caps(system, 5));
        if (needed > MOST_STATES) {
            throw new NotApplicableException("its queues get so long that it needs about "
                    + Digits.count((long) Digits.rounded(needed, 1)) + " states, and the limit is "
                    + Digits.count(MOST_STATES) + "; the policy reward-rate-fitted takes any system");
        }
        Search.requireAffordable(system, weights);
    }

    /** The mean rest of the service in progress, for which every customer waits. */
    static double residualWork(PollingSystem system) {
        return system.queues().stream()
                .mapToDouble(queue -> queue.arrivalRate() * queue.service().secondMoment() / 2)
                .sum();
    }

    /** A multiple of each queue's mean length under exhaustive service, roughly, with room for the arrivals of a long service. */
    static int[] caps(PollingSystem system, double multiple) {
        double residualWork = residualWork(system);
        double shortestRound = IntStream.range(0, system.size())
                .mapToDouble(to -> IntStream.range(0, system.size())
                        .filter(from -> from != to)
                        .mapToDouble(from -> system.route().time(from, to).mean())
                        .min()
                        .orElse(0))
                .sum();
        return system.queues().stream()
                .mapToInt(queue -> (int) Math.min(
                        1e9,
                        6
                                + multiple
                                        * queue.arrivalRate()
                                        * (residualWork + shortestRound * (1 - queue.load()) / 2)
                                        / (1 - system.load())))
                .toArray();
    }
}
