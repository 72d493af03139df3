package org.pollinglab.applications.optimal;

import org.pollinglab.policy.Action;
import org.pollinglab.policy.Policy;
import org.pollinglab.policy.QueueView;
import org.pollinglab.policy.ServerView;

/**
 * Our reconstruction of the rule of Duenyas and Van Oyen (Operations Research, 1996), which was not checked against their paper. Serving
 * queue j earns cⱼμⱼ per unit of time. With xⱼ waiting there, Dⱼ the mean move to it and Dᵢ that back to the server's own queue i:
 *
 * <ul>
 *   <li>Once it has served one at i, the server leaves others waiting there for the queue with a higher cμ that has the greatest
 *       φⱼ = cⱼμⱼ (xⱼ + λⱼDⱼ) / (xⱼ + μⱼDⱼ + (μⱼ − λⱼ)Dᵢ), if that is above ρcⱼμⱼ + (1 − ρ)cᵢμᵢ.
 *   <li>At an empty queue it picks the greatest φⱼ = cⱼμⱼ (xⱼ + λⱼDⱼ) / (xⱼ + μⱼDⱼ), among those above ρcⱼμⱼ if there are any. It goes
 *       there if xⱼ &gt; λⱼDᵢ, and otherwise waits.
 * </ul>
 */
final class RewardRate implements Policy {
    private final Rates rates;

    RewardRate(Rates rates) {
        this.rates = rates;
    }

    @Override
    public Action decide(ServerView server) {
        QueueView here = server.here();
        if (here.waiting() == 0) {
            return atEmptyQueue(server, here.position());
        }
        int at = here.position();
        int best = at;
        double greatest = 0;
        for (int to = 0; to < server.size() && here.served() > 0; to++) {
            if (rates.reward[to] > rates.reward[at]) {
                double index = rates.reward[to]
                        * rates.shareServing(server.queue(to).waiting(), to, rates.move[at][to], rates.move[to][at]);
                if (index > Math.max(greatest, rates.load * rates.reward[to] + (1 - rates.load) * rates.reward[at])) {
                    best = to;
                    greatest = index;
                }
            }
        }
        return best == at ? Action.SERVE : Action.moveTo(server.queue(best));
    }

    private Action atEmptyQueue(ServerView server, int at) {
        int best = at;
        double greatest = -1;
        boolean isWorthwhile = false;
        for (int to = 0; to < server.size(); to++) {
            double share = rates.shareServing(server.queue(to).waiting(), to, rates.move[at][to], 0);
            boolean isAbove = share > rates.load;
            if (to != at && (isAbove == isWorthwhile ? rates.reward[to] * share > greatest : isAbove)) {
                best = to;
                greatest = rates.reward[to] * share;
                isWorthwhile = isAbove;
            }
        }
        return best != at && server.queue(best).waiting() > rates.arrival[best] * rates.move[best][at]
                ? Action.moveTo(server.queue(best))
                : Action.WAIT;
    }
}
