package org.pollinglab.simulation.engine;

import org.pollinglab.model.Queue;
import org.pollinglab.policy.QueueView;
import org.pollinglab.policy.ServerView;
import org.pollinglab.policy.VisitRule;
import org.pollinglab.policy.VisitRule.Step;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Ticks;

/** A server's dealings with one queue: the visit under way, and the queue as its policy sees it. Times are in ticks. */
final class Visit implements QueueView {
    /** Three services of 0.1 have lasted 0.3, whatever rounding makes of their sum. */
    private static final double ROUNDING = 1e-9;

    final QueueState queue;

    /** Whether a visit to an empty queue is known to end at once. */
    final boolean passesIfEmpty;

    /** Whether arrivals elsewhere are known to mean nothing to this visit. */
    final boolean isLocal;

    private final Server server;
    private final VisitRule rule;
    private final int gates;
    private final double shortest;
    private final double longest;
    private final double ticksPerUnit;

    private double began;
    private long found;
    private long served;
    private long quota;
    private long gate;

    Visit(Server server, QueueState queue, RandomStreams draws) {
        Queue model = draws.system().queue(queue.position);
        this.server = server;
        this.queue = queue;
        this.rule = model.discipline().rule();
        this.gates = rule.gates();
        this.ticksPerUnit = draws.ticksPerUnit();
        this.shortest = Ticks.snap(model.minVisit() * ticksPerUnit);
        this.longest = model.maxVisit() * ticksPerUnit * (1 - ROUNDING);
        this.isLocal = rule.isLocal();
        this.passesIfEmpty = rule.isLocal() && shortest == 0;
    }

    void begin(double now) {
        queue.advanceTo(now);
        began = now;
        found = queue.waiting();
        served = 0;
        gate = gates == 0 ? Long.MAX_VALUE : queue.gate();
        quota = rule.quota(this);
    }

    /** The discipline's decision, within the limits on the visit's length. */
    Step decide(double now) {
        queue.advanceTo(now);
        if (now - began >= longest) {
            return Step.LEAVE;
        }
        Step step = rule.decide(this, quota);
        return step == Step.LEAVE && now < began + shortest ? Step.WAIT : step;
    }

    /** When a server that waits here must decide again, even if nobody comes. */
    double deadline(double now) {
        return began + (now < began + shortest ? shortest : longest * (1 + 2 * ROUNDING));
    }

    /** Starts a service, and returns its end. */
    double serve(double now) {
        served++;
        return now + queue.serve(now);
    }

    void moveClockBack(double elapsed) {
        began -= elapsed;
    }

    @Override
    public int position() {
        return queue.position;
    }

    @Override
    public int waiting() {
        queue.advanceTo(server.now());
        return queue.waiting();
    }

    @Override
    public boolean canServe() {
        return queue.hasAnybodyBefore(gate, server.now());
    }

    @Override
    public long found() {
        return found;
    }

    @Override
    public long served() {
        return served;
    }

    @Override
    public double elapsed() {
        return (server.now() - began) / ticksPerUnit;
    }

    @Override
    public ServerView server() {
        return server;
    }
}
