package org.pollinglab.applications.optimal;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.pollinglab.support.Seeds;

/**
 * A walk through the cut process under the policy of the last round. The values serve as a control variate, so a short walk tells the
 * policy's cost closely. It also shows how long the queues get.
 */
final class Walk {
    private final double cost;
    private final int steps;

    /** By queue and length. */
    private final int[][] visits;

    Walk(ValueIteration solved, int steps) {
        DecisionProcess process = solved.process;
        Lattice lattice = solved.lattice;
        UniformRandomProvider random = Seeds.stream(0);
        DiscreteSampler queueOfArrival = GuideTableDiscreteSampler.of(random, process.shares);
        this.steps = steps;
        this.visits =
                Arrays.stream(lattice.caps).mapToObj(cap -> new int[cap + 1]).toArray(int[][]::new);
        int[] waiting = new int[process.queues];
        double beyondGain = 0;
        double time = 0;
        for (int step = 0, at = 0; step < steps; step++) {
            int point = lattice.point(queue -> waiting[queue]);
            int action = solved.actions[at][point];
            Sojourn sojourn = process.sojourn(at, action);
            beyondGain += solved.advantage(at, point);
            for (int queue = 0; queue < waiting.length; queue++) {
                visits[queue][waiting[queue]]++;
            }
            if (action == at) {
                waiting[at]--;
            } else if (action != DecisionProcess.WAIT) {
                at = action;
            }
            time += sojourn == null ? 0 : sojourn.mean;
            for (int left = sojourn == null ? 0 : sojourn.arrivals(random); left > 0; left--) {
                int queue = queueOfArrival.sample();
                waiting[queue] = Math.min(waiting[queue] + 1, lattice.caps[queue]);
            }
        }
        this.cost = solved.gain() + beyondGain / time;
    }

    /** The policy's cost per unit of time. */
    double cost() {
        return cost;
    }

    /** The length that a queue exceeded at no more than this share of the decisions. */
    int exceeded(int queue, double share) {
        int length = visits[queue].length - 1;
        for (long beyond = visits[queue][length];
                length > 0 && beyond <= share * steps;
                beyond += visits[queue][length]) {
            length--;
        }
        return length;
    }
}
