package org.pollinglab.simulation.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.pollinglab.model.Moves;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.policy.QueueView;
import org.pollinglab.policy.RouteRule;
import org.pollinglab.policy.ServerView;
import org.pollinglab.policy.VisitRule.Step;
import org.pollinglab.simulation.path.IdleCycleSkipper;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Variates;

/**
 * The definition of the model. A server arrives at a place of its route, serves there for as long as the discipline says, and moves to
 * the place that the routing picks. {@link #act} takes one such step, and says when the next is due.
 */
final class Server implements ServerView {
    private enum Phase {
        ARRIVING,
        VISITING,
        LEAVING
    }

    private final GeneralEngine engine;
    private final PathObserver observer;
    private final Visit[] visits;
    private final Visit[] route;
    private final RouteRule routing;
    private final @Nullable Moves moves;
    private final Variates[] switchovers;
    private final IdleCycleSkipper skipper;
    private final UniformRandomProvider random;

    private Phase phase = Phase.ARRIVING;
    private int place;
    private double now;
    private boolean servedInCycle;

    Server(GeneralEngine engine, RandomStreams draws, PathObserver observer) {
        PollingSystem system = draws.system();
        this.engine = engine;
        this.observer = observer;
        this.visits = Arrays.stream(engine.queues)
                .map(queue -> new Visit(this, queue, draws))
                .toArray(Visit[]::new);
        this.route = system.legs().stream().map(leg -> visits[leg.queue()]).toArray(Visit[]::new);
        this.routing = system.routing().rule();
        this.moves = system.shortcuts().orElse(null);
        this.switchovers = IntStream.range(0, system.moves().size())
                .mapToObj(move -> new Variates(draws.switchovers(move)))
                .toArray(Variates[]::new);
        this.skipper = new IdleCycleSkipper(draws);
        this.random = draws.decisions();
    }

    /** Starts a service, a move or a wait, and returns the time at which it ends. */
    double act(double time) {
        now = time;

        Visit visit = route[place];
        if (phase == Phase.ARRIVING) {
            if (visit.passesIfEmpty && visit.queue.head() > time) {
                // In light traffic most visits find nobody, and this is their short way.
                observer.passes(visit.queue.position, time);
                return moveOn();
            }
            observer.polls(visit.queue.position, time);
            visit.begin(time);
            phase = Phase.VISITING;
        }
        if (phase == Phase.VISITING) {
            Step step = visit.decide(time);
            if (step == Step.SERVE) {
                servedInCycle = true;
                engine.countService();
                return visit.serve(time);
            }
            if (step == Step.WAIT) {
                return waitUntil(Math.min(
                        visit.deadline(time), visit.isLocal ? visit.queue.head() : engine.nextArrivalAfter(time)));
            }
            observer.leaves(visit.queue.position, time);
        }
        return moveOn();
    }

    private double moveOn() {
        int next = routing.next(this);
        if (next == RouteRule.WAIT) {
            phase = Phase.LEAVING;
            return waitUntil(engine.nextArrivalAfter(now));
        }
        int from = place;
        place = next;
        phase = Phase.ARRIVING;
        if (moves == null) {
            double arrival = move(from);
            return next == 0 ? endCycle(arrival) : arrival;
        }
        engine.mayPause();
        return route[from].equals(route[next]) && !routing.movesInPlace()
                ? now
                : move(moves.between(route[from].queue.position, route[next].queue.position));
    }

    private double move(int move) {
        double length = switchovers[move].nextDouble();
        observer.switches(move, now, length);
        return now + length;
    }

    /** After a cycle that served nobody, an idle server need not go round step by step. */
    private double endCycle(double time) {
        observer.endsCycle();
        boolean hasServed = servedInCycle;
        servedInCycle = false;
        if (engine.mayPause() || !skipper.areWorthwhile() || hasServed) {
            return time;
        }
        IdleCycleSkipper.Leap leap = skipper.towards(engine.earliestHead(), time);
        observer.leaps(time, leap);
        for (; place < leap.leg(); place++) {
            // Every leg uses one draw per cycle, as in the fast engine.
            switchovers[place].nextDouble();
        }
        return time + leap.length();
    }

    private double waitUntil(double time) {
        observer.idles(now, time - now);
        return time;
    }

    void moveClockBack(double elapsed) {
        for (Visit visit : visits) {
            visit.moveClockBack(elapsed);
        }
    }

    double now() {
        return now;
    }

    @Override
    public int size() {
        return visits.length;
    }

    @Override
    public QueueView queue(int position) {
        return visits[position];
    }

    @Override
    public double random() {
        return random.nextDouble();
    }

    @Override
    public int places() {
        return route.length;
    }

    @Override
    public int place() {
        return place;
    }

    @Override
    public boolean needsServer(int other) {
        return route[other].queue.head() <= now;
    }
}
