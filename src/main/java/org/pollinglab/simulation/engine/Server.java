package org.pollinglab.simulation.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.model.Moves;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.policy.Names;
import org.pollinglab.policy.QueueView;
import org.pollinglab.policy.Router;
import org.pollinglab.policy.ServerView;
import org.pollinglab.simulation.path.RandomStreams;

/**
 * The definition of the model. A server arrives at a place of its route, serves there for as long as the disciplines
 * say, and moves to the place that the routing picks. {@link #act} starts one service, move or wait, and says when the
 * next is due. Of several servers, each runs this loop on its own.
 *
 * <p>{@link Place} and {@link Visit} say whom it serves, and {@link IdleRounds} holds the shortcuts for speed while
 * nobody waits. docs/reference/policies.md states the rules that it follows.
 */
final class Server implements ServerView {
    // The phases. They change at every visit, and storing an enum would cost the garbage collector's write barrier each
    // time.
    private static final int ARRIVING = 0;
    private static final int VISITING = 1;

    /** The visit is over, and the server waits until the routing has a place for it. */
    private static final int LEAVING = 2;

    private final GeneralEngine engine;
    private final PathObserver observer;
    private final Names names;
    private final Router router;

    /** Whether choosing its own queue again costs a move, as on a random route. */
    private final boolean movesInPlace;

    final Visit[] visits;
    private final Visit[] globallyGated;
    final Place[] route;
    private final IdleRounds idleRounds;
    private final Moves moves;

    /** Per queue, the most customers that one service takes. */
    private final int[] batches;

    /** Null for a server that works alone. */
    private final @Nullable Dispatcher others;

    double now;
    Place stop;

    private boolean hasClaim;
    private int phase = ARRIVING;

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
                                system.queue(queue.position).discipline().rule().forServer(names)),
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
                        system))
                .toArray(Place[]::new);
        for (int place = 0; system.routing().isPeriodic() && place < route.length; place++) {
            route[place].next = route[(place + 1) % route.length];
            route[place].onward = engine.switchovers[moves.after(place)];
        }
        this.stop = route[number % route.length];
        this.others = others;
        this.batches = system.queues().stream().mapToInt(Queue::serviceBatch).toArray();

        this.idleRounds = new IdleRounds(this, engine, system, observer, movesInPlace);
    }

    /** Starts a service, a move or a wait, and returns the time at which it ends. */
    double act(double time) {
        now = time;
        Place here = stop;
        if (phase == ARRIVING) {
            if (IdleRounds.passes(here, time)) {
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
            claim(here, -1);
        }
        phase = VISITING;
        here.begin(time);
    }

    double serve(Visit visit) {
        idleRounds.end();
        double end = visit.serve(now);
        engine.countService(now, visit.queue.lastBatch);
        return end;
    }

    /**
     * Waits until a deadline or the next arrival. If {@code only} one queue matters, a lone server sleeps through the
     * arrivals at others.
     */
    double waitForArrival(double deadline, @Nullable QueueState only) {
        idleRounds.end();
        if (others != null) {
            boolean onlyLacksCustomers = phase == ARRIVING || (phase == LEAVING && router.waitsOnlyForCustomers());
            return others.park(this, deadline, onlyLacksCustomers);
        }
        double until = Math.min(deadline, only == null ? engine.nextArrivalAfter(now) : only.nextArrivalAfter(now));
        if (until == Double.POSITIVE_INFINITY) {
            throw StallCheck.deadlock();
        }
        observer.idles(now, until - now);
        return until;
    }

    /** Only on a periodic route does a place have an onward move. On any other, the router chooses. */
    private double moveOn(Place from, double time) {
        if (from.onward == null) {
            return choose(from);
        }
        goTo(from, from.next);
        double arrival = move(from.onward, time);
        idleRounds.countVisit();
        return from.next.number > 0 ? arrival : idleRounds.afterCycle(arrival);
    }

    private double choose(Place from) {
        int next = router.next(this);
        if (next == Router.WAIT) {
            phase = LEAVING;
            return waitForArrival(Double.POSITIVE_INFINITY, null);
        }
        goTo(from, route[next]);
        if (others != null && !movesInPlace) {
            claim(stop, 1);
        }
        boolean staysPut = from.queue == stop.queue && !movesInPlace;
        double arrival =
                staysPut ? now : move(engine.switchovers[moves.between(from.queue.position, stop.queue.position)], now);
        idleRounds.countVisit();
        return idleRounds.afterChoice(arrival);
    }

    private void goTo(Place from, Place to) {
        if (phase != ARRIVING) {
            from.forget();
            phase = ARRIVING;
        }
        stop = to;
    }

    private double move(Switchover move, double time) {
        double length = move.nextDouble();
        observer.switches(time, length, move.mean, move.meanSquare);
        return time + length;
    }

    /** Tells the others, or stops telling them, that this server is on its way to some customers. */
    private void claim(Place place, int sign) {
        hasClaim = sign > 0;
        for (Visit visit : place.visits) {
            visit.queue.claimed += sign * batches[visit.queue.position];
        }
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
