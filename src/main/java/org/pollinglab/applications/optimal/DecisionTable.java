package org.pollinglab.applications.optimal;

import java.util.function.IntUnaryOperator;
import org.pollinglab.policy.Action;
import org.pollinglab.policy.Policy;
import org.pollinglab.policy.ServerView;

/**
 * A policy as a table of actions, for the numbers waiting up to a limit at each queue. Beyond any limit, the server serves its queue down
 * to half its limit, and then goes to the one that is furthest over. A visit then takes a share of any backlog, so the policy is stable at any load below 1,
 * whatever the table says.
 */
public final class DecisionTable implements Policy {
    /** The action of waiting. Any other is a queue's position: to serve if the server is there, and else to go there. */
    public static final int WAIT = DecisionProcess.WAIT;

    interface Rule {
        int action(int at, IntUnaryOperator waiting);
    }

    final Lattice lattice;

    /** By the server's queue, and then by point. */
    final byte[][] actions;

    DecisionTable(int[] limits) {
        this.lattice = new Lattice(limits, new double[limits.length]);
        this.actions = new byte[limits.length][lattice.size];
    }

    static DecisionTable of(int[] limits, Rule rule) {
        var table = new DecisionTable(limits);
        for (int at = 0; at < limits.length; at++) {
            for (int x = 0; x < table.lattice.size; x++) {
                int point = x;
                table.actions[at][x] = (byte) rule.action(at, queue -> table.lattice.waiting(point, queue));
            }
        }
        return table;
    }

    /** The most who wait at a queue within the table. */
    public int limit(int queue) {
        return lattice.caps[queue];
    }

    /** The action with these numbers waiting. */
    public int action(int at, IntUnaryOperator waiting) {
        int point = 0;
        int furthest = -1;
        int excess = 0;
        for (int queue = 0; queue < actions.length; queue++) {
            int length = waiting.applyAsInt(queue);
            point += length * lattice.strides[queue];
            if (length - lattice.caps[queue] > excess) {
                excess = length - lattice.caps[queue];
                furthest = queue;
            }
        }
        if (furthest < 0) {
            return actions[at][point];
        }
        return 2 * waiting.applyAsInt(at) > lattice.caps[at] ? at : furthest;
    }

    @Override
    public Action decide(ServerView server) {
        int at = server.here().position();
        return asAction(action(at, queue -> server.queue(queue).waiting()), server);
    }

    /** What a table's action asks of the server. */
    static Action asAction(int action, ServerView server) {
        if (action == WAIT) {
            return Action.WAIT;
        }
        return action == server.here().position() ? Action.SERVE : Action.moveTo(server.queue(action));
    }

    @Override
    public String name() {
        return BuiltInPolicies.OPTIMAL;
    }
}
