package org.pollinglab.applications.optimal;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.pollinglab.policy.Action;
import org.pollinglab.policy.Policy;
import org.pollinglab.policy.ServerView;

/**
 * The rule of {@link RewardRate} with thresholds that were fitted to optimal policies. Those differ from it in three ways: the longer its
 * own queue, the more it takes for the server to leave; an idle server sets out sooner; and it moves to the busier queue before anybody is there.
 * docs/background/optimal.md has the formulas.
 */
final class FittedRewardRate implements Policy {
    /** {@code optimal.Teaching} repeats the fit. */
    static final List<Double> FITTED = List.of(-0.63, 1.17, 0.2, 0.47, 1.99, 0.14, 0.74, 0.82, 0.28, 0.57, 0.06, 0.5);

    private final Rates rates;
    private final double[] constants;

    /** By the two queues of a move: the part of each threshold that does not depend on the numbers waiting. */
    private final double[][] toLeave;

    FittedRewardRate(Rates rates, List<Double> constants) {
        double[] k = constants.stream().mapToDouble(each -> each).toArray();
        int size = rates.arrival.length;
        this.rates = rates;
        this.constants = k;
        this.toLeave = new double[size][size];
        for (int at = 0; at < size; at++) {
            for (int to = 0; to < size; to++) {
                double ratio = rates.reward[at] / rates.reward[to];
                double trip = trip(at, to);
                toLeave[at][to] = ratio >= 1
                        ? Double.POSITIVE_INFINITY
                        : trip
                                * (rates.service[to] - rates.arrival[to])
                                * Math.exp(k[0])
                                * Math.pow(rates.load + (1 - rates.load) * ratio, k[1])
                                * Math.pow(1 - rates.load, -k[3])
                                * Math.pow(1 - ratio, -k[4])
                                * Math.pow(1 + trip * rates.service[at], k[5]);
            }
        }
    }

    @Override
    public Action decide(ServerView server) {
        int at = server.here().position();
        int action =
                action(at, queue -> server.queue(queue).waiting(), server.here().served() > 0);
        return action == DecisionTable.WAIT
                ? Action.WAIT
                : action == at ? Action.SERVE : Action.moveTo(server.queue(action));
    }

    int action(int at, IntUnaryOperator waiting, boolean hasServed) {
        int here = waiting.applyAsInt(at);
        int best = at;
        double greatest = 0;
        for (int to = 0; to < toLeave.length && (here == 0 || hasServed); to++) {
            int there =
                    to == at || (here > 0 && toLeave[at][to] == Double.POSITIVE_INFINITY) ? -1 : waiting.applyAsInt(to);
            if (there >= 0 && (here > 0 ? isWorthLeaving(at, to, here, there) : isWorthGoing(at, to, there))) {
                double index = Double.MIN_VALUE
                        + Math.pow(rates.reward[to], constants[6])
                                * (there == 0
                                        ? 0
                                        : (there + constants[11] * rates.arrival[to] * rates.move[at][to])
                                                / (there
                                                        + constants[7] * rates.service[to] * trip(at, to)
                                                        + Math.abs(constants[8]) * rates.arrival[to] * trip(at, to)));
                best = index > greatest ? to : best;
                greatest = Math.max(greatest, index);
            }
        }
        return best == at && here == 0 ? DecisionTable.WAIT : best;
    }

    private boolean isWorthLeaving(int at, int to, int here, int there) {
        return there > 0
                && there + rates.arrival[to] * rates.move[at][to] > toLeave[at][to] * Math.pow(here, constants[2]);
    }

    /** With nobody there, only a queue with a greater weight can pass, so an idle server does not go to and fro. */
    private boolean isWorthGoing(int at, int to, int there) {
        double cost = rates.reward[to] / rates.service[to];
        double ownWeight = rates.reward[at] / rates.service[at] * rates.arrival[at];
        return cost * there + Math.abs(constants[9]) * trip(at, to) * (cost * rates.arrival[to] - ownWeight)
                > Math.abs(constants[10]) * trip(at, to) * ownWeight;
    }

    private double trip(int at, int to) {
        return rates.move[at][to] + rates.move[to][at];
    }
}
