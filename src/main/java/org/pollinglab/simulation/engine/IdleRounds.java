package org.pollinglab.simulation.engine;

import java.util.Arrays;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.path.IdleCycleSkipper;

/**
 * A server that goes round with nothing to do. Where that takes no time, it must rest until somebody comes, or the
 * clock would stand still.
 *
 * <p>The rest are shortcuts for speed, which an observer can {@linkplain PathObserver#allowsShortcuts switch off}
 * without changing the law of a path: passing an empty queue in one step, which doubles the speed in light traffic, and
 * leaping over whole cycles.
 */
final class IdleRounds {
    private final Server server;
    private final GeneralEngine engine;
    private final PathObserver observer;
    private final IdleCycleSkipper skipper;
    private final boolean isPeriodic;
    private final boolean takeNoTime;

    private final boolean mayLeap;

    /** The visits that have ended since the server last served or waited. It starts as if it had just ended one. */
    private int emptyVisits = 1;

    IdleRounds(Server server, GeneralEngine engine, PollingSystem system, PathObserver observer, boolean movesInPlace) {
        this.server = server;
        this.engine = engine;
        this.observer = observer;
        this.skipper = engine.skipper;
        this.isPeriodic = system.routing().isPeriodic();
        this.takeNoTime = movesInPlace
                && system.moves().stream().allMatch(move -> move.switchover().mean() == 0)
                && (isPeriodic || !Feature.MIN_VISIT.isIn(system));

        this.mayLeap = observer.allowsShortcuts() && skipper.areWorthwhile();
    }

    /** The server serves or waits. */
    void end() {
        emptyVisits = 0;
    }

    /** Makes a whole visit if that is known to end at once, and says whether it did. */
    static boolean passes(Place place, double now) {
        if (place.endsIfEmpty && place.queue.head > now) {
            QueueState queue = place.queue;
            queue.observer.polls(queue.position, now);
            queue.observer.leaves(queue.position, now, 0, now);
            place.first.began = now;
            queue.left = now;
            return true;
        }
        return false;
    }

    /** The server has ended a visit and moves on. */
    void countVisit() {
        emptyVisits++;
    }

    /** When a server acts next that would begin a new cycle of its fixed route at this time. */
    double afterCycle(double arrival) {
        observer.endsCycle();
        boolean pauses = engine.mayPause(arrival);
        if (mayLeap && !pauses) {
            return hasGoneRoundInVain() ? leap(arrival) : arrival;
        }
        return restIfIdle(arrival);
    }

    /** When a server acts next that would reach the place which its router has chosen at this time. */
    double afterChoice(double arrival) {
        engine.mayPause(server.now);
        return restIfIdle(arrival);
    }

    private double restIfIdle(double arrival) {
        // The constant comes first: whether a round was empty is random, so a branch on it is often mispredicted.
        return takeNoTime && hasGoneRoundInVain() && mayRest(arrival) ? rest() : arrival;
    }

    private boolean hasGoneRoundInVain() {
        return emptyVisits > server.places();
    }

    private double leap(double time) {
        IdleCycleSkipper.Leap leap = skipper.towards(engine.earliestHead(), time);
        observer.leaps(time, leap);
        for (int leg = 0; leg < leap.leg(); leg++) {
            // Every leg uses one draw per cycle, as in the fast engine.
            engine.switchovers[leg].nextDouble();
        }
        server.stop = server.route[leap.leg()];
        return time + leap.length();
    }

    /**
     * Rest only after each user-defined rule has been asked at this instant, since it may choose to wait at its queue.
     */
    private boolean mayRest(double time) {
        return engine.earliestHead() > time
                && (isPeriodic
                        || Arrays.stream(server.visits).allMatch(visit -> visit.isLocal || visit.queue.left == time));
    }

    private double rest() {
        observer.rests();
        double until = server.waitForArrival(Double.POSITIVE_INFINITY, null);
        emptyVisits = 1;
        return until;
    }
}
