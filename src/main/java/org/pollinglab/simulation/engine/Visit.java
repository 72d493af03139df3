package org.pollinglab.simulation.engine;

import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.policy.QueueView;
import org.pollinglab.policy.ServerView;
import org.pollinglab.policy.VisitRule;
import org.pollinglab.policy.VisitRule.Step;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Ticks;

/**
 * A server's dealings with one queue: the visit under way, and the queue as its policy sees it. It asks the queue's
 * {@link VisitRule} for each decision, and adds what is the same for every discipline: the gate, and the limits on the
 * visit's length. Times are in ticks.
 */
final class Visit implements QueueView {
    /** Three services of 0.1 have lasted 0.3, whatever rounding makes of their sum. */
    private static final double ROUNDING = 1e-9;

    final QueueState queue;

    /** Whether arrivals elsewhere are known to mean nothing to this visit. */
    final boolean isLocal;

    /** Whether a visit to an empty queue is known to end at once. */
    final boolean endsIfEmpty;

    final boolean hasGlobalGate;

    private final Server server;
    private final PollingSystem system;
    private final VisitRule rule;
    private final int gates;
    private final double shortest;
    private final double limit;
    private final double longest;
    private final double ticksPerUnit;

    private final double extension;
    private final boolean resumes;

    /** Only an observer that counts customers hears of the spells of work, which spares the others a call. */
    private final boolean isWatched;

    /** When the service in this queue's own lane ends. */
    double busyUntil;

    double began;
    private double heldUntil;
    private double closes;
    private long found;
    private long served;
    private long quota;
    private long gate;
    private int gatesLeft;

    Visit(Server server, QueueState queue, VisitRule rule, RandomStreams draws) {
        Queue model = draws.system().queue(queue.position);
        this.server = server;
        this.system = draws.system();
        this.queue = queue;
        this.rule = rule;
        this.gates = rule.gates();
        this.hasGlobalGate = rule.hasGlobalGate();
        this.ticksPerUnit = draws.ticksPerUnit();
        this.shortest = Ticks.snap(model.minVisit() * ticksPerUnit);
        this.limit = Ticks.snap(model.maxVisit() * ticksPerUnit);
        this.longest = limit * (1 - ROUNDING);
        this.extension = Ticks.snap(model.extension() * ticksPerUnit);
        this.gate = hasGlobalGate ? 0 : Long.MAX_VALUE;
        this.resumes = system.routing().resumesOverruns();
        this.isWatched = queue.observer.countsCustomers();
        this.isLocal = rule.isLocal();
        this.endsIfEmpty = rule.leavesIfEmpty() && shortest == 0;
    }

    void begin(double now) {
        queue.observer.polls(queue.position, now);
        queue.advanceTo(now);
        if (resumes) {
            busyUntil = now + Math.max(0, busyUntil - latestEnd());
            workUntil(now, busyUntil, now + limit);
        }
        began = now;
        heldUntil = now + shortest;
        closes = now + longest;
        found = queue.waiting;
        served = 0;
        if (gates > 0) {
            gatesLeft = gates;
            closeGate(now);
        }
        quota = rule.quota(this);
    }

    void closeGateIfRoundIsOver(double now) {
        if (gatesLeft > 0 && !canServe()) {
            closeGate(now);
        }
    }

    /** A multi-gated visit ends when a round finds the queue empty. */
    void closeGate(double now) {
        queue.advanceTo(now);
        gate = rule.gate(queue.end);
        gatesLeft = queue.waiting == 0 ? 0 : gatesLeft - 1;
    }

    /** The discipline's decision, within the limits on the visit's length. */
    Step decide(double now) {
        if (now >= closes) {
            return Step.LEAVE;
        }
        queue.advanceTo(now);
        closeGateIfRoundIsOver(now);
        Step step = rule.decide(this, quota);
        return step == Step.LEAVE && now < heldUntil ? Step.WAIT : step;
    }

    /** When a server that waits here must decide again, even if nobody comes. */
    double deadline(double now) {
        return now < heldUntil ? Math.min(heldUntil, latestEnd()) : latestEnd();
    }

    /** When no more service may start. */
    double latestEnd() {
        return began + limit;
    }

    /** Starts a service, and returns its end. */
    double serve(double now) {
        double length = queue.serve(now, gate);
        if (isWatched) {
            workUntil(now, now + length, resumes ? latestEnd() : Double.POSITIVE_INFINITY);
        }
        served += queue.lastBatch;
        quota = rule.quotaAfterStart(this, quota);
        if (extension > 0) {
            heldUntil = Math.max(began + shortest, queue.lastServedArrival + extension);
        }
        return now + length;
    }

    private void workUntil(double now, double end, double pause) {
        queue.observer.works(queue.position, now, Math.min(end, pause), end <= pause + ROUNDING * limit);
    }

    /** The server has gone elsewhere. */
    void forget() {
        found = 0;
        served = 0;
    }

    void end(double now) {
        queue.observer.leaves(queue.position, began, found, now);
        queue.left = now;
    }

    void moveClockBack(double elapsed) {
        began -= elapsed;
        heldUntil -= elapsed;
        closes -= elapsed;
        busyUntil -= elapsed;
    }

    @Override
    public int position() {
        return queue.position;
    }

    @Override
    public String name() {
        return system.queue(queue.position).name();
    }

    @Override
    public int waiting() {
        queue.advanceTo(server.now);
        return queue.waiting;
    }

    @Override
    public boolean canServe() {
        return queue.hasAnybodyBefore(gate, server.now);
    }

    @Override
    public double oldest() {
        return waiting() == 0 ? 0 : (server.now - queue.head) / ticksPerUnit;
    }

    @Override
    public double away() {
        return (server.now - queue.left) / ticksPerUnit;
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
        return isHere() ? (server.now - began) / ticksPerUnit : 0;
    }

    @Override
    public boolean isHere() {
        return server.stop.holds(this);
    }

    @Override
    public double switchMean() {
        return isHere()
                ? 0
                : system.route().time(server.here().position(), queue.position).mean();
    }

    @Override
    public double arrivalRate() {
        return system.arrivalRate(queue.position);
    }

    @Override
    public double serviceMean() {
        return system.queue(queue.position).service().mean();
    }

    @Override
    public ServerView server() {
        return server;
    }

    @Override
    public boolean happens(double probability) {
        if (probability <= 0 || probability >= 1) {
            return probability >= 1;
        }
        boolean happens = server.random() < probability;
        queue.observer.draws(queue.position, server.now, (happens ? 1 : 0) - probability);
        return happens;
    }
}
