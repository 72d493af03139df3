package org.pollinglab.simulation.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Moves;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.policy.Names;
import org.pollinglab.policy.QueueView;
import org.pollinglab.policy.Router;
import org.pollinglab.policy.ServerView;
import org.pollinglab.simulation.path.IdleCycleSkipper;
import org.pollinglab.simulation.path.RandomStreams;

/**
 * The definition of the model. A server arrives at a place of its route, serves there for as long as the disciplines say, and moves to
 * the place that the routing picks. {@link #act} takes one such step, and says when the next is due. Several servers each do so by themselves.
 */
final class Server implements ServerView {
    // The phases. They change at every visit, and a store of an enum would cost the collector's barrier each time.
    private static final int ARRIVING = 0;
    private static final int VISITING = 1;
    private static final int LEAVING = 2;

    private final GeneralEngine engine;
    private final PathObserver observer;
    private final Names names;
    private final Router router;
    private final boolean movesInPlace;
    private final Visit[] visits;
    private final Visit[] globallyGated;
    private final Place[] route;
    private final Moves moves;

    private final Switchover[] switchovers;
    private final IdleCycleSkipper skipper;
    private final int[] batches;

    /** Null for a server that works alone. */
    private final @Nullable Dispatcher others;

    /** Whether a server with nothing to do would go round in no time, and so rests. */
    private final boolean restsIfIdle;

    double now;
    Place stop;

    private boolean hasClaim;
    private int phase = ARRIVING;

    /** The visits that have ended since the server last served or waited. It starts as if it had just ended one. */
    private int quietVisits = 1;

    Server(GeneralEngine engine, int number, RandomStreams draws, PathObserver observer, @Nullable Dispatcher others) {
        PollingSystem system = draws.system();
        this.engine = engine;
        this.observer = observer;
        this.names = system.names();
        this.router = system.routing().rule().forServer(names);
        this.movesInPlace = router.movesInPlace();
        this.visits = Arrays.stream(engine.queues)
                .map(queue -> new Visit(
                        this,
                        queue,
                        router.visitRule(
                                system.queue(queue.position).discipline().rule().resolved(names)),
                        draws))
                .toArray(Visit[]::new);
        this.globallyGated =
                Arrays.stream(visits).filter(visit -> visit.hasGlobalGate).toArray(Visit[]::new);
        this.moves = system.route();
        this.route = IntStream.range(0, moves.stops().size())
                .mapToObj(at -> new Place(
                        this,
                        at,
                        Arrays.stream(moves.queuesAt(at))
                                .mapToObj(queue -> visits[queue])
                                .toArray(Visit[]::new),
                        system,
                        others == null && (at > 0 || globallyGated.length == 0)))
                .toArray(Place[]::new);
        if (system.routing().isPeriodic()) {
            // These decisions depend on the place alone, so each is asked for once.
            for (Place place : route) {
                this.stop = place;
                place.next = route[router.next(this)];
                place.onward = engine.switchovers[moves.after(place.number)];
            }
        }
        this.stop = route[number % route.length];
        this.others = others;
        this.batches = system.queues().stream().mapToInt(Queue::serviceBatch).toArray();

        this.switchovers = engine.switchovers;
        this.skipper = engine.skipper;
        this.restsIfIdle = movesInPlace
                && system.moves().stream().allMatch(move -> move.switchover().mean() == 0)
                && (system.routing().isPeriodic() || !Feature.MIN_VISIT.isIn(system));
    }

    /** Starts a service, a move or a wait, and returns the time at which it ends. */
    double act(double time) {
        now = time;
        Place here = stop;
        if (phase == ARRIVING) {
            if (here.tryToPass(time)) {
                return moveOn(here, time);
            }
            arrive(here, time);
        }
        double due = phase == VISITING ? here.proceed(time) : Place.ENDED;
        return due == Place.ENDED ? moveOn(here, time) : due;
    }

    private void arrive(Place here, double time) {
        if (globallyGated.length > 0 && here.number == 0) {
            for (Visit visit : globallyGated) {
                visit.closeGate(time);
            }
        }
        if (hasClaim) {
            claim(-1);
        }
        phase = VISITING;
        here.begin(time);
    }

    double serve(Visit visit) {
        quietVisits = 0;
        double end = visit.serve(now);
        engine.countService(now, visit.queue.lastBatch);
        return end;
    }

    /** Waits until a deadline or the next arrival, at one queue or else at any. */
    double waitForArrival(double deadline, @Nullable QueueState only) {
        quietVisits = 0;
        if (others != null) {
            return others.park(
                    this, deadline, phase == ARRIVING || (phase == LEAVING && router.waitsOnlyForCustomers()));
        }
        double until = Math.min(deadline, only == null ? engine.nextArrivalAfter(now) : only.nextArrivalAfter(now));
        if (until == Double.POSITIVE_INFINITY) {
            throw StallCheck.deadlock();
        }
        observer.idles(now, until - now);
        return until;
    }

    private double moveOn(Place from, double time) {
        quietVisits++;
        if (from.onward == null) {
            return choose(from);
        }
        goTo(from, from.next);
        double arrival = move(from.onward, time);
        return from.next.number == 0 ? endCycle(arrival) : arrival;
    }

    private double choose(Place from) {
        int next = router.next(this);
        if (next == Router.WAIT) {
            phase = LEAVING;
            return waitForArrival(Double.POSITIVE_INFINITY, null);
        }
        goTo(from, route[next]);
        if (others != null && !movesInPlace) {
            claim(1);
        }
        engine.mayPause(now);
        return from.queue == stop.queue && !movesInPlace
                ? now
                : restIfIdle(move(switchovers[moves.between(from.queue.position, stop.queue.position)], now));
    }

    private void goTo(Place from, Place to) {
        if (phase != ARRIVING) {
            from.forget();
            phase = ARRIVING;
        }
        stop = to;
    }

    /** Tells the others, or stops telling them, that this server is on its way to some customers. */
    private void claim(int sign) {
        hasClaim = sign > 0;
        for (Visit visit : stop.visits) {
            visit.queue.claimed += sign * batches[visit.queue.position];
        }
    }

    private double move(Switchover move, double time) {
        double length = move.nextDouble();
        observer.switches(time, length, move.mean, move.meanSquare);
        return time + length;
    }

    /** After a cycle that served nobody, an idle server need not go round step by step. */
    private double endCycle(double time) {
        observer.endsCycle();
        if (engine.mayPause(time) || !skipper.areWorthwhile()) {
            return restIfIdle(time);
        }
        if (quietVisits <= route.length) {
            return time;
        }
        IdleCycleSkipper.Leap leap = skipper.towards(engine.earliestHead(), time);
        observer.leaps(time, leap);
        for (int leg = 0; leg < leap.leg(); leg++) {
            // Every leg uses one draw per cycle, as in the fast engine.
            switchovers[leg].nextDouble();
        }
        stop = route[leap.leg()];
        return time + leap.length();
    }

    /** A discipline of which nothing is known must first have had the chance to keep the server. */
    private double restIfIdle(double time) {
        if (restsIfIdle
                && quietVisits > route.length
                && engine.earliestHead() > time
                && (stop.onward != null
                        || Arrays.stream(visits).allMatch(visit -> visit.isLocal || visit.queue.left == time))) {
            observer.rests();
            double until = waitForArrival(Double.POSITIVE_INFINITY, null);
            quietVisits = 1;
            return until;
        }
        return time;
    }

    void moveClockBack(double elapsed) {
        for (Visit visit : visits) {
            visit.moveClockBack(elapsed);
        }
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
    public QueueView queue(String name) {
        return visits[names.position(name)];
    }

    @Override
    public QueueView here() {
        return stop.first;
    }

    @Override
    public double parameter(String name) {
        return names.parameter(name);
    }

    @Override
    public double random() {
        return engine.decisions.nextDouble();
    }

    @Override
    public int places() {
        return route.length;
    }

    @Override
    public int place() {
        return stop.number;
    }

    @Override
    public boolean needsServer(int other) {
        return route[other].needsServer(now);
    }

    @Override
    public boolean hasVisitedInVain() {
        return phase != LEAVING && stop.first.served() == 0;
    }
}
