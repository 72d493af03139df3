package org.pollinglab.simulation.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Moves;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.policy.Names;
import org.pollinglab.policy.QueueView;
import org.pollinglab.policy.Router;
import org.pollinglab.policy.ServerView;
import org.pollinglab.simulation.path.IdleCycleSkipper;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Variates;

/**
 * The definition of the model. A server arrives at a place of its route, serves there for as long as the disciplines say, and moves to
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
    private final Names names;
    private final Router router;
    private final Visit[] visits;
    private final Visit[] globallyGated;
    private final Place[] route;
    private final Moves moves;
    private final boolean isPeriodic;
    private final Variates[] switchovers;
    private final IdleCycleSkipper skipper;
    private final UniformRandomProvider random;

    /** Whether a server with nothing to do would go round in no time, and so rests. */
    private final boolean restsIfIdle;

    double now;
    Place stop;
    private int place;
    private Phase phase = Phase.ARRIVING;

    /** The visits that have ended since the server last served or waited. It starts as if it had just ended one. */
    private int quietVisits = 1;

    Server(GeneralEngine engine, RandomStreams draws, PathObserver observer) {
        PollingSystem system = draws.system();
        this.engine = engine;
        this.observer = observer;
        this.names = system.names();
        this.router = system.routing().rule().forServer(names);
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
                        Arrays.stream(moves.queuesAt(at))
                                .mapToObj(queue -> visits[queue])
                                .toArray(Visit[]::new)))
                .toArray(Place[]::new);
        this.stop = route[0];
        this.isPeriodic = system.routing().isPeriodic();
        this.switchovers = IntStream.range(0, system.moves().size())
                .mapToObj(move -> new Variates(draws.switchovers(move)))
                .toArray(Variates[]::new);
        this.skipper = new IdleCycleSkipper(draws);
        this.random = draws.decisions();
        this.restsIfIdle = router.movesInPlace()
                && system.moves().stream().allMatch(move -> move.switchover().mean() == 0)
                && (isPeriodic || !Feature.MIN_VISIT.isIn(system));
    }

    /** Starts a service, a move or a wait, and returns the time at which it ends. */
    double act(double time) {
        now = time;
        if (phase == Phase.ARRIVING) {
            if (globallyGated.length > 0 && place == 0) {
                for (Visit visit : globallyGated) {
                    visit.closeGate(time);
                }
            }
            phase = Phase.VISITING;
            if (!stop.begin(time)) {
                return moveOn();
            }
        }
        if (phase == Phase.VISITING) {
            double due = stop.proceed(time);
            if (due != Place.ENDED) {
                return due;
            }
        }
        return moveOn();
    }

    double serve(Visit visit) {
        quietVisits = 0;
        engine.countService();
        return visit.serve(now);
    }

    /** Waits until a deadline or the next arrival, at one queue or else at any. */
    double waitForArrival(double deadline, @Nullable QueueState only) {
        double until = Math.min(deadline, only == null ? engine.nextArrivalAfter(now) : only.nextArrival);
        quietVisits = 0;
        observer.idles(now, until - now);
        return until;
    }

    private double moveOn() {
        int next = router.next(this);
        quietVisits++;
        if (next == Router.WAIT) {
            phase = Phase.LEAVING;
            return waitForArrival(Double.POSITIVE_INFINITY, null);
        }
        int from = place;
        int origin = stop.first.queue.position;
        goTo(next);
        if (isPeriodic) {
            double arrival = move(moves.after(from));
            return next == 0 ? endCycle(arrival) : arrival;
        }
        engine.mayPause();
        int destination = stop.first.queue.position;
        return origin == destination && !router.movesInPlace()
                ? now
                : restIfIdle(move(moves.between(origin, destination)));
    }

    private void goTo(int next) {
        place = next;
        stop = route[next];
        phase = Phase.ARRIVING;
    }

    private double move(int move) {
        double length = switchovers[move].nextDouble();
        observer.switches(move, now, length);
        return now + length;
    }

    /** After a cycle that served nobody, an idle server need not go round step by step. */
    private double endCycle(double time) {
        observer.endsCycle();
        if (engine.mayPause() || !skipper.areWorthwhile()) {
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
        goTo(leap.leg());
        return time + leap.length();
    }

    /** A discipline of which nothing is known must first have had the chance to keep the server. */
    private double restIfIdle(double time) {
        if (restsIfIdle
                && quietVisits > route.length
                && engine.earliestHead() > time
                && (isPeriodic || Arrays.stream(visits).allMatch(visit -> visit.isLocal || visit.queue.left == time))) {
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
        return route[other].hasAnybody(now);
    }

    @Override
    public boolean hasVisitedInVain() {
        return phase == Phase.VISITING && stop.first.served() == 0;
    }
}
