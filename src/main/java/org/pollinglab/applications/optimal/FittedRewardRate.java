package org.pollinglab.applications.optimal;

import java.util.function.IntUnaryOperator;
import org.pollinglab.policy.Action;
import org.pollinglab.policy.Policy;
import org.pollinglab.policy.ServerView;

/**
 * The rule of {@link RewardRate} with thresholds that were fitted to optimal policies. Those differ from it in three ways: the longer its
 * own queue, the more it takes for the server to leave; an idle server sets out sooner; and it moves to the busier queue before anybody is there.
 *
 * <p>The server is at queue i, and considers queue j. It takes Dⱼ to get there, and D to get there and back. A queue has x waiting, the
 * cost c, the arrival rate λ and the service rate μ, and r is cᵢμᵢ/cⱼμⱼ. Among the queues that pass the test for {@link Leaving}, or that
 * for {@link Idling} if nobody waits at i, the server goes to the one with the greatest {@link Index}. docs/background/optimal.md has the
 * formulas with their values. The study {@code optimal.Teaching} repeats the fit.
 */
final class FittedRewardRate implements Policy {
    /**
     * The server may leave customers waiting if r &lt; 1 and
     *
     * <pre>xⱼ + λⱼDⱼ &gt; exp(logScale) D (μⱼ − λⱼ) (ρ + (1 − ρ)r)^rewardPower (1 + Dμᵢ)^tripPower xᵢ^lengthPower
     *              / ((1 − ρ)^loadPower (1 − r)^advantagePower)</pre>
     */
    record Leaving(
            double logScale,
            double rewardPower,
            double lengthPower,
            double loadPower,
            double advantagePower,
            double tripPower) {}

    /** The index is (cⱼμⱼ)^rewardPower (xⱼ + newcomerWeight λⱼDⱼ) / (xⱼ + D (serviceWeight μⱼ + arrivalWeight λⱼ)), or 0 if xⱼ is. */
    record Index(double rewardPower, double newcomerWeight, double serviceWeight, double arrivalWeight) {}

    /** The server may leave an empty queue if cⱼxⱼ + anticipation D (cⱼλⱼ − cᵢλᵢ) &gt; reluctance D cᵢλᵢ. */
    record Idling(double anticipation, double reluctance) {}

    record Constants(Leaving leaving, Index index, Idling idling) {}

    static final Constants FITTED = new Constants(
            new Leaving(
                    /* logScale= */ -0.63,
                    /* rewardPower= */ 1.17,
                    /* lengthPower= */ 0.2,
                    /* loadPower= */ 0.47,
                    /* advantagePower= */ 1.99,
                    /* tripPower= */ 0.14),
            new Index(
                    /* rewardPower= */ 0.74,
                    /* newcomerWeight= */ 0.5,
                    /* serviceWeight= */ 0.82,
                    /* arrivalWeight= */ 0.28),
            new Idling(/* anticipation= */ 0.57, /* reluctance= */ 0.06));

    private final Rates rates;
    private final Constants constants;

    /** By the two queues of a move: the part of the threshold for leaving that does not depend on the numbers waiting. */
    private final double[][] toLeave;

    FittedRewardRate(Rates rates, Constants constants) {
        int size = rates.arrival.length;
        this.rates = rates;
        this.constants = constants;
        this.toLeave = new double[size][size];
        for (int at = 0; at < size; at++) {
            for (int to = 0; to < size; to++) {
                toLeave[at][to] = thresholdToLeave(at, to);
            }
        }
    }

    @Override
    public Action decide(ServerView server) {
        int at = server.here().position();
        return DecisionTable.asAction(
                action(at, queue -> server.queue(queue).waiting(), server.here().served() > 0), server);
    }

    /** The action as a {@link DecisionTable} has it. A visit that finds somebody serves at least one. */
    int action(int at, IntUnaryOperator waiting, boolean hasServed) {
        int here = waiting.applyAsInt(at);
        if (here > 0 && !hasServed) {
            return at;
        }
        int best = here > 0 ? at : DecisionTable.WAIT;
        double greatest = 0;
        for (int to = 0; to < toLeave.length; to++) {
            if (to == at || (here > 0 && toLeave[at][to] == Double.POSITIVE_INFINITY)) {
                continue;
            }
            int there = waiting.applyAsInt(to);
            boolean isWorthIt = here > 0 ? isWorthLeaving(at, to, here, there) : isWorthGoing(at, to, there);
            if (isWorthIt) {
                // An empty queue that is worth going to still beats waiting.
                double index = Double.MIN_VALUE + index(at, to, there);
                if (index > greatest) {
                    best = to;
                    greatest = index;
                }
            }
        }
        return best;
    }

    private double thresholdToLeave(int at, int to) {
        double ratio = rates.reward[at] / rates.reward[to];
        if (ratio >= 1) {
            return Double.POSITIVE_INFINITY;
        }
        Leaving fit = constants.leaving();
        double trip = trip(at, to);
        return trip
                * (rates.service[to] - rates.arrival[to])
                * Math.exp(fit.logScale())
                * Math.pow(rates.load + (1 - rates.load) * ratio, fit.rewardPower())
                * Math.pow(1 - rates.load, -fit.loadPower())
                * Math.pow(1 - ratio, -fit.advantagePower())
                * Math.pow(1 + trip * rates.service[at], fit.tripPower());
    }

    private boolean isWorthLeaving(int at, int to, int here, int there) {
        return there > 0
                && there + rates.arrival[to] * rates.move[at][to]
                        > toLeave[at][to] * Math.pow(here, constants.leaving().lengthPower());
    }

    /** With nobody there, only a queue with a greater weight can pass, so an idle server does not go to and fro. */
    private boolean isWorthGoing(int at, int to, int there) {
        Idling fit = constants.idling();
        double cost = rates.reward[to] / rates.service[to];
        double ownWeight = rates.reward[at] / rates.service[at] * rates.arrival[at];
        return cost * there + fit.anticipation() * trip(at, to) * (cost * rates.arrival[to] - ownWeight)
                > fit.reluctance() * trip(at, to) * ownWeight;
    }

    private double index(int at, int to, int there) {
        if (there == 0) {
            return 0;
        }
        Index fit = constants.index();
        double found = there + fit.newcomerWeight() * rates.arrival[to] * rates.move[at][to];
        double spent = there
                + fit.serviceWeight() * rates.service[to] * trip(at, to)
                + fit.arrivalWeight() * rates.arrival[to] * trip(at, to);
        return Math.pow(rates.reward[to], fit.rewardPower()) * (found / spent);
    }

    private double trip(int at, int to) {
        return rates.move[at][to] + rates.move[to][at];
    }
}
